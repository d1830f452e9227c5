//! Cells whose meaning cannot be known. Any of them refuses the whole table.

use super::line::{Line, holds_numbers};
use super::{Meaning, Table, vocabulary};
use crate::Error;
use crate::sheet::{FORMULA_ERRORS, Mark};
use crate::words::naming_some;

/// How many cells in doubt a refusal names.
const MAX_DOUBTS: usize = 8;

/// Refuses the tables if a cell is in doubt, or else gives notes on the cells that may not be what they seem.
pub(super) fn check(tables: &[&Table]) -> Result<Vec<String>, Error> {
    let cells = || {
        let lines = tables.iter().flat_map(|table| table.lines());
        lines.flat_map(|line| line.cells().map(move |(column, meaning)| (line, column, meaning)))
    };
    let numbers = || cells().filter(|cell| holds_numbers(cell.2)).map(|(line, column, _)| line.text(column));
    // One comma that cannot part thousands shows what the table's others are.
    let shows_decimal = |text: &str| comma_numbers(text).any(|number| !could_be_thousands(number, ','));
    let commas = Commas {
        are_decimal: numbers().any(shows_decimal),
        are_in_bare_numbers: numbers().any(|text| shows_decimal(text) && comma_numbers(text).eq([text])),
    };
    let mut doubts = Vec::new();
    let mut rounded = Vec::new();
    let mut unformatted = Vec::new();
    for (line, column, meaning) in cells() {
        let text = line.text(column);
        let cause = marked_doubt(line, column).or_else(|| doubt(text, meaning, commas));
        doubts.extend(cause.map(|cause| format!("Cell {}: {cause}.", line.address(column))));
        for mark in line.row.marks(column) {
            match mark {
                Mark::Rounded => rounded.push(line.address(column)),
                Mark::Unformatted => unformatted.push(line.address(column)),
                _ => {}
            }
        }
    }
    if doubts.len() > MAX_DOUBTS {
        let rest = doubts.split_off(MAX_DOUBTS).len();
        doubts.push(format!("More cells in doubt: {rest}."));
    }
    if !doubts.is_empty() {
        return Err(doubts.join("\n").into());
    }
    let notes = [
        naming_some("Cells that hold more digits than they show, and are taken as shown", &rounded),
        naming_some("Cells whose format cannot be read, so that leading zeros may be missing", &unformatted),
    ];
    Ok(notes.into_iter().flatten().collect())
}

/// Whether a text value must stand in double quotes, so as not to be taken for a number or be in doubt.
pub fn needs_quotes(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || matches!(first, '#' | '-'))
        || text.contains(|inner| matches!(inner, ',' | '０'..='９'))
        || is_day_and_month(text)
}

/// What the tables' numbers show of their commas.
#[derive(Clone, Copy)]
struct Commas {
    are_decimal: bool,
    are_in_bare_numbers: bool,
}

fn marked_doubt(line: Line<'_>, column: usize) -> Option<String> {
    let (heading, meaning) = &line.table.columns[column];
    let text = line.row.cell(column);
    let as_text = "Format the cell as text and type it again";
    line.row.marks(column).find_map(|mark| match mark {
        Mark::Date if *meaning == Meaning::NamedText && vocabulary::is_of_dates(heading) => None,
        Mark::Date => Some(format!("the spreadsheet holds a date here. {as_text}")),
        Mark::Time => Some(format!("the spreadsheet holds a time here. {as_text}")),
        Mark::Error => Some(format!("{text} is the error of a formula")),
        Mark::NoResult => Some("its formula was saved without a result. Open the workbook and save it again".into()),
        Mark::Unformatted if text.contains('.') => {
            Some(format!("its format cannot be read, so {text} may be shown otherwise, as in percent. Save it as XLSX or CSV"))
        }
        _ => None,
    })
}

fn doubt(text: &str, meaning: Meaning, commas: Commas) -> Option<String> {
    use Meaning::*;
    if FORMULA_ERRORS.contains(&text) {
        return Some(format!("{text} is the error of a formula"));
    }
    let is_code =
        matches!(meaning, Class | FlatClass | Key | Parent | LevelCode | Part | Assembly | NamedText);
    if is_code && has_lost_digits(text) {
        return Some(format!(
            "{text} is a code that a spreadsheet has cut to a number. Format the column as text and enter it again"
        ));
    }
    if (holds_numbers(meaning) || meaning == NamedText) && is_day_and_month(text) {
        return Some(format!(
            "{text} looks like a size that became a date. Type it again, or put it in quotes"
        ));
    }
    if holds_numbers(meaning) { number_doubt(text, commas) } else { None }
}

