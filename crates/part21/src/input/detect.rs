//! Guesses the encoding of raw text from the strings that have any.
//!
//! Such text is often one or two words, too little for statistics of letter pairs. Each candidate is scored by how
//! much its reading looks like words: common letters, one script in a word, no capital after a small letter. Scores
//! are tenths of a point for each byte.

use super::encoding::Encoding;
use crate::syntax::without_line_breaks;

const SAMPLE_BYTES: usize = 16_000;
const STRING_BYTES: usize = 1000;

/// Code pages with the letters that are common in their languages. The earlier wins a tie.
const CODE_PAGES: [(&str, &str); 8] = [
    ("windows-1252", "äöüßéèêàçñáíóúãõåøâô"),
    ("windows-1251", "оеаинтсрвлкмп"),
    ("windows-1250", "ěščřžýáíéůłąęóśżćńőűöüă"),
    ("windows-1254", "ışğçöü"),
    ("windows-1257", "ąčėįšųūžāēīņļ"),
    ("windows-1253", "αοιετνσςάίέό"),
    ("windows-1255", "יוהלרבמ"),
    ("windows-1256", "اليمونرة"),
];

pub(crate) fn detect<'a>(strings: impl Iterator<Item = &'a [u8]>) -> Encoding {
    let (mut sample, mut unicode_lead) = (Vec::new(), 0isize);
    for string in strings {
        let string = without_line_breaks(string);
        let is_unicode = str::from_utf8(&string).is_ok_and(|text| !text.contains(is_unlikely));
        unicode_lead += if is_unicode { 1 } else { -1 };
        if !is_unicode && sample.len() < SAMPLE_BYTES {
            let first = string.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(1);
            sample.extend(string[first..].iter().take(STRING_BYTES).chain(b"  "));
        }
    }
    // Legacy text is seldom valid UTF-8 by chance, so a majority means UTF-8 with some damage.
    if unicode_lead > 0 || sample.is_empty() {
        return Encoding::UTF_8;
    }
    let single =
        CODE_PAGES.map(|(name, common)| (name, alphabet_score(&Encoding(name).decode(&sample), common)));
    let double = [("GBK", pair_score(&sample, gbk)), ("Shift_JIS", pair_score(&sample, shift_jis))];
    Encoding(
        single
            .into_iter()
            .chain(double)
            .rev()
            .max_by_key(|candidate| candidate.1)
            .map_or("UTF-8", |best| best.0),
    )
}

/// Phonetic letters, cantillation marks and the like, which is how short GBK text tends to read as UTF-8.
fn is_unlikely(character: char) -> bool {
    matches!(character, '\u{25A}'..='\u{2AF}' | '\u{500}'..='\u{52F}' | '\u{591}'..='\u{5AF}' | '\u{700}'..='\u{77F}')
}

fn alphabet_score(text: &str, common: &str) -> i32 {
    let characters: Vec<char> = format!(" {text} ").chars().collect();
    let raw = characters.array_windows().filter(|[_, character, _]| !character.is_ascii());
    raw.map(|&[before, character, after]| character_score(before, character, after, common)).sum()
}

fn character_score(before: char, character: char, after: char, common: &str) -> i32 {
    let raw_neighbours = usize::from(!before.is_ascii()) + usize::from(!after.is_ascii());
    let beside_latin = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
    let bonus = if character.to_lowercase().any(|small| common.contains(small)) { 10 } else { 0 };
    match character {
        '\u{80}'..='\u{9F}' | char::REPLACEMENT_CHARACTER => -100,
        'Ø' | 'ø' if after.is_ascii_digit() && raw_neighbours == 0 => 30,
        '°' | '±' | 'µ' | '²' | '³' | '×' | '§' | '©' | '®' | '€' | '–' | '½' if raw_neighbours == 0 => {
            22
        }
        '«' | '»' | '№' | '„' | '“' | '”' | '’' | '—' | '\u{A0}' => 10,
        _ if !character.is_alphabetic() => -10 * raw_neighbours as i32,
        _ if character.is_uppercase() && before.is_lowercase() => -30,
        ..'\u{370}' if beside_latin => 20 + bonus,
        ..'\u{370}' if raw_neighbours == 0 => 10,
        ..'\u{370}' => 0,
        _ if beside_latin => -20,
        _ if raw_neighbours == 0 => 10,
        // Letters of the smaller Cyrillic alphabets, and final forms within a word.
        'Ђ'..='Џ' | 'ђ'..='ѕ' | 'ј'..='џ' | 'Ґ' | 'ґ' => 0,
        'ς' | 'ך' | 'ם' | 'ן' | 'ף' | 'ץ' | 'ة' if after.is_alphabetic() => -30,
        'Ё' | 'ё' | 'Э' | 'э' | 'Ъ' | 'ъ' | 'Щ' | 'Ю' => 10,
        'Ѐ'..='ї' => 22 + bonus,
        _ => 19 + bonus,
    }
}

/// Scores text of one and two bytes a character. `judge` gives a character's length and score.
fn pair_score(mut bytes: &[u8], judge: fn(u8, u8) -> (usize, i32)) -> i32 {
    let (mut total, mut after_latin) = (0, false);
    while let [lead, trail, ..] = *bytes {
        let (length, score) = if lead.is_ascii() { (1, 0) } else { judge(lead, trail) };
        // One such character inside a Latin word is more likely two accented letters.
        let inside_word = after_latin && bytes.get(length).is_some_and(u8::is_ascii_lowercase);
        total += if inside_word { score.min(0) } else { score };
        after_latin = lead.is_ascii_alphabetic();
        bytes = &bytes[length..];
    }
    total
}

fn gbk(lead: u8, trail: u8) -> (usize, i32) {
    match (lead, trail) {
        (0xB0..=0xD7, 0xA1..=0xFE) => (2, 49),
        (0xA1..=0xA3 | 0xA6, 0xA1..=0xFE) => (2, 36),
        (0xD8..=0xF7, 0xA1..=0xFE) => (2, 10),
        (0x81..=0xFE, 0x40..=0xFE) => (2, -10),
        _ => (1, -100),
    }
}

fn shift_jis(lead: u8, trail: u8) -> (usize, i32) {
    match (lead, trail) {
        (0xA1..=0xDF, 0xDE | 0xDF) => (1, 30),
        (0xA1..=0xDF, _) => (1, 9),
        (0x82 | 0x83, 0x40..=0xFC) => (2, 60),
        (0x81 | 0x88..=0x98, 0x40..=0xFC) => (2, 46),
        (0x84..=0x9F | 0xE0..=0xEA, 0x40..=0xFC) => (2, 0),
        _ => (1, -100),
    }
}
