//! Writes values as Part 21 text: ASCII, on one line, and readable whatever the values hold.

use std::fmt::{self, Display, Formatter, Write};

use super::{is_word, string};
use crate::{Instance, Record, Value};

impl Display for Instance {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if let ([record], false) = (&self.records[..], self.complex) {
            return record.fmt(out);
        }
        out.write_char('(')?;
        self.records.iter().try_for_each(|record| record.fmt(out))?;
        out.write_char(')')
    }
}

impl Display for Record {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        keyword(&self.name, out)?;
        list(&self.values, out)
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Unset => out.write_char('$'),
            Self::Derived => out.write_char('*'),
            Self::Integer(number) => write!(out, "{number}"),
            Self::Real(number) => real(*number, out),
            Self::String(text) => string::encode(text, out),
            Self::Enumeration(item) => write!(out, ".{}.", word(item)),
            Self::Binary(digits) => {
                let digits: String = digits.chars().filter(char::is_ascii_hexdigit).collect();
                write!(out, "\"{}\"", digits.to_ascii_uppercase())
            }
            Self::Reference(id) => id.fmt(out),
            Self::List(members) => list(members, out),
            Self::Typed(name, value) => {
                keyword(name, out)?;
                write!(out, "({value})")
            }
            Self::ValueReference(number) => write!(out, "@{number}"),
            Self::Constant(name) => {
                out.write_char(if name.starts_with('@') { '@' } else { '#' })?;
                identifier(&word(name.trim_start_matches(['#', '@'])), out)
            }
            Self::Resource(address) => resource(address, out),
        }
    }
}

fn list(values: &[Value], out: &mut Formatter) -> fmt::Result {
    out.write_char('(')?;
    for (index, value) in values.iter().enumerate() {
        if index > 0 {
            out.write_char(',')?;
        }
        value.fmt(out)?;
    }
    out.write_char(')')
}

/// The shortest digits that read back exactly, with the decimal point that the standard demands.
fn real(number: f64, out: &mut Formatter) -> fmt::Result {
    if number.is_nan() {
        return out.write_char('$');
    }
    if number.is_infinite() {
        return out.write_str(if number < 0. { "-1.E999" } else { "1.E999" });
    }
    let plain = number == 0. || (1e-4..1e15).contains(&number.abs());
    let text = if plain { format!("{number}") } else { format!("{number:E}") };
    let (digits, exponent) = text.split_at(text.find('E').unwrap_or(text.len()));
    write!(out, "{digits}{}{exponent}", if digits.contains('.') { "" } else { "." })
}

fn keyword(name: &str, out: &mut Formatter) -> fmt::Result {
    let standard = name.strip_prefix('!');
    if standard.is_some() {
        out.write_char('!')?;
    }
    identifier(&word(standard.unwrap_or(name)), out)
}

fn identifier(word: &str, out: &mut Formatter) -> fmt::Result {
    if word.starts_with(|first: char| first.is_ascii_digit()) {
        out.write_char('_')?;
    }
    out.write_str(word)
}

/// A name in upper case, with `_` for each character that would end it.
fn word(name: &str) -> String {
    let safe = |byte: u8| if is_word(byte) { char::from(byte.to_ascii_uppercase()) } else { '_' };
    if name.is_empty() { "_".into() } else { name.bytes().map(safe).collect() }
}

fn resource(address: &str, out: &mut Formatter) -> fmt::Result {
    out.write_char('<')?;
    for byte in address.bytes() {
        if byte.is_ascii_graphic() && !b"<>".contains(&byte) {
            out.write_char(byte.into())?;
        } else {
            write!(out, "%{byte:02X}")?;
        }
    }
    out.write_char('>')
}
