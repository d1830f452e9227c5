//! Where a string ends, and what its escapes mean.

use std::fmt::{self, Write};

use memchr::memchr;

use super::{is_blank, is_line_break, without_line_breaks};
use crate::Encoding;

/// The offset just past the string that opens at `open`, if it is closed.
pub(crate) fn end(bytes: &[u8], open: usize) -> Option<usize> {
    let mut from = open + 1;
    loop {
        let first = from + memchr(b'\'', &bytes[from..])?;
        let (count, after) = apostrophes(bytes, first);
        let before = &bytes[open + 1..first];
        let closes = if ends_in_page_escape(before) {
            // The standard makes the first apostrophe data. Some writers double it, and a path may end in `\S\`.
            let next = bytes[after..].iter().find(|&&byte| !is_blank(byte));
            matches!(next, Some(b',' | b')') | None) && (count > 1 || is_bare_path(before))
        } else {
            count % 2 == 1
        };
        if closes {
            return Some(after);
        }
        from = after;
    }
}

/// Counts a run of apostrophes, which line breaks may interrupt, and finds its end.
fn apostrophes(bytes: &[u8], first: usize) -> (usize, usize) {
    let (mut count, mut after) = (0, first);
    for (offset, &byte) in bytes.iter().enumerate().skip(first) {
        if byte == b'\'' {
            (count, after) = (count + 1, offset + 1);
        } else if !is_line_break(byte) {
            break;
        }
    }
    (count, after)
}

/// Whether the text ends in a `\S\` that is an escape, as opposed to `\\S\` or `\X0\S\`.
fn ends_in_page_escape(text: &[u8]) -> bool {
    let backwards = text.iter().rev().filter(|&&byte| !is_line_break(byte));
    if !backwards.take(3).eq(br"\S\") {
        return false;
    }
    let last_piece = text.rsplit(|&byte| byte == b'\'').next().unwrap_or(text);
    let probe = [last_piece, b"'"].concat();
    !decode(&probe, Encoding::UTF_8).text.ends_with('\'')
}

/// Whether the text starts like `C:\folder` or `..\folder`, with the backslash not doubled.
fn is_bare_path(text: &[u8]) -> bool {
    matches!(text, [_, b':' | b'.', b'\\', next, ..] | [b'.', b'\\', next, ..] if *next != b'\\')
}

/// A string's text, and the gravest fault in how it was written.
pub(crate) struct Decoded {
    pub(crate) text: String,
    pub(crate) flaw: Option<Flaw>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flaw {
    /// A backslash that starts no escape, as in a Windows path. It is kept.
    BareBackslash,
    /// A `\X2\` or `\X4\` that is cut short or names no character.
    BrokenEscape,
    /// Bytes that mean nothing in the file's encoding.
    WrongEncoding,
}

/// Decodes what stands between a string's apostrophes.
pub(crate) fn decode(inside: &[u8], encoding: Encoding) -> Decoded {
    let plain = inside.iter().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'\\' | b'\''));
    if plain {
        return Decoded { text: String::from_utf8(inside.to_vec()).unwrap_or_default(), flaw: None };
    }
    // Characters come before escapes: in GBK and Shift-JIS a character's second byte may be a backslash.
    let joined = without_line_breaks(inside);
    let mut decoded = unescape(&encoding.decode(&joined));
    if !encoding.accepts(&joined) {
        decoded.flaw = Some(Flaw::WrongEncoding);
    }
    decoded
}

fn unescape(escaped: &str) -> Decoded {
    let mut decoder = Decoder { rest: escaped, text: String::new(), page: b'A', flaw: None };
    while let Some(special) = decoder.rest.find(['\\', '\'']) {
        decoder.text.push_str(&decoder.rest[..special]);
        decoder.rest = &decoder.rest[special..];
        if decoder.take("''") || decoder.take("'") {
            decoder.text.push('\'');
        } else if decoder.escape().is_none() {
            decoder.take("\\");
            decoder.text.push('\\');
            decoder.note(Flaw::BareBackslash);
        }
    }
    decoder.text.push_str(decoder.rest);
    // A writer that leaves backslashes bare means both of those in `\\server\share`.
    if decoder.flaw == Some(Flaw::BareBackslash) && escaped.starts_with(r"\\") && !escaped.starts_with(r"\\\")
    {
        decoder.text.insert(0, '\\');
    }
    Decoded { text: decoder.text, flaw: decoder.flaw }
}

struct Decoder<'a> {
    rest: &'a str,
    text: String,
    /// The part of ISO 8859 that `\S\` draws on: `A` is part 1.
    page: u8,
    flaw: Option<Flaw>,
}

