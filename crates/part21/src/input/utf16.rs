//! UTF-16 files are held as UTF-8 and converted back when written.
//!
//! The conversion loses nothing: an unpaired surrogate is held as the three bytes that UTF-8 would give its
//! number, and a last odd byte as `0xFF` followed by its two halves.

use crate::{Encoding, MAX_BYTES};

const ODD_BYTE: u8 = 0xFF;

/// Recognises UTF-16 by its byte order mark, or by the zero bytes of its first ASCII characters.
pub(crate) fn detect(bytes: &[u8]) -> Option<Encoding> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => None,
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0, 1..=127, 0, ..] => Some(Encoding::UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127, 0, 1..=127, ..] => Some(Encoding::UTF_16BE),
        _ => None,
    }
}

/// Converts to UTF-8, unless that would pass the size limit.
pub(crate) fn narrow(bytes: &[u8], encoding: Encoding) -> Option<Vec<u8>> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let unit = if encoding == Encoding::UTF_16LE { u16::from_le_bytes } else { u16::from_be_bytes };
    let mut text = Vec::with_capacity(pairs.len() + pairs.len() / 64);
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        match character.map_err(|error| error.unpaired_surrogate()) {
            Ok(character) if character.is_ascii() => text.push(character as u8),
            Ok(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            Err(lone) => text.extend([0xED, 0x80 | (lone >> 6) as u8 & 0x3F, 0x80 | lone as u8 & 0x3F]),
        }
        if text.len() > MAX_BYTES {
            return None;
        }
    }
    if let [byte] = odd {
        text.extend([ODD_BYTE, 0x80 | byte >> 4, 0x80 | byte & 0xF]);
    }
    Some(text)
}

/// Converts back what [`narrow`] gave, and tells the odd byte, which must come last in the file.
pub(crate) fn widen(text: &[u8], encoding: Encoding, out: &mut Vec<u8>) -> Option<u8> {
    let pair = if encoding == Encoding::UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
    let mut odd = None;
    for character in text.chunk_by(|_, next| is_continuation(*next)) {
        let lead = match *character {
            [ODD_BYTE, high, low] => {
                odd = Some(high << 4 | low & 0xF);
                continue;
            }
            [ascii] => ascii,
            _ => character[0] & 0x3F >> (character.len() - 1).min(7),
        };
        let code =
            character[1..].iter().fold(u32::from(lead), |code, byte| code << 6 | u32::from(byte & 0x3F));
        match char::from_u32(code) {
            Some(character) => {
                out.extend(character.encode_utf16(&mut [0; 2]).iter().flat_map(|&unit| pair(unit)))
            }
            None => out.extend(pair(code as u16)),
        }
    }
    odd
}

/// Whether this byte of UTF-8 is not the first of its character.
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
