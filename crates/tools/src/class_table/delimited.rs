//! CSV and pasted text, as spreadsheets write them.

use armim_part21::Encoding;

use super::Row;
use crate::formats::csv::FORMULA_STARTS;

/// The rows, and the encoding if it had to be guessed.
pub(super) fn read(bytes: &[u8]) -> Result<(Vec<Row>, Option<Encoding>), String> {
    let (text, guess) = decode(bytes)?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.contains('\0') {
        return Err("This file is not a table. Save it as XLSX or CSV.".into());
    }
    let text = text.trim_start_matches('\u{feff}');
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter(text));
    let (mut rows, mut number) = (Vec::new(), 0);
    let mut records = reader.from_reader(text.as_bytes()).into_records();
    while let Some(record) = records.next() {
        let record = record.map_err(|error| error.to_string())?;
        // The reader skips empty lines, which a spreadsheet counts.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.bytes().skip(start).take_while(|&byte| byte == b'\n').count();
        let source = text.get(start..records.reader().position().byte() as usize).unwrap_or_default();
        let spans_lines = record.iter().next_back().is_some_and(|cell| cell.contains('\n'));
        if spans_lines && source.matches('"').count() % 2 == 1 {
            return Err(format!("Row {number}: a quote is not closed."));
        }
        rows.push(Row { number, cells: record.iter().map(unguarded).collect(), dates: Vec::new() });
    }
    Ok((rows, guess))
}

/// The delimiter that sets the most known headings apart, or else the most frequent one.
fn delimiter(text: &str) -> u8 {
    let score = |&delimiter: &u8| {
        let lines = text.lines().filter(|line| !line.trim().is_empty()).take(30);
        let cells: Vec<_> = lines.flat_map(|line| line.split(char::from(delimiter))).collect();
        (cells.iter().filter(|cell| super::Role::of(cell).is_some()).count(), cells.len())
    };
    [b'|', b',', b';', b'\t'].into_iter().max_by_key(score).unwrap_or(b',')
}

/// Takes away the apostrophe that keeps a cell from running as a formula.
fn unguarded(cell: &str) -> String {
    let is_guarded = |rest: &&str| {
        rest.trim_start_matches('\'').trim_start().starts_with(FORMULA_STARTS)
            || rest.starts_with(['\t', '\n'])
    };
    cell.strip_prefix('\'').filter(is_guarded).unwrap_or(cell).trim().into()
}

fn decode(bytes: &[u8]) -> Result<(String, Option<Encoding>), String> {
    if let Ok(text) = crate::formats::open::text(bytes) {
        return Ok((text, None));
    }
    let guess = Encoding::guess(bytes);
    let text = guess.decode(bytes);
    match text.split('\n').position(|line| line.contains(char::REPLACEMENT_CHARACTER)) {
        None => Ok((text.into(), Some(guess))),
        Some(index) => Err(format!(
            "Line {} has a byte that is not {guess}. Save the table again as CSV UTF-8.",
            index + 1
        )),
    }
}
