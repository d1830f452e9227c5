//! What a catalogue's values are in a model.

use armim_core::Model;
use armim_core::arm::*;
use armim_formats::table::looks_like_code;
use armim_formats::{self as formats, PartValue};

use super::super::{cell_of, unit_to_state};
use super::Importer;
use crate::modules::measure::value::{self, Measure, Value};

/// The values that one of a catalogue stands for. Numbers that have no unit get `unit`.
pub(super) fn read(value: &formats::Value, unit: &Unit) -> Vec<Value> {
    let measure = |measure| vec![Value::Measure(String::new(), measure, unit.clone())];
    match *value {
        formats::Value::Typed(ref text) => {
            let pieces = value::split(text);
            // One `0603` shows that the `1206` beside it is a code too.
            let are_codes = *unit == Unit::default() && pieces.iter().any(|piece| looks_like_code(piece));
            let keep = |(piece, value): (&str, Value)| match value {
                Value::Measure(..) if are_codes => Value::Text(piece.into()),
                value => value,
            };
            pieces.into_iter().zip(Value::parse_all(text, unit)).map(keep).collect()
        }
        formats::Value::Text(ref text) => vec![Value::Text(text.clone())],
        formats::Value::Number(number) => measure(Measure::Exactly(number)),
        formats::Value::Between(Some(least), Some(greatest)) => measure(Measure::Range(least, greatest)),
        formats::Value::Between(Some(least), None) => measure(Measure::Limit(LimitQualifier::Minimum, least)),
        formats::Value::Between(None, Some(greatest)) => {
            measure(Measure::Limit(LimitQualifier::Maximum, greatest))
        }
        _ => Vec::new(),
    }
}

/// Some values of a model, as importing their cell gives them.
pub(super) fn stored(model: &Model, items: &[Ref<RepresentationItem>]) -> Vec<Value> {
    Value::parse_all(&cell_of(model, items), &unit_to_state(model, items))
}

impl Importer<'_> {
    /// Reads a part's value for an attribute. The name of an allowed number stands for that number.
    pub(super) fn read_value(&mut self, attribute: Option<Key>, stated: &PartValue) -> Vec<Value> {
        let Some(attribute) = attribute else { return read(&stated.value, &Unit::new(&stated.unit)) };
        if !self.attributes.allowed.contains_key(&attribute) {
            let stored = self.stored_allowed(attribute);
            self.attributes.allowed.insert(attribute, stored);
        }
        let allowed = &self.attributes.allowed[&attribute];
        if let formats::Value::Typed(text) | formats::Value::Text(text) = &stated.value {
            let is_named = |value: &&Value| match value {
                Value::Text(name) | Value::Measure(name, ..) => name.to_lowercase() == text.to_lowercase(),
                _ => false,
            };
            let exact = allowed.iter().find(|value| matches!(value, Value::Text(own) if own == text));
            if let Some(value) = exact.or_else(|| allowed.iter().find(is_named)) {
                return vec![value.clone()];
            }
        }
        let unit = if stated.unit.is_empty() { self.unit_of(attribute) } else { Unit::new(&stated.unit) };
        match &stated.value {
            // A column is taken for text by its looks, and the attribute knows better.
            formats::Value::Text(text) if allowed.iter().any(|value| matches!(value, Value::Measure(..))) => {
                vec![Value::parse(text, &unit)]
            }
            value => read(value, &unit),
        }
    }

    /// The unit of an attribute's bare numbers.
    pub(super) fn unit_of(&self, attribute: Key) -> Unit {
        let of_allowed =
            self.attributes.allowed.get(&attribute).into_iter().flatten().find_map(|value| match value {
                Value::Measure(.., unit) => Some(unit),
                _ => None,
            });
        self.attributes.units.get(&attribute).or(of_allowed).cloned().unwrap_or_default()
    }
}
