//! Finds where reading can go on after damage.
//!
//! These searches ignore strings, because the damage may be a missing apostrophe.

use crate::syntax::{Lexer, Span, Token, is_blank, is_line_break, is_word, starts_with_ignoring_case};

/// The next place after `start` that looks like the start of a statement, or the end of the text.
pub(super) fn next_statement(bytes: &[u8], start: usize) -> usize {
    let mut after_separator = false;
    for (offset, &byte) in bytes.iter().enumerate().skip(start + 1) {
        if after_separator && !is_blank(byte) && starts_statement(&bytes[offset..]) {
            return offset;
        }
        let separates = is_line_break(byte) || byte == b';' || (byte == b'/' && bytes[offset - 1] == b'*');
        after_separator = separates || (after_separator && is_blank(byte));
    }
    bytes.len()
}

/// The end of text that belongs to no statement: the next comment or statement, even within a line.
pub(super) fn end_of_stray_text(bytes: &[u8], start: usize) -> usize {
    let resumes = |&offset: &usize| {
        let within_word = is_word(bytes[offset]) && (is_word(bytes[offset - 1]) || bytes[offset - 1] == b'-');
        !within_word && (bytes[offset..].starts_with(b"/*") || starts_statement(&bytes[offset..]))
    };
    (start + 1..bytes.len()).find(resumes).unwrap_or(bytes.len())
}

/// The end of the damaged statement that starts `room`, short of the comments and blanks that follow it.
pub(super) fn end_of_statement(bytes: &[u8], room: Span) -> usize {
    let mut lexer = Lexer::new(&bytes[..room.end], room.start);
    loop {
        match lexer.next() {
            Token::Semicolon => {
                let rest = &bytes[lexer.end..];
                if rest.trim_ascii_start().starts_with(b"/*") {
                    return lexer.end;
                }
            }
            Token::End => return room.start + bytes[room].trim_ascii_end().len(),
            _ => {}
        }
    }
}

fn starts_statement(text: &[u8]) -> bool {
    const KEYWORDS: [(&str, &[u8]); 8] = [
        ("ENDSEC", b";"),
        ("DATA", b";("),
        ("HEADER", b";"),
        ("END-ISO-10303-21", b";"),
        ("ENDSCOPE", b""),
        ("FILE_DESCRIPTION", b"("),
        ("FILE_NAME", b"("),
        ("FILE_SCHEMA", b"("),
    ];
    let followed_by = |length: usize, any_of: &[u8]| {
        any_of.is_empty()
            || text[length..].trim_ascii_start().first().is_some_and(|next| any_of.contains(next))
    };
    match text[0].to_ascii_uppercase() {
        b'#' => {
            let digits = text[1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            digits > 0 && followed_by(1 + digits, b"=")
        }
        b'D' | b'E' | b'F' | b'H' => KEYWORDS.iter().any(|(keyword, next)| {
            starts_with_ignoring_case(text, keyword) && followed_by(keyword.len(), next)
        }),
        _ => false,
    }
}
