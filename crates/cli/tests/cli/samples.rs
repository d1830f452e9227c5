//! The reference samples, judged by another reader.

use std::fs;
use std::path::Path;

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

#[test]
fn the_screws_survive_both_directions_and_stepq_finds_no_error() {
    let Some(root) = std::env::var_os("ARMIM_REFERENCE_DIR") else {
        return eprintln!("skipped: ARMIM_REFERENCE_DIR is not set");
    };
    let read = |name: &str| fs::read_to_string(Path::new(&root).join(name)).unwrap();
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
    // stepq applies a schema only if the header names it.
    let relabelled = shell
        .read("out.stp")
        .unwrap()
        .replace("ARMIM_MIM", "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF");
    fs::write(shell.0.path().join("out.stp"), relabelled).unwrap();
    let lint = shell.run_program("stepq", "lint out.stp --schema ap242.exp");
    assert!(lint.status == 0 && !lint.out.contains("skipped"), "{}", lint.out);
}
