//! Character encodings of the raw text in strings.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::Finding;

/// The encoding of a file's raw, unescaped text. It prints as, and parses from, a name such as `windows-1251`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// UTF-8, which is also what a file of plain ASCII is said to be.
    pub const UTF_8: Self = Self(encoding_rs::UTF_8);
    pub(crate) const UTF_16LE: Self = Self(encoding_rs::UTF_16LE);
    pub(crate) const UTF_16BE: Self = Self(encoding_rs::UTF_16BE);

    /// The name in the WHATWG Encoding Standard.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    pub(crate) fn is_utf16(self) -> bool {
        self == Self::UTF_16LE || self == Self::UTF_16BE
    }

    fn held(self) -> &'static encoding_rs::Encoding {
        self.0.output_encoding()
    }

    pub(crate) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        self.held().decode_without_bom_handling(bytes).0
    }

    pub(crate) fn accepts(self, bytes: &[u8]) -> bool {
        !self.held().decode_without_bom_handling(bytes).1
    }

    pub(crate) fn iso_8859(page: u8, byte: u8) -> char {
        let encoding = format!("iso-8859-{}", page - b'A' + 1).parse::<Self>().unwrap_or(Self::UTF_8);
        encoding.decode(&[byte]).chars().next().unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    pub(crate) fn detect<'a>(strings: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
        for string in strings.take(1000) {
            detector.feed(&crate::syntax::without_line_breaks(string), false);
        }
        Self(detector.guess(None, chardetng::Utf8Detection::Allow))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Encoding {
    type Err = Finding;

    fn from_str(name: &str) -> Result<Self, Finding> {
        encoding_rs::Encoding::for_label_no_replacement(name.as_bytes())
            .map(Self)
            .ok_or_else(|| Finding::syntax(format!("`{name}` is not a known encoding")))
    }
}
