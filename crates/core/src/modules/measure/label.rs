//! Values as the text that users type.

use crate::arm::*;
use crate::words::Labeller;

pub(super) fn quantity(_: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let value = ValueWithUnit::of(object)?;
    Some(amount(value.value_component, &value.unit))
}

pub(super) fn number(_: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let item = NumericalItemWithUnit::of(object)?;
    let amount = amount(item.value_component, &item.unit);
    Some(object.read_text(Attr::NAME).map_or(amount.clone(), |name| format!("{name} ({amount})")))
}

pub(super) fn text(_: &mut Labeller<'_>, object: &Object) -> Option<String> {
    Some(StringRepresentationItem::of(object)?.string_value.clone())
}

pub(super) fn range(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let range = ValueRange::of(object)?;
    let lower = labeller.model.get::<NumericalItemWithUnit>(range.lower_limit)?;
    let upper = labeller.model.get::<NumericalItemWithUnit>(range.upper_limit)?;
    let lower_unit = if lower.unit == upper.unit { Unit::default() } else { lower.unit.clone() };
    let from = amount(lower.value_component, &lower_unit);
    Some(format!("{from} to {}", amount(upper.value_component, &upper.unit)))
}

pub(super) fn limit(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let limit = ValueLimit::of(object)?;
    if let Some(ValueWithUnit { value_component: ValueLimit::NONE, unit }) =
        labeller.model.get(limit.limit.key())
    {
        return Some(format!("any number in {unit}"));
    }
    let sign = if limit.limit_qualifier == LimitQualifier::Minimum { '≥' } else { '≤' };
    Some(format!("{sign} {}", labeller.of(object, ValueLimit::limit)))
}

pub(super) fn tolerances(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let value = ValueWithTolerances::of(object)?;
    let nominal = labeller.model.get::<NumericalItemWithUnit>(value.item_value)?;
    let deviations = match value.lower_limit == -value.upper_limit {
        true => format!("±{}", value.upper_limit),
        false => format!("{:+}/{:+}", value.upper_limit, value.lower_limit),
    };
    Some(format!("{} {deviations} {}", nominal.value_component, nominal.unit).trim_end().into())
}

pub(super) fn set(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    Some(format!("{{{}}}", labeller.of(object, ValueSet::values)))
}

pub(super) fn list(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    Some(format!("[{}]", labeller.of(object, ValueList::values)))
}

fn amount(number: f64, unit: &Unit) -> String {
    let is_unwieldy = number != 0.0 && !(1e-6..1e15).contains(&number.abs());
    let digits = if is_unwieldy { format!("{number:e}") } else { number.to_string() };
    format!("{digits} {unit}").trim_end().into()
}
