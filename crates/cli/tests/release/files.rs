//! The files that release 3d1b89e wrote open whole.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use armim::Document;
use armim::part21::Severity;
use armim_tools::compare::compare;
use armim_tools::pictures::places;
use serde_json::Value;

const EXAMPLES: [&str; 4] = ["aircraft", "circuit", "screws", "sofa"];

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/release/3d1b89e/files").join(name)
}

fn open(name: &str) -> Document {
    armim::open(path(name)).unwrap()
}

fn json(name: &str) -> Value {
    serde_json::from_slice(&fs::read(path(name)).unwrap()).unwrap()
}

/// What the command line prints, when it is run in the folder of the files.
fn printed(arguments: &[&str]) -> Vec<u8> {
    let output =
        Command::new(env!("CARGO_BIN_EXE_armim")).args(arguments).current_dir(path("")).output().unwrap();
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn assert_same_objects(expected: &Document, found: &Document, name: &str) {
    assert_eq!(found.model().objects().len(), expected.model().objects().len(), "{name}");
    let comparison = compare(expected.model(), found.model());
    assert!(comparison.differences.is_empty(), "{name}: {comparison}");
}

#[test]
fn part_21_gives_the_objects_that_the_release_read_and_keeps_its_bytes() {
    for name in EXAMPLES.into_iter().chain(["circuit-ap239", "sofa-ap214-edited"]) {
        let document = open(&format!("{name}.stp"));
        let model: Value = serde_json::from_str(&document.model().to_json()).unwrap();
        assert_eq!(model["objects"], json(&format!("{name}.json"))["objects"], "{name}");
        assert_eq!(document.file().to_bytes(), fs::read(path(&format!("{name}.stp"))).unwrap(), "{name}");
        let findings = armim::check(&document).diagnostics.into_iter().map(|diagnostic| diagnostic.finding);
        let faults: Vec<_> = findings.filter(|finding| finding.severity != Severity::Note).collect();
        assert_eq!(faults, [], "{name}");
    }
}

#[test]
fn moved_boxes_keep_their_places() {
    for name in EXAMPLES {
        let pins = places::read(open(&format!("{name}.stp")).file(), "objects");
        assert_eq!(Vec::from_iter(pins.into_values()), [(400, -80)], "{name}");
    }
}

#[test]
fn model_json_gives_the_objects_that_it_was_written_from() {
    for name in EXAMPLES {
        assert_same_objects(&open(&format!("{name}.stp")), &open(&format!("{name}.json")), name);
    }
}

#[test]
fn an_arm_export_converts_as_it_did() {
    let converted = armim::read(printed(&["model", "aircraft-ap239-arm.stp"])).unwrap();
    assert_same_objects(&open("aircraft-ap239-arm.json"), &converted, "aircraft");
}

#[test]
fn a_class_table_imports_as_it_did() {
    let imported = armim::read(printed(&["convert", "screws.csv", "-"])).unwrap();
    assert_same_objects(&open("screws-table.json"), &imported, "screws");
}

#[test]
fn each_command_takes_its_flags_and_prints_its_keys() {
    for (command, keys) in json("../json-keys.json").as_object().unwrap() {
        let output: Value = serde_json::from_slice(&printed(&Vec::from_iter(command.split(' ')))).unwrap();
        for key in keys.as_array().unwrap() {
            assert!(output.pointer(key.as_str().unwrap()).is_some(), "armim {command} lacks {key}");
        }
    }
}
