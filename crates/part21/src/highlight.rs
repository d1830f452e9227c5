//! Classifies source text for display.

use serde::Serialize;

use crate::Id;
use crate::syntax::{Lexer, Token, decimal};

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
/// For a [`Line`](crate::Line), pass it with the lines before it back to its instance's first, joined by line ends.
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
