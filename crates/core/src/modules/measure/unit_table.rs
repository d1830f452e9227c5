//! The units that are known by symbol.

use std::f64::consts::PI;

/// Exponents of length, mass, time, current, temperature, amount and luminous intensity, as in
/// `dimensional_exponents`, then of plane angle, so that an angle is never taken for a count.
pub(super) type Dimensions = [i8; 8];

pub(super) struct SiUnit {
    pub(super) symbol: &'static str,
    /// The item of `si_unit_name`.
    pub(super) name: &'static str,
    pub(super) dimensions: Dimensions,
}

const fn si(symbol: &'static str, name: &'static str, dimensions: Dimensions) -> SiUnit {
    SiUnit { symbol, name, dimensions }
}

pub(super) const SI_UNITS: &[SiUnit] = &[
    si("m", "METRE", [1, 0, 0, 0, 0, 0, 0, 0]),
    si("g", "GRAM", [0, 1, 0, 0, 0, 0, 0, 0]),
    si("s", "SECOND", [0, 0, 1, 0, 0, 0, 0, 0]),
    si("A", "AMPERE", [0, 0, 0, 1, 0, 0, 0, 0]),
    si("K", "KELVIN", [0, 0, 0, 0, 1, 0, 0, 0]),
    si("mol", "MOLE", [0, 0, 0, 0, 0, 1, 0, 0]),
    si("cd", "CANDELA", [0, 0, 0, 0, 0, 0, 1, 0]),
    si("rad", "RADIAN", [0, 0, 0, 0, 0, 0, 0, 1]),
    si("sr", "STERADIAN", [0, 0, 0, 0, 0, 0, 0, 2]),
    si("Hz", "HERTZ", [0, 0, -1, 0, 0, 0, 0, 0]),
    si("N", "NEWTON", [1, 1, -2, 0, 0, 0, 0, 0]),
    si("Pa", "PASCAL", [-1, 1, -2, 0, 0, 0, 0, 0]),
    si("J", "JOULE", [2, 1, -2, 0, 0, 0, 0, 0]),
    si("W", "WATT", [2, 1, -3, 0, 0, 0, 0, 0]),
    si("C", "COULOMB", [0, 0, 1, 1, 0, 0, 0, 0]),
    si("V", "VOLT", [2, 1, -3, -1, 0, 0, 0, 0]),
    si("F", "FARAD", [-2, -1, 4, 2, 0, 0, 0, 0]),
    si("Ω", "OHM", [2, 1, -3, -2, 0, 0, 0, 0]),
    si("S", "SIEMENS", [-2, -1, 3, 2, 0, 0, 0, 0]),
    si("Wb", "WEBER", [2, 1, -2, -1, 0, 0, 0, 0]),
    si("T", "TESLA", [0, 1, -2, -1, 0, 0, 0, 0]),
    si("H", "HENRY", [2, 1, -2, -2, 0, 0, 0, 0]),
    si("°C", "DEGREE_CELSIUS", [0, 0, 0, 0, 1, 0, 0, 0]),
    si("lm", "LUMEN", [0, 0, 0, 0, 0, 0, 1, 0]),
    si("lx", "LUX", [-2, 0, 0, 0, 0, 0, 1, 0]),
    si("Bq", "BECQUEREL", [0, 0, -1, 0, 0, 0, 0, 0]),
    si("Gy", "GRAY", [2, 0, -2, 0, 0, 0, 0, 0]),
    si("Sv", "SIEVERT", [2, 0, -2, 0, 0, 0, 0, 0]),
];

/// Symbol, item of `si_prefix`, and power of ten.
pub(super) type Prefix = (&'static str, &'static str, i32);

pub(super) const PREFIXES: &[Prefix] = &[
    ("E", "EXA", 18),
    ("P", "PETA", 15),
    ("T", "TERA", 12),
    ("G", "GIGA", 9),
    ("M", "MEGA", 6),
    ("k", "KILO", 3),
    ("h", "HECTO", 2),
    ("da", "DECA", 1),
    ("d", "DECI", -1),
    ("c", "CENTI", -2),
    ("m", "MILLI", -3),
    ("µ", "MICRO", -6),
    ("n", "NANO", -9),
    ("p", "PICO", -12),
    ("f", "FEMTO", -15),
    ("a", "ATTO", -18),
];

