//! CSV and pasted text, as spreadsheets write them.

use super::Row;
use crate::csv::FORMULA_STARTS;

/// The upper halves of windows-1252 and windows-1251.
const WESTERN: &str = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ\u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿\
    ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";
const CYRILLIC: &str = "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—�™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї\
    АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя";

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Row>, String> {
    let text = decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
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
    Ok(rows)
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

fn decode(bytes: &[u8]) -> Result<String, String> {
    crate::open::text(bytes).or_else(|_| {
        // Legacy text is seldom valid UTF-8 by chance, so mostly valid text is UTF-8 with a fault.
        let valid: usize =
            bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
        if valid > bytes.utf8_chunks().count() {
            let line = bytes.utf8_chunks().next().map_or(1, |chunk| chunk.valid().split('\n').count());
            return Err(format!(
                "Line {line} has a byte that is not UTF-8. Save the table again as CSV UTF-8."
            ));
        }
        // Whole words of bytes past ASCII are Cyrillic; Western text has them one or two at a time.
        let is_cyrillic = bytes.windows(3).any(|run| run.iter().all(|&byte| byte >= 0xc0))
            || bytes.windows(2).any(|pair| pair == b"\xec\xec" || pair == b"\xea\xe3");
        let upper_half: Vec<char> = if is_cyrillic { CYRILLIC } else { WESTERN }.chars().collect();
        let character =
            |&byte: &u8| byte.checked_sub(0x80).map_or(byte.into(), |at| upper_half[usize::from(at)]);
        Ok(bytes.iter().map(character).collect())
    })
}