impl Decoder<'_> {
    /// Decodes the escape that the rest starts with, or takes nothing.
    fn escape(&mut self) -> Option<()> {
        let length = match *self.rest.as_bytes() {
            [_, b'\\', ..] => {
                self.text.push('\\');
                2
            }
            [_, b'S', b'\\', low @ b' '..=b'~', ..] => {
                self.text.push(Encoding::iso_8859(self.page, low + 0x80));
                let doubled =
                    low == b'\'' && self.rest[4..].bytes().take_while(|&byte| byte == low).count() % 2 == 1;
                4 + usize::from(doubled)
            }
            [_, b'P', page @ b'A'..=b'I', b'\\', ..] => {
                self.page = page;
                4
            }
            [_, b'X', b'\\', ..] => {
                self.text.push(char::from_u32(hexadecimal(self.rest.get(3..5)?)?)?);
                5
            }
            [_, b'X' | b'x', b'2', b'\\', ..] => self.wide_characters(4)?,
            [_, b'X' | b'x', b'4', b'\\', ..] => self.wide_characters(8)?,
            // Directives for printing, which are no part of the text. In a path they are folders.
            [_, b'N' | b'F', b'\\', ..] if self.flaw.is_none() && !self.text.ends_with(':') => 3,
            _ => return None,
        };
        self.rest = &self.rest[length..];
        Some(())
    }

    /// Decodes `\X2\...\X0\` or `\X4\...\X0\`, and gives its length.
    fn wide_characters(&mut self, width: usize) -> Option<usize> {
        let count = self.rest[4..].bytes().take_while(u8::is_ascii_hexdigit).count();
        let (digits, after) = self.rest[4..].split_at(count);
        let closed = after.starts_with(r"\X0\") || after.starts_with(r"\x0\");
        if !closed || count % width != 0 {
            self.note(if closed || count >= width { Flaw::BrokenEscape } else { Flaw::BareBackslash });
            return None;
        }
        let mut codes =
            (0..count).step_by(width).filter_map(|at| hexadecimal(&digits[at..at + width])).peekable();
        while let Some(mut code) = codes.next() {
            // The standard has no surrogate pairs, but writers that hold UTF-16 use them.
            if (0xD800..0xDC00).contains(&code)
                && let Some(low) = codes.next_if(|low| (0xDC00..0xE000).contains(low))
            {
                code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
            }
            let character = char::from_u32(code);
            if character.is_none() {
                self.note(Flaw::BrokenEscape);
            }
            self.text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        }
        Some(count + 8)
    }

    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn note(&mut self, flaw: Flaw) {
        self.flaw = self.flaw.max(Some(flaw));
    }
}

pub(super) fn hexadecimal(digits: &str) -> Option<u32> {
    digits.chars().try_fold(0, |number, digit| Some(number << 4 | digit.to_digit(16)?))
}

/// Writes a string with its apostrophes, in printable ASCII.
pub(crate) fn encode(text: &str, out: &mut impl Write) -> fmt::Result {
    out.write_char('\'')?;
    // The bytes for each character in the escape that is open: 2, 4, or 0 for none.
    let mut open = 0;
    for character in text.chars() {
        let width = match character {
            ' '..='~' => 0,
            '\0'..='\u{FFFF}' => 2,
            _ => 4,
        };
        if open != width && open != 0 {
            out.write_str(r"\X0\")?;
        }
        if open != width && width != 0 {
            write!(out, r"\X{width}\")?;
        }
        open = width;
        match character {
            '\'' => out.write_str("''")?,
            '\\' => out.write_str(r"\\")?,
            ' '..='~' => out.write_char(character)?,
            _ => write!(out, "{:01$X}", u32::from(character), width * 2)?,
        }
    }
    out.write_str(if open == 0 { "'" } else { r"\X0\'" })
}

/// The start of some text, short and clean enough to quote in a message.
pub(crate) fn excerpt(bytes: &[u8]) -> String {
    const LENGTH: usize = 40;
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(LENGTH * 4 + 1)]);
    let line = text.split(['\r', '\n']).next().unwrap_or_default();
    let visible = |character: char| if character.is_control() { ' ' } else { character };
    let mut excerpt: String = line.chars().take(LENGTH).map(visible).collect();
    if line.chars().count() > LENGTH {
        excerpt.push_str("...");
    }
    excerpt
}