/// A unit that is a multiple of another.
pub(super) struct ConvertedUnit {
    pub(super) symbol: &'static str,
    /// The `name` of the `conversion_based_unit`.
    pub(super) name: &'static str,
    pub(super) factor: f64,
    pub(super) base: &'static str,
}

const fn converted(
    symbol: &'static str,
    name: &'static str,
    factor: f64,
    base: &'static str,
) -> ConvertedUnit {
    ConvertedUnit { symbol, name, factor, base }
}

pub(super) const CONVERTED_UNITS: &[ConvertedUnit] = &[
    converted("in", "INCH", 25.4, "mm"),
    converted("ft", "FOOT", 304.8, "mm"),
    converted("yd", "YARD", 914.4, "mm"),
    converted("mi", "MILE", 1609.344, "m"),
    converted("mil", "MIL", 0.0254, "mm"),
    converted("lb", "POUND", 0.453_592_37, "kg"),
    converted("oz", "OUNCE", 28.349_523_125, "g"),
    converted("t", "TONNE", 1000.0, "kg"),
    converted("min", "MINUTE", 60.0, "s"),
    converted("h", "HOUR", 3600.0, "s"),
    converted("d", "DAY", 86400.0, "s"),
    converted("deg", "DEGREE", PI / 180.0, "rad"),
    converted("l", "LITRE", 0.001, "m^3"),
    converted("ml", "MILLILITRE", 1e-6, "m^3"),
    converted("bar", "BAR", 100.0, "kPa"),
    converted("psi", "PSI", 6_894.757_293_168, "Pa"),
    converted("lbf", "POUND FORCE", 4.448_221_615_260_5, "N"),
];

/// Other ways to type a symbol.
pub(super) const SPELLINGS: &[(&str, &str)] = &[
    ("\"", "in"),
    ("inches", "in"),
    ("feet", "ft"),
    ("°", "deg"),
    ("degrees", "deg"),
    ("degC", "°C"),
    ("℃", "°C"),
    ("L", "l"),
    ("mL", "ml"),
    ("ohm", "Ω"),
    ("Ohm", "Ω"),
    ("\u{2126}", "Ω"),
];

/// The MIM's subtype of `named_unit` for these dimensions, if it has one in every protocol.
pub(super) fn unit_entity(dimensions: Dimensions) -> Option<&'static str> {
    Some(match dimensions {
        [1, 0, 0, 0, 0, 0, 0, 0] => "length_unit",
        [0, 1, 0, 0, 0, 0, 0, 0] => "mass_unit",
        [0, 0, 1, 0, 0, 0, 0, 0] => "time_unit",
        [0, 0, 0, 0, 1, 0, 0, 0] => "thermodynamic_temperature_unit",
        [0, 0, 0, 0, 0, 0, 0, 1] => "plane_angle_unit",
        [0, 0, 0, 0, 0, 0, 0, 2] => "solid_angle_unit",
        _ => return None,
    })
}

/// The member of `measure_value` for these dimensions.
pub(super) fn measure_type(dimensions: Dimensions) -> &'static str {
    match dimensions {
        [1, 0, 0, 0, 0, 0, 0, 0] => "LENGTH_MEASURE",
        [2, 0, 0, 0, 0, 0, 0, 0] => "AREA_MEASURE",
        [3, 0, 0, 0, 0, 0, 0, 0] => "VOLUME_MEASURE",
        [0, 1, 0, 0, 0, 0, 0, 0] => "MASS_MEASURE",
        [0, 0, 1, 0, 0, 0, 0, 0] => "TIME_MEASURE",
        [0, 0, 0, 1, 0, 0, 0, 0] => "ELECTRIC_CURRENT_MEASURE",
        [0, 0, 0, 0, 1, 0, 0, 0] => "THERMODYNAMIC_TEMPERATURE_MEASURE",
        [0, 0, 0, 0, 0, 0, 0, 1] => "PLANE_ANGLE_MEASURE",
        [0, 0, 0, 0, 0, 0, 0, 2] => "SOLID_ANGLE_MEASURE",
        _ => "NUMERIC_MEASURE",
    }
}
