//! Attributes, their properties and their allowed values.

use armim_core::Model;
use armim_core::arm::*;
use armim_formats::table::name_and_unit;
use armim_formats::{Attribute, split_namesake};
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::id_of;
use super::{Importer, values};
use crate::editing::builder::optional;
use crate::modules::measure::value::Value;

/// The model's attributes and properties, and the new ones.
#[derive(Default)]
pub(super) struct Attributes {
    /// By class and id in lower case.
    by_id: FxHashMap<(Key, String), Vec<Key>>,
    /// By class and name in lower case.
    by_name: FxHashMap<(Key, String), Key>,
    /// By name, each after its id.
    properties: FxHashMap<String, Vec<(String, Key)>>,
    /// The units that the catalogue gives.
    pub(super) units: FxHashMap<Key, Unit>,
    /// The allowed values that the catalogue gives, and the stored ones that have been needed.
    pub(super) allowed: FxHashMap<Key, Vec<Value>>,
    /// The new words that each property allows. Hundreds of classes may have one long pick list.
    choices: FxHashMap<(Key, String), Key>,
}

impl Attributes {
    pub(super) fn of(model: &Model) -> Attributes {
        let mut attributes = Attributes::default();
        for (key, attribute) in model.all::<ClassificationAttribute>() {
            let key = key.key();
            attributes.note(attribute.characterized_class.key(), &id_of(model, key), &model.label(key), key);
        }
        for (key, property) in model.all::<IndependentProperty>() {
            attributes
                .properties
                .entry(property.property_type.clone())
                .or_default()
                .push((property.id.clone(), key.key()));
        }
        attributes
    }

    fn note(&mut self, class: Key, id: &str, name: &str, key: Key) {
        self.by_id.entry((class, id.to_lowercase())).or_default().push(key);
        self.by_name.entry((class, name.to_lowercase())).or_insert(key);
    }

    fn with_id(&self, class: Key, text: &str) -> Option<Key> {
        let (id, number) = split_namesake(text);
        self.by_id.get(&(class, id.to_lowercase()))?.get(number - 1).copied()
    }

    /// A class's own attribute with this id or else this name.
    pub(super) fn find(&self, class: Key, text: &str) -> Option<Key> {
        self.with_id(class, text).or_else(|| self.by_name.get(&(class, text.to_lowercase())).copied())
    }
}

impl Importer<'_> {
    /// Adds or updates an attribute of a class.
    pub(super) fn attribute(&mut self, class: Key, attribute: &Attribute) {
        let (id, unit) = match name_and_unit(&attribute.code) {
            (id, unit) if attribute.name.is_empty() && Unit::new(unit).is_known() => (id, Unit::new(unit)),
            _ => (attribute.code.as_str(), Unit::new(&attribute.unit)),
        };
        let is_named_only =
            attribute.name.is_empty() || attribute.name == id && attribute.property.code.is_empty();
        let known =
            if is_named_only { self.attributes.find(class, id) } else { self.attributes.with_id(class, id) };
        let key = known.unwrap_or_else(|| {
            let id = split_namesake(id).0;
            let name = if attribute.name.is_empty() { id } else { &attribute.name };
            self.add_attribute(class, id, name, &attribute.property.code)
        });
        self.set_text(key, ClassificationAttribute::name, &attribute.name);
        self.set_text(key, ClassificationAttribute::description, &attribute.definition);
        let Some(property) = self.property_of(key) else { return };
        self.set_text(property, IndependentProperty::description, &attribute.property.definition);

        let mut seen = FxHashSet::default();
        let stated = attribute.allowed.iter().flat_map(|value| values::read(value, &unit));
        let mut allowed: Vec<Value> = stated.filter(|value| seen.insert(format!("{value:?}"))).collect();
        let stored = self.stored_allowed(key);
        if unit != Unit::default() {
            // The standard keeps an attribute's unit only in its allowed values.
            allowed.extend((allowed.is_empty() && stored.is_empty()).then(|| Value::any_number(&unit)));
            if !allowed.is_empty() && allowed.iter().all(|value| matches!(value, Value::Text(_))) {
                let name = if attribute.name.is_empty() { id } else { &attribute.name };
                self.notes
                    .insert(format!("The unit of {name} is left out, since its allowed values are words."));
            }
            self.attributes.units.insert(key, unit);
        }
        if allowed.is_empty() {
            return;
        } else if allowed != stored {
            let items = allowed.iter().map(|value| self.allowed_item(property, value)).collect();
            self.set(key, ClassificationAttribute::allowed_values, Datum::References(items));
        }
        self.attributes.allowed.insert(key, allowed);
    }

    pub(super) fn add_attribute(&mut self, class: Key, id: &str, name: &str, property_id: &str) -> Key {
        let attribute = ClassificationAttribute {
            id: id.into(),
            name: optional(name),
            characterized_class: Ref::new(class),
            attribute_definition: Ref::new(self.property(name, property_id, id)),
            ..Default::default()
        };
        let key = self.add("new attribute", attribute);
        self.attributes.note(class, id, name, key);
        key
    }

    /// The property with this name, and with this id if that is not empty. A new one falls back on `other_id`.
    pub(super) fn property(&mut self, name: &str, id: &str, other_id: &str) -> Key {
        let mut namesakes = self.attributes.properties.get(name).into_iter().flatten();
        if let Some(&(_, key)) = namesakes.find(|(own, _)| id.is_empty() || own == id) {
            return key;
        }
        let id = if id.is_empty() { other_id } else { id };
        let key =
            self.stage(IndependentProperty { id: id.into(), property_type: name.into(), description: None });
        self.attributes.properties.entry(name.into()).or_default().push((id.into(), key));
        key
    }

    pub(super) fn property_of(&self, attribute: Key) -> Option<Key> {
        self.object(attribute)?.reference(ClassificationAttribute::attribute_definition)
    }

    pub(super) fn stored_allowed(&self, attribute: Key) -> Vec<Value> {
        let stored = self.model.get::<ClassificationAttribute>(attribute);
        values::stored(
            self.model,
            stored.and_then(|stored| stored.allowed_values.as_deref()).unwrap_or_default(),
        )
    }

    fn allowed_item(&mut self, property: Key, value: &Value) -> Key {
        let mut add = || value.add_to(&mut self.builder.transaction).key();
        match value {
            Value::Text(text) => *self.attributes.choices.entry((property, text.clone())).or_insert_with(add),
            _ => add(),
        }
    }
}
