//! Units by symbol, and conversion between them.

use std::fmt;

use super::unit_table::{
    self, CONVERTED_UNITS, ConvertedUnit, Dimensions, PREFIXES, Prefix, SI_UNITS, SPELLINGS, SiUnit,
};
use crate::arm::{Datum, Domain, Field};

/// A unit of measure, by its symbol: `mm`, `kN`, `in`, `kg/m^3`, `N*m`.
///
/// Any other text, such as `each` or nothing at all, is a unit that converts only to itself.
///
/// ```
/// use armim_core::arm::Unit;
/// assert_eq!(Unit::new("inch").convert(2.0, &Unit::new("mm")), Some(50.8));
/// assert_eq!(Unit::new("N/mm²").symbol(), "N/mm^2");
/// assert_eq!(Unit::new("kg").convert(1.0, &Unit::new("mm")), None);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Unit(String);

impl Unit {
    /// Reads a symbol as people type it.
    pub fn new(symbol: &str) -> Unit {
        let symbol = symbol.trim();
        match parse(symbol) {
            Some(terms) => {
                Unit::product(terms.iter().map(|(named, power)| (named.symbol(), f64::from(*power))))
            }
            None => Unit(symbol.into()),
        }
    }

    /// The symbol in its canonical spelling.
    pub fn symbol(&self) -> &str {
        &self.0
    }

    /// Whether the symbol is an SI or a converted unit, or a product of such.
    pub fn is_known(&self) -> bool {
        self.terms().is_some()
    }

    /// A value of this unit in another; `None` if they measure different things.
    pub fn convert(&self, value: f64, to: &Unit) -> Option<f64> {
        self.converter(to).map(|convert| convert(value))
    }

    /// What converts values of this unit to another. It reads the symbols once.
    pub(super) fn converter(&self, to: &Unit) -> Option<impl Fn(f64) -> f64 + use<>> {
        let kelvin_offset = |unit: &Unit| if unit.0 == "°C" { 273.15 } else { 0.0 };
        let line = if self == to {
            None
        } else {
            let (from_scale, to_scale) = (self.scale()?, to.scale()?);
            let offset = kelvin_offset(self) / to_scale.factor - kelvin_offset(to);
            Some(
                (from_scale.dimensions == to_scale.dimensions)
                    .then_some((from_scale.factor / to_scale.factor, offset))?,
            )
        };
        Some(move |value| line.map_or(value, |(factor, offset)| without_noise(value * factor + offset)))
    }

    /// Whether it is made of SI units alone.
    pub(crate) fn is_si(&self) -> bool {
        self.terms().is_some_and(|terms| terms.iter().all(|(named, _)| matches!(named, NamedUnit::Si(..))))
    }

    /// Writes powers of named units as one symbol.
    pub(super) fn product(terms: impl Iterator<Item = (String, f64)>) -> Unit {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for (symbol, power) in terms {
            let side = if power < 0.0 { &mut below } else { &mut above };
            side.push(if power.abs() == 1.0 { symbol } else { format!("{symbol}^{}", power.abs()) });
        }
        let numerator = if above.is_empty() { "1".into() } else { above.join("*") };
        Unit(std::iter::once(numerator).chain(below).collect::<Vec<_>>().join("/"))
    }

    /// The named units that this is a product of; `None` if the symbol is not known.
    pub(super) fn terms(&self) -> Option<Vec<(NamedUnit, i8)>> {
        parse(&self.0)
    }

