//! Writing a dictionary.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value as Json, json};

use super::{Identity, is_address};
use crate::words::naming_some;
use crate::{Attribute, Catalogue, Class, Value, split_namesake};

/// What bSDD does not allow in a code, since codes become addresses.
const FORBIDDEN: &str = "\"#%/\\:`{}[]|;<>?~";
const MAX_CODE_LENGTH: usize = 40;

/// A catalogue's classes as one dictionary in bSDD's JSON import model 2.0, and notes on what that cannot hold.
pub fn write(catalogue: &Catalogue) -> (Vec<u8>, Vec<String>) {
    let system = catalogue.systems.first();
    let name = system.map_or(&catalogue.title, |system| &system.id);
    let mut notes = Vec::new();
    let identity = system.and_then(|system| Identity::parse(&system.description)).unwrap_or_else(|| {
        notes.push(
            "Fill in OrganizationCode, and check DictionaryVersion and LanguageIsoCode, before you upload."
                .into(),
        );
        Identity {
            organization: String::new(),
            code: as_code(name),
            version: "1.0".into(),
            language: "EN".into(),
        }
    });
    let mut writer = Writer::new(catalogue);
    let classes: Vec<Json> = catalogue.classes.iter().map(|class| writer.class(class)).collect();
    let own = writer.properties.iter().filter(|property| !is_address(&property.code));
    let root = json!({
        "ModelVersion": "2.0",
        "OrganizationCode": identity.organization,
        "DictionaryCode": identity.code,
        "DictionaryName": name,
        "DictionaryVersion": identity.version,
        "LanguageIsoCode": identity.language,
        "LanguageOnly": false,
        "UseOwnUri": false,
        "Classes": classes,
        "Properties": own.map(Shared::to_json).collect::<Json>(),
    });
    notes.extend(writer.notes(catalogue));
    (format!("{root:#}\n").into(), notes)
}

/// A property with the attributes that are it.
struct Shared<'a> {
    code: String,
    attributes: Vec<&'a Attribute>,
}

impl Shared<'_> {
    /// Whether the allowed values can be stated once. A class without its own would get the property's.
    fn has_common_values(&self) -> bool {
        let first = self.attributes[0];
        !is_address(&self.code)
            && self.attributes.iter().all(|other| other.allowed == first.allowed && other.unit == first.unit)
    }

    fn to_json(&self) -> Json {
        let first = self.attributes[0];
        let is_number = |value: &Value| matches!(value, Value::Number(_) | Value::Between(..));
        let is_numeric =
            |attribute: &&Attribute| !attribute.unit.is_empty() || attribute.allowed.iter().any(is_number);
        let mut property = json!({
            "Code": self.code,
            "Name": if first.name.is_empty() { &first.code } else { &first.name },
            "DataType": if self.attributes.iter().any(is_numeric) { "Real" } else { "String" },
        });
        put_text(&mut property, "Definition", &first.property.definition);
        if self.attributes.iter().all(|attribute| !attribute.unit.is_empty()) {
            let units: BTreeSet<&str> =
                self.attributes.iter().map(|attribute| attribute.unit.as_str()).collect();
            property["Units"] = units.into_iter().collect();
        }
        if self.has_common_values() {
            put_allowed(&mut property, &first.allowed);
        }
        property
    }
}

struct Writer<'a> {
    properties: Vec<Shared<'a>>,
    /// The index of the property with each code and name, and whether it states the allowed values.
    indices: FxHashMap<(&'a str, &'a str), (usize, bool)>,
    usage_codes: FxHashSet<String>,
}

fn property_key(attribute: &Attribute) -> (&str, &str) {
    let code = if attribute.property.code.is_empty() { &attribute.code } else { &attribute.property.code };
    (split_namesake(code).0, &attribute.name)
}

