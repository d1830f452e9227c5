//! The dimensions of a converted unit, which AP214 derives and the other protocols store.

use crate::mim::Node;

/// The kinds of base unit, in the order of `dimensional_exponents`.
const BASES: [&str; 7] = [
    "length_unit",
    "mass_unit",
    "time_unit",
    "electric_current_unit",
    "thermodynamic_temperature_unit",
    "amount_of_substance_unit",
    "luminous_intensity_unit",
];

/// Units are defined by other units, and a faulty file's by themselves.
const MAX_DEPTH: usize = 4;

/// The power of each base unit; `None` if the file does not tell.
pub(super) fn exponents(unit: &Node<'_>) -> Option<[f64; 7]> {
    exponents_within(unit, MAX_DEPTH)
}

fn exponents_within(unit: &Node<'_>, depth: usize) -> Option<[f64; 7]> {
    let is_plain_number =
        ["plane_angle_unit", "solid_angle_unit", "ratio_unit"].iter().any(|kind| unit.is(kind));
    if is_plain_number || BASES.iter().any(|base| unit.is(base)) {
        return Some(BASES.map(|base| if unit.is(base) { 1.0 } else { 0.0 }));
    }
    let depth = depth.checked_sub(1)?;
    if !unit.is("derived_unit") {
        return exponents_within(&unit.follow("conversion_factor")?.follow("unit_component")?, depth);
    }
    unit.each("elements").iter().try_fold([0.0; 7], |sum, element| {
        let power = element.number("exponent")?;
        let own = exponents_within(&element.follow("unit")?, depth)?;
        Some(std::array::from_fn(|base| sum[base] + own[base] * power))
    })
}
