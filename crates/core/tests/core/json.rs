//! Model JSON and change files.

use armim_core::arm::{ObjectType, Part};
use armim_core::{Document, Transaction};

use crate::support::{from_json, reopened};

fn refusal(json: &str) -> String {
    let mut document = Document::new();
    let before = document.file().to_bytes();
    let error = Transaction::from_json(json).and_then(|change| document.apply(&change)).unwrap_err();
    assert_eq!(document.file().to_bytes(), before);
    error.to_string()
}

#[test]
fn faults_are_named_with_their_object() {
    let cases = [
        (r#"[]"#, "must be an object"),
        (r#"{"objcts": []}"#, "\"objcts\" is not a member"),
        (r#"{"version": 2, "objects": []}"#, "version is 2"),
        (r#"{"objects": [{"type": "Part"}]}"#, "Object 1 of the list has no \"key\""),
        (r#"{"objects": [{"key": "a", "type": "Prt"}]}"#, "a: \"Prt\" is not a type"),
        (r#"{"objects": [{"key": "a", "type": "Part"}]}"#, "a: id is missing"),
        (r#"{"objects": [{"key": "a", "type": "Part", "id": 5}]}"#, "a: id must be text"),
        (
            r#"{"objects": [{"key": "a", "type": "Part", "id": "", "nam": ""}]}"#,
            "a: Part has no attribute \"nam\"",
        ),
        (
            r#"{"objects": [{"key": "a", "type": "Part", "id": ""}, {"key": "a", "type": "Part", "id": ""}]}"#,
            "a: two objects have this key",
        ),
        (
            r#"{"objects": [{"key": "v", "type": "Part_version", "id": "", "of_product": {"ref": "p"}}]}"#,
            "v: of_product refers to p, which is no object",
        ),
        (
            r#"{"objects": [{"key": "v", "type": "Part_version", "id": "", "of_product": {"ref": "v"}}]}"#,
            "v: of_product must be a Part, but v is a Part_version",
        ),
        (r##"{"remove": ["#7"]}"##, "#7: the document has no such object"),
    ];
    for (json, expected) in cases {
        let message = refusal(json);
        assert!(message.contains(expected), "{json} gave: {message}");
    }
}

#[test]
fn a_syntax_error_has_its_line_and_column() {
    let error = Transaction::from_json("{\n \"objects\": [,]\n}").unwrap_err();
    assert_eq!((error.finding().line, error.finding().column), (Some(2), Some(14)));
}

#[test]
fn keys_that_look_like_instance_numbers_are_only_names_in_a_new_document() {
    let document = from_json(
        r##"{"objects": [
            {"key": "#2", "type": "Part", "id": "P"},
            {"key": "#1", "type": "Part_version", "id": "A", "of_product": {"ref": "#2"}}]}"##,
    );
    let version = document.model().keys(ObjectType::PartVersion).next().unwrap();
    assert_eq!(document.model().label(version), "P");
}

#[test]
fn a_transaction_survives_json() {
    let mut change = Transaction::new("Add part");
    change.add(Part { id: "P".into(), name: Some("it's \\ Болт 🔩".into()), description: None });
    change.set_comment("note", Some("*/ text".into()));
    let (mut direct, mut through_json) = (Document::new(), Document::new());
    direct.apply(&change).unwrap();
    through_json.apply(&Transaction::from_json(&change.to_json()).unwrap()).unwrap();
    assert_eq!(direct.file().to_bytes(), through_json.file().to_bytes());
    assert_eq!(through_json.undo_label(), Some("Add part"));
    let saved = reopened(&direct);
    assert_eq!(saved.model().all::<Part>().next().unwrap().1.name.as_deref(), Some("it's \\ Болт 🔩"));
}
