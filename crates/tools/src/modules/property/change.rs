//! Adding, changing and removing the values that something has.

use armim_core::Model;
use armim_core::arm::*;

use super::values::{NamedValue, values_of};
use crate::editing::builder::Builder;
use crate::modules::measure::value::{Measure, Value};

impl Builder<'_> {
    /// Gives something a further value, which CAD systems read as a user-defined attribute.
    pub fn add_named_value(&mut self, item: Key, name: &str, text: &str) -> Result<(), String> {
        let model = self.model;
        if values_of(model, item).iter().any(|value| value.name == name) {
            return Err(format!("{} has a value called “{name}” already.", model.label(item)));
        }
        let known = model.all::<IndependentProperty>().find(|(_, property)| property.property_type == name);
        let base_independent_property = known.map(|(property, _)| property).unwrap_or_else(|| {
            self.transaction.add(IndependentProperty {
                id: name.into(),
                property_type: name.into(),
                description: None,
            })
        });
        let described_element =
            model.cast::<PropertyOwner>(item).unwrap_or_else(|| self.view_of(item).cast());
        let property = self.transaction.add(AppliedIndependentProperty {
            id: None,
            description: Some("user defined attribute".into()),
            described_element,
            base_independent_property,
        });
        self.give_first_value(property, text);
        Ok(())
    }

    /// Changes a value in place, so that it keeps its form in the file. Text stays text, and a number must stay one.
    pub fn change_named_value(&mut self, value: &NamedValue, text: &str) -> Result<(), String> {
        let model = self.model;
        if model.get::<MaterialIdentification>(value.key).is_some() {
            let renamed =
                MaterialIdentification { material_name: text.into(), items: vec![Ref::new(value.owner)] };
            match material_of_others(model, value) {
                Some(rest) => {
                    self.transaction.put(value.key, rest);
                    self.transaction.add(renamed);
                }
                None => self.transaction.put(value.key, renamed),
            }
            return Ok(());
        }
        let link = model.using::<PropertyRepresentation>(value.key).next();
        let Some(((link_key, link), old)) =
            link.and_then(|link| Some((link, model.get::<Representation>(link.1.rep)?)))
        else {
            self.give_first_value(Ref::new(value.key), text);
            return Ok(());
        };
        // What other parts share is replaced rather than changed.
        let is_shared = |key: Key| model.referrers(key).nth(1).is_some();
        let changed = match old.items[..] {
            [only] => changed_item(model, value, only.key(), text)?.map(|item| (only.key(), item)),
            _ => None,
        };
        let items = match changed {
            Some((key, item)) if !is_shared(key) && !is_shared(link.rep.key()) => {
                self.transaction.put(key, item);
                return Ok(());
            }
            Some((_, item)) => vec![Ref::new(self.transaction.add_object(item))],
            None => self.items(text, &old.items),
        };
        if items.is_empty() {
            return Err(format!("{} needs a value. Use Remove value to take it away.", value.name));
        }
        let representation = Representation { items, ..old.clone() };
        if is_shared(link.rep.key()) {
            let rep = self.transaction.add(representation);
            self.transaction.put(link_key, PropertyRepresentation { rep, ..link.clone() });
        } else {
            self.transaction.put(link.rep, representation);
        }
        Ok(())
    }

    /// Takes a value away from its owner.
    pub fn remove_named_value(&mut self, value: &NamedValue) {
        match material_of_others(self.model, value) {
            Some(rest) => self.transaction.put(value.key, rest),
            None => self.transaction.remove(value.key),
        }
    }

    fn give_first_value(&mut self, property: Ref<AppliedIndependentProperty>, text: &str) {
        // A code such as 0042 would lose its zeros as a number.
        let is_code = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let value = if is_code { Value::Text(text.into()) } else { Value::parse(text, &Unit::default()) };
        let rep = self.representation(&[value]);
        self.transaction.add(PropertyRepresentation { property, rep, ..Default::default() });
    }
}

/// A material without the value's owner, if other parts are made of it too.
fn material_of_others(model: &Model, value: &NamedValue) -> Option<MaterialIdentification> {
    let mut rest = model.get::<MaterialIdentification>(value.key)?.clone();
    rest.items.retain(|item| item.key() != value.owner);
    (!rest.items.is_empty()).then_some(rest)
}

/// A single text or number with what was typed; `None` if that takes other objects, as a range does.
fn changed_item(model: &Model, value: &NamedValue, item: Key, text: &str) -> Result<Option<Object>, String> {
    Ok(match model.object(item) {
        Some(Object::StringRepresentationItem(old)) => {
            let name = if value.is_in_name(model, old) { text } else { &old.name };
            Some(StringRepresentationItem { name: name.into(), string_value: text.into() }.into())
        }
        Some(Object::NumericalItemWithUnit(old)) => match Value::parse_all(text, &old.unit).as_slice() {
            [Value::Measure(name, Measure::Exactly(number), unit)] => {
                let name =
                    if name.is_empty() && value.is_caption(model, &old.name) { &old.name } else { name };
                Some(
                    NumericalItemWithUnit {
                        name: name.clone(),
                        value_component: *number,
                        unit: unit.clone(),
                    }
                    .into(),
                )
            }
            values if values.iter().any(|value| matches!(value, Value::Text(_))) => {
                return Err(format!(
                    "{} is a number, and “{text}” is none, or has a unit that Armim does not know.",
                    value.name
                ));
            }
            _ => None,
        },
        _ => None,
    })
}
