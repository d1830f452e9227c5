//! Writing JSON, one object to a line so that it can be read and compared.

use serde_json::{Map, Value, json};

use super::{FORMAT, VERSION};
use crate::arm::{Datum, Key, Object};
use crate::{Model, Transaction};

impl Model {
    /// All objects as model JSON.
    pub fn to_json(&self) -> String {
        let objects =
            lines(self.objects().map(|(key, object)| object_json(key, object, &|key| key.to_string())));
        format!("{{\"format\": \"{FORMAT}\", \"version\": {VERSION}, \"objects\": {objects}}}\n")
    }
}

impl Transaction {
    /// The transaction as a change file, which [`Transaction::from_json`] reads.
    pub fn to_json(&self) -> String {
        let name = |key| self.name_of(key);
        let last: std::collections::BTreeMap<_, _> =
            self.objects.iter().enumerate().map(|(index, (key, _))| (key, index)).collect();
        let objects = self.objects.iter().enumerate().filter(|(index, (key, _))| last[key] == *index);
        let mut members = vec![
            format!("\"label\": {}", json!(self.label)),
            format!(
                "\"objects\": {}",
                lines(objects.map(|(_, (key, object))| object_json(*key, object, &name)))
            ),
            format!("\"remove\": {}", self.removals.iter().map(|&key| name(key)).collect::<Value>()),
        ];
        if !self.instances.is_empty() {
            let instances =
                self.instances.iter().map(|(id, instance)| (id.to_string(), instance.to_string()));
            members.push(format!("\"instances\": {}", instances.collect::<Value>()));
        }
        if !self.comments.is_empty() {
            members.push(format!("\"comments\": {}", self.comments.iter().cloned().collect::<Value>()));
        }
        format!("{{{}}}\n", members.join(", "))
    }
}

fn lines(objects: impl Iterator<Item = Value>) -> String {
    let lines: Vec<String> = objects.map(|object| format!("\n {object}")).collect();
    format!("[{}\n]", lines.join(","))
}

fn object_json(key: Key, object: &Object, name: &dyn Fn(Key) -> String) -> Value {
    let reference = |&key: &Key| json!({ "ref": name(key) });
    let mut members = Map::new();
    members.insert("key".into(), name(key).into());
    members.insert("type".into(), object.object_type().name().into());
    for attribute in object.object_type().attributes() {
        let value = match object.get(attribute.name) {
            Datum::Unset => continue,
            Datum::Text(text) => text.into(),
            Datum::Number(number) => number.into(),
            Datum::Boolean(value) => value.into(),
            Datum::Unknown => "unknown".into(),
            Datum::Reference(key) => reference(&key),
            Datum::References(keys) => keys.iter().map(reference).collect(),
        };
        members.insert(attribute.name.into(), value);
    }
    members.into()
}
