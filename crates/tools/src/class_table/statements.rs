//! What each row says, and which cells are in doubt.

use super::columns::name_and_unit;
use super::{Role, Row, Sheet, column_letters};
use crate::modules::measure::value::split;

/// How many cells in doubt a refusal names.
const MAX_DOUBTS: usize = 8;

/// A row with the columns of its sheet.
pub(super) struct Statement<'a> {
    sheet: &'a Sheet,
    row: &'a Row,
}

impl<'a> Statement<'a> {
    /// The first cell with this role that is not empty.
    pub(super) fn get(&self, role: Role) -> &'a str {
        self.cells().find(|cell| cell.role == role).map_or("", |cell| cell.text)
    }

    /// The cell with one role, or else that with another.
    pub(super) fn either(&self, first: Role, second: Role) -> &'a str {
        if self.get(first).is_empty() { self.get(second) } else { self.get(first) }
    }

    /// The part's values, each as attribute, unit and text.
    pub(super) fn values(&self) -> impl Iterator<Item = (&'a str, &'a str, &'a str)> {
        self.cells().filter_map(|cell| match cell.role {
            Role::Value => {
                Some((self.either(Role::Attribute, Role::AttributeName), self.get(Role::Unit), cell.text))
            }
            Role::NamedValue => {
                let (name, unit) = name_and_unit(cell.heading);
                Some((name, unit, cell.text))
            }
            _ => None,
        })
    }

    /// A message about the cell with this role.
    pub(super) fn fault(&self, role: Role, cause: &str) -> String {
        self.fault_at(self.sheet.columns.iter().position(|column| column.1 == role).unwrap_or(0), cause)
    }

    fn fault_at(&self, column: usize, cause: &str) -> String {
        let sheet =
            if self.sheet.name.is_empty() { String::new() } else { format!(" of {}", self.sheet.name) };
        format!("Cell {}{}{sheet}: {cause}.", column_letters(column), self.row.number)
    }

    fn cells(&self) -> impl Iterator<Item = Cell<'a>> + use<'a> {
        let cells = self.sheet.columns.iter().zip(&self.row.cells).enumerate();
        cells
            .map(|(column, ((heading, role), text))| Cell { column, heading, role: *role, text })
            .filter(|cell| !cell.text.is_empty() && cell.role != Role::Ignored)
    }
}

struct Cell<'a> {
    column: usize,
    heading: &'a str,
    role: Role,
    text: &'a str,
}

impl Cell<'_> {
    fn holds_values(&self) -> bool {
        matches!(self.role, Role::Allowed | Role::Value | Role::NamedValue)
    }
}

pub(super) fn read(sheets: &[Sheet]) -> Result<Vec<Statement<'_>>, String> {
    let names_something = |sheet: &&Sheet| {
        sheet.columns.iter().any(|(_, role)| matches!(role, Role::Class | Role::ClassName | Role::Part))
    };
    if !sheets.iter().any(|sheet| names_something(&sheet)) {
        return Err("No column holds classes or parts. Head one \"Class\" or \"Part\".".into());
    }
    let rows = sheets
        .iter()
        .filter(names_something)
        .flat_map(|sheet| sheet.rows.iter().map(move |row| (sheet, row)));
    let statements: Vec<_> = rows.map(|(sheet, row)| Statement { sheet, row }).collect();
    // One comma that cannot part thousands shows what the table's others are.
    let has_decimal_commas = (statements.iter().flat_map(Statement::cells).filter(Cell::holds_values))
        .any(|cell| comma_numbers(cell.text).any(|number| !could_be_thousands(number)));
    let mut doubts = Vec::new();
    for statement in &statements {
        for cell in statement.cells() {
            let cause = match statement.row.dates.contains(&cell.column) {
                true => Some(
                    "the spreadsheet holds a date here. Format the cell as text and type it again".into(),
                ),
                false => doubt(&cell, has_decimal_commas),
            };
            doubts.extend(cause.map(|cause| statement.fault_at(cell.column, &cause)));
        }
    }
    if doubts.len() > MAX_DOUBTS {
        let rest = doubts.split_off(MAX_DOUBTS).len();
        doubts.push(format!("More cells in doubt: {rest}."));
    }
    if doubts.is_empty() { Ok(statements) } else { Err(doubts.join("\n")) }
}

fn doubt(cell: &Cell<'_>, has_decimal_commas: bool) -> Option<String> {
    let text = cell.text;
    if ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"].contains(&text) {
        return Some(format!("{text} is the error of a formula"));
    }
    if !cell.holds_values() {
        return None;
    }
    if is_day_and_month(text) {
        return Some(format!(
            "{text} looks like a size that became a date. Type it again, or put it in quotes"
        ));
    }
    if split(text).into_iter().any(has_grouped_digits) {
        return Some(format!(
            "{text} has thousands set apart. Write the number without that, or put it in quotes"
        ));
    }
    if text.contains(|digit| ('０'..='９').contains(&digit)) && !text.starts_with('"') {
        return Some(format!("{text} has full-width digits. Type plain ones, or put it in quotes"));
    }
    let number = comma_numbers(text).find(|number| !has_decimal_commas && could_be_thousands(number))?;
    Some(format!(
        "{number} may mean {} or {}. Write one of these",
        number.replace(',', ""),
        number.replace(',', ".")
    ))
}

/// The numbers with one comma that stand outside quotes.
fn comma_numbers(text: &str) -> impl Iterator<Item = &str> {
    let pieces = split(text).into_iter().filter(|piece| !piece.starts_with('"'));
    let words = pieces
        .flat_map(|piece| piece.split(|character: char| !character.is_ascii_digit() && character != ','));
    words.filter(|word| word.matches(',').count() == 1 && !word.starts_with(',') && !word.ends_with(','))
}

/// Whether text starts with a number like `1 200`, `1.200,5` or `1,200.5`.
fn has_grouped_digits(text: &str) -> bool {
    let is_mark = |character: char| matches!(character, '.' | ',' | '\'') || character.is_whitespace();
    let text = text.trim_start_matches('-');
    let end = text.find(|character: char| !character.is_ascii_digit() && !is_mark(character));
    let number = text[..end.unwrap_or(text.len())].trim_end_matches(is_mark);
    let groups: Vec<usize> = number.split(is_mark).map(str::len).collect();
    matches!(groups[..], [1..=3, 3, _, ..])
        || matches!(groups[..], [1..=3, 3]) && !number.contains(['.', ','])
}

fn could_be_thousands(number: &str) -> bool {
    !number.starts_with('0')
        && number.split_once(',').is_some_and(|(whole, rest)| whole.len() <= 3 && rest.len() == 3)
}

/// Whether text is like `4-Mar`, which is what a spreadsheet makes of `3/4`.
pub(super) fn is_day_and_month(text: &str) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec \
        янв фев мар апр май июн июл авг сен окт ноя дек";
    let fits = |day: &str, month: &str| {
        day.parse::<u8>().is_ok() && MONTHS.split(' ').any(|known| known == month.to_lowercase())
    };
    text.split_once(['-', '.']).is_some_and(|(first, second)| fits(first, second) || fits(second, first))
}
