//! Tagged comments, `/* armim:TAG TEXT */`, which carry data that is no part of the model.
//!
//! Tag and text are percent-encoded, so that nothing in them can end the comment or mislead a simple reader.

use super::{string, without_line_breaks};

pub(crate) const OPENING: &str = "/* armim:";
const CLOSING: &str = " */";
const LINE_LENGTH: usize = 100;

pub(crate) fn encode(tag: &str, text: &str, line_end: &str) -> String {
    let mut comment = format!("{OPENING}{} ", escape(tag).replace(' ', "%20"));
    for (index, character) in escape(text).chars().enumerate() {
        if index > 0 && index % LINE_LENGTH == 0 {
            comment.push_str(line_end);
        }
        comment.push(character);
    }
    comment + CLOSING
}

/// Whether a comment starts as a tagged one.
pub(crate) fn is_tagged(comment: &[u8]) -> bool {
    comment.starts_with(OPENING.as_bytes())
}

/// The tag and the text, if this is a tagged comment.
pub(crate) fn decode(comment: &[u8]) -> Option<(String, String)> {
    let inside = without_line_breaks(comment.strip_prefix(OPENING.as_bytes())?);
    let (tag, text) = str::from_utf8(&inside).ok()?.strip_suffix(CLOSING)?.split_once(' ')?;
    Some((unescape(tag)?, unescape(text)?))
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for byte in text.bytes() {
        if matches!(byte, b' '..=b'~') && !br"%*/'\;=".contains(&byte) {
            escaped.push(byte.into());
        } else {
            escaped.push_str(&format!("%{byte:02X}"));
        }
    }
    escaped
}

fn unescape(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(string::hexadecimal(digits)? as u8);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}
