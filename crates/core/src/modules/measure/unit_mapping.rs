//! Units as MIM instances.

use armim_part21::{Id, Value};

use super::unit::{NamedUnit, Unit};
use super::unit_table::{self, Dimensions, PREFIXES, SI_UNITS, SiUnit};
use crate::mim::{Node, Writer, values};

const EXPONENTS: [&str; 7] = [
    "length_exponent",
    "mass_exponent",
    "time_exponent",
    "electric_current_exponent",
    "thermodynamic_temperature_exponent",
    "amount_of_substance_exponent",
    "luminous_intensity_exponent",
];

pub(crate) fn read(unit: &Node<'_>) -> Unit {
    if unit.is("named_unit") || !unit.is("derived_unit") {
        return read_named(unit);
    }
    let elements = unit.each("elements");
    let terms = elements.iter().filter_map(|element| {
        Some((read_named(&element.follow("unit")?).to_string(), element.number("exponent")?))
    });
    Unit::product(terms)
}

fn read_named(unit: &Node<'_>) -> Unit {
    if !unit.is("si_unit") {
        // Some writers define even the gram by conversion.
        let is_si = |base: &&SiUnit| unit.is("conversion_based_unit") && unit.says("name", base.name);
        return SI_UNITS
            .iter()
            .find(is_si)
            .map_or_else(|| Unit::new(&unit.text("name")), |base| Unit::new(base.symbol));
    }
    let is =
        |attribute, name: &str| matches!(unit.value(attribute), Value::Enumeration(item) if item == name);
    let prefix = PREFIXES.iter().find(|prefix| is("si_unit.prefix", prefix.1));
    let base = SI_UNITS.iter().find(|base| is("si_unit.name", base.name));
    base.map(|base| Unit::new(&NamedUnit::Si(prefix, base).symbol())).unwrap_or_default()
}

/// The file's instance of this unit, made if there is none. Ranges need both ends to share one.
pub(super) fn write(out: &mut Writer<'_>, unit: &Unit) -> Id {
    out.once(format!("unit {unit}"), |out| find_or_create(out, unit))
}

fn find_or_create(out: &mut Writer<'_>, unit: &Unit) -> Id {
    let existing = ["named_unit", "derived_unit"]
        .iter()
        .find_map(|entity| out.first(entity, |node| read(node) == *unit));
    existing.unwrap_or_else(|| match unit.terms().as_deref() {
        Some(&[(named, 1)]) => create_named(out, named),
        Some(terms) => create_derived(out, terms),
        None => {
            let dimensions = write_dimensions(out, Dimensions::default());
            out.create(
                "context_dependent_unit",
                values! { "dimensions" => dimensions, "name" => unit.symbol() },
            )
        }
    })
}

fn create_derived(out: &mut Writer<'_>, terms: &[(NamedUnit, i8)]) -> Id {
    let mut elements = Vec::new();
    for &(named, power) in terms {
        let unit = write(out, &Unit::new(&named.symbol()));
        elements.push(
            out.create("derived_unit_element", values! { "unit" => unit, "exponent" => f64::from(power) }),
        );
    }
    out.create("derived_unit", values! { "elements" => elements })
}

fn create_named(out: &mut Writer<'_>, named: NamedUnit) -> Id {
    let dimensions = named.scale().dimensions;
    let kind = unit_table::unit_entity(dimensions);
    let entities = |entity| std::iter::once(entity).chain(kind).collect::<Vec<_>>();
    match named {
        NamedUnit::Si(prefix, unit) => {
            let prefix = prefix.map_or(Value::Unset, |prefix| Value::Enumeration(prefix.1.into()));
            let name = Value::Enumeration(unit.name.into());
            out.create_complex(&entities("si_unit"), values! { "prefix" => prefix, "name" => name })
        }
        NamedUnit::Converted(unit) => {
            let base = Unit::new(unit.base);
            let value = Value::Typed(base.measure_type().into(), Box::new(Value::Real(unit.factor)));
            let base = write(out, &base);
            let factor_entity =
                kind.map_or("measure_with_unit".into(), |kind| kind.replace("_unit", "_measure_with_unit"));
            let factor =
                out.create(&factor_entity, values! { "value_component" => value, "unit_component" => base });
            let dimensions = write_dimensions(out, dimensions);
            out.create_complex(
                &entities("conversion_based_unit"),
                values! { "name" => unit.name, "conversion_factor" => factor, "dimensions" => dimensions },
            )
        }
    }
}

fn write_dimensions(out: &mut Writer<'_>, dimensions: Dimensions) -> Id {
    let exponents =
        EXPONENTS.iter().zip(dimensions).map(|(&name, exponent)| (name, Value::Real(exponent.into())));
    out.share("dimensional_exponents", &exponents.collect::<Vec<_>>())
}
