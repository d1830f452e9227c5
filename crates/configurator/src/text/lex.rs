//! The tokens of a rule.

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Name(String),
    /// A quoted name that the text ends in.
    Unclosed(String),
    Not,
    And,
    Or,
    OneOf,
    Implies,
    Open,
    Close,
    Comma,
    Dot,
    Stray(char),
    End,
}

/// Each token with the offset of its first byte, and [`Token::End`] last.
pub(super) fn tokens(text: &str) -> Vec<(usize, Token)> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (token, length) = token(first, rest);
        tokens.push((text.len() - rest.len(), token));
        rest = rest[length..].trim_start();
    }
    tokens.push((text.len(), Token::End));
    tokens
}

/// A name as it must be typed.
pub(super) fn quoted(name: &str) -> String {
    let is_plain = !name.is_empty() && word_length(name) == name.len() && keyword(name).is_none();
    if is_plain { name.into() } else { format!("\"{}\"", name.replace('"', "\"\"")) }
}

fn token(first: char, text: &str) -> (Token, usize) {
    let pairs = [("=>", Token::Implies), ("->", Token::Implies), ("&&", Token::And), ("||", Token::Or)];
    if let Some((_, token)) = pairs.into_iter().find(|(pair, _)| text.starts_with(pair)) {
        return (token, 2);
    }
    let token = match first {
        '"' => return quotation(text, '"'),
        '“' => return quotation(text, '”'),
        '!' => Token::Not,
        '&' => Token::And,
        '|' => Token::Or,
        '⇒' | '→' => Token::Implies,
        '(' => Token::Open,
        ')' => Token::Close,
        ',' => Token::Comma,
        '.' => Token::Dot,
        _ => match &text[..word_length(text)] {
            "" => Token::Stray(first),
            word => return (keyword(word).unwrap_or_else(|| Token::Name(word.into())), word.len()),
        },
    };
    (token, first.len_utf8())
}

fn word_length(text: &str) -> usize {
    let ends_word = |&(offset, letter): &(usize, char)| {
        !(letter.is_alphanumeric() || matches!(letter, '_' | '-' | '#')) || text[offset..].starts_with("->")
    };
    text.char_indices().find(ends_word).map_or(text.len(), |(offset, _)| offset)
}

fn keyword(word: &str) -> Option<Token> {
    let keywords = [("not", Token::Not), ("and", Token::And), ("or", Token::Or), ("oneof", Token::OneOf)];
    keywords.into_iter().find(|(keyword, _)| word.eq_ignore_ascii_case(keyword)).map(|(_, token)| token)
}

/// Inside quotes, a doubled quote stands for one.
fn quotation(text: &str, quote: char) -> (Token, usize) {
    let (mut name, mut letters) = (String::new(), text.char_indices().skip(1).peekable());
    while let Some((offset, letter)) = letters.next() {
        if letter == quote && letters.next_if(|&(_, next)| next == quote).is_none() {
            return (Token::Name(name), offset + quote.len_utf8());
        }
        name.push(letter);
    }
    (Token::Unclosed(name), text.len())
}
