//! The reference samples, judged by another reader.

use std::fs;

use armim_core::examples::Example;
use serde_json::Value;

use crate::Shell;

/// The objects, with each reference replaced by what it refers to, so that keys and order do not count.
fn objects(model: &Value) -> Vec<String> {
    fn unfold(value: &Value, all: &[Value]) -> String {
        let mut parts: Vec<String> = match value {
            Value::Object(members) => match members.get("ref") {
                Some(key) => return unfold(all.iter().find(|object| object["key"] == *key).unwrap(), all),
                None => {
                    let members = members.iter().filter(|(name, _)| *name != "key");
                    members.map(|(name, value)| format!("{name}: {}", unfold(value, all))).collect()
                }
            },
            Value::Array(members) => members.iter().map(|member| unfold(member, all)).collect(),
            other => return other.as_f64().map_or(other.to_string(), |number| number.to_string()),
        };
        parts.sort();
        format!("({})", parts.join(", "))
    }
    let all = model["objects"].as_array().unwrap();
    let mut objects: Vec<_> = all.iter().map(|object| unfold(object, all)).collect();
    objects.sort();
    objects
}

#[armim_reference::test]
fn the_screws_survive_both_directions_and_stepq_finds_no_error() {
    let root = armim_reference::folder!();
    let read = |name: &str| fs::read_to_string(root.join(name)).unwrap();
    let json = read("samples/screws.json");
    let shell = Shell::with(&[
        ("screws.json", &json),
        ("screws.stp", &read("samples/screws.stp")),
        ("ap242.exp", &read("schemas/long/ap242.exp")),
    ]);
    let expected = objects(&serde_json::from_str(&json).unwrap());
    assert_eq!(objects(&shell.json("model screws.stp")), expected);
    shell.out("convert screws.json out.stp");
    assert_eq!(objects(&shell.json("model out.stp")), expected);
    shell.out("convert screws.json out.stp --to ap242");
    assert_eq!(objects(&shell.json("model out.stp")), expected);
    lint(&shell, "ap242.exp");
}

fn lint(shell: &Shell, schema: &str) {
    let lint = shell.run_program("stepq", &format!("lint out.stp --schema {schema}"));
    assert!(lint.status == 0 && !lint.out.contains("skipped"), "{schema}: {}{}", lint.out, lint.error);
}

#[armim_reference::test]
fn stepq_finds_no_error_in_any_export_of_any_example() {
    let root = armim_reference::folder!();
    let shell = Shell::with(&[]);
    shell.out("schema --builtin mim -o armim.exp");
    for target in ["ap242", "ap214", "ap239", "ap239-arm", "armim"] {
        let official = match target {
            "ap214" => Some("ap214e3"),
            "ap239" => Some("ap239-mim"),
            "armim" => None,
            same => Some(same),
        };
        if let Some(official) = official {
            let path = root.join(format!("schemas/long/{official}.exp"));
            fs::copy(path, shell.0.path().join(format!("{target}.exp"))).unwrap();
        }
        for example in Example::all() {
            fs::write(shell.0.path().join("in.stp"), example.document().file().to_bytes()).unwrap();
            shell.out(&format!("convert in.stp out.stp --to {target} --allow-loss"));
            lint(&shell, &format!("{target}.exp"));
        }
    }
}
