//! Spellings that are read like the standard ones, and that a strict reader would refuse.

use crate::syntax::{Lexer, Span, Token};
use crate::{Finding, Kind};

#[derive(Clone, Copy)]
pub(crate) enum Liberty {
    ByteOrderMark,
    Utf16,
    LowerCase,
    Real,
}

impl Liberty {
    const ALL: [Self; 4] = [Self::ByteOrderMark, Self::Utf16, Self::LowerCase, Self::Real];

    /// Its bit in a set of liberties.
    pub(super) const fn bit(self) -> u8 {
        1 << self as u8
    }

    fn note(self) -> Finding {
        let message = match self {
            Self::ByteOrderMark => "The file starts with a byte order mark",
            Self::Utf16 => "The file is saved as UTF-16",
            Self::LowerCase => "A keyword, an enumeration item or a binary is in lower case",
            Self::Real => "A real is not in the standard form, such as `0.5` or `1.E-5`",
        };
        let hint = match self {
            Self::ByteOrderMark | Self::Utf16 => "Armim reads it, but a strict reader would not.",
            _ => "Armim reads it, but a strict reader would not. Only the first such place is listed.",
        };
        Finding::note(Kind::Syntax, message).with_hint(hint)
    }
}

/// Where a text first takes each liberty.
#[derive(Default)]
pub(crate) struct Liberties([Option<usize>; Liberty::ALL.len()]);

impl Liberties {
    pub(crate) fn add(&mut self, liberty: Liberty, offset: usize) {
        self.0[liberty as usize].get_or_insert(offset);
    }

    /// Whether a set of [bits](Liberty::bit) has a liberty that is not noted yet.
    pub(super) fn lacks_any(&self, bits: u8) -> bool {
        Liberty::ALL.into_iter().any(|it| bits & it.bit() != 0 && self.0[it as usize].is_none())
    }

    /// Notes the liberties in the tokens of a statement.
    pub(super) fn look_at(&mut self, bytes: &[u8], span: Span) {
        let mut lexer = Lexer::new(&bytes[..span.end], span.start);
        loop {
            match lexer.next() {
                Token::End => return,
                Token::Real if !is_standard_real(lexer.text()) => self.add(Liberty::Real, lexer.start),
                Token::Keyword | Token::Enumeration | Token::Binary | Token::Constant
                    if has_lower_case(lexer.text()) =>
                {
                    self.add(Liberty::LowerCase, lexer.start);
                }
                _ => {}
            }
        }
    }

    /// Adds the liberties of the text that follows.
    #[cfg(not(target_family = "wasm"))]
    pub(super) fn append(&mut self, later: Self) {
        self.0 = std::array::from_fn(|liberty| self.0[liberty].or(later.0[liberty]));
    }

    /// A note for each liberty, with its offset.
    pub(crate) fn notes(&self) -> impl Iterator<Item = (usize, Finding)> {
        Liberty::ALL.into_iter().filter_map(|liberty| Some((self.0[liberty as usize]?, liberty.note())))
    }
}

#[inline]
pub(super) fn has_lower_case(text: &[u8]) -> bool {
    text.iter().any(u8::is_ascii_lowercase)
}

/// Whether a real has digits before its point, and `E` before any exponent.
fn is_standard_real(text: &[u8]) -> bool {
    let has_point = text.windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1] == b'.');
    has_point && !text.iter().any(|byte| b"eDd".contains(byte))
}
