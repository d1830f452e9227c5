//! Part 21 text to values and back, one statement at a time.

pub(crate) mod comment;
mod lexer;
mod parser;
mod print;
pub(crate) mod string;

use std::ops::Range;

pub(crate) use lexer::{Lexer, Token, is_blank, is_word};
pub(crate) use parser::{Fault, Parser, SyntaxError, parse_instance};

/// A range of bytes in the original text.
pub(crate) type Span = Range<usize>;

/// The text with its line breaks taken out. The standard gives them no meaning, even within a token.
pub(crate) fn without_line_breaks(text: &[u8]) -> Vec<u8> {
    text.iter().copied().filter(|&byte| !is_line_break(byte)).collect()
}

pub(crate) fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

pub(crate) fn starts_with_ignoring_case(text: &[u8], prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// A keyword, enumeration item or binary in upper case.
pub(crate) fn upper_case(ascii: &[u8]) -> String {
    String::from_utf8(ascii.to_ascii_uppercase()).unwrap_or_default()
}

/// The value of a run of decimal digits, if it fits.
pub(crate) fn decimal(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0u64, |number, digit| number.checked_mul(10)?.checked_add(u64::from(digit - b'0')))
}
