//! Finds the exchange structure in a text, or says what the text is instead.

use crate::Finding;
use crate::syntax::{Lexer, Token, starts_with_ignoring_case, string};

const MAGIC: &str = "ISO-10303-21";

/// Where the exchange structure starts, and whether text other than comments stands before it.
pub(crate) fn start(bytes: &[u8]) -> Option<(usize, bool)> {
    let mut first = Lexer::new(bytes, if bytes.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 });
    let token = first.next();
    if first.is(MAGIC) {
        return Some((first.start, false));
    }
    // Prose and code mention the keyword too, so further in it counts only with a section after it.
    let mut candidates = memchr::memmem::find_iter(bytes, &MAGIC[3..]).filter_map(|dash| dash.checked_sub(3));
    let embedded = candidates.find(|&start| {
        let mut lexer = Lexer::new(&bytes[..bytes.len().min(start + 4096)], start);
        lexer.next();
        lexer.is(MAGIC)
            && lexer.accept(Token::Semicolon)
            && lexer.next() == Token::Keyword
            && is_section(&lexer)
    });
    let mut second = first.clone();
    let fragment = match (token, second.next()) {
        (Token::Keyword, Token::Semicolon) => is_section(&first),
        (Token::Reference, Token::Equals) => {
            second.accept(Token::Open) || second.accept(Token::Keyword) && second.accept(Token::Open)
        }
        _ => false,
    };
    if fragment { Some((first.start, false)) } else { embedded.map(|start| (start, true)) }
}

fn is_section(keyword: &Lexer) -> bool {
    keyword.is("HEADER") || keyword.is("DATA")
}

/// Says why bytes with no exchange structure cannot be opened.
pub(crate) fn refusal(bytes: &[u8]) -> Finding {
    let text = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes).trim_ascii();
    if text.is_empty() {
        return Finding::syntax("The file is empty").with_hint("Export or download it again.");
    }
    if MAGIC.as_bytes().starts_with(text) {
        return Finding::syntax("The file is cut short: it ends within its first line");
    }
    let message = match format_of(text, bytes) {
        Some(format) => format!("This is not a STEP file: it looks like {format}"),
        None => format!("This is not a STEP file: it starts with `{}`", string::excerpt(text)),
    };
    Finding::syntax(message)
        .with_hint("A STEP file (.stp, .step, .p21, .ifc) is text that starts with `ISO-10303-21;`.")
}

const SIGNATURES: [(&[u8], &str); 19] = [
    (b"%PDF", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"<!DOCTYPE html", "a web page, perhaps saved in place of the download"),
    (b"<html", "a web page, perhaps saved in place of the download"),
    (b"<", "XML"),
    (b"{", "JSON"),
    (b"solid", "an STL mesh"),
    (b"glTF", "a glTF model"),
    (b"AC10", "an AutoCAD drawing"),
    (b"V5_CFV2", "a CATIA V5 document"),
    (b"**ABCDEFGHIJKLMNOPQRSTUVWXYZ", "a Parasolid model"),
    (b"\xD0\xCF\x11\xE0", "a native CAD or Office document"),
    (b"Rar!", "a RAR archive, which must be unpacked first"),
    (b"7z\xBC\xAF", "a 7-Zip archive, which must be unpacked first"),
    (b"PK\x03\x04", "a zip file inside another archive"),
    (b"\x1F\x8B", "a gzip file inside another archive"),
    (b"\xFF\xFE\0\0", "UTF-32 text, which must be saved as UTF-8 first"),
    (b"version https://git-lfs", "a Git LFS pointer to a file that was not fetched"),
];

fn format_of(text: &[u8], bytes: &[u8]) -> Option<&'static str> {
    let signed = |signature: &[u8]| {
        text.get(..signature.len()).is_some_and(|start| start.eq_ignore_ascii_case(signature))
    };
    if let Some((_, format)) = SIGNATURES.iter().find(|(signature, _)| signed(signature)) {
        return Some(format);
    }
    let triangles =
        bytes.get(80..).and_then(<[u8]>::first_chunk).map(|count| u64::from(u32::from_le_bytes(*count)));
    let start = &text[..text.len().min(1 << 16)];
    let mut lines = start.split(|&byte| byte == b'\n');
    if triangles.is_some_and(|count| 84 + 50 * count == bytes.len() as u64) {
        Some("an STL mesh")
    } else if bytes.get(72..80).is_some_and(|label| label[0] == b'S' && label.ends_with(b"1")) {
        Some("an IGES model")
    } else if lines.any(|line| starts_with_ignoring_case(line.trim_ascii_start(), "SCHEMA ")) {
        Some("an EXPRESS schema")
    } else {
        start.contains(&0).then_some("binary data")
    }
}
