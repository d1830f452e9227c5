//! From text to tokens.

use super::{Symbol, Symbols};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Word(Symbol),
    Integer,
    Real,
    String,
    EncodedString,
    Binary,
    /// Punctuation of one character.
    Mark(u8),
    Assign,
    LessEqual,
    GreaterEqual,
    NotEqual,
    Same,
    NotSame,
    Power,
    Join,
    From,
    /// Text that is no token, and what is wrong with it.
    Invalid(Fault),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Character,
    OpenRemark,
    OpenString,
}

/// A token and its range of bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub token: Token,
    pub start: u32,
    pub end: u32,
}

const OPERATORS: [(&str, Token); 9] = [
    (":<>:", Token::NotSame),
    (":=:", Token::Same),
    (":=", Token::Assign),
    ("<=", Token::LessEqual),
    (">=", Token::GreaterEqual),
    ("<>", Token::NotEqual),
    ("<*", Token::From),
    ("**", Token::Power),
    ("||", Token::Join),
];

/// All tokens of a text, and then [`Token::End`].
pub(crate) fn tokenize(text: &str, symbols: &mut Symbols) -> Vec<Lexeme> {
    let mut lexer = Lexer { text, at: 0 };
    let mut lexemes = Vec::with_capacity(text.len() / 8);
    while lexer.at < text.len() {
        lexer.skip_while(|byte| byte <= b' ');
        let start = lexer.at as u32;
        if let Some(token) = lexer.token(symbols) {
            lexemes.push(Lexeme { token, start, end: lexer.at as u32 });
        }
    }
    let end = text.trim_end().len() as u32;
    lexemes.push(Lexeme { token: Token::End, start: end, end });
    lexemes
}

/// The characters of a simple string literal.
pub(crate) fn string_value(literal: &str) -> String {
    literal[1..literal.len() - 1].replace("''", "'")
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl Lexer<'_> {
    /// Reads one token, or passes over one remark or blank.
    fn token(&mut self, symbols: &mut Symbols) -> Option<Token> {
        let start = self.at;
        match *self.rest() {
            [] => None,
            [b'a'..=b'z' | b'A'..=b'Z', ..] => {
                self.skip_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
                Some(Token::Word(symbols.intern(&self.text[start..self.at])))
            }
            [b'0'..=b'9', ..] => Some(self.number()),
            [b'(', b'*', ..] => self.embedded_remark(),
            [b'-', b'-', ..] => {
                self.skip_while(|byte| byte != b'\n' && byte != b'\r');
                None
            }
            [b'\'', ..] => Some(self.string(b'\'', Token::String)),
            [b'"', ..] => Some(self.string(b'"', Token::EncodedString)),
            [b'%', b'0' | b'1', ..] => {
                self.at += 1;
                self.skip_while(|byte| byte == b'0' || byte == b'1');
                Some(Token::Binary)
            }
            [first @ (b':' | b'<' | b'>' | b'*' | b'|'), ..] => {
                let operator = OPERATORS.iter().find(|(text, _)| self.rest().starts_with(text.as_bytes()));
                self.at += operator.map_or(1, |(text, _)| text.len());
                Some(operator.map_or(Token::Mark(first), |&(_, token)| token))
            }
            [first, ..] if b"();,.=+-/[]{}\\?".contains(&first) => {
                self.at += 1;
                Some(Token::Mark(first))
            }
            _ => {
                // Text pasted from a web page or joined from several files has no-break spaces and marks.
                let character = self.text[start..].chars().next()?;
                self.at += character.len_utf8();
                let is_blank = character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}');
                (!is_blank).then_some(Token::Invalid(Fault::Character))
            }
        }
    }

    fn number(&mut self) -> Token {
        self.skip_while(|byte| byte.is_ascii_digit());
        let mut token = Token::Integer;
        if let [b'.', ..] = self.rest() {
            self.at += 1;
            self.skip_while(|byte| byte.is_ascii_digit());
            token = Token::Real;
        }
        if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = self.rest() {
            self.at += 2;
            self.skip_while(|byte| byte.is_ascii_digit());
            token = Token::Real;
        }
        token
    }

    /// A string ends on its line, so that a lost quote damages nothing else.
    fn string(&mut self, quote: u8, token: Token) -> Token {
        loop {
            self.at += 1;
            self.skip_while(|byte| byte != quote && byte != b'\n' && byte != b'\r');
            if self.rest().first() != Some(&quote) {
                return Token::Invalid(Fault::OpenString);
            }
            self.at += 1;
            if self.rest().first() != Some(&quote) {
                return token;
            }
        }
    }

    fn embedded_remark(&mut self) -> Option<Token> {
        let mut depth = 0_usize;
        loop {
            match self.rest() {
                [] => return Some(Token::Invalid(Fault::OpenRemark)),
                [b'(', b'*', ..] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'*', b')', ..] => (depth, self.at) = (depth - 1, self.at + 2),
                _ => self.at += 1,
            }
            if depth == 0 {
                return None;
            }
            self.skip_while(|byte| byte != b'(' && byte != b'*');
        }
    }

    fn rest(&self) -> &[u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn skip_while(&mut self, accept: impl Fn(u8) -> bool) {
        let rest = self.rest();
        self.at += rest.iter().position(|&byte| !accept(byte)).unwrap_or(rest.len());
    }
}
