//! Finding the headings below a sheet's title rows, or doing without.

use super::{Meaning, Table, codes, is_known_heading, name_and_unit, recognise, trails, vocabulary};
use crate::sheet::{Row, Sheet, column_letters};

/// How many rows are searched for the headings.
const MAX_TITLE_ROWS: usize = 50;

/// `None` if the sheet is empty. `chosen` is as in [`Options::columns`](crate::Options::columns).
pub(super) fn table(sheet: Sheet, chosen: &[(String, Meaning)]) -> Option<Table> {
    let Sheet { name, mut rows, .. } = sheet;
    let is_named = |cell: &str| chosen.iter().any(|(wanted, _)| is_heading(wanted, &name, cell));
    let score = |row: &Row| {
        let is_usual =
            |cell: &&str| is_named(cell) || vocabulary::usual_meaning(&vocabulary::plain(cell)).is_some();
        let known = row.filled().filter(|cell| is_named(cell) || is_known_heading(cell)).count();
        let usual = row.filled().filter(is_usual).count();
        // One cell that only ends like a heading is more likely a name, such as "Building code".
        let counts = usual > 0 || known > 1;
        (counts && row.filled().count() > 1, if counts { known + usual } else { 0 })
    };
    let candidates = rows.iter().map(score).enumerate().take(MAX_TITLE_ROWS);
    let (best, (_, known)) = candidates.rev().max_by_key(|&(_, score)| score)?;
    let width = rows.iter().map(|row| row.cells.len()).max()?;
    let first_full = rows.iter().position(|row| row.filled().count() > 1 || width == 1).unwrap_or(0);
    let starts_with_data =
        |row: &Row| row.filled().next().is_some_and(|cell| width == 1 || codes::is_code(cell));
    let (title_count, has_headings) = match known {
        0 => (first_full, !starts_with_data(&rows[first_full])),
        _ => (best, true),
    };
    let titles: Vec<Row> = rows.drain(..title_count).collect();
    let heading_row = has_headings.then(|| rows.remove(0));
    let mut headings = heading_row.as_ref().map(|row| row.cells.clone()).unwrap_or_default();
    // A table that was printed in pages has its headings on each.
    rows.retain(|row| row.cells != headings || row.filled().count() == 1);
    headings.resize(width, String::new());
    if has_headings && is_of_units(&headings, &rows) {
        for (heading, unit) in headings.iter_mut().zip(&rows.remove(0).cells) {
            if let Some(unit) = as_unit(unit).filter(|_| name_and_unit(heading).1.is_empty()) {
                *heading = format!("{heading} ({unit})");
            }
        }
    }

    let choice = |(column, heading): (usize, &String)| {
        let choices = chosen.iter().rev();
        choices
            .into_iter()
            .find(|(wanted, _)| names_column(wanted, &name, &headings, column, heading))
            .map(|choice| choice.1)
    };
    let choices: Vec<_> = headings.iter().enumerate().map(choice).collect();
    let meanings = recognise::meanings(&headings, &rows, choices.clone());
    let columns = headings.into_iter().zip(meanings).collect();
    let mut table = Table { name, columns, rows, titles, heading_row: heading_row.map(|row| row.number) };
    if !table.has_subject() || table.heading_row.is_none() {
        for (column, meaning) in by_cells(&table).into_iter().filter(|&(column, _)| choices[column].is_none())
        {
            if meaning.repeats() || !table.has_any(&[meaning]) {
                table.columns[column].1 = meaning;
            }
        }
    }
    Some(table)
}

/// Whether the first row has only units, each above a column of numbers.
fn is_of_units(headings: &[String], rows: &[Row]) -> bool {
    let Some((first, others)) = rows.split_first() else { return false };
    let is_number =
        |cell: &str| cell.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit());
    let fits = |(column, unit): (usize, &str)| {
        let meaning = vocabulary::usual_meaning(&vocabulary::plain(&headings[column]));
        let below = others.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        matches!(meaning, None | Some(Meaning::Quantity))
            && !is_number(unit)
            && below.clone().filter(|cell| is_number(cell)).count() * 2 > below.count()
    };
    let mut units =
        first.cells.iter().enumerate().filter_map(|(column, cell)| Some((column, as_unit(cell)?)));
    units.clone().next().is_some() && units.all(fits)
}

/// A cell of a row of units without its brackets; `None` if it says that there is no unit.
fn as_unit(cell: &str) -> Option<&str> {
    Some(cell.trim_matches(['[', ']', '(', ')'])).filter(|unit| !["", "-", "–"].contains(unit))
}

/// Whether the user's text names a column: by its heading, or by its letters if those are no heading.
pub(super) fn names_column(
    wanted: &str,
    sheet: &str,
    headings: &[String],
    column: usize,
    heading: &str,
) -> bool {
    let is_by_letters = within(wanted, sheet) == column_letters(column)
        && (wanted.contains('!') || !headings.iter().any(|heading| is_heading(wanted, sheet, heading)));
    is_by_letters
        || is_heading(wanted, sheet, heading) && !(wanted.contains('!') && is_letters(within(wanted, sheet)))
}

fn is_letters(text: &str) -> bool {
    text.len() <= 2 && text.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn is_heading(wanted: &str, sheet: &str, heading: &str) -> bool {
    let words = |text: &str| text.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
    !heading.is_empty() && words(within(wanted, sheet)) == words(heading)
}

/// The text without `Sheet!` before it.
fn within<'a>(wanted: &'a str, sheet: &str) -> &'a str {
    wanted.strip_prefix(sheet).and_then(|rest| rest.strip_prefix('!')).unwrap_or(wanted).trim()
}

/// What columns hold where no heading says. Only a tree shows that cells are classes at all.
fn by_cells(table: &Table) -> Vec<(usize, Meaning)> {
    let filled: Vec<usize> =
        (0..table.columns.len()).filter(|&column| table.cells(column).next().is_some()).collect();
    let (of_codes, of_words): (Vec<usize>, Vec<usize>) =
        filled.iter().partition(|&&column| table.cells(column).all(codes::is_code));
    let code = of_codes.first().map(|&column| (column, Meaning::Class));
    if let Some(&column) = of_words.iter().find(|&&column| trails::are_paths(table.cells(column))) {
        return code.into_iter().chain([(column, Meaning::Path)]).collect();
    }
    let has_tree = |&&column: &&usize| codes::parents(&table.cells(column).collect::<Vec<_>>()).is_some();
    // In level columns, the first repeats and the last is mostly empty.
    let are_levels = of_words.len() > 2
        && of_words.is_sorted_by(|&left, &right| table.cells(left).count() > table.cells(right).count())
        && table
            .rows
            .first()
            .is_some_and(|row| of_words[1..].iter().all(|&column| row.cell(column).is_empty()));
    if are_levels {
        code.into_iter().chain(of_words.iter().map(|&column| (column, Meaning::LevelName))).collect()
    } else if let Some(&column) = of_codes.iter().find(has_tree).filter(|_| !of_words.is_empty()) {
        let texts = of_words.into_iter().zip([Meaning::ClassName, Meaning::Description]);
        [(column, Meaning::Class)].into_iter().chain(texts).collect()
    } else {
        Vec::new()
    }
}
