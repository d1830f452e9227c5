//! Checks an ordinary instance without decoding it, which is where reading spends its time.
//!
//! It accepts a subset of what the parser does. Anything else is left to the parser, which says what is wrong.

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::spelling::{Liberty, has_lower_case};
use crate::index::Table;
use crate::syntax::{is_blank, is_word, string, upper_case};
use crate::{Id, TypeId};

/// Finds types by their names as written.
#[derive(Default)]
pub(super) struct Quick<'a> {
    simple: FxHashMap<&'a [u8], TypeId>,
    complex: FxHashMap<Vec<&'a [u8]>, TypeId>,
    names: Vec<&'a [u8]>,
}

pub(super) struct Checked {
    pub(super) id: Id,
    pub(super) end: usize,
    /// Whether a string has escapes or raw text, which need a closer look.
    pub(super) has_special_string: bool,
    /// The [bits](Liberty::bit) of the loose spellings. An entity's name counts only where it is first met.
    pub(super) liberties: u8,
}

impl<'a> Quick<'a> {
    /// Adds the instance at `start` to the table, or leaves the table as it was.
    #[inline]
    pub(super) fn instance(&mut self, bytes: &'a [u8], start: usize, table: &mut Table) -> Option<Checked> {
        let references = table.references.len();
        let mut cursor = Cursor { bytes, at: start, has_special_string: false, liberties: 0 };
        let Some((id, type_id)) = self.statement(&mut cursor, table) else {
            table.references.truncate(references);
            return None;
        };
        table.push(id, start..cursor.at, type_id, 0);
        Some(Checked {
            id,
            end: cursor.at,
            has_special_string: cursor.has_special_string,
            liberties: cursor.liberties,
        })
    }

    #[inline(always)]
    fn statement(&mut self, cursor: &mut Cursor<'a>, table: &mut Table) -> Option<(Id, TypeId)> {
        cursor.expect(b'#')?;
        let id = cursor.id()?;
        cursor.expect(b'=')?;
        let complex = cursor.expect(b'(').is_some();
        self.names.clear();
        loop {
            self.names.push(cursor.keyword()?);
            cursor.values(table)?;
            if !complex || cursor.expect(b')').is_some() {
                break;
            }
        }
        cursor.expect(b';')?;
        let mut intern = || {
            self.names.iter().for_each(|name| cursor.check_case(name));
            table.types.intern(self.names.iter().map(|name| upper_case(name)).collect())
        };
        let type_id = match self.names[..] {
            [name] if let Some(&type_id) = self.simple.get(name) => type_id,
            [name] => *self.simple.entry(name).or_insert(intern()),
            _ => match self.complex.get(&self.names) {
                Some(&type_id) => type_id,
                None => *self.complex.entry(self.names.clone()).or_insert(intern()),
            },
        };
        Some((id, type_id))
    }
}

const WORD: u8 = 1;
/// Stands for itself in a string.
const PLAIN: u8 = 2;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0u8;
    while byte < 128 {
        let plain = byte != b'\'' && byte != b'\\';
        classes[byte as usize] = if is_word(byte) { WORD } else { 0 } | if plain { PLAIN } else { 0 };
        byte += 1;
    }
    classes
};

struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    has_special_string: bool,
    liberties: u8,
}

impl<'a> Cursor<'a> {
    /// `(values)`, with all that nests in it.
    #[inline(always)]
    fn values(&mut self, table: &mut Table) -> Option<()> {
        self.expect(b'(')?;
        // A stack under a leading 1, with a bit for each open parenthesis: 1 for a typed value, 0 for a list.
        let mut open = 0b10u64;
        let mut may_be_empty = true;
        loop {
            let first = self.token_start();
            match first {
                b'#' => {
                    self.at += 1;
                    table.push_reference(self.id()?);
                }
                b'0'..=b'9' | b'-' | b'+' => self.number()?,
                b'\'' => self.string()?,
                b'$' | b'*' => self.at += 1,
                b'.' => self.enumeration()?,
                b')' if may_be_empty => {}
                _ => {
                    may_be_empty = first == b'(';
                    if !may_be_empty {
                        let name = self.keyword()?;
                        self.check_case(name);
                    }
                    self.expect(b'(')?;
                    open = open.checked_mul(2)? | u64::from(!may_be_empty);
                    continue;
                }
            }
            may_be_empty = false;
            loop {
                let separator = self.token_start();
                self.at += 1;
                match separator {
                    b',' if open & 1 == 0 => break,
                    b')' if open == 0b10 => return Some(()),
                    b')' => open >>= 1,
                    _ => return None,
                }
            }
        }
    }

