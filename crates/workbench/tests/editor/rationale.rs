//! The Rationale view.

use armim_core::arm::*;
use armim_messages::Extend;

use crate::driver::Driver;

/// A beam that is of steel for a reason, which is selected.
fn beam() -> Driver {
    let mut editor = Driver::empty();
    for name in ["beam", "post", "test piece"] {
        editor.complete("Add part", &[("Name", name)]);
    }
    let reason = [("Name", "stiffness"), ("Reason", "Wood sags."), ("For", "beam")];
    editor.press("Rationale").complete("Add reason", &reason);
    editor
}

#[test]
fn a_reason_has_its_text_and_what_it_is_for() {
    let mut editor = beam();
    let reason = editor.only::<Justification>();
    assert_eq!((reason.id.as_str(), reason.description.as_str()), ("R1", "Wood sags."));
    assert_eq!(editor.labels::<JustificationAssignment>(), ["stiffness justifies beam"]);
    assert_eq!(editor.only::<JustificationAssignment>().role, "design rationale");
    assert_eq!(editor.findings(), "Findings: none");
}

#[test]
fn a_reason_is_applied_to_more_and_unlinked() {
    let mut editor = beam();
    editor.complete("Apply to…", &[("To", "post")]).press("Unlink beam");
    assert_eq!(editor.labels::<JustificationAssignment>(), ["stiffness justifies post"]);
}

#[test]
fn several_parts_are_given_an_existing_reason_at_once() {
    let mut editor = beam();
    editor.press("Structure").select("post").click_row("test piece", Extend::Toggle);
    editor.complete("Give a reason", &[("Existing", "stiffness")]);
    assert_eq!(editor.labels::<Justification>(), ["stiffness"]);
    assert_eq!(
        editor.labels::<JustificationAssignment>()[1..],
        ["stiffness justifies post", "stiffness justifies test piece"]
    );
}

#[test]
fn a_reason_rests_on_evidence_and_on_an_assumption() {
    let mut editor = beam();
    editor
        .complete("Add support", &[("Support", "test piece")])
        .complete("Assume", &[("Name", "light load")]);
    let links = ["test piece supports stiffness", "light load supports stiffness"];
    assert_eq!(editor.labels::<JustificationSupportAssignment>(), links);
    let rows = editor.press("Register").rows("Rationale register");
    assert_eq!(rows[0], "R1 | reason | stiffness | beam | test piece, light load | ");
}

#[test]
fn one_reason_supersedes_another() {
    let mut editor = beam();
    editor.complete("Add reason", &[("Name", "cost"), ("Reason", "Wood is cheap.")]);
    editor.complete("Relate to a reason", &[("To", "stiffness")]);
    assert_eq!(editor.labels::<JustificationRelationship>(), ["cost → stiffness"]);
    assert_eq!(editor.only::<JustificationRelationship>().name, "superseded by");
}

#[test]
fn each_kind_of_thing_is_linked_to_an_assumption_in_its_own_way() {
    let mut editor = beam();
    editor.complete("Add assumption", &[("Name", "dry room"), ("For", "beam")]);
    editor.complete("Assume", &[("Name", "sound roof")]).complete("Apply to…", &[("To", "post")]);
    editor.complete(
        "Add assumption",
        &[("Name", "tests go on"), ("For", "test piece"), ("Only assumed", "yes")],
    );
    assert_eq!(editor.labels::<AssumptionAssignment>(), ["beam rests on dry room", "post rests on dry room"]);
    assert_eq!(editor.labels::<AssumptionRelationship>(), ["sound roof → dry room"]);
    assert_eq!(editor.labels::<ItemAssumed>(), ["test piece is assumed by tests go on"]);
}

#[test]
fn an_assumption_has_a_present_state_and_possible_ones() {
    let mut editor = beam();
    editor.complete("Add assumption", &[("Name", "dry room")]);
    editor.complete("Record state", &[("State", "open")]);
    editor.complete("Record state", &[("State", "refuted"), ("Evidence", "It rained in.")]);
    editor.complete("Record state", &[("State", "confirmed"), ("Only possible", "yes")]);
    assert_eq!(editor.labels::<AppliedStateAssignment>(), ["dry room is open", "dry room is refuted"]);
    assert_eq!(editor.labels::<AppliedStateDefinitionAssignment>(), ["dry room can be confirmed"]);
    assert!(editor.press("Register").rows("Rationale register")[1].ends_with("| refuted"));

    editor.press("Remove refuted");
    assert_eq!(editor.labels::<StateObserved>(), ["open"]);
}