    pub(super) fn measure_type(&self) -> &'static str {
        match self.scale() {
            Some(scale) => unit_table::measure_type(scale.dimensions),
            None if matches!(self.symbol(), "each" | "pcs") => "COUNT_MEASURE",
            None => "NUMERIC_MEASURE",
        }
    }

    fn scale(&self) -> Option<Scale> {
        let mut total = Scale::default();
        for (named, power) in self.terms()? {
            let scale = named.scale();
            total.factor *= scale.factor.powi(power.into());
            for (sum, exponent) in total.dimensions.iter_mut().zip(scale.dimensions) {
                *sum = sum.checked_add(exponent.checked_mul(power)?)?;
            }
        }
        Some(total)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl Field for Unit {
    const DOMAIN: Domain = Domain::Unit;

    fn to_datum(&self) -> Datum {
        Datum::Text(self.0.clone())
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        String::from_datum(datum).map(|symbol| Unit::new(&symbol))
    }
}

/// A unit as a multiple of the coherent SI unit of its dimensions.
pub(super) struct Scale {
    factor: f64,
    pub(super) dimensions: Dimensions,
}

impl Default for Scale {
    fn default() -> Scale {
        Scale { factor: 1.0, dimensions: Dimensions::default() }
    }
}

#[derive(Clone, Copy)]
pub(super) enum NamedUnit {
    Si(Option<&'static Prefix>, &'static SiUnit),
    Converted(&'static ConvertedUnit),
}

impl NamedUnit {
    fn parse(text: &str) -> Option<NamedUnit> {
        let symbol = respell(text);
        let mut converted = CONVERTED_UNITS.iter();
        if let Some(unit) =
            converted.find(|unit| unit.symbol == symbol || unit.name.eq_ignore_ascii_case(symbol))
        {
            return Some(NamedUnit::Converted(unit));
        }
        let si = |symbol: &str| SI_UNITS.iter().find(|unit| unit.symbol == respell(symbol));
        if let Some(unit) = si(symbol) {
            return Some(NamedUnit::Si(None, unit));
        }
        let symbol = symbol.strip_prefix(['u', 'μ']).map_or_else(|| symbol.into(), |rest| format!("µ{rest}"));
        PREFIXES
            .iter()
            .find_map(|prefix| Some(NamedUnit::Si(Some(prefix), si(symbol.strip_prefix(prefix.0)?)?)))
    }

    pub(super) fn symbol(self) -> String {
        match self {
            NamedUnit::Si(prefix, unit) => format!("{}{}", prefix.map_or("", |prefix| prefix.0), unit.symbol),
            NamedUnit::Converted(unit) => unit.symbol.into(),
        }
    }

    pub(super) fn scale(self) -> Scale {
        match self {
            NamedUnit::Si(prefix, unit) => {
                // The coherent unit of mass is the kilogram.
                let power = prefix.map_or(0, |prefix| prefix.2) - if unit.symbol == "g" { 3 } else { 0 };
                Scale { factor: 10f64.powi(power), dimensions: unit.dimensions }
            }
            NamedUnit::Converted(unit) => {
                let base = Unit::new(unit.base).scale().unwrap_or_default();
                Scale { factor: unit.factor * base.factor, ..base }
            }
        }
    }
}

/// Twelve digits drop the noise of the factors, so that 2 in is exactly 50.8 mm.
fn without_noise(number: f64) -> f64 {
    format!("{number:.11e}").parse().unwrap_or(number)
}

fn respell(text: &str) -> &str {
    SPELLINGS.iter().find(|(typed, _)| *typed == text).map_or(text, |(_, symbol)| symbol)
}

/// Reads `a*b/c/d`. Each `/` divides by what follows it, up to the next `/`.
fn parse(symbol: &str) -> Option<Vec<(NamedUnit, i8)>> {
    let mut terms = Vec::new();
    for (index, side) in symbol.split('/').enumerate() {
        if index == 0 && side.trim() == "1" && symbol.contains('/') {
            continue;
        }
        for term in side.trim().trim_matches(['(', ')']).split(['*', '·', '⋅']) {
            let (named, power) = parse_term(term.trim())?;
            terms.push((named, if index == 0 { power } else { -power }));
        }
    }
    Some(terms)
}

fn parse_term(term: &str) -> Option<(NamedUnit, i8)> {
    let term = term.replace('²', "2").replace('³', "3");
    let name =
        term.trim_end_matches(|character: char| character.is_ascii_digit() || matches!(character, '-' | '^'));
    let power = match &term[name.len()..] {
        "" => 1,
        written => written
            .trim_start_matches('^')
            .parse()
            .ok()
            .filter(|power: &i8| (1..=9).contains(&power.unsigned_abs()))?,
    };
    Some((NamedUnit::parse(name)?, power))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_become_one_symbol() {
        let cases = [
            ("INCH", "in"),
            ("um", "µm"),
            ("kOhm", "kΩ"),
            ("mm2", "mm^2"),
            ("kg / m³", "kg/m^3"),
            ("N·m", "N*m"),
            ("s-1", "1/s"),
            ("W/(m*K)", "W/m/K"),
            ("min", "min"),
            (" each ", "each"),
            ("M6", "M6"),
            ("", ""),
        ];
        for (typed, symbol) in cases {
            assert_eq!(Unit::new(typed).symbol(), symbol);
            assert_eq!(Unit::new(symbol).symbol(), symbol);
        }
    }

    #[test]
    fn converts_within_a_dimension_only() {
        let convert = |value, from, to| Unit::new(from).convert(value, &Unit::new(to));
        assert_eq!(convert(0.25, "in", "mm"), Some(6.35));
        assert_eq!(convert(1.0, "N/mm^2", "MPa"), Some(1.0));
        assert_eq!(convert(1.0, "g/cm^3", "kg/m^3"), Some(1000.0));
        assert_eq!(convert(20.0, "°C", "K"), Some(293.15));
        assert_eq!(convert(300.0, "K", "°C"), Some(26.85));
        assert_eq!(convert(3.0, "each", "each"), Some(3.0));
        assert_eq!(convert(3.0, "each", "mm"), None);
        assert_eq!(convert(1.0, "deg", "s"), None);
    }
}
