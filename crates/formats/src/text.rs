//! Decoding text files.

use armim_part21::Encoding;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use crate::Error;

/// From this many bytes outside ASCII, letter statistics tell encodings apart. They mislead on a word or two.
const ENOUGH_FOR_STATISTICS: usize = 200;

/// The text, and its encoding if that had to be guessed. Unicode is told by its bytes, whatever is `chosen`.
pub(crate) fn decode(bytes: &[u8], chosen: Option<&str>) -> Result<(String, Option<Encoding>), Error> {
    let chosen = chosen.map(str::parse::<Encoding>).transpose().map_err(|finding| finding.message)?;
    if let Some(text) = utf16(bytes) {
        return Ok((text.trim_matches('\u{feff}').into(), None));
    }
    let is_marked = bytes.starts_with("\u{feff}".as_bytes());
    let stated = if is_marked { Some(Encoding::UTF_8) } else { chosen };
    if stated.is_none_or(|encoding| encoding.name().starts_with("UTF"))
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok((text.trim_matches('\u{feff}').into(), None));
    }
    let encoding = stated.unwrap_or_else(|| guess(bytes));
    let text = encoding.decode(bytes);
    match text.split('\n').position(|line| line.contains(char::REPLACEMENT_CHARACTER)) {
        None => Ok((text.into(), stated.is_none().then_some(encoding))),
        Some(_) if bytes.contains(&0) => Err(not_a_table()),
        Some(index) => Err(format!(
            "Line {} has a byte that is not {encoding}. Choose its encoding, or save it again as UTF-8.",
            index + 1
        )
        .into()),
    }
}

pub(crate) fn not_a_table() -> Error {
    "This file is not a table. Save it as XLSX or CSV.".into()
}

pub(crate) fn guess_note(encoding: Encoding) -> String {
    format!(
        "The text was read as {encoding}, which is a guess. If names look wrong, choose another encoding."
    )
}

/// The start of a file in lower case and without spaces, in whatever encoding: enough to tell its kind.
pub(crate) fn start(bytes: &[u8]) -> String {
    let ascii = bytes.iter().take(8192).filter(|byte| byte.is_ascii_graphic());
    ascii.map(|byte| char::from(byte.to_ascii_lowercase())).collect()
}

fn utf16(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => u16::from_be_bytes,
        _ => return None,
    };
    Some(String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()))
}

fn guess(bytes: &[u8]) -> Encoding {
    let by_words = Encoding::guess(bytes);
    let evidence = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    // UTF-8 with a damaged byte is reported as that.
    if by_words == Encoding::UTF_8 || evidence < ENOUGH_FOR_STATISTICS {
        return by_words;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny).name().replace("KOI8-U", "KOI8-R").parse().unwrap_or(by_words)
}
