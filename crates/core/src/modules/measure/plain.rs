//! The items in which CAD systems write counts, integers, reals and truth values.
//!
//! The ARM has only numbers and texts, so they are read as those. A change keeps the instance's own form for as
//! long as that can hold the value.

use armim_part21::{Id, Value};

use super::item::{DESCRIPTIVE, MEASURE, NumericalItemWithUnit, StringRepresentationItem};
use super::unit::Unit;
use super::{is_our_item, unit_mapping};
use crate::arm::Ref;
use crate::mim::{Gap, Lift, NOTHING, Node, Writer, one, values};

pub(super) const VALUE: &str = "value_representation_item";
pub(super) const INTEGER: &str = "integer_representation_item";
pub(super) const REAL: &str = "real_representation_item";
pub(super) const BOOLEAN: &str = "boolean_representation_item";
const FORMS: [&str; 4] = [VALUE, INTEGER, REAL, BOOLEAN];

/// Up to here, every whole number is exact as an `f64`.
const MAX_WHOLE: f64 = 9e15;

pub(super) fn is_plain(item: &Node<'_>) -> bool {
    !item.is(MEASURE) && !item.is(DESCRIPTIVE) && FORMS.iter().any(|form| item.is(form))
}

pub(super) fn lift(item: &Node<'_>) -> Lift {
    if !is_our_item(item) {
        return NOTHING;
    }
    let name = item.text("name");
    if let Some(string_value) = text(item) {
        return one(StringRepresentationItem { name, string_value });
    }
    let number = item.number(attribute(item));
    let value_component = number.ok_or_else(|| Gap::new("its value is no number, text or truth value"))?;
    one(NumericalItemWithUnit { name, value_component, unit: unit(item) })
}

/// Writes a number in the plain form that its instance has. Returns whether that could hold it.
pub(super) fn rewrite_number(number: &NumericalItemWithUnit, id: Id, out: &mut Writer<'_>) -> bool {
    let is_alone = out.entity::<NumericalItemWithUnit>(Ref::new(id.into())).is_some();
    let fitting = out.read(id, |item| {
        let fits = is_alone && is_plain(item) && unit(item) == number.unit;
        let attribute = fits.then(|| attribute(item))?;
        item.number(attribute)?;
        Some((attribute, number_like(item.value(attribute), number.value_component), item.is(INTEGER)))
    });
    let Some((attribute, value, is_integer)) = fitting else { return give_up_form(id, MEASURE, out) };
    if is_integer && !is_whole(number.value_component) {
        out.shape(id, &[REAL], &[INTEGER]);
    }
    out.set(id, values! { "name" => &number.name, attribute => value });
    true
}

/// Writes a text in the plain form that its instance has. Returns whether that could hold it.
pub(super) fn rewrite_text(words: &StringRepresentationItem, id: Id, out: &mut Writer<'_>) -> bool {
    let fitting = out.read(id, |item| {
        is_plain(item).then(|| text(item))??;
        let value = match (item.value(attribute(item)), words.string_value.trim().to_lowercase().as_str()) {
            (Value::Typed(measure, _), _) => {
                Value::Typed(measure.clone(), Box::new(Value::String(words.string_value.clone())))
            }
            (_, "true" | "yes") => Value::Enumeration("T".into()),
            (_, "false" | "no") => Value::Enumeration("F".into()),
            _ => return None,
        };
        Some((attribute(item), value))
    });
    let Some((attribute, value)) = fitting else { return give_up_form(id, DESCRIPTIVE, out) };
    out.set(id, values! { "name" => &words.name, attribute => value });
    true
}

/// A number written as another is: with its measure's type, and as an integer if it can be.
pub(super) fn number_like(other: &Value, number: f64) -> Value {
    match other {
        Value::Typed(measure, inner) => Value::Typed(measure.clone(), Box::new(number_like(inner, number))),
        Value::Integer(_) if is_whole(number) => Value::Integer(number as i64),
        _ => Value::Real(number),
    }
}

fn give_up_form(id: Id, general: &str, out: &mut Writer<'_>) -> bool {
    if out.read(id, |item| Some(is_plain(item))) == Some(true) {
        out.shape(id, &[general], &FORMS);
    }
    false
}

fn is_whole(number: f64) -> bool {
    number.fract() == 0.0 && number.abs() <= MAX_WHOLE
}

fn attribute(item: &Node<'_>) -> &'static str {
    if item.is(VALUE) { "value_component" } else { "the_value" }
}

fn text(item: &Node<'_>) -> Option<String> {
    match item.value(attribute(item)) {
        Value::Enumeration(letter) if letter == "T" => Some("true".into()),
        Value::Enumeration(letter) if letter == "F" => Some("false".into()),
        Value::Typed(_, inner) => inner.as_str().map(Into::into),
        _ => None,
    }
}

/// A measure that has no unit of its own is in that of its representation's context.
fn unit(item: &Node<'_>) -> Unit {
    let Value::Typed(measure, _) = item.value(attribute(item)) else { return Unit::default() };
    let (measure, power) = match measure.trim_start_matches("POSITIVE_").trim_start_matches("NON_NEGATIVE_") {
        "NUMERIC_MEASURE" | "COUNT_MEASURE" => return Unit::default(),
        "AREA_MEASURE" => ("LENGTH_MEASURE", 2.0),
        "VOLUME_MEASURE" => ("LENGTH_MEASURE", 3.0),
        other => (other, 1.0),
    };
    let contexts = item.users("representation").filter_map(|holder| holder.follow("context_of_items"));
    let mut units = contexts.flat_map(|context| context.each("units")).map(|unit| unit_mapping::read(&unit));
    let found = units.find(|unit| unit.measure_type() == measure);
    found.map_or_else(Unit::default, |unit| Unit::product(std::iter::once((unit.to_string(), power))))
}
