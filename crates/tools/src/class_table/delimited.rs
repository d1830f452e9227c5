//! CSV and pasted text, as spreadsheets write them.

use super::Row;
use crate::csv::FORMULA_STARTS;

/// The upper halves of windows-1252 and windows-1251.
const WESTERN: &str = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ\u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿\
    ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";
const CYRILLIC: &str = "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—�™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї\
    АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя";

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Row>, String> {
    let text = decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
    if text.contains('\0') {
        return Err("This file is not a table. Save it as XLSX or CSV.".into());
    }
    let text = text.trim_start_matches('\u{feff}');
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter(text));
    let (mut rows, mut number) = (Vec::new(), 0);
    for record in reader.from_reader(text.as_bytes()).records() {
        let record = record.map_err(|error| error.to_string())?;
        // The reader skips empty lines, which a spreadsheet counts.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.bytes().skip(start).take_while(|&byte| byte == b'\n').count();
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

fn decode(bytes: &[u8]) -> String {
    crate::open::text(bytes).unwrap_or_else(|_| {
        // Whole words of bytes past ASCII are Cyrillic; Western text has them one or two at a time.
        let is_cyrillic = bytes.windows(3).any(|run| run.iter().all(|&byte| byte >= 0xc0))
            || bytes.windows(2).any(|pair| pair == b"\xec\xec" || pair == b"\xea\xe3");
        let upper_half: Vec<char> = if is_cyrillic { CYRILLIC } else { WESTERN }.chars().collect();
        let character =
            |&byte: &u8| byte.checked_sub(0x80).map_or(byte.into(), |at| upper_half[usize::from(at)]);
        bytes.iter().map(character).collect()
    })
}