    #[inline(always)]
    fn id(&mut self) -> Option<Id> {
        let (start, mut number) = (self.at, 0u64);
        while let digit @ b'0'..=b'9' = self.peek() {
            number = number.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            self.at += 1;
        }
        (1..=19).contains(&(self.at - start)).then_some(Id(number))
    }

    #[inline(always)]
    fn number(&mut self) -> Option<()> {
        self.signed_digits()?;
        let has_point = self.peek() == b'.';
        if has_point {
            self.at += 1;
            self.digits();
        }
        if let letter @ (b'E' | b'e') = self.peek() {
            if letter == b'e' || !has_point {
                self.liberties |= Liberty::Real.bit();
            }
            self.at += 1;
            self.signed_digits()?;
        }
        Some(())
    }

    #[inline(always)]
    fn signed_digits(&mut self) -> Option<()> {
        self.at += usize::from(matches!(self.peek(), b'-' | b'+'));
        let start = self.at;
        self.digits();
        (self.at > start).then_some(())
    }

    /// Skips digits eight at a time.
    #[inline(always)]
    fn digits(&mut self) {
        const EACH: u64 = u64::MAX / 255;
        while let Some(&chunk) = self.bytes.get(self.at..).and_then(<[u8]>::first_chunk) {
            // A digit becomes 0 to 9, and anything larger gets its high bit set.
            let values = u64::from_le_bytes(chunk) ^ (EACH * 0x30);
            let others = (values | values.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
            self.at += others.trailing_zeros() as usize / 8;
            if others != 0 {
                return;
            }
        }
        while self.peek().is_ascii_digit() {
            self.at += 1;
        }
    }

    #[inline(always)]
    fn string(&mut self) -> Option<()> {
        let open = self.at;
        self.at += 1;
        self.skip(PLAIN);
        if let Some([b'\'', b',' | b')' | b' ', ..]) = self.bytes.get(self.at..) {
            self.at += 1;
        } else {
            self.at = string::end(self.bytes, open)?;
            self.has_special_string = true;
        }
        Some(())
    }

    #[inline(always)]
    fn enumeration(&mut self) -> Option<()> {
        self.at += 1;
        let item = self.skip(WORD);
        self.check_case(item);
        (!item.is_empty() && self.peek() == b'.').then(|| self.at += 1)
    }

    #[inline(always)]
    fn check_case(&mut self, word: &[u8]) {
        if has_lower_case(word) {
            self.liberties |= Liberty::LowerCase.bit();
        }
    }

    #[inline(always)]
    fn keyword(&mut self) -> Option<&'a [u8]> {
        self.token_start().is_ascii_alphabetic().then(|| self.skip(WORD))
    }

    #[inline(always)]
    fn expect(&mut self, byte: u8) -> Option<()> {
        (self.token_start() == byte).then(|| self.at += 1)
    }

    /// Moves past blanks and short comments, and gives the byte there.
    #[inline(always)]
    fn token_start(&mut self) -> u8 {
        loop {
            match self.peek() {
                byte if is_blank(byte) => self.at += 1,
                b'/' if let Some(length) = short_comment(&self.bytes[self.at..]) => self.at += length,
                byte => return byte,
            }
        }
    }

    #[inline(always)]
    fn skip(&mut self, class: u8) -> &'a [u8] {
        let rest = &self.bytes[self.at..];
        let length =
            rest.iter().position(|&byte| CLASSES[usize::from(byte)] & class == 0).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// The next byte, or at the end one that no token has.
    #[inline(always)]
    fn peek(&self) -> u8 {
        self.bytes.get(self.at).copied().unwrap_or(0xFF)
    }
}

#[cold]
fn short_comment(text: &[u8]) -> Option<usize> {
    Some(memmem::find(text[..text.len().min(256)].strip_prefix(b"/*")?, b"*/")? + 4)
}
