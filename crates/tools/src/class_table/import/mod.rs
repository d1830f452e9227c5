//! Turning a table's statements into one transaction. An empty cell changes nothing.

mod attributes;
mod classes;
mod parts;

use std::collections::{BTreeMap, BTreeSet};

use armim_core::Model;
use armim_core::arm::*;

use super::export::id_of;
use super::statements::Statement;
use super::{Import, Role};
use crate::editing::builder::Builder;
use crate::wording::count;

pub(super) fn plan(model: &Model, statements: &[Statement<'_>]) -> Result<Import, String> {
    let mut importer = Importer::new(model);
    // Each kind of thing has a pass of its own, so that rows may come in any order.
    let classes: Vec<_> = statements.iter().map(|statement| importer.class(statement)).collect();
    let rows = || statements.iter().zip(classes.iter().copied());
    rows().try_for_each(|(statement, class)| importer.parent(statement, class))?;
    importer.link_classes();
    rows().try_for_each(|(statement, class)| importer.attribute(statement, class))?;
    importer.allow_values();
    rows().try_for_each(|(statement, class)| importer.part(statement, class))?;
    rows().try_for_each(|(statement, _)| importer.values(statement))?;
    Ok(importer.finish())
}

/// The model as it will be, indexed by what tables call its objects.
struct Importer<'a> {
    model: &'a Model,
    builder: Builder<'a>,
    /// The new objects and the edited ones.
    staged: BTreeMap<Key, Object>,
    /// Systems, properties and parts by id.
    known: BTreeMap<(ObjectType, String), Key>,
    classes: classes::Classes,
    attributes: attributes::Attributes,
    parts: parts::Parts,
    /// How many of each thing are added or changed.
    tally: BTreeMap<&'static str, usize>,
    notes: BTreeSet<String>,
}

impl<'a> Importer<'a> {
    fn new(model: &'a Model) -> Self {
        let products = [ObjectType::ClassificationSystem, ObjectType::Part]
            .into_iter()
            .flat_map(|of_type| model.keys(of_type).map(move |key| (of_type, id_of(model, key), key)));
        let properties = (model.all::<IndependentProperty>()).map(|(key, property)| {
            (ObjectType::IndependentProperty, property.property_type.clone(), key.key())
        });
        let mut known = BTreeMap::new();
        for (of_type, id, key) in products.chain(properties) {
            known.entry((of_type, id.to_lowercase())).or_insert(key);
            known.entry((of_type, id)).and_modify(|first| *first = key).or_insert(key);
        }
        Importer {
            model,
            builder: Builder::new(model, "Import class table"),
            staged: BTreeMap::new(),
            known,
            classes: classes::Classes::of(model),
            attributes: attributes::Attributes::of(model),
            parts: parts::Parts::default(),
            tally: BTreeMap::new(),
            notes: BTreeSet::new(),
        }
    }

    /// The object with this id, in this letter case or else in any.
    fn find(&self, of_type: ObjectType, id: &str) -> Option<Key> {
        [id.to_string(), id.to_lowercase()].into_iter().find_map(|id| self.known.get(&(of_type, id)).copied())
    }

    fn find_or_add(&mut self, id: &str, object: Object) -> Key {
        let of_type = object.object_type();
        self.find(of_type, id).unwrap_or_else(|| {
            let key = self.builder.transaction.add_object(object);
            self.known.insert((of_type, id.to_lowercase()), key);
            key
        })
    }

    fn add(&mut self, noun: &'static str, object: Object) -> Key {
        let key = self.builder.transaction.add_object(object.clone());
        self.staged.insert(key, object);
        self.tally(noun);
        key
    }

    fn tally(&mut self, noun: &'static str) {
        *self.tally.entry(noun).or_default() += 1;
    }

    fn object(&self, key: Key) -> Option<&Object> {
        self.staged.get(&key).or_else(|| self.model.object(key))
    }

    fn set(&mut self, key: Key, attribute: &str, datum: Datum) {
        if let Some(mut object) = self.object(key).filter(|object| object.get(attribute) != datum).cloned()
            && object.set(attribute, datum).is_ok()
        {
            self.builder.transaction.put(key, object.clone());
            if self.staged.insert(key, object).is_none() {
                self.tally("change");
            }
        }
    }

    /// Sets a text attribute from the cell with this role, unless that is empty.
    fn set_text(&mut self, key: Key, attribute: &str, statement: &Statement<'_>, role: Role) {
        let (text, present) =
            (statement.get(role), self.object(key).and_then(|object| object.text(attribute)));
        if !text.is_empty() && present.as_deref().map(str::trim) != Some(text) {
            self.set(key, attribute, Datum::Text(text.into()));
        }
    }

    fn finish(self) -> Import {
        let counts: Vec<_> = self.tally.iter().map(|(noun, &number)| count(number, noun)).collect();
        let summary = match counts.is_empty() {
            true => "Nothing changes: the document has all that the table says.".into(),
            false => format!("{}.", counts.join(", ")),
        };
        Import { transaction: self.builder.transaction, summary, notes: self.notes.into_iter().collect() }
    }
}
