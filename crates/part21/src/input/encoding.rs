//! Character encodings of the raw text in strings.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use super::legacy;
use crate::Finding;

/// The encoding of a file's raw, unescaped text. It prints as, and parses from, a name such as `windows-1251`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static str);

/// Each encoding that can be chosen, and its other names without punctuation.
const NAMES: [(&str, &[&str]); 21] = [
    ("UTF-8", &["ascii", "usascii"]),
    ("windows-1250", &[]),
    ("windows-1251", &[]),
    ("windows-1252", &["latin1", "iso88591"]),
    ("windows-1253", &[]),
    ("windows-1254", &["iso88599"]),
    ("windows-1255", &[]),
    ("windows-1256", &[]),
    ("windows-1257", &[]),
    ("windows-1258", &[]),
    ("windows-874", &[]),
    ("GBK", &["gb2312", "windows936"]),
    ("gb18030", &[]),
    ("Big5", &["windows950"]),
    ("Shift_JIS", &["sjis", "windows932", "windows31j"]),
    ("EUC-JP", &[]),
    ("EUC-KR", &["windows949"]),
    ("ISO-8859-2", &["latin2"]),
    ("ISO-8859-5", &[]),
    ("KOI8-R", &[]),
    ("IBM866", &["windows866"]),
];

impl Encoding {
    /// UTF-8, which is also what a file of plain ASCII is said to be.
    pub const UTF_8: Self = Self("UTF-8");
    pub(crate) const UTF_16LE: Self = Self("UTF-16LE");
    pub(crate) const UTF_16BE: Self = Self("UTF-16BE");

    /// The encodings to offer a user. UTF-16 is not among them, since a file's first bytes settle that.
    pub fn all() -> impl Iterator<Item = Self> {
        NAMES.iter().map(|entry| Self(entry.0))
    }

    /// Guesses the encoding of plain text, such as a table, in the way that a file's strings are guessed.
    pub fn guess(text: &[u8]) -> Self {
        // None of these bytes is ever the second of a two-byte character.
        super::detect(text.split(|byte| b"\r\n\t,;".contains(byte)).filter(|piece| !piece.is_ascii()))
    }

    /// The name in the WHATWG Encoding Standard.
    pub fn name(self) -> &'static str {
        self.0
    }

    pub(crate) fn is_utf16(self) -> bool {
        self == Self::UTF_16LE || self == Self::UTF_16BE
    }

    /// Whether the text is held as UTF-8, as that of a UTF-16 file is too.
    pub(crate) fn is_unicode(self) -> bool {
        self.0.starts_with("UTF")
    }

    /// Decodes, with U+FFFD for bytes that mean nothing. The UTF-16 encodings take text that is already UTF-8.
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let legacy = (!self.is_unicode() && !bytes.is_ascii()).then(|| legacy::decode(self.0, bytes));
        legacy.flatten().map_or_else(|| String::from_utf8_lossy(bytes), Cow::Owned)
    }

    pub(crate) fn accepts(self, bytes: &[u8]) -> bool {
        if self.is_unicode() {
            str::from_utf8(bytes).is_ok()
        } else {
            !self.decode(bytes).contains(char::REPLACEMENT_CHARACTER)
        }
    }

    /// A character from the upper half of a part of ISO 8859, where page `A` is part 1.
    pub(crate) fn iso_8859(page: u8, byte: u8) -> char {
        if page == b'A' {
            return byte.into();
        }
        let text = legacy::decode(&format!("iso-8859-{}", page - b'A' + 1), &[byte]);
        text.and_then(|text| text.chars().next()).unwrap_or(char::REPLACEMENT_CHARACTER)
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
        let plain = |name: &str| name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let wanted = plain(name).replace("cp", "windows");
        let wide = [(Self::UTF_16LE.0, &["utf16"][..]), (Self::UTF_16BE.0, &[])];
        let found = NAMES
            .iter()
            .chain(&wide)
            .find(|(name, others)| plain(name) == wanted || others.contains(&&*wanted));
        found.map(|entry| Self(entry.0)).ok_or_else(|| {
            let known = NAMES.map(|entry| entry.0).join(", ");
            Finding::syntax(format!("`{name}` is not a known encoding"))
                .with_hint(format!("Use one of {known}."))
        })
    }
}
