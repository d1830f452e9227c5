//! Attributes and their allowed values.

use std::collections::BTreeMap;

use armim_core::Model;
use armim_core::arm::*;

use super::Importer;
use crate::class_table::Role;
use crate::class_table::columns::name_and_unit;
use crate::class_table::export::{cell_of, id_of};
use crate::class_table::statements::Statement;
use crate::modules::classification::catalogue;
use crate::modules::measure::value::Value;

#[derive(Default)]
pub(super) struct Attributes {
    /// By class, and by id or name in lower case.
    named: BTreeMap<(Key, String), Key>,
    /// The units that the table gives.
    units: BTreeMap<Key, Unit>,
    /// The allowed values that the table gives, which may take several rows.
    allowed: BTreeMap<Key, Vec<Value>>,
}

impl Attributes {
    pub(super) fn of(model: &Model) -> Attributes {
        let mut named = BTreeMap::new();
        for (key, attribute) in model.all::<ClassificationAttribute>() {
            let (key, class) = (key.key(), attribute.characterized_class.key());
            named.entry((class, model.label(key).to_lowercase())).or_insert(key);
            named.insert((class, id_of(model, key).to_lowercase()), key);
        }
        Attributes { named, ..Attributes::default() }
    }

    pub(super) fn find(&self, class: Key, name: &str) -> Option<Key> {
        self.named.get(&(class, name.to_lowercase())).copied()
    }
}

impl Importer<'_> {
    /// Adds or updates the attribute that a row defines.
    pub(super) fn attribute(&mut self, statement: &Statement<'_>, class: Option<Key>) -> Result<(), String> {
        let (id, allowed) =
            (statement.either(Role::Attribute, Role::AttributeName), statement.get(Role::Allowed));
        let is_of_part = !statement.get(Role::Part).is_empty();
        if id.is_empty() && !allowed.is_empty() {
            return Err(statement.fault(Role::Allowed, "the row has allowed values but no attribute"));
        } else if id.is_empty() || is_of_part && allowed.is_empty() {
            return Ok(());
        }
        let class =
            class.ok_or_else(|| statement.fault(Role::Class, "the row has an attribute but no class"))?;
        let (id, unit) = match name_and_unit(id) {
            (name, unit)
                if !unit.is_empty()
                    && Unit::new(unit).is_known()
                    && statement.get(Role::AttributeName).is_empty() =>
            {
                (name, unit)
            }
            _ => (id, statement.get(Role::Unit)),
        };
        let name = Some(statement.get(Role::AttributeName)).filter(|name| !name.is_empty()).unwrap_or(id);
        let key = self.attributes.find(class, id).unwrap_or_else(|| self.add_attribute(class, id, name));
        self.set_text(key, "name", statement, Role::AttributeName);
        if !is_of_part {
            self.set_text(key, "description", statement, Role::Description);
        }
        if !unit.is_empty() {
            self.attributes.units.insert(key, Unit::new(unit));
        }
        let unit = self.attributes.units.get(&key).cloned().unwrap_or_default();
        for value in Value::parse_all(allowed, &unit) {
            let values = self.attributes.allowed.entry(key).or_default();
            if !values.contains(&value) {
                values.push(value);
            }
        }
        Ok(())
    }

    pub(super) fn add_attribute(&mut self, class: Key, id: &str, name: &str) -> Key {
        let property = IndependentProperty { id: id.into(), property_type: name.into(), description: None };
        let attribute = ClassificationAttribute {
            id: id.into(),
            name: Some(name.into()),
            characterized_class: Ref::new(class),
            attribute_definition: Ref::new(self.find_or_add(name, property.into())),
            ..Default::default()
        };
        let key = self.add("new attribute", attribute.into());
        self.attributes.named.entry((class, name.to_lowercase())).or_insert(key);
        self.attributes.named.insert((class, id.to_lowercase()), key);
        key
    }

    /// Replaces the allowed values that differ from the table's.
    pub(super) fn allow_values(&mut self) {
        if self.attributes.units.keys().any(|&key| self.allowed(key).is_empty()) {
            self.notes
                .insert("The unit of an attribute without allowed values is kept only in its values.".into());
        }
        for (key, values) in self.attributes.allowed.clone() {
            if values != self.stored_allowed(key) {
                let items =
                    values.iter().map(|value| value.add_to(&mut self.builder.transaction).key()).collect();
                self.set(key, "allowed_values", Datum::References(items));
            }
        }
    }

    /// Reads a cell as a value of an attribute. The name of an allowed number stands for that number.
    pub(super) fn parse_value(&self, attribute: Key, unit: &str, text: &str) -> Vec<Value> {
        let allowed = self.allowed(attribute);
        let is_named = |value: &&Value| matches!(value, Value::Text(name) | Value::Measure(name, ..) if name.to_lowercase() == text.to_lowercase());
        if let Some(value) = allowed.iter().find(is_named) {
            return vec![value.clone()];
        }
        let of_allowed = allowed.iter().find_map(|value| match value {
            Value::Measure(.., unit) => Some(unit.clone()),
            _ => None,
        });
        let stated =
            (!unit.is_empty()).then(|| Unit::new(unit)).or(self.attributes.units.get(&attribute).cloned());
        let stored = || Some(catalogue::unit_of(self.model, self.model.get(attribute)?));
        Value::parse_all(text, &stated.or(of_allowed).or_else(stored).unwrap_or_default())
    }

    fn allowed(&self, attribute: Key) -> Vec<Value> {
        self.attributes.allowed.get(&attribute).cloned().unwrap_or_else(|| self.stored_allowed(attribute))
    }

    fn stored_allowed(&self, attribute: Key) -> Vec<Value> {
        let items = self
            .model
            .get::<ClassificationAttribute>(attribute)
            .and_then(|found| found.allowed_values.as_deref());
        Value::parse_all(&cell_of(self.model, items.unwrap_or_default()), &Unit::default())
    }
}
