//! The values that products have, and whether they are among the allowed ones.

use std::collections::BTreeSet;

use crate::Model;
use crate::arm::*;

/// What a value of a product is to an attribute's allowed values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// It lies wholly within one of them.
    Allowed,
    /// It is of the same kind as one of them, but lies outside all.
    Outside,
    /// It cannot be compared with any: a mass among lengths, or text among numbers.
    Incomparable,
}

/// A value that is no collection.
enum Simple<'a> {
    Text(&'a str),
    Interval { lower: f64, upper: f64, unit: &'a Unit, name: &'a str },
}

/// An attribute's allowed values, taken apart once to judge many values.
pub(crate) struct AllowedValues<'a> {
    model: &'a Model,
    /// None, if anything is allowed.
    choices: Vec<Simple<'a>>,
}

impl<'a> AllowedValues<'a> {
    pub(crate) fn of(model: &'a Model, attribute: &ClassificationAttribute) -> Self {
        let items = attribute.allowed_values.iter().flatten().map(|item| item.key());
        AllowedValues { model, choices: model.simple_values(items.collect()) }
    }

    pub(crate) fn judge(&self, value: Key) -> Verdict {
        let best = |value: &Simple<'_>| self.choices.iter().map(|choice| compare(value, choice)).min();
        self.model.simple_values(vec![value]).iter().filter_map(best).max().unwrap_or(Verdict::Allowed)
    }
}

impl Model {
    /// The values that a product, version or view has for a property.
    pub fn values_of(
        &self,
        item: Key,
        property: Ref<IndependentProperty>,
    ) -> Vec<(Ref<PropertyRepresentation>, &PropertyRepresentation)> {
        let own = self.all_values_of(item).into_iter().filter(|&(of, ..)| of == property);
        own.map(|(_, link, value)| (link, value)).collect()
    }

    /// The values that a product, version or view has, each after its property.
    pub(crate) fn all_values_of(
        &self,
        item: Key,
    ) -> Vec<(Ref<IndependentProperty>, Ref<PropertyRepresentation>, &PropertyRepresentation)> {
        let views = self.views_of(item);
        let owners = if views.is_empty() { vec![item] } else { views };
        (owners.into_iter())
            .flat_map(|owner| self.using::<AppliedIndependentProperty>(owner))
            .flat_map(|(key, applied)| {
                let links = self.using::<PropertyRepresentation>(key.key());
                links.map(|(link, value)| (applied.base_independent_property, link, value))
            })
            .collect()
    }

    /// Compares a value, or a [`Representation`] of values, with an attribute's allowed values. Units are
    /// converted, text is compared without regard to case, and a number may be given by its name.
    pub fn judge(&self, value: Key, attribute: &ClassificationAttribute) -> Verdict {
        AllowedValues::of(self, attribute).judge(value)
    }

    /// Takes collections apart, however deep or cyclic.
    fn simple_values(&self, mut pending: Vec<Key>) -> Vec<Simple<'_>> {
        let (mut values, mut seen) = (Vec::new(), BTreeSet::new());
        while let Some(key) = pending.pop() {
            let Some(object) = self.object(key).filter(|_| seen.insert(key)) else { continue };
            pending.extend(
                object
                    .read(ValueSet::values)
                    .keys()
                    .iter()
                    .chain(object.read(ClassificationAssociation::items).keys()),
            );
            values.extend(self.simple_value(object));
        }
        values
    }

    fn simple_value<'a>(&'a self, object: &'a Object) -> Option<Simple<'a>> {
        let number = |key: Key| match self.object(key)? {
            Object::NumericalItemWithUnit(number) => Some((number.value_component, &number.unit)),
            Object::ValueWithUnit(number) => Some((number.value_component, &number.unit)),
            _ => None,
        };
        let (lower, upper, unit, name) = match object {
            Object::StringRepresentationItem(item) => return Some(Simple::Text(&item.string_value)),
            Object::NumericalItemWithUnit(item) => {
                (item.value_component, item.value_component, &item.unit, &item.name)
            }
            Object::ValueRange(range) => {
                let ((lower, unit), (upper, upper_unit)) =
                    (number(range.lower_limit.key())?, number(range.upper_limit.key())?);
                (lower, upper_unit.convert(upper, unit)?, unit, &range.name)
            }
            Object::ValueLimit(limit) => match (limit.limit_qualifier, number(limit.limit.key())?) {
                (LimitQualifier::Minimum, (lower, unit)) => (lower, f64::INFINITY, unit, &limit.name),
                (LimitQualifier::Maximum, (upper, unit)) => (f64::NEG_INFINITY, upper, unit, &limit.name),
            },
            Object::ValueWithTolerances(value) => {
                let (nominal, unit) = number(value.item_value.key())?;
                (nominal + value.lower_limit, nominal + value.upper_limit, unit, &value.name)
            }
            _ => return None,
        };
        Some(Simple::Interval { lower, upper, unit, name })
    }
}

fn compare(value: &Simple<'_>, allowed: &Simple<'_>) -> Verdict {
    let is_within = match (value, allowed) {
        (Simple::Text(text), Simple::Text(choice)) => Some(same_text(text, choice)),
        (Simple::Text(text), Simple::Interval { name, .. }) => {
            (!name.is_empty()).then(|| same_text(text, name))
        }
        (Simple::Interval { .. }, Simple::Text(_)) => None,
        (
            &Simple::Interval { lower, upper, unit, .. },
            &Simple::Interval { lower: least, upper: most, unit: to, .. },
        ) => unit
            .converter(to)
            .map(|convert| is_at_most(least, convert(lower)) && is_at_most(convert(upper), most)),
    };
    match is_within {
        Some(true) => Verdict::Allowed,
        Some(false) => Verdict::Outside,
        None => Verdict::Incomparable,
    }
}

fn same_text(a: &str, b: &str) -> bool {
    a.trim().chars().flat_map(char::to_lowercase).eq(b.trim().chars().flat_map(char::to_lowercase))
}

/// Allows for rounding, so that 0.1 + 0.2 lies within 0.3.
fn is_at_most(a: f64, b: f64) -> bool {
    a <= b || a.is_finite() && b.is_finite() && a - b <= 1e-9 * a.abs().max(b.abs())
}
