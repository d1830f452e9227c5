//! Class tables, reports and comparing.

use armim_messages::{Input, Upload, View};

use crate::driver::Driver;

#[test]
fn a_pasted_table_is_previewed_and_imported_as_one_step() {
    let mut editor = Driver::empty();
    editor.press("Paste a class table…").fill("Cells", "Class\tPart\tLength (mm)\nbolts\tB-1\t12,5").submit();
    assert!(editor.text().contains("1 new part"), "{}", editor.text());
    editor.submit();
    let table = |editor: &mut Driver| String::from_utf8(editor.download("Class table (CSV)")).unwrap();
    assert!(table(&mut editor).contains("B-1,,12.5 mm"));
    assert!(!table(editor.press("Undo")).contains("bolts"));
}

#[test]
fn an_export_lists_its_losses_first_and_the_arm_file_converts_for_editing() {
    let mut editor = Driver::example("aircraft");
    editor.press("Part 21 as AP239 ARM");
    assert!(
        editor.effects.is_empty() && editor.text().contains("AP239 ARM has no assumptions. Left out:"),
        "{}",
        editor.text()
    );

    let mut editor = Driver::open("plcs.stp", editor.download("Export the rest"));
    assert_eq!(editor.frame.place.view, View::Instances);
    assert_eq!(editor.findings(), "Findings: none in what was checked");
    editor.press("Convert for editing");
    assert_eq!((editor.frame.name.as_str(), editor.frame.is_modified), ("plcs-converted.stp", true));
    assert!(editor.press("Slots").text().contains("pylon"));
}

#[test]
fn comparing_names_what_changed() {
    let mut editor = Driver::example("screws");
    let before = editor.download("Save");
    editor.press("Structure").complete("Add part", &[("Name", "washer")]);
    let compare = editor.frame.toolbar.iter().find(|button| button.label == "Compare").unwrap().id.clone();
    editor.act(compare, Input::Files(vec![Upload { name: "old.stp".into(), bytes: before }]));
    assert!(editor.text().contains("Added part \nwasher"), "{}", editor.text());
}

#[test]
fn a_report_is_offered_as_a_page_with_its_diagram_and_as_a_table() {
    let mut editor = Driver::example("screws");
    let page = String::from_utf8(editor.press("Reports…").download("Printable page")).unwrap();
    assert!(page.contains("<svg") && page.contains("<table"));
    assert!(String::from_utf8(editor.download("CSV")).unwrap().contains("screws"));
}

#[test]
fn of_several_files_to_compare_with_none_is_passed_over() {
    let mut editor = Driver::example("screws");
    let upload = Upload { name: "old.stp".into(), bytes: editor.download("Save") };
    let compare = editor.frame.toolbar.iter().find(|button| button.label == "Compare").unwrap().id.clone();
    assert_eq!(
        editor.act(compare, Input::Files(vec![upload.clone(), upload])).notice(),
        "Choose one file at a time."
    );
}

#[test]
fn the_notes_on_an_export_without_losses_stay_until_they_are_read() {
    let bare_part =
        r#"{"format": "armim-model", "version": 1, "objects": [{"key": "p", "type": "Part", "id": "B-7"}]}"#;
    let mut editor = Driver::open("bolt.json", bare_part);
    assert!(!editor.download("Part 21 as AP214").is_empty());
    assert!(
        editor.text().contains("Nothing was left out.") && editor.text().contains("owns each part"),
        "{}",
        editor.text()
    );
}
