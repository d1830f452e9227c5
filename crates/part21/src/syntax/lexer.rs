//! Splits bytes into tokens. Any bytes will do: what is not Part 21 becomes [`Token::Other`].

use memchr::memmem;

use super::{Span, string};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// `NAME`, `!NAME` or `&SCOPE`
    Keyword,
    Integer,
    Real,
    String,
    Binary,
    Enumeration,
    /// `#12`
    Reference,
    /// `@12`
    ValueReference,
    /// `#NAME` or `@NAME`
    Constant,
    /// `<address>`
    Resource,
    Unset,
    Derived,
    Open,
    Close,
    Comma,
    Semicolon,
    Equals,
    Comment,
    UnclosedString,
    UnclosedComment,
    Other,
    End,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    bytes: &'a [u8],
    /// Where the last token starts.
    pub(crate) start: usize,
    /// Where the last token ends.
    pub(crate) end: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(bytes: &'a [u8], start: usize) -> Self {
        Self { bytes, start, end: start }
    }

    /// The next token that is not a comment.
    #[inline]
    pub(crate) fn next(&mut self) -> Token {
        loop {
            match self.next_or_comment() {
                Token::Comment => {}
                token => return token,
            }
        }
    }

    /// Takes the next token if it is the expected one.
    pub(crate) fn accept(&mut self, expected: Token) -> bool {
        let mut ahead = self.clone();
        let found = ahead.next() == expected;
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes one of the marks that only anchors and scopes use: `{`, `:`, `}` and `/`.
    pub(crate) fn accept_mark(&mut self, mark: u8) -> bool {
        let mut ahead = self.clone();
        let found = ahead.next() == Token::Other && ahead.text()[0] == mark;
        if found {
            (self.start, self.end) = (ahead.start, ahead.start + 1);
        }
        found
    }

    pub(crate) fn next_or_comment(&mut self) -> Token {
        self.skip(is_blank);
        self.start = self.end;
        let Some(&first) = self.bytes.get(self.end) else { return Token::End };
        self.end += 1;
        match first {
            b'(' => Token::Open,
            b')' => Token::Close,
            b',' => Token::Comma,
            b';' => Token::Semicolon,
            b'=' => Token::Equals,
            b'$' => Token::Unset,
            b'*' => Token::Derived,
            b'#' => self.name(Token::Reference),
            b'@' => self.name(Token::ValueReference),
            b'\'' => self.close(string::end(self.bytes, self.start), Token::String, Token::UnclosedString),
            b'"' => self.delimited(|byte| byte.is_ascii_hexdigit(), b'"', Token::Binary),
            b'<' => self.delimited(|byte| byte >= b' ' && !b"<>".contains(&byte), b'>', Token::Resource),
            b'.' => self.enumeration_or_number(),
            b'0'..=b'9' | b'+' | b'-' => self.number(),
            b'/' if self.peek() == b'*' => self.comment(),
            b'A'..=b'Z' | b'a'..=b'z' | b'_' => self.keyword(),
            b'!' | b'&' if is_word(self.peek()) => self.keyword(),
            _ => self.other(),
        }
    }

    /// The bytes of the last token.
    pub(crate) fn text(&self) -> &'a [u8] {
        &self.bytes[self.span()]
    }

    pub(crate) fn span(&self) -> Span {
        self.start..self.end
    }

    /// Whether the last token is this keyword, in any letter case.
    pub(crate) fn is(&self, keyword: &str) -> bool {
        self.text().eq_ignore_ascii_case(keyword.as_bytes())
    }

    fn keyword(&mut self) -> Token {
        self.skip(|byte| is_word(byte) || byte == b'-');
        Token::Keyword
    }

    fn name(&mut self, numbered: Token) -> Token {
        if self.skip(|byte| byte.is_ascii_digit()) {
            numbered
        } else if self.skip(is_word) {
            Token::Constant
        } else {
            Token::Other
        }
    }

    fn enumeration_or_number(&mut self) -> Token {
        if self.skip(is_word) && self.take(b".") { Token::Enumeration } else { self.number() }
    }

    /// Reads the standard's numbers, and the loose `.5`, `1e5` and `1.D5` too.
    fn number(&mut self) -> Token {
        self.end = self.start;
        self.take(b"+-");
        let whole = self.skip(|byte| byte.is_ascii_digit());
        let point = self.take(b".");
        if !self.skip(|byte| byte.is_ascii_digit()) && !whole {
            return self.other();
        }
        if self.take(b"EeDd") {
            self.take(b"+-");
            return if self.skip(|byte| byte.is_ascii_digit()) { Token::Real } else { self.other() };
        }
        if point { Token::Real } else { Token::Integer }
    }

    fn comment(&mut self) -> Token {
        let text = self.start + 2;
        let end = memmem::find(&self.bytes[text..], b"*/").map(|length| text + length + 2);
        self.close(end, Token::Comment, Token::UnclosedComment)
    }

    fn close(&mut self, end: Option<usize>, closed: Token, unclosed: Token) -> Token {
        self.end = end.unwrap_or(self.bytes.len());
        if end.is_some() { closed } else { unclosed }
    }

    fn delimited(&mut self, inside: impl Fn(u8) -> bool, closing: u8, token: Token) -> Token {
        self.skip(inside);
        if self.take(&[closing]) {
            return token;
        }
        self.end = self.start + 1;
        self.other()
    }

    /// Takes the rest of a faulty word, so that a message can quote it and no character is split.
    fn other(&mut self) -> Token {
        self.skip(|byte| is_word(byte) || !byte.is_ascii());
        Token::Other
    }

    fn peek(&self) -> u8 {
        self.bytes.get(self.end).copied().unwrap_or(0)
    }

    fn take(&mut self, any_of: &[u8]) -> bool {
        let found = any_of.contains(&self.peek());
        self.end += usize::from(found);
        found
    }

    /// Skips matching bytes, and tells whether there were any.
    #[inline]
    fn skip(&mut self, matches: impl Fn(u8) -> bool) -> bool {
        let count = self.bytes[self.end..].iter().take_while(|&&byte| matches(byte)).count();
        self.end += count;
        count > 0
    }
}

/// Spaces, and the control characters that the standard tells readers to ignore.
pub(crate) const fn is_blank(byte: u8) -> bool {
    byte <= b' '
}

pub(crate) const fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
