//! What the tests share.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use armim_core::arm::{Key, ObjectType};
use armim_core::validate::Diagnostic;
use armim_core::{Document, Model, Transaction};
use armim_part21::{File, ReadOptions};
use serde_json::Value;

pub(crate) const SAMPLES: [&str; 4] = ["screws", "aircraft", "rationale", "sofa"];

/// A folder of the reference material.
pub(crate) fn reference(folder: &str) -> PathBuf {
    armim_reference::folder!().join(folder)
}

pub(crate) fn open(bytes: impl Into<Vec<u8>>) -> Document {
    File::read(bytes.into(), ReadOptions::default()).unwrap().into()
}

/// A document with these lines as its DATA section.
pub(crate) fn with_data(schema: &str, data: &str) -> Document {
    open(format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    ))
}

pub(crate) fn from_json(text: &str) -> Document {
    let mut document = Document::new();
    document.apply(&Transaction::from_json(text).unwrap()).unwrap();
    document
}

pub(crate) fn reopened(document: &Document) -> Document {
    open(document.file().to_bytes())
}

pub(crate) fn text(document: &Document) -> String {
    String::from_utf8(document.file().to_bytes()).unwrap()
}

pub(crate) fn errors(diagnostics: &[Diagnostic]) -> Vec<String> {
    let errors =
        diagnostics.iter().map(|diagnostic| &diagnostic.finding).filter(|finding| finding.is_error());
    errors.map(|finding| format!("{}: {finding}", finding.rule.as_deref().unwrap_or_default())).collect()
}

/// The one object of a type that has this label.
pub(crate) fn find(model: &Model, object_type: ObjectType, label: &str) -> Key {
    let found: Vec<_> = model.keys(object_type).filter(|&key| model.label(key) == label).collect();
    assert_eq!(found.len(), 1, "{object_type:?} \"{label}\"");
    found[0]
}

/// The objects of model JSON in a form that does not depend on their keys or their order.
pub(crate) fn canonical(json: &str) -> Vec<String> {
    let root: Value = serde_json::from_str(json).unwrap();
    let objects = root["objects"].as_array().unwrap();
    let mut names: BTreeMap<&str, u64> = BTreeMap::new();
    let mut lines = Vec::new();
    // Each round tells objects apart by one more step of their references.
    for _ in 0..8 {
        lines =
            objects.iter().map(|object| describe(object, &names, object["type"] == "Value_list")).collect();
        names = objects
            .iter()
            .zip(&lines)
            .map(|(object, line)| (object["key"].as_str().unwrap(), hash(line)))
            .collect();
    }
    lines.sort();
    lines
}

fn describe(value: &Value, names: &BTreeMap<&str, u64>, is_ordered: bool) -> String {
    match value {
        Value::Object(members) => match members.get("ref") {
            Some(key) => format!("@{:x}", names.get(key.as_str().unwrap()).unwrap_or(&0)),
            None => {
                let members = members.iter().filter(|(name, _)| *name != "key");
                format!(
                    "{:?}",
                    members
                        .map(|(name, value)| (name, describe(value, names, is_ordered)))
                        .collect::<BTreeMap<_, _>>()
                )
            }
        },
        Value::Array(members) => {
            let mut members: Vec<_> =
                members.iter().map(|member| describe(member, names, is_ordered)).collect();
            if !is_ordered {
                members.sort();
            }
            members.join(" ")
        }
        Value::Number(number) => number.as_f64().unwrap().to_string(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

fn hash(line: &String) -> u64 {
    let mut hasher = DefaultHasher::new();
    line.hash(&mut hasher);
    hasher.finish()
}
