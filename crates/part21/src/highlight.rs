//! Classifies source text for display.

use serde::Serialize;

use crate::syntax::{Lexer, Token, decimal};
use crate::{Id, Line};

/// What a piece of source text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TokenKind {
    /// The name of an entity, a type or a section.
    Keyword,
    /// An instance number, where it is defined or referred to.
    Reference(Id),
    /// A string, a binary or an address.
    String,
    /// An integer or a real.
    Number,
    /// An enumeration item, `$`, `*` or a named constant.
    Constant,
    /// A comment.
    Comment,
    /// Blanks, punctuation and anything else.
    Plain,
}

/// Splits text that starts outside any string or comment into pieces that join to the same text.
///
/// A [`Line`] may start inside one, so it has [`tokens`](Line::tokens) of its own.
pub fn highlight(text: &str) -> Vec<(TokenKind, &str)> {
    let mut lexer = Lexer::new(text.as_bytes(), 0);
    let (mut pieces, mut done) = (Vec::new(), 0);
    loop {
        let kind = match lexer.next_or_comment() {
            Token::Keyword => TokenKind::Keyword,
            Token::Reference if let Some(number) = decimal(&lexer.text()[1..]) => {
                TokenKind::Reference(Id(number))
            }
            Token::String | Token::UnclosedString | Token::Binary | Token::Resource => TokenKind::String,
            Token::Integer | Token::Real => TokenKind::Number,
            Token::Enumeration | Token::Unset | Token::Derived | Token::Constant | Token::ValueReference => {
                TokenKind::Constant
            }
            Token::Comment | Token::UnclosedComment => TokenKind::Comment,
            Token::End => TokenKind::Plain,
            _ => continue,
        };
        if done < lexer.start {
            pieces.push((TokenKind::Plain, &text[done..lexer.start]));
        }
        if kind == TokenKind::Plain {
            return pieces;
        }
        pieces.push((kind, &text[lexer.span()]));
        done = lexer.end;
    }
}

impl Line {
    /// Splits the line like [`highlight`], allowing for a string or comment that began on an earlier line.
    pub fn tokens(&self) -> Vec<(TokenKind, &str)> {
        let whole = format!("{}{}", self.continues, self.text);
        let (mut pieces, mut rest, mut added) = (Vec::new(), self.text.as_str(), self.continues.len());
        for (kind, piece) in highlight(&whole) {
            let (own, after) = rest.split_at(piece.len() - added);
            pieces.extend((!own.is_empty()).then_some((kind, own)));
            (rest, added) = (after, 0);
        }
        pieces
    }

    /// The opening of the string or comment that is unclosed at the end of the line, if any.
    pub(crate) fn leaves_open(&self) -> &'static str {
        let whole = format!("{}{}", self.continues, self.text);
        let mut lexer = Lexer::new(whole.as_bytes(), 0);
        loop {
            match lexer.next() {
                Token::UnclosedString if !self.clipped => return "'",
                Token::UnclosedComment if !self.clipped => return "/*",
                Token::End => return "",
                _ => {}
            }
        }
    }

    pub(crate) fn starts_instance(&self) -> bool {
        let mut lexer = Lexer::new(self.text.as_bytes(), 0);
        lexer.accept(Token::Reference) && lexer.accept(Token::Equals)
    }
}
