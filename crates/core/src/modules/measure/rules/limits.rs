//! The two ends of a range or a tolerance are in order, and in one unit.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{NumericalItemWithUnit, Ref, ValueRange, ValueWithTolerances};
use crate::rules::{Diagnostic, Fix, Rule};

const SAME_UNIT: Rule = Rule {
    name: "value_range.same_unit",
    severity: Severity::Error,
    hint: "Give both ends of the range in one unit.",
};

const ORDERED_RANGE: Rule = Rule {
    name: "value_range.ordered",
    severity: Severity::Error,
    hint: "No value lies in such a range. Give the smaller number first.",
};

const ORDERED_TOLERANCES: Rule = Rule {
    name: "value_with_tolerances.ordered",
    severity: Severity::Error,
    hint: "Both deviations are added to the number, so the lower one is usually negative.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    out.extend(model.all::<ValueRange>().filter_map(|(key, range)| range_breach(model, key, range)));
    for (key, value) in model.all::<ValueWithTolerances>() {
        let (lower, upper) = (value.lower_limit, value.upper_limit);
        if lower > upper {
            let message = format!("The lower deviation, {lower}, is above the upper one, {upper}");
            let swapped = ValueWithTolerances { lower_limit: upper, upper_limit: lower, ..value.clone() };
            let fix = Fix::replacing("Swap the deviations", key, swapped);
            out.push(ORDERED_TOLERANCES.broken_by(key, message).with_fix(fix));
        }
    }
}

fn range_breach(model: &Model, key: Ref<ValueRange>, range: &ValueRange) -> Option<Diagnostic> {
    let lower = model.get::<NumericalItemWithUnit>(range.lower_limit)?;
    let upper = model.get::<NumericalItemWithUnit>(range.upper_limit)?;
    let with_number = |end: &NumericalItemWithUnit, value_component| NumericalItemWithUnit {
        name: end.name.clone(),
        value_component,
        unit: lower.unit.clone(),
    };
    if lower.unit != upper.unit {
        let fix = upper.unit.convert(upper.value_component, &lower.unit).map(|converted| {
            let label = format!("Convert the upper end to {}", lower.unit);
            Fix::replacing(label, range.upper_limit, with_number(upper, converted))
        });
        let message = format!("The ends of the range {} have different units", model.label(key));
        return Some(SAME_UNIT.broken_by(key, message).with_fix(fix));
    }
    (lower.value_component > upper.value_component).then(|| {
        let fix = Fix::new("Swap the ends", |change| {
            change.put(range.lower_limit, with_number(lower, upper.value_component));
            change.put(range.upper_limit, with_number(upper, lower.value_component));
        });
        ORDERED_RANGE
            .broken_by(key, format!("The range {} ends below its start", model.label(key)))
            .with_fix(fix)
    })
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    fn from_10_mm_to(number: f64, unit: &str) -> String {
        format!(
            "least = Numerical_item_with_unit(value_component: 10, unit: mm)
             most = Numerical_item_with_unit(value_component: {number}, unit: {unit})
             range = Value_range(lower_limit: least, upper_limit: most)"
        )
    }

    fn deviating(lower: f64, upper: f64) -> String {
        format!(
            "nominal = Numerical_item_with_unit(value_component: 10, unit: mm)
             value = Value_with_tolerances(item_value: nominal, lower_limit: {lower}, upper_limit: {upper})"
        )
    }

    #[test]
    fn ends_may_meet_and_both_deviations_may_be_positive() {
        passes(&from_10_mm_to(10.0, "mm"));
        passes(&deviating(0.1, 0.2));
    }

    #[test]
    fn a_reversed_range() {
        let expected = "error value_range.ordered: The range 10 to 4 mm ends below its start";
        fails(&from_10_mm_to(4.0, "mm"), expected, Some("Swap the ends"));
    }

    #[test]
    fn a_range_in_two_units() {
        let expected =
            "error value_range.same_unit: The ends of the range 10 mm to 2 in have different units";
        fails(&from_10_mm_to(2.0, "in"), expected, Some("Convert the upper end to mm"));
        let expected =
            "error value_range.same_unit: The ends of the range 10 mm to 2 kg have different units";
        fails(&from_10_mm_to(2.0, "kg"), expected, None);
    }

    #[test]
    fn reversed_deviations() {
        let expected =
            "error value_with_tolerances.ordered: The lower deviation, 0.1, is above the upper one, -0.1";
        fails(&deviating(0.1, -0.1), expected, Some("Swap the deviations"));
    }
}
