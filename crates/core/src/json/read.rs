//! Reading model JSON and change files.

use std::collections::BTreeSet;

use armim_part21::{Finding, Instance, Kind, Severity};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

use super::{FORMAT, VERSION};
use crate::arm::{Datum, Domain, Key, Object, ObjectType};
use crate::{Error, Transaction};

const MEMBERS: [&str; 7] = ["objects", "remove", "instances", "comments", "label", "format", "version"];

impl Transaction {
    /// Reads a change file. Model JSON is one too: applied to a new document, it builds that model.
    pub fn from_json(text: &str) -> Result<Transaction, Error> {
        let root: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(syntax_error)?;
        let root =
            root.as_object().ok_or_else(|| Error::new("The JSON must be an object, {\"objects\": [...]}"))?;
        check_format(root)?;
        let label = root.get("label").and_then(Value::as_str).unwrap_or("Change");
        let mut reader = Reader { transaction: Transaction::new(label), keys: FxHashMap::default() };
        let mut seen = BTreeSet::new();
        for (index, object) in list(root, "objects")?.iter().enumerate() {
            let name = object.get("key").and_then(Value::as_str);
            let name = name.ok_or_else(|| {
                Error::new(format!("Object {} of the list has no \"key\" with a text", index + 1))
            })?;
            let key = reader.key(name);
            if !seen.insert(key) {
                return Err(Error::new("two objects have this key").within(name));
            }
            let object = reader.object(object).map_err(|error| error.within(name))?;
            reader.transaction.put(key, object);
        }
        for name in list(root, "remove")? {
            let key = reader
                .key(name.as_str().ok_or_else(|| Error::new(format!("\"remove\" lists keys, not {name}")))?);
            reader.transaction.remove(key);
        }
        for (name, text) in members(root, "instances")? {
            let id = name.parse::<Key>()?.instance().unwrap_or(armim_part21::Id(0));
            let text =
                text.as_str().ok_or_else(|| Error::new("an instance must be Part 21 text").within(name))?;
            reader.transaction.set_instance(
                id,
                text.parse::<Instance>().map_err(|finding| Error::from(finding).within(name))?,
            );
        }
        for (tag, text) in members(root, "comments")? {
            reader.transaction.set_comment(tag, text.as_str().map(Into::into));
        }
        Ok(reader.transaction)
    }
}

fn syntax_error(error: serde_json::Error) -> Error {
    let text = error.to_string();
    let cause = text.split(" at line ").next().unwrap_or(&text);
    let mut finding = Finding::new(Severity::Error, Kind::Syntax, format!("This is not valid JSON: {cause}"));
    (finding.line, finding.column) = (error.line().try_into().ok(), error.column().max(1).try_into().ok());
    finding.into()
}

fn check_format(root: &Map<String, Value>) -> Result<(), Error> {
    if let Some(format) = root.get("format").filter(|format| *format != FORMAT) {
        return Err(Error::new(format!("The format is {format}, not \"{FORMAT}\"")));
    }
    if let Some(version) = root.get("version").filter(|version| version.as_f64() != Some(VERSION as f64)) {
        return Err(Error::new(format!(
            "The format's version is {version}, and this Armim reads version {VERSION}"
        ))
        .with_hint("A newer Armim may read it."));
    }
    match root.keys().find(|member| !MEMBERS.contains(&member.as_str())) {
        Some(member) => {
            Err(Error::new(format!("\"{member}\" is not a member of model JSON or of a change file"))
                .with_hint(format!("The members are {}.", MEMBERS.join(", "))))
        }
        None => Ok(()),
    }
}

fn list<'a>(root: &'a Map<String, Value>, name: &str) -> Result<&'a [Value], Error> {
    match root.get(name) {
        None | Some(Value::Null) => Ok(&[]),
        Some(Value::Array(values)) => Ok(values),
        Some(_) => Err(Error::new(format!("\"{name}\" must be a list"))),
    }
}

fn members<'a>(root: &'a Map<String, Value>, name: &str) -> Result<Vec<(&'a String, &'a Value)>, Error> {
    match root.get(name) {
        None | Some(Value::Null) => Ok(Vec::new()),
        Some(Value::Object(members)) => Ok(members.iter().collect()),
        Some(_) => Err(Error::new(format!("\"{name}\" must be an object"))),
    }
}

struct Reader<'a> {
    transaction: Transaction,
    keys: FxHashMap<&'a str, Key>,
}

impl<'a> Reader<'a> {
    fn key(&mut self, name: &'a str) -> Key {
        *self
            .keys
            .entry(name)
            .or_insert_with(|| name.parse().unwrap_or_else(|_| self.transaction.draft(Some(name.into()))))
    }

    fn object(&mut self, json: &'a Value) -> Result<Object, Error> {
        let name = json
            .get("type")
            .and_then(Value::as_str)
            .ok_or_else(|| Error::new("the object has no \"type\""))?;
        let object_type = ObjectType::named(name).ok_or_else(|| {
            Error::new(format!("\"{name}\" is not a type of object"))
                .with_hint("Types are named as in the standard, such as Class_with_attributes.")
        })?;
        let mut object = object_type.blank();
        let given = json.as_object().into_iter().flatten().map(|(name, _)| name.as_str());
        for unknown in
            given.filter(|&name| !matches!(name, "key" | "type") && object_type.attribute(name).is_none())
        {
            object.set(unknown, Datum::Unset)?;
        }
        for attribute in object_type.attributes() {
            let datum = self.datum(json.get(attribute.name).unwrap_or(&Value::Null), attribute.domain);
            let datum = datum.ok_or_else(|| {
                Error::new(format!("{} must be {}", attribute.name, attribute.domain.expectation()))
            })?;
            object.set(attribute.name, datum)?;
        }
        Ok(object)
    }

    fn datum(&mut self, json: &'a Value, domain: Domain) -> Option<Datum> {
        Some(match json {
            Value::Null => Datum::Unset,
            Value::Bool(value) => Datum::Boolean(*value),
            Value::Number(number) => Datum::Number(number.as_f64()?),
            Value::String(text) if domain == Domain::Logical && text.eq_ignore_ascii_case("unknown") => {
                Datum::Unknown
            }
            Value::String(text) => Datum::Text(text.clone()),
            Value::Array(members) => {
                Datum::References(members.iter().map(|member| self.reference(member)).collect::<Option<_>>()?)
            }
            Value::Object(_) => Datum::Reference(self.reference(json)?),
        })
    }

    fn reference(&mut self, json: &'a Value) -> Option<Key> {
        Some(self.key(json.get("ref")?.as_str()?))
    }
}
