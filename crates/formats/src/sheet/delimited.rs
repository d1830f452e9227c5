//! CSV and pasted text, as spreadsheets write them.

use super::{Row, trimmed};
use crate::limits::Budget;
use crate::{Error, table, text};

/// What spreadsheets show in place of a formula's result.
pub(crate) const FORMULA_ERRORS: [&str; 9] =
    ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"];

/// How many lines are looked at to tell the delimiter.
const SNIFFED_LINES: usize = 40;

pub(super) fn read(text: &str) -> Result<Vec<Row>, Error> {
    let start = text::start(text.as_bytes());
    if text.contains('\0')
        || ["<?xml", "<!doctype", "<html", "%pdf"].iter().any(|sign| start.starts_with(sign))
    {
        return Err(text::not_a_table());
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut budget = Budget::default();
    let mut rows = Vec::new();
    let mut add = |number, cells: Vec<String>| {
        if cells.iter().any(|cell| !is_decoration(cell)) {
            budget.add_row()?;
            budget.add_cells(cells.len(), cells.len() - 1, 0)?;
            rows.push(Row { number, cells, marks: Vec::new() });
        }
        Ok(())
    };
    if is_list_of_paths(&text) {
        let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.starts_with('#'));
        lines.try_for_each(|(line, number)| add(number, code_and_path(line)))?;
    } else {
        records(&text, add)?;
    }
    Ok(rows)
}

fn records(text: &str, mut add: impl FnMut(usize, Vec<String>) -> Result<(), Error>) -> Result<(), Error> {
    // Excel takes a first line such as `sep=;` for the delimiter, and does not show it.
    let (delimiter, text) = match text.as_bytes() {
        [b's', b'e', b'p', b'=', delimiter, b'\n', ..] => (*delimiter, &text[6..]),
        _ => (delimiter(text), text),
    };
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut number = 0;
    while reader.read_record(&mut record).map_err(|error| error.to_string())? {
        // The reader skips empty lines, which a spreadsheet counts.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        let source = &text.as_bytes()[start..reader.position().byte() as usize];
        let spans_lines = record.iter().next_back().is_some_and(|cell| cell.contains('\n'));
        if spans_lines && memchr::memchr_iter(b'"', source).count() % 2 == 1 {
            return Err(format!("Row {number}: a quote is not closed.").into());
        }
        let width = record.len() - record.iter().rev().take_while(|cell| cell.is_empty()).count();
        let cells = record.iter().take(width.min(crate::limits::MAX_COLUMNS + 1));
        add(number, cells.map(unguarded).collect())?;
    }
    Ok(())
}

/// The delimiter that sets the most known headings apart in one line, or else the most frequent one.
fn delimiter(text: &str) -> u8 {
    let score = |&delimiter: &u8| {
        let lines = text.lines().filter(|line| !line.trim().is_empty()).take(SNIFFED_LINES);
        let cells = |line| str::split(line, char::from(delimiter)).take(crate::limits::MAX_COLUMNS);
        let known = |line| cells(line).filter(|cell| table::is_known_heading(cell)).count();
        let most_known = lines.clone().filter(|line| line.contains(char::from(delimiter))).map(known).max();
        let is_one_column = lines.clone().next().is_some_and(|first| cells(first).count() == 1);
        (most_known.filter(|&known| known > 1 || !is_one_column), lines.flat_map(cells).count())
    };
    [b'|', b',', b';', b'\t'].into_iter().max_by_key(score).unwrap_or(b',')
}

/// Whether each line is one path, as in Google's product taxonomy. Commas in those part nothing.
fn is_list_of_paths(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let lines: Vec<&str> = lines.take(SNIFFED_LINES).collect();
    let path = |line| code_and_path(line).pop().unwrap_or_default();
    match &lines[..] {
        [first, second, ..] => {
            path(second).starts_with(&format!("{} > ", path(first)))
                && !lines.iter().any(|line| line.contains(['\t', '"']))
        }
        _ => false,
    }
}

/// The cells of `Tools > Saws` or `12 - Tools > Saws`.
fn code_and_path(line: &str) -> Vec<String> {
    match line.split_once(" - ").filter(|(code, _)| code.parse::<u64>().is_ok()) {
        Some((code, path)) => vec![code.into(), trimmed(path).into()],
        None => vec![trimmed(line).into()],
    }
}

/// Whether a cell is empty, or the fence or the rule of a table in Markdown.
fn is_decoration(cell: &str) -> bool {
    cell.is_empty()
        || cell.starts_with("```")
        || cell.contains("---") && cell.trim_matches(['-', ':']).is_empty()
}

/// Takes away what keeps a spreadsheet from running or converting a cell: an apostrophe, or `="0603"`.
fn unguarded(cell: &str) -> String {
    let is_guarded = |rest: &&str| {
        rest.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
            || rest.starts_with(['\t', '\n'])
    };
    let literal = || cell.strip_prefix("=\"")?.strip_suffix('"').filter(|text| !text.contains('"'));
    trimmed(cell.strip_prefix('\'').filter(is_guarded).or_else(literal).unwrap_or(cell)).into()
}
