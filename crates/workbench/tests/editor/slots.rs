//! The Slots view.

use armim_core::arm::*;
use armim_messages::View;

use crate::driver::Driver;

/// A wing with a pylon, which is selected, and parts to go with them.
fn wing() -> Driver {
    let mut editor = Driver::empty();
    for name in ["wing", "engine", "long wing"] {
        editor.complete("Add part", &[("Name", name)]);
    }
    editor.select("wing").press("Slots").complete("Add slot", &[("Name", "pylon"), ("Id", "P1")]);
    editor
}

#[test]
fn without_parts_the_view_leads_to_them() {
    assert_eq!(Driver::empty().press("Slots").press("Add parts first").frame.place.view, View::Structure);
}

#[test]
fn a_new_slot_is_designed_and_on_the_selected_part() {
    let mut editor = wing();
    assert_eq!(editor.only::<AttachmentSlot>().id, "P1");
    assert_eq!(editor.labels::<AttachmentSlotDesign>(), ["pylon"]);
    assert_eq!(editor.labels::<AttachmentSlotOnProduct>(), ["pylon on wing"]);
    assert_eq!(editor.findings(), "Findings: none");
}

#[test]
fn products_go_in_a_slot_and_have_it_and_can_be_taken_away() {
    let mut editor = wing();
    editor
        .complete("Put a product in", &[("Product", "engine")])
        .complete("Put on another", &[("Product", "long wing")]);
    assert_eq!(editor.labels::<ProductInAttachmentSlot>(), ["engine in pylon"]);
    assert_eq!(editor.labels::<AttachmentSlotOnProduct>(), ["pylon on wing", "pylon on long wing"]);
    assert_eq!(
        editor.press("Register").rows("Slot register"),
        ["pylon | wing, long wing | engine |  | A |  | "]
    );

    editor.press("Remove engine in pylon");
    assert_eq!(editor.labels::<ProductInAttachmentSlot>(), [""; 0]);
    assert_eq!(editor.labels::<Part>().len(), 3);
}

#[test]
fn each_stage_follows_the_one_before() {
    let mut editor = wing();
    editor.complete("Add stage", &[("Version", "plan 7")]).complete("Add stage", &[("Version", "no. 7")]);
    assert_eq!(editor.labels::<AttachmentSlotDesignToPlanned>(), ["pylon A → pylon plan 7"]);
    assert_eq!(editor.labels::<AttachmentSlotPlannedToRealized>(), ["pylon plan 7 → pylon no. 7"]);
    assert_eq!(editor.findings(), "Findings: none");
}

#[test]
fn a_built_slot_can_be_made_to_follow_a_design_or_a_plan() {
    let mut editor = wing();
    editor.complete("Add stage", &[("Version", "plan 7")]).complete("Add stage", &[("Version", "no. 7")]);
    let built = editor.model().keys(ObjectType::AttachmentSlotAsRealized).next().unwrap();
    editor.go_to(built).press("Remove step");
    assert_eq!(editor.labels::<AttachmentSlotPlannedToRealized>(), [""; 0]);

    editor.complete("Follow a design", &[("Id", "S8"), ("Design", "pylon")]);
    editor.go_to(built).complete("Follow a plan", &[("Id", "S9"), ("Planned", "pylon")]);
    assert_eq!(editor.labels::<AttachmentSlotDesignToRealized>(), ["pylon A → pylon no. 7"]);
    assert_eq!(editor.labels::<AttachmentSlotPlannedToRealized>(), ["pylon plan 7 → pylon no. 7"]);
}

#[test]
fn a_duplicate_has_its_own_stages() {
    let mut editor = wing();
    editor.complete("Add stage", &[("Version", "plan 7")]).press("Duplicate");
    assert_eq!(editor.labels::<AttachmentSlot>(), ["pylon", "pylon copy"]);
    assert_eq!(editor.labels::<AttachmentSlotAsPlanned>(), ["pylon plan 7", "pylon copy plan 7"]);
}
