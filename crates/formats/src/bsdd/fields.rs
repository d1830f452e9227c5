//! The fields of JSON objects, with a record of those that nobody asked for.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value as Json;

use crate::words::naming;

/// For each kind of object, the fields that have content, and whether each was read.
#[derive(Default)]
pub(super) struct Ledger(RefCell<BTreeMap<&'static str, BTreeMap<String, bool>>>);

impl Ledger {
    /// The fields of an object. `kind` is what a note calls such objects.
    pub(super) fn open<'a>(&'a self, kind: &'static str, object: &'a Json) -> Fields<'a> {
        let fields = Fields { ledger: self, kind, object };
        let mut kinds = self.0.borrow_mut();
        let known = kinds.entry(kind).or_default();
        for (key, _) in fields.with_content() {
            if !known.contains_key(key) {
                known.insert(key.clone(), false);
            }
        }
        fields
    }

    pub(super) fn left_out(&self) -> Vec<String> {
        let note = |(kind, fields): (&&str, &BTreeMap<String, bool>)| {
            let unread: BTreeSet<_> =
                fields.iter().filter(|(_, is_read)| !**is_read).map(|(key, _)| key).collect();
            naming(&format!("Fields of {kind} left out"), &Vec::from_iter(unread))
        };
        self.0.borrow().iter().filter_map(note).collect()
    }
}

/// An object. A field is asked for by all its names, since the model's editions and its API differ in them.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a> {
    ledger: &'a Ledger,
    kind: &'static str,
    object: &'a Json,
}

impl<'a> Fields<'a> {
    fn with_content(self) -> impl Iterator<Item = (&'a String, &'a Json)> {
        let has_content = |(_, value): &(&String, &Json)| match value {
            Json::Null => false,
            Json::String(text) => !text.trim().is_empty(),
            Json::Array(items) => !items.is_empty(),
            _ => true,
        };
        self.object.as_object().into_iter().flatten().filter(has_content)
    }

    pub(super) fn get(self, names: &[&str]) -> Option<&'a Json> {
        let named = |name: &&str| self.with_content().find(|(key, _)| key.eq_ignore_ascii_case(name));
        let (key, value) = names.iter().find_map(named)?;
        *self.ledger.0.borrow_mut().get_mut(self.kind)?.get_mut(key)? = true;
        Some(value)
    }

    /// A field's text; empty if it is missing.
    pub(super) fn text(self, names: &[&str]) -> String {
        self.get(names).map(text_of).unwrap_or_default()
    }

    /// The members of a list. A single value counts as a list of one.
    pub(super) fn items(self, names: &[&str]) -> &'a [Json] {
        match self.get(names) {
            Some(Json::Array(items)) => items,
            Some(single) => std::slice::from_ref(single),
            None => &[],
        }
    }

    pub(super) fn objects(self, kind: &'static str, names: &[&str]) -> Vec<Fields<'a>> {
        self.items(names).iter().map(|object| self.ledger.open(kind, object)).collect()
    }
}

pub(super) fn text_of(value: &Json) -> String {
    value.as_str().map_or_else(|| value.to_string(), |text| text.trim().replace("\r\n", "\n"))
}
