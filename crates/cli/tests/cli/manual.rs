//! The examples of the manual and of `--help` work as they are written.

use std::fs;

use armim_core::examples::Example;
use armim_formats::sheet::Workbook;

use crate::Shell;

const SCHEMA: &str = "SCHEMA shop; ENTITY product; id : STRING; END_ENTITY; END_SCHEMA;";
const PRODUCT: &str = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
    FILE_SCHEMA(('SHOP'));ENDSEC;DATA;#1=PRODUCT('P');ENDSEC;END-ISO-10303-21;";
const CLASSIFICATION: &str = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
    FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCCLASSIFICATION('Shop','3',$,'Tools',$,$,$);\
    #2=IFCCLASSIFICATIONREFERENCE($,'S','Saws',#1,$,$);ENDSEC;END-ISO-10303-21;";
const CAR: &str = "features\n\tcar\n\t\toptional\n\t\t\troof\n";

/// The content of the manual's fenced blocks of one language.
fn blocks(language: &str) -> Vec<String> {
    let mut pages: Vec<_> = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    pages.sort();
    let manual: String = pages.iter().filter_map(|page| fs::read_to_string(page).ok()).collect();
    let starts = manual.split(&format!("\n```{language}\n")).skip(1).map(String::from).collect::<Vec<_>>();
    starts.iter().map(|rest| rest.split("\n```").next().unwrap().into()).collect()
}

fn workbook(sheet: &str, rows: [[&str; 3]; 2]) -> Vec<u8> {
    let mut workbook = Workbook::default();
    workbook.name = sheet.into();
    workbook.rows = rows.map(|row| row.map(String::from).into()).into();
    workbook.to_xlsx().unwrap()
}

/// A folder with every file that an example names.
fn shell(command: &str) -> Shell {
    let example = |name: &str| {
        let document = Example::all().iter().find(|example| example.name == name).unwrap().document();
        String::from_utf8(document.file().to_bytes()).unwrap()
    };
    let (circuit, json) = (example("circuit"), blocks("json").remove(0));
    let pump = if command.contains("--schema") { PRODUCT } else { &circuit };
    let shell = Shell::with(&[
        ("pump.stp", pump),
        ("pump-a.stp", pump),
        ("pump-b.stp", pump),
        ("part.stp", pump),
        ("model.stp", pump),
        ("house.ifc", pump),
        ("sofa.stp", &example("sofa")),
        ("model.json", &json),
        ("classes.stp", &example("screws")),
        ("CCI.ifc", CLASSIFICATION),
        ("cars.uvl", CAR),
        ("ap203.exp", SCHEMA),
        ("ap242.exp", SCHEMA),
        ("IFC2X3.exp", SCHEMA),
    ]);
    let stock = workbook("Fasteners", [["Drawing", "Class", "Owner"], ["B-7", "bolts", "stores"]]);
    fs::write(shell.0.path().join("stock.xlsx"), stock).unwrap();
    let products = workbook("Pr", [["Code", "Title", "Definition"], ["Pr_15", "Tools", "For work"]]);
    fs::write(shell.0.path().join("Uniclass2015_Pr.xlsx"), products).unwrap();
    fs::create_dir(shell.0.path().join("modules")).unwrap();
    fs::write(shell.0.path().join("modules/shop.exp"), SCHEMA).unwrap();
    shell.out("convert cars.uvl cars.stp");
    shell
}

/// Runs each line that starts with `armim`, and says how many there were.
fn run_examples(text: &str) -> usize {
    let commands = text.lines().filter_map(|line| line.trim().strip_prefix("armim "));
    let examples: Vec<_> = commands.map(|command| command.split(['#', '>']).next().unwrap().trim()).collect();
    for arguments in &examples {
        shell(arguments).out(&arguments.replace('\'', ""));
    }
    examples.len()
}

#[test]
fn the_commands_of_the_manual_succeed() {
    assert!(run_examples(&blocks("sh").join("\n")) >= 7);
}

#[test]
fn the_commands_in_the_help_succeed() {
    let shell = Shell::with(&[]);
    for command in ["info", "show", "check", "model", "convert", "diff", "schema", "diagram", "analyze"] {
        assert!(run_examples(&shell.out(&format!("{command} --help"))) > 0, "{command}");
    }
}

#[test]
fn the_model_and_the_schema_of_the_manual_are_sound() {
    let shell = Shell::with(&[("model.json", &blocks("json")[0]), ("shop.exp", &blocks("express-g")[0])]);
    assert_eq!(shell.json("model model.json")["objects"].as_array().unwrap().len(), 3);
    assert_eq!(shell.json("check model.json --json")["findings"], serde_json::json!([]));
    assert_eq!(shell.json("schema shop.exp --json")["findings"], serde_json::json!([]));
}
