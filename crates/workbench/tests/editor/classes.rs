//! The Classes view.

use armim_messages::{Extend, Input, Tone};

use crate::driver::Driver;

fn fasteners() -> Driver {
    let mut editor = Driver::empty();
    editor.complete("Add part", &[("Name", "bolt")]).complete("Add part", &[("Name", "nut")]);
    editor
        .press("Classes")
        .complete("Add system", &[("Id", "ISO")])
        .complete("Add class", &[("Name", "fasteners")]);
    editor.complete(
        "Add attribute",
        &[("Name", "thread"), ("Unit", "mm"), ("Allowed values", "M6 = 6; M8 = 8")],
    );
    editor.complete("Add class", &[("Name", "bolts")]);
    editor.complete("Add attribute", &[("Name", "length"), ("Allowed values", "10 to 50 mm")]);
    editor.press("Members").complete("Classify parts", &[("Parts", "bolt")]);
    editor
}

#[test]
fn a_subclass_inherits_attributes_and_its_members_show_above() {
    let mut editor = fasteners();
    assert_eq!(editor.rows("Class tree"), ["ISO  system", "  fasteners", "    bolts  1"]);
    editor.fill("thread of bolt", "m8").fill("length of bolt", "1 in");
    assert_eq!(editor.rows("Members"), ["bolt | M8 (8 mm) | 1 in"]);
    assert_eq!(editor.select("fasteners").rows("Members"), ["bolt | bolts | M8 (8 mm)"]);
    assert_eq!(editor.findings(), "Findings: none");
}

#[test]
fn cells_are_checked_against_the_allowed_values() {
    let mut editor = fasteners();
    assert_eq!(editor.field("length of bolt").tone, Tone::Warning);
    assert_eq!(editor.fill("length of bolt", "2 in").field("length of bolt").tone, Tone::Error);
    assert_eq!(editor.fill("length of bolt", "50").field("length of bolt").tone, Tone::Normal);
    let offered: Vec<_> =
        editor.suggestions("thread of bolt", "").into_iter().map(|choice| choice.label).collect();
    assert_eq!(offered, ["M6 (6 mm)", "M8 (8 mm)"]);
}

#[test]
fn changing_and_clearing_values_leaves_no_object_behind() {
    let mut editor = fasteners();
    let before = editor.download("Save");
    editor.fill("length of bolt", "20").fill("length of bolt", "30 ±0.1").fill("length of bolt", "");
    assert_eq!(String::from_utf8(editor.download("Save")), String::from_utf8(before));
}

#[test]
fn several_parts_are_classified_at_once() {
    let mut editor = fasteners();
    editor
        .press("Structure")
        .select("bolt")
        .click_row("nut", Extend::Toggle)
        .complete("Classify", &[("Class", "fasteners")]);
    assert_eq!(
        editor.press("Classes").select("fasteners").rows("Members"),
        ["bolt | fasteners | ", "nut | fasteners | "]
    );
}

#[test]
fn a_cycle_is_a_finding_that_leads_to_its_object_and_the_tree_survives_it() {
    let mut editor = fasteners();
    editor.fill("thread of bolt", "M6").fill("length of bolt", "20");
    editor.select("fasteners").fill("Subclass of", "bolts");
    let summary = editor.findings();
    assert!(summary.contains("error"), "{summary}");
    assert_eq!(editor.rows("Class tree").len(), 4);
    editor.press("Structure").press(&summary).select("Error");
    assert_eq!(editor.frame.place.view, armim_messages::View::Classes);
    assert_eq!(editor.press("Undo").findings(), "Findings: none");
}

#[test]
fn external_classes_name_their_library() {
    let mut editor = fasteners();
    editor.complete("Add external class", &[("Name", "hex bolts"), ("Library", "urn:example")]);
    let plib = [("Name", "fine"), ("Defined in", "A PLIB library (ISO 13584)"), ("Supplier", "0112/1")];
    let saved = String::from_utf8(editor.complete("Add external class", &plib).download("Save")).unwrap();
    assert!(
        saved.contains("EXTERNAL_CLASS_LIBRARY(IDENTIFIER('urn:example'))")
            && saved.contains("'class supplier'")
    );
    assert_eq!(editor.rows("Class tree")[3..5], ["      hex bolts", "        fine"]);
}

#[test]
fn a_moved_class_is_in_its_place_when_the_saved_file_is_drawn_whole() {
    let mut editor = fasteners();
    let class = editor.select("bolts").press("Diagram").frame.place.focus.clone();
    editor.act(editor.picture().id, Input::Move(class.clone(), 400.0, -80.0));
    let saved = armim_tools::formats::open::open(editor.download("Save"), Default::default()).unwrap();
    let boxes = armim_tools::pictures::overview(&saved, "classes").unwrap().geometry().boxes;
    let moved = boxes.iter().find(|shape| shape.key == class).unwrap();
    assert_eq!((moved.rect.x, moved.rect.y), (400, -80));
}

#[test]
fn an_attribute_with_only_a_unit_has_no_limit() {
    let mut editor = fasteners();
    editor.select("bolts").complete("Add attribute", &[("Name", "offset"), ("Unit", "mm")]);
    assert_eq!(editor.fill("offset of bolt", "-2").field("offset of bolt").tone, Tone::Normal);
    assert!(editor.rows("Members")[0].ends_with("| -2 mm"));
    assert_eq!(editor.fill("offset of bolt", "2 kg").field("offset of bolt").tone, Tone::Error);
}

#[test]
fn members_are_sorted_and_filtered_by_their_amounts() {
    let mut editor = fasteners();
    editor.complete("Classify parts", &[("Parts", "nut")]);
    editor.fill("length of bolt", "0.5 in").fill("length of nut", "11 mm");
    editor.act(editor.grid("Members").id, Input::Sort(2));
    assert_eq!(editor.rows("Members"), ["nut |  | 11 mm", "bolt |  | 0.5 in"]);
    assert_eq!(editor.fill("Filter", "length > 12 mm").rows("Members"), ["bolt |  | 0.5 in"]);
}
