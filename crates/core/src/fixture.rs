//! Small models for the tests of rules, one object a line: `h = Class_hierarchy(super_class: a, sub_class: b)`.
//!
//! An id or a mandatory name that is not given is the line's key. `bolt = part()` gives `bolt`, `bolt.version`
//! and `bolt.view`; so does any other product by the last word of its noun: `connector(connector_on: …)`.

use armim_part21::{File, ReadOptions};
use serde_json::{Map, Value, json};

use crate::arm::{Attr, Domain, ObjectType};
use crate::modules::selects::PRODUCTS;
use crate::validate::{Diagnostic, Report, all, quick};
use crate::{Document, Transaction};

/// Asserts that the model has no finding at all.
#[track_caller]
pub(crate) fn passes(lines: &str) {
    assert_eq!(messages(&quick(&document(lines))), [""; 0]);
}

/// Asserts that the model has just this finding, and that its fix, if there is to be one, leaves none.
#[track_caller]
pub(crate) fn fails(lines: &str, expected: &str, fix: Option<&str>) -> Document {
    let mut document = document(lines);
    assert_mended(quick, &mut document, &[expected], fix);
    document
}

/// Asserts that a whole validation finds nothing, and runs every rule to its end.
#[track_caller]
pub(crate) fn passes_formally(document: &Document) {
    let report = all(document, None);
    assert_eq!(messages(&report.diagnostics), [""; 0]);
    assert!(report.rules.passed > 0 && report.rules.not_evaluated == 0, "{:?}", report.rules);
}

/// Asserts the findings of a whole validation, and that any one fix clears them all.
#[track_caller]
pub(crate) fn fails_formally(mut document: Document, expected: &[&str], first_fix: Option<&str>) -> Report {
    let report = all(&document, None);
    assert_mended(|document| all(document, None).diagnostics, &mut document, expected, first_fix);
    report
}

/// Findings are expected as `severity rule: message`.
#[track_caller]
fn assert_mended(
    check: fn(&Document) -> Vec<Diagnostic>,
    document: &mut Document,
    expected: &[&str],
    first_fix: Option<&str>,
) {
    let found = check(document);
    assert_eq!(messages(&found), expected);
    for Diagnostic { finding, .. } in &found {
        assert!(finding.line.is_some() && finding.hint.is_some(), "{finding:?}");
    }
    assert_eq!(found[0].fix.as_ref().map(|fix| fix.label.as_str()), first_fix);
    let original = document.clone();
    for fix in found.iter().filter_map(|diagnostic| diagnostic.fix.as_ref()) {
        *document = original.clone();
        document.apply(&fix.transaction).unwrap();
        assert_eq!(messages(&check(document)), [""; 0], "after \"{}\"", fix.label);
    }
}

/// A document with these instances.
pub(crate) fn instances(data: &str) -> Document {
    let empty = String::from_utf8(Document::new().file().to_bytes()).unwrap();
    let text = empty.replace("DATA;", &format!("DATA;\n{data}"));
    File::read(text.into_bytes(), ReadOptions::default()).unwrap().into()
}

fn messages(diagnostics: &[Diagnostic]) -> Vec<String> {
    let message = |Diagnostic { finding, .. }: &Diagnostic| {
        let rule = finding.rule.clone().unwrap_or_else(|| finding.kind.to_string());
        format!("{} {rule}: {}", finding.severity, finding.message)
    };
    diagnostics.iter().map(message).collect()
}

pub(crate) fn document(lines: &str) -> Document {
    let context =
        "context = View_definition_context(application_domain: mechanics, life_cycle_stage: design)";
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty()).chain([context]);
    let objects: Vec<_> = lines.flat_map(objects).collect();
    let mut document = Document::new();
    document.apply(&Transaction::from_json(&json!({ "objects": objects }).to_string()).unwrap()).unwrap();
    document
}

fn objects(line: &str) -> Vec<Value> {
    let (key, rest) = line.split_once(" = ").unwrap();
    let (name, attributes) = rest.strip_suffix(')').unwrap().split_once('(').unwrap();
    let Some(&product) = PRODUCTS.iter().find(|product| product.description().noun.ends_with(name)) else {
        return vec![object(key, name, attributes)];
    };
    let version = first_referring(product, Attr::OF_PRODUCT);
    let view = first_referring(version, Attr::DEFINED_VERSION);
    let [product, version, view] = [product, version, view].map(ObjectType::name);
    let view_attributes = format!("defined_version: {key}.version, initial_context: context, {attributes}");
    vec![
        object(key, product, ""),
        object(&format!("{key}.version"), version, &format!("id: A, of_product: {key}")),
        object(&format!("{key}.view"), view, &view_attributes),
    ]
}

fn first_referring(target: ObjectType, by: Attr) -> ObjectType {
    let refers = |of_type: &ObjectType| {
        of_type.attribute(by.name()).is_some_and(|attribute| attribute.domain.targets().contains(&target))
    };
    ObjectType::ALL.iter().copied().find(refers).unwrap()
}

fn object(key: &str, name: &str, attributes: &str) -> Value {
    let object_type = ObjectType::named(name).unwrap();
    let mut members = Map::from_iter([("key".into(), json!(key)), ("type".into(), json!(name))]);
    for attribute in object_type.attributes().iter().filter(|attribute| !attribute.optional) {
        let default = match (attribute.name, attribute.domain) {
            ("id" | "property_type" | "description", _) => json!(key),
            ("name", _) if object_type.module().is_some() => json!(key),
            (_, Domain::Text) => json!(""),
            (_, Domain::Boolean | Domain::Logical) => json!(false),
            _ => continue,
        };
        members.insert(attribute.name.into(), default);
    }
    for (name, text) in attributes.split(", ").filter_map(|pair| pair.split_once(':')) {
        let text = text.trim();
        let value = match object_type.attribute(name).unwrap().domain {
            Domain::Reference(_) => json!({ "ref": text }),
            Domain::References(_) => text.split(' ').map(|key| json!({ "ref": key })).collect(),
            Domain::Number | Domain::Boolean | Domain::Logical => serde_json::from_str(text).unwrap(),
            _ => json!(text),
        };
        members.insert(name.into(), value);
    }
    members.into()
}
