//! What is typed in a table's filter: words to find, and conditions on columns such as `length > 10 mm`.

use std::cmp::Ordering;

use armim_core::arm::Unit;
use armim_messages::Column;
use armim_tools::modules::measure::value::rounded;

use super::choices::matches;
use super::order::amount;

/// Whether a cell passes, given how it compares with the value; `None` if the two cannot be compared.
type Passes = fn(Option<Ordering>) -> bool;

/// Longer signs come first, so that `>=` is not taken for `>`.
const SIGNS: [(&[&str], Passes); 6] = [
    (&[">=", "≥"], |order| order.is_some_and(Ordering::is_ge)),
    (&["<=", "≤"], |order| order.is_some_and(Ordering::is_le)),
    (&["!=", "<>", "≠", "is not "], |order| order != Some(Ordering::Equal)),
    (&["==", "=", "is "], |order| order == Some(Ordering::Equal)),
    (&[">"], |order| order == Some(Ordering::Greater)),
    (&["<"], |order| order == Some(Ordering::Less)),
];

/// A row must meet all of it.
pub(super) struct Filter {
    conditions: Vec<Condition>,
    words: String,
}

struct Condition {
    column: usize,
    passes: Passes,
    /// In lower case.
    text: String,
    amount: Option<(f64, Unit)>,
}

impl Filter {
    /// Clauses are joined by `and` or `;`. One that is no condition on a column is words to find anywhere.
    pub(super) fn new(typed: &str, columns: &[Column]) -> Filter {
        let mut conditions = Vec::new();
        let mut words = Vec::new();
        for clause in typed.split(';').flat_map(|piece| piece.split(" and ")) {
            match Condition::read(clause.trim(), columns) {
                Some(condition) => conditions.push(condition),
                None => words.push(clause),
            }
        }
        Filter { conditions, words: words.join(" ") }
    }

    pub(super) fn admits(&self, cells: &[String]) -> bool {
        let cell = |column: usize| cells.get(column).map_or("", |cell| cell.trim());
        self.conditions.iter().all(|condition| (condition.passes)(condition.compare(cell(condition.column))))
            && matches(&cells.join(" "), &self.words)
    }
}

impl Condition {
    fn read(clause: &str, columns: &[Column]) -> Option<Condition> {
        columns.iter().enumerate().find_map(|(column, Column { title, .. })| {
            let rest = after(clause, title).filter(|_| !title.is_empty())?;
            let (value, passes) = SIGNS.iter().find_map(|&(signs, passes)| {
                signs.iter().find_map(|sign| after(rest, sign)).map(|value| (value, passes))
            })?;
            let text = if value.eq_ignore_ascii_case("empty") { "" } else { value.trim_matches('"') };
            Some(Condition { column, passes, text: text.to_lowercase(), amount: amount(value) })
        })
    }

    /// A number without a unit is taken to be in the cell's.
    fn compare(&self, cell: &str) -> Option<Ordering> {
        if let Some(((wanted, wanted_unit), (number, unit))) = self.amount.as_ref().zip(amount(cell)) {
            let number =
                if wanted_unit.symbol().is_empty() { number } else { unit.convert(number, wanted_unit)? };
            return rounded(number).partial_cmp(wanted);
        }
        // A named amount, such as `M6 (6 mm)`, also goes by its name.
        let cell = cell.to_lowercase();
        let name = cell.split_once(" (").map_or(cell.as_str(), |(name, _)| name);
        (cell.trim_matches('"') == self.text || name == self.text).then_some(Ordering::Equal)
    }
}

/// The text after its beginning, if that is `start` in any letter case.
fn after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(start.len())?;
    (head.to_lowercase() == start.to_lowercase()).then(|| rest.trim_start())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::column;

    const ROWS: [[&str; 4]; 4] = [
        ["bolt", "0.5 in", "steel", "M6 (6 mm)"],
        ["nut", "9 mm", "stainless steel", "M8 (8 mm)"],
        ["pin", "10 mm", "Steel", ""],
        ["glue", "20 g", "", ""],
    ];

    fn found(typed: &str) -> Vec<&'static str> {
        let filter =
            Filter::new(typed, &["Part", "Length", "Material", "Thread"].map(|title| column(title, 9)));
        ROWS.iter().filter(|row| filter.admits(&row.map(String::from))).map(|row| row[0]).collect()
    }

    #[test]
    fn amounts_are_compared_in_any_unit_of_their_kind() {
        assert_eq!(found("length > 10 mm"), ["bolt"]);
        assert_eq!(found("Length>=1 cm"), ["bolt", "pin"]);
        assert_eq!(found("length = 12.7 mm"), ["bolt"]);
        assert_eq!(found("thread < 7"), ["bolt"]);
    }

    #[test]
    fn text_is_compared_whole() {
        assert_eq!(found("material = steel"), ["bolt", "pin"]);
        assert_eq!(found("material != steel"), ["nut", "glue"]);
        assert_eq!(found("thread = m8"), ["nut"]);
        assert_eq!(found("thread is empty"), ["pin", "glue"]);
        assert_eq!(found("thread is not empty"), ["bolt", "nut"]);
    }

    #[test]
    fn conditions_and_words_combine() {
        assert_eq!(found("steel and length <= 10 mm; thread is empty"), ["pin"]);
        assert_eq!(found("STAIN"), ["nut"]);
        assert_eq!(found("weight > 1"), [""; 0]);
    }
}
