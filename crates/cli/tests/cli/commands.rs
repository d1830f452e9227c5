//! Each command's output, JSON keys and exit status.

use serde_json::json;

use crate::Shell;

const PART: &str = "ISO-10303-21;\r\nHEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\r\n\
    FILE_SCHEMA(('SHOP'));ENDSEC;DATA;\r\n/* kept */ #1 = APPLICATION_CONTEXT('design');\r\n\
    #2=PRODUCT_CONTEXT('',#1,'mechanical');\r\n#3=PRODUCT('B-1','bolt',$,(#2));\r\n#4=WIDGET(-1);\r\n\
    ENDSEC;END-ISO-10303-21;\r\n";

fn shell() -> Shell {
    Shell::with(&[("part.stp", PART)])
}

#[test]
fn info_counts_and_show_decodes() {
    let shell = shell();
    let info = shell.json("info part.stp --json");
    assert_eq!(
        [&info["schemas"], &info["instances"], &info["findings"]],
        [&json!(["SHOP"]), &json!(4), &json!([])]
    );
    assert_eq!(info["types"]["PRODUCT"], 1);
    let context = shell.json("show part.stp #2 --json");
    assert_eq!([&context["type"], &context["used_by"]], [&json!("PRODUCT_CONTEXT"), &json!([3])]);
    assert_eq!(context["attributes"][2], json!({"name": "discipline_type", "value": "mechanical"}));
    assert_eq!(shell.json("show part.stp 4 --json")["attributes"], json!([{"name": null, "value": -1}]));
    assert!(shell.run("show part.stp 9").error.contains("#9"));
}

#[test]
fn converting_part_21_changes_no_byte() {
    let shell = shell();
    assert_eq!(shell.out("convert part.stp -"), PART);
}

#[test]
fn an_edit_adds_to_the_file_and_keeps_awkward_text() {
    let name = "O'Brien's C:\\крепёж 🔩";
    let change = json!({"objects": [{"key": "c", "type": "Class", "id": "C", "name": name}]});
    let shell = Shell::with(&[("part.stp", PART), ("change.json", &change.to_string())]);
    shell.out("edit part.stp change.json -o out.stp");
    let saved = shell.read("out.stp").unwrap();
    assert!(
        saved.is_ascii() && saved.contains(&PART[PART.find("DATA;").unwrap()..PART.rfind("ENDSEC").unwrap()])
    );
    let model = shell.json("model out.stp");
    assert!(model["objects"].as_array().unwrap().iter().any(|object| object["name"] == name));
}

#[test]
fn a_refused_edit_writes_nothing() {
    let shell = Shell::with(&[("part.stp", PART), ("change.json", r##"{"remove": ["#99"]}"##)]);
    let run = shell.run("edit part.stp change.json -o out.stp");
    assert_eq!((run.status, shell.read("out.stp")), (1, None));
    assert!(run.error.contains("#99"), "{}", run.error);
}

#[test]
fn unreadable_input_is_named_and_ends_with_status_2() {
    let shell =
        Shell::with(&[("empty.stp", ""), ("notes.stp", "Dear all,"), ("cut.json", "{\"objects\": [")]);
    for name in ["empty.stp", "notes.stp", "cut.json", "missing.stp"] {
        let run = shell.run(&format!("model {name}"));
        assert!(run.status == 2 && run.error.contains(name), "{name}: {} {}", run.status, run.error);
    }
}

#[test]
fn check_uses_the_built_in_schemas_or_only_those_given() {
    let schema = "SCHEMA shop; ENTITY widget; n : INTEGER; WHERE wr1 : n > 0; END_ENTITY; END_SCHEMA;";
    let shell = Shell::with(&[("part.stp", PART), ("shop.exp", schema)]);
    assert_eq!(shell.json("check part.stp --json")["rules"]["failed"], 0);
    let run = shell.run("check part.stp --schema shop.exp --json");
    let report: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    let broken = report["findings"].as_array().unwrap().iter().find(|it| it["kind"] == "where").unwrap();
    assert_eq!((run.status, &broken["rule"], &broken["instance"]), (1, &json!("widget.wr1"), &json!(4)));
    assert_eq!(shell.json("schema shop.exp --json")["schemas"][0]["entities"], 1);
}

#[test]
fn the_built_in_long_forms_compile() {
    let shell = shell();
    for level in ["arm", "mim"] {
        shell.out(&format!("schema --builtin {level} -o long.exp"));
        assert_eq!(shell.json("schema long.exp --json")["schemas"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn a_module_is_drawn_as_svg_or_as_geometry() {
    let shell = shell();
    shell.out("diagram --module 1251 -o out.svg");
    assert!(shell.read("out.svg").unwrap().contains("Interface_connection"));
    let pages = shell.json("diagram --module 1251 --mim --json");
    let boxes = pages["pages"][0]["boxes"].as_array().unwrap();
    assert!(boxes.iter().any(|it| it["name"] == "interface_connection" && it["kind"] == "entity"));
}

#[test]
fn a_feature_model_is_analysed_before_and_after_part_21() {
    let uvl = "features\n  car\n    alternative\n      petrol\n      electric\n    optional\n      tow\n      roof\n\
               constraints\n  !roof\n  electric => !tow\n";
    let shell = Shell::with(&[("car.uvl", uvl)]);
    shell.out("convert car.uvl car.stp");
    for name in ["car.uvl", "car.stp"] {
        let class = &shell.json(&format!("analyze {name} --json"))["classes"][0];
        assert_eq!([&class["dead"], &class["configurations"]], [&json!(["roof"]), &json!("3")]);
    }
}

#[test]
fn class_tables_are_converted_and_their_models_compared() {
    let table = |length| format!("Class;Part;Length (mm)\nbolts;B-1;{length}\n");
    let shell = Shell::with(&[("old.csv", &table("12,5")), ("new.csv", &table("20"))]);
    shell.out("convert old.csv old.stp");
    shell.out("convert new.csv new.stp");
    shell.out("convert old.stp out.csv");
    assert!(shell.read("out.csv").unwrap().contains("12.5 mm"));
    assert_eq!(shell.json("diff old.stp old.stp --json")["differences"], json!([]));
    let differences = shell.out("diff old.stp new.stp");
    assert!(differences.contains("12.5") && differences.contains("20"), "{differences}");
}

#[test]
fn an_export_that_loses_something_is_refused_until_that_is_allowed() {
    let model = r#"{"format": "armim-model", "version": 1, "objects": [
        {"key": "p", "type": "Part", "id": "P-1"}, {"key": "a", "type": "Assumption", "id": "A-1", "name": "dry"}]}"#;
    let shell = Shell::with(&[("in.json", model)]);
    let refused = shell.run("convert in.json out.stp --to ap239-arm");
    assert_eq!((refused.status, shell.read("out.stp")), (1, None));
    assert!(
        refused.error.contains("AP239 ARM has no assumptions:\n  1 assumption: dry\n    Assumption (1)"),
        "{}",
        refused.error
    );

    let report = shell.json("convert in.json out.stp --to ap239-arm --allow-loss --json");
    assert_eq!(report["losses"][0]["subject"], "Assumption \"dry\"");
    assert_eq!(report["lost_things"][0]["summary"], "1 assumption: dry");
    assert!(shell.read("out.stp").unwrap().contains("=PART('P-1',$,$);"));
    assert_eq!(shell.json("model out.stp")["objects"][0]["id"], "P-1");
    assert_eq!(shell.run("convert in.json out.stp --to ap203").status, 2);
}