impl<'a> Writer<'a> {
    fn new(catalogue: &'a Catalogue) -> Writer<'a> {
        let mut properties: Vec<Shared<'a>> = Vec::new();
        let mut indices = FxHashMap::default();
        let mut codes = FxHashSet::default();
        for attribute in catalogue.classes.iter().flat_map(|class| &class.attributes) {
            let key = property_key(attribute);
            let (index, _) = *indices.entry(key).or_insert_with(|| {
                let code = unused(if key.0.is_empty() { key.1 } else { key.0 }, &mut codes);
                properties.push(Shared { code, attributes: Vec::new() });
                (properties.len() - 1, false)
            });
            properties[index].attributes.push(attribute);
        }
        for (index, has_values) in indices.values_mut() {
            *has_values = properties[*index].has_common_values();
        }
        Writer { properties, indices, usage_codes: FxHashSet::default() }
    }

    fn class(&mut self, class: &'a Class) -> Json {
        let code = split_namesake(&class.code).0;
        let name = if class.name.is_empty() { code } else { &class.name };
        let mut entry = json!({ "Code": code, "Name": name, "ClassType": "Class" });
        put_text(&mut entry, "Definition", &class.definition);
        if let Some(parent) = class.parents.first() {
            entry["ParentClassCode"] = split_namesake(&parent.code).0.into();
        }
        if !class.attributes.is_empty() {
            entry["ClassProperties"] =
                class.attributes.iter().map(|attribute| self.usage(code, attribute)).collect();
        }
        entry
    }

    fn usage(&mut self, class: &str, attribute: &'a Attribute) -> Json {
        let (index, has_values) = self.indices[&property_key(attribute)];
        let property = &self.properties[index].code;
        let code = format!("{}-{}", as_code(class), as_code(split_namesake(&attribute.code).0));
        let mut usage = json!({ "Code": unused(&code, &mut self.usage_codes) });
        put_text(&mut usage, if is_address(property) { "PropertyUri" } else { "PropertyCode" }, property);
        put_text(&mut usage, "Description", &attribute.definition);
        put_text(&mut usage, "Unit", &attribute.unit);
        if !has_values {
            put_allowed(&mut usage, &attribute.allowed);
        }
        usage
    }

    fn notes(&self, catalogue: &Catalogue) -> Vec<String> {
        let classes = |is_meant: &mut dyn FnMut(&Class) -> bool| -> Vec<String> {
            let meant = catalogue.classes.iter().filter(|class| is_meant(class));
            meant.map(|class| split_namesake(&class.code).0.into()).collect()
        };
        let is_refused =
            |code: &str| code.is_empty() || code.contains(|character| FORBIDDEN.contains(character));
        let mut seen = FxHashSet::default();
        let mut refused = classes(&mut |class| {
            let code = split_namesake(&class.code).0;
            !seen.insert(code.to_lowercase()) || is_refused(code)
        });
        let codes = self.properties.iter().map(|property| &property.code);
        refused.extend(codes.filter(|code| !is_address(code) && is_refused(code)).cloned());
        let is_range = |value: &Value| matches!(value, Value::Between(..));
        let is_mixed =
            |attribute: &Attribute| attribute.allowed.len() > 1 && attribute.allowed.iter().any(is_range);
        let systems: Vec<&str> = catalogue.systems.iter().skip(1).map(|system| system.id.as_str()).collect();
        let notes = [
            naming_some("A file is one dictionary, so the classes of these systems join the first", &systems),
            naming_some(
                "Classes that keep only their first parent",
                &classes(&mut |class| class.parents.len() > 1),
            ),
            naming_some(
                "Classes with a range among other allowed values, which is written as text",
                &classes(&mut |class| class.attributes.iter().any(is_mixed)),
            ),
            naming_some(&format!("bSDD will refuse codes that repeat or have one of {FORBIDDEN}"), &refused),
        ];
        notes.into_iter().flatten().collect()
    }
}

fn put_text(object: &mut Json, key: &str, text: &str) {
    if !text.is_empty() {
        object[key] = text.into();
    }
}

fn put_allowed(object: &mut Json, allowed: &[Value]) {
    match allowed {
        [] => {}
        [Value::Between(least, greatest)] => {
            for (key, limit) in [("MinInclusive", least), ("MaxInclusive", greatest)] {
                if let Some(limit) = *limit {
                    object[key] = limit.into();
                }
            }
        }
        _ => {
            let mut codes = FxHashSet::default();
            let choice = |text: String| json!({ "Code": unused(&as_code(&text), &mut codes), "Value": text });
            object["AllowedValues"] = allowed.iter().map(as_text).map(choice).collect();
        }
    }
}

fn as_text(value: &Value) -> String {
    match value {
        Value::Typed(text) | Value::Text(text) => text.clone(),
        Value::Number(number) => number.to_string(),
        Value::Between(Some(least), Some(greatest)) => format!("{least} to {greatest}"),
        Value::Between(Some(least), None) => format!("≥ {least}"),
        Value::Between(None, Some(greatest)) => format!("≤ {greatest}"),
        Value::Between(None, None) => "any".into(),
    }
}

fn as_code(text: &str) -> String {
    let is_out = |character: char| FORBIDDEN.contains(character) || character.is_whitespace();
    text.chars()
        .take(MAX_CODE_LENGTH)
        .map(|character| if is_out(character) { '_' } else { character })
        .collect()
}

/// The code, with a number after it if it is taken in any letter case.
fn unused(code: &str, taken: &mut FxHashSet<String>) -> String {
    let mut candidate = code.to_string();
    while !taken.insert(candidate.to_lowercase()) {
        candidate = format!("{candidate}-{}", taken.len());
    }
    candidate
}
