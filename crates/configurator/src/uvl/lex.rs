//! UVL text as lines of tokens.

use std::borrow::Cow;

use armim_core::Error;
use armim_part21::{Finding, Kind};

/// The columns between tab stops, as UVL's own parser counts them.
pub(super) const TAB_WIDTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TokenKind {
    /// A keyword, a plain name or a number.
    Word,
    /// Between double quotes.
    Quoted,
    /// Between single quotes.
    Text,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: TokenKind,
    /// As written, with any quotes.
    pub(super) source: &'a str,
    pub(super) offset: usize,
}

impl<'a> Token<'a> {
    /// The text without quotes.
    pub(super) fn content(&self) -> &'a str {
        match self.kind {
            TokenKind::Quoted | TokenKind::Text => &self.source[1..self.source.len() - 1],
            TokenKind::Word | TokenKind::Sign => self.source,
        }
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Quoted)
    }

    pub(super) fn end(&self) -> usize {
        self.offset + self.source.len()
    }

    /// What it does to the number of open brackets.
    pub(super) fn nesting(&self) -> isize {
        match self.source {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// A line that is not empty. It goes on for as long as a bracket is open.
pub(super) struct Line<'a> {
    pub(super) indent: usize,
    pub(super) tokens: Vec<Token<'a>>,
}

/// What is wrong, and the offset in the text where.
pub(super) struct Fault(pub(super) usize, pub(super) String);

impl Fault {
    pub(super) fn unsupported(token: &Token<'_>, what: &str) -> Fault {
        Fault(token.offset, format!("{what} not supported: only the Boolean level of UVL is."))
    }

    pub(super) fn unexpected(token: &Token<'_>, expected: &str) -> Fault {
        Fault(token.offset, format!("Expected {expected}, but found “{}”.", token.source))
    }

    pub(super) fn finding(self, text: &str) -> Finding {
        let before = &text[..self.0];
        let column = before.chars().rev().take_while(|&letter| letter != '\n').count() + 1;
        Finding::error(Kind::Syntax, self.1).at(before.matches('\n').count() as u32 + 1, column as u32)
    }
}

/// Decodes UTF-8 or UTF-16, and makes every line end a line feed.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16(&units)
            .map_err(|_| Error::from(Finding::error(Kind::Syntax, "The file starts as UTF-16, but is not.")))
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] | rest @ [1..=255, 0, ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=255, ..] => utf16(rest, u16::from_be_bytes)?.into(),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => Cow::Borrowed(str::from_utf8(rest).map_err(|error| {
            let valid = String::from_utf8_lossy(&rest[..error.valid_up_to()]);
            Fault(valid.len(), "This is not UTF-8 text.".into())
                .finding(&valid)
                .with_hint("Save the file as UTF-8.")
        })?),
    };
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text })
}

pub(super) fn lines(text: &str, tab_width: usize) -> Result<Vec<Line<'_>>, Fault> {
    let (mut lines, mut open) = (Vec::<Line<'_>>::new(), Vec::new());
    let (mut offset, mut line_start) = (0, Some(0));
    while let Some(first) = text[offset..].chars().next() {
        let rest = &text[offset..];
        if first == '\n' && open.is_empty() {
            line_start = Some(offset + 1);
        }
        // Old DOS programs end a file with the character 26.
        if first.is_whitespace() || matches!(first, '\u{1A}' | '\u{FEFF}') {
            offset += first.len_utf8();
        } else if rest.starts_with("//") {
            offset += rest.find('\n').unwrap_or(rest.len());
        } else if let Some(comment) = rest.strip_prefix("/*") {
            offset +=
                comment.find("*/").ok_or_else(|| Fault(offset, "This comment is never closed.".into()))? + 4;
        } else {
            let token = token(first, rest, offset)?;
            match token.nesting() {
                1 => open.push(token),
                -1 => drop(open.pop()),
                _ => {}
            }
            lines.extend(
                line_start
                    .take()
                    .map(|start| Line { indent: indent(&text[start..], tab_width), tokens: Vec::new() }),
            );
            lines.last_mut().into_iter().for_each(|line| line.tokens.push(token));
            offset = token.end();
        }
    }
    match open.first() {
        Some(bracket) => Err(Fault(bracket.offset, format!("This “{}” is never closed.", bracket.source))),
        None => Ok(lines),
    }
}

fn indent(line: &str, tab_width: usize) -> usize {
    let blanks = line.chars().take_while(|letter| letter.is_whitespace());
    blanks.fold(0, |width, blank| if blank == '\t' { (width / tab_width + 1) * tab_width } else { width + 1 })
}

fn token(first: char, text: &str, offset: usize) -> Result<Token<'_>, Fault> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || "_#§%?\\';".contains(letter);
    let (kind, length) = match first {
        '"' | '\'' => {
            let end = text[1..].find([first, '\n']).filter(|&end| text[1 + end..].starts_with(first));
            let end =
                end.ok_or_else(|| Fault(offset, "This quotation mark is not closed on its line.".into()))?;
            (if first == '"' { TokenKind::Quoted } else { TokenKind::Text }, end + 2)
        }
        _ if is_in_word(first) => {
            (TokenKind::Word, text.find(|letter| !is_in_word(letter)).unwrap_or(text.len()))
        }
        _ => {
            let sign =
                ["<=>", "=>", "==", "!=", "<=", ">=", ".."].into_iter().find(|sign| text.starts_with(sign));
            (TokenKind::Sign, sign.map_or(first.len_utf8(), str::len))
        }
    };
    Ok(Token { kind, source: &text[..length], offset })
}
