//! The order of a column's cells: amounts by their size, whatever their units, and then text as people sort it.

use armim_core::arm::Unit;
use armim_tools::modules::measure::value::{Measure, Value, parse_number};
use rustc_hash::FxHashMap;

/// The number that a cell stands for, with its unit: of a range, the lower end.
pub(super) fn amount(text: &str) -> Option<(f64, Unit)> {
    match Value::parse(text, &Unit::default()) {
        Value::Measure(_, measure, unit) => {
            let (Measure::Exactly(number)
            | Measure::Range(number, _)
            | Measure::Limit(_, number)
            | Measure::Tolerances(number, ..)) = measure;
            Some((number, unit))
        }
        // A unit that is not known can still be compared with itself.
        _ => text.split_once(' ').and_then(|(number, unit)| Some((parse_number(number)?, Unit::new(unit)))),
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The kind of quantity, and the size as bits that order as numbers do.
    Amount(usize, i64),
    Text(String),
}

/// Ranks the cells of one column.
#[derive(Default)]
pub(super) struct Ranking {
    /// The first unit met of each kind of quantity. The others of that kind are converted to it.
    yardsticks: Vec<Unit>,
    kinds: FxHashMap<Unit, usize>,
}

impl Ranking {
    pub(super) fn rank(&mut self, text: &str) -> Rank {
        let Some((number, unit)) = amount(text) else { return Rank::Text(padded(text)) };
        let kind = self.kind_of(&unit);
        let bits = unit.convert(number, &self.yardsticks[kind]).unwrap_or(number).to_bits() as i64;
        // Negative numbers order the other way round by their bits.
        Rank::Amount(kind, if bits < 0 { bits ^ i64::MAX } else { bits })
    }

    /// Bare numbers and units that are not known are all of one kind, and go by their numbers.
    fn kind_of(&mut self, unit: &Unit) -> usize {
        *self.kinds.entry(unit.clone()).or_insert_with(|| {
            let unit = if unit.is_known() { unit.clone() } else { Unit::default() };
            self.yardsticks.iter().position(|other| unit.convert(1.0, other).is_some()).unwrap_or_else(|| {
                self.yardsticks.push(unit);
                self.yardsticks.len() - 1
            })
        })
    }
}

/// Text in lower case with its numbers all of one length, so that `M6` comes before `M10`.
fn padded(text: &str) -> String {
    let characters: Vec<char> = text.to_lowercase().chars().collect();
    let pad = |run: &[char]| {
        let width = if run[0].is_ascii_digit() { 20 } else { 0 };
        format!("{:0>width$}", String::from_iter(run))
    };
    characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(pad).collect()
}

#[cfg(test)]
mod tests {
    use super::Ranking;

    fn sorted<const N: usize>(mut texts: [&str; N]) -> [&str; N] {
        let mut ranking = Ranking::default();
        texts.sort_by_cached_key(|text| ranking.rank(text));
        texts
    }

    #[test]
    fn numbers_sort_by_value() {
        let texts = ["M10", "1.25 mm", "m6", "-3 mm", "12 mm", "-20 mm", "1.5 mm"];
        assert_eq!(sorted(texts), ["-20 mm", "-3 mm", "1.25 mm", "1.5 mm", "12 mm", "m6", "M10"]);
    }

    #[test]
    fn units_are_converted_and_kinds_of_quantity_stay_apart() {
        let texts = ["0.5 in", "2 kg", "9 mm", "M8 (8 mm)", "500 g", "0.02 m"];
        assert_eq!(sorted(texts), ["M8 (8 mm)", "9 mm", "0.5 in", "0.02 m", "500 g", "2 kg"]);
    }
}
