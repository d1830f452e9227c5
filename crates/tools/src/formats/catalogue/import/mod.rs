//! Turning a catalogue into one transaction. Empty text changes nothing.

mod attributes;
mod circles;
mod classes;
mod parts;
mod usages;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::count;
use armim_formats::Catalogue;
use rustc_hash::FxHashMap;

use super::Import;
use crate::editing::builder::Builder;

pub(super) fn plan(model: &Model, catalogue: &Catalogue) -> Result<Import, String> {
    let mut importer = Importer {
        model,
        builder: Builder::new(model, "Import class table"),
        staged: FxHashMap::default(),
        order: Vec::new(),
        parents: BTreeMap::new(),
        attributes: attributes::Attributes::of(model),
        views: FxHashMap::default(),
        tally: BTreeMap::new(),
        notes: BTreeSet::new(),
    };
    let classes = importer.classes(catalogue)?;
    for (class, &key) in catalogue.classes.iter().zip(&classes) {
        for attribute in &class.attributes {
            importer.attribute(key, attribute);
        }
    }
    let parts = importer.parts(catalogue, &classes)?;
    importer.usages(catalogue, &parts)?;
    Ok(importer.finish(catalogue))
}

/// The model as it will be.
struct Importer<'a> {
    model: &'a Model,
    builder: Builder<'a>,
    /// The new objects and the edited ones.
    staged: FxHashMap<Key, Object>,
    /// Those that were edited since the transaction got them, in the order of their first edits.
    order: Vec<Key>,
    /// The parents that the catalogue gives, which replace those in the model.
    parents: BTreeMap<Key, BTreeSet<Key>>,
    attributes: attributes::Attributes,
    /// The view of each part that has needed one.
    views: FxHashMap<Key, Key>,
    /// How many of each thing are added or changed.
    tally: BTreeMap<&'static str, usize>,
    notes: BTreeSet<String>,
}

impl Importer<'_> {
    fn add(&mut self, noun: &'static str, object: impl Into<Object>) -> Key {
        self.tally(noun);
        self.stage(object)
    }

    /// Adds an object that the summary does not count, since users do not think of it.
    fn stage(&mut self, object: impl Into<Object>) -> Key {
        let object = object.into();
        let key = self.builder.transaction.add_object(object.clone());
        self.staged.insert(key, object);
        key
    }

    fn tally(&mut self, noun: &'static str) {
        *self.tally.entry(noun).or_default() += 1;
    }

    fn object(&self, key: Key) -> Option<&Object> {
        self.staged.get(&key).or_else(|| self.model.object(key))
    }

    fn set(&mut self, key: Key, attribute: Attr, datum: Datum) {
        if let Some(mut object) = self.object(key).filter(|object| object.read(attribute) != datum).cloned()
            && object.write(attribute, datum).is_ok()
        {
            if self.order.last() != Some(&key) {
                self.order.push(key);
            }
            if self.staged.insert(key, object).is_none() {
                self.tally("change");
            }
        }
    }

    /// Sets a text attribute, unless the text is empty or differs only as a table's cell must.
    fn set_text(&mut self, key: Key, attribute: Attr, text: &str) {
        let as_cell = |text: &str| text.trim().replace("\r\n", "\n").replace('\r', "\n");
        let present = || self.object(key).and_then(|object| object.read_text(attribute));
        if !text.is_empty() && present().is_none_or(|present| as_cell(&present) != as_cell(text)) {
            self.set(key, attribute, Datum::Text(text.into()));
        }
    }

    fn finish(mut self, catalogue: &Catalogue) -> Import {
        for key in self.order {
            if let Some(object) = self.staged.remove(&key) {
                self.builder.transaction.put(key, object);
            }
        }
        let counts: Vec<_> = self.tally.iter().map(|(noun, &number)| count(number, noun)).collect();
        let summary = match counts.is_empty() {
            true if catalogue.classes.is_empty() && catalogue.parts.is_empty() => {
                "Nothing changes: the file lists no classes or parts.".into()
            }
            true => "Nothing changes: the document has all that the table says.".into(),
            false => format!("{}.", counts.join(", ")),
        };
        let notes = catalogue.notes.iter().cloned().chain(self.notes).collect();
        Import { transaction: self.builder.transaction, summary, notes }
    }
}