fn number_doubt(text: &str, commas: Commas) -> Option<String> {
    if unquoted(text).any(has_grouped_digits) {
        return Some(format!(
            "{text} has thousands set apart. Write the number without that, or put it in quotes"
        ));
    }
    if unquoted(text).any(|piece| piece.contains(|digit| ('０'..='９').contains(&digit))) {
        return Some(format!("{text} has full-width digits. Type plain ones, or put it in quotes"));
    }
    if commas.are_in_bare_numbers && could_be_thousands(text, '.') {
        let (whole, fraction) = (text.replace('.', ""), text.replace('.', ","));
        return Some(format!(
            "{text} may mean {whole} or {fraction}, as the table has decimal commas. Write one of these"
        ));
    }
    let number = comma_numbers(text).find(|number| !commas.are_decimal && could_be_thousands(number, ','))?;
    Some(format!(
        "{number} may mean {} or {}. Write one of these",
        number.replace(',', ""),
        number.replace(',', ".")
    ))
}

/// The values of a cell that do not stand in quotes. A quotation mark after a number means inches.
fn unquoted(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches([';', ',', ' ', '\n', '{', '[']);
        while let Some(quoted) = rest.strip_prefix('"') {
            rest = quoted
                .split_once('"')
                .map_or("", |(_, after)| after.trim_start_matches([';', ',', ' ', '\n']));
        }
        let ends = rest
            .char_indices()
            .filter(|&(at, character)| matches!(character, ';' | '\n') || rest[at..].starts_with(", "));
        let (piece, after) = rest.split_at(ends.map(|(at, _)| at).next().unwrap_or(rest.len()));
        rest = after;
        (!piece.is_empty()).then_some(piece)
    })
}

/// The numbers with one comma that stand outside quotes.
fn comma_numbers(text: &str) -> impl Iterator<Item = &str> {
    let words = unquoted(text)
        .flat_map(|piece| piece.split(|character: char| !character.is_ascii_digit() && character != ','));
    words.filter(|word| word.matches(',').count() == 1 && !word.starts_with(',') && !word.ends_with(','))
}

/// Whether text starts with a number like `1 200`, `1.200,5` or `1,200.5`.
fn has_grouped_digits(text: &str) -> bool {
    let is_mark = |character: char| matches!(character, '.' | ',' | '\'' | '’') || character.is_whitespace();
    let text = text.trim_start_matches('-');
    let end = text.find(|character: char| !character.is_ascii_digit() && !is_mark(character));
    let number = text[..end.unwrap_or(text.len())].trim_end_matches(is_mark);
    let groups: Vec<usize> = number.split(is_mark).map(str::len).collect();
    matches!(groups[..], [1..=3, 3, _, ..])
        || matches!(groups[..], [1..=3, 3]) && !number.contains(['.', ','])
}

fn could_be_thousands(number: &str, mark: char) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let fits = |(whole, rest): (&str, &str)| {
        (1..=3).contains(&whole.len()) && rest.len() == 3 && is_digits(whole) && is_digits(rest)
    };
    !number.starts_with('0') && number.split_once(mark).is_some_and(fits)
}

/// Whether text is like `9.55167E+12`, which is what a spreadsheet makes of a long number.
fn has_lost_digits(text: &str) -> bool {
    text.contains("E+")
        && text.starts_with(|first: char| first.is_ascii_digit())
        && text.replace(',', ".").parse::<f64>().is_ok()
}

/// Whether text is like `4-Mar`, which is what a spreadsheet makes of `3/4`.
fn is_day_and_month(text: &str) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec mrz mär mai okt dez \
        янв фев мар апр май июн июл авг сен окт ноя дек";
    let fits = |day: &str, month: &str| {
        day.parse::<u8>().is_ok() && vocabulary::has(MONTHS, &month.trim().to_lowercase())
    };
    text.split_once(['-', '.']).is_some_and(|(first, second)| fits(first, second) || fits(second, first))
}
