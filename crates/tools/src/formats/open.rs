//! Making a document of a file in any format that Armim reads.

use armim_configurator::uvl;
use armim_core::{Document, Error, Transaction};
use armim_part21::{File, Finding, Kind, ReadOptions};

/// How much of a file is looked at to tell its format.
const SNIFFED: usize = 4096;

/// Opens Part 21, model JSON or UVL, whatever the file is called. The document has nothing to undo.
pub fn open(bytes: Vec<u8>, options: ReadOptions<'_>) -> Result<Document, Error> {
    let transaction = if is_json(&bytes) {
        Transaction::from_json(&text(&bytes)?)?
    } else if uvl::is_uvl(&bytes) {
        uvl::import(&bytes)?.transaction
    } else {
        return Ok(File::read(bytes, options)?.into());
    };
    let mut document = Document::new();
    document.apply(&transaction)?;
    document.forget_history();
    Ok(document)
}

/// Like [`open`], but Part 21 is only read, and no objects are lifted from it.
pub fn file(bytes: Vec<u8>, options: ReadOptions<'_>) -> Result<File, Error> {
    if is_part21(&bytes) { Ok(File::read(bytes, options)?) } else { Ok(open(bytes, options)?.file().clone()) }
}

/// Whether the bytes are read as Part 21, being neither JSON nor UVL.
pub fn is_part21(bytes: &[u8]) -> bool {
    !is_json(bytes) && !uvl::is_uvl(bytes)
}

/// Whether a file is a table or a bSDD dictionary, which is imported into a document rather than opened as one.
pub fn is_catalogue(name: &str, bytes: &[u8]) -> bool {
    match name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).as_deref() {
        Some("csv" | "tsv" | "xlsx" | "xlsm" | "xls" | "ods") => true,
        Some("txt") if is_part21(bytes) => !armim_formats::is_part21(bytes),
        _ => armim_formats::bsdd::is_dictionary(bytes),
    }
}

fn is_json(bytes: &[u8]) -> bool {
    // Byte order marks, and the zero bytes of UTF-16, come before the first character.
    let is_filler =
        |byte: &&u8| byte.is_ascii_whitespace() || matches!(byte, 0 | 0xbb | 0xbf | 0xef | 0xfe | 0xff);
    bytes.iter().take(SNIFFED).find(|byte| !is_filler(byte)) == Some(&b'{')
}

/// Decodes JSON's text: UTF-8, or UTF-16 as Windows PowerShell writes it.
pub fn text(bytes: &[u8]) -> Result<String, Error> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd_byte) = bytes.as_chunks();
        let mut text = String::new();
        for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
            text.push(character.map_err(|_| undecodable("is damaged UTF-16", text.as_bytes()))?);
        }
        // A line end that was appended as a single byte takes nothing away.
        match odd_byte.iter().all(u8::is_ascii_whitespace) {
            true => Ok(text),
            false => Err(undecodable("ends within a character of UTF-16", text.as_bytes())),
        }
    };
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ => str::from_utf8(bytes)
            .map(String::from)
            .map_err(|error| undecodable("is not in UTF-8", &bytes[..error.valid_up_to()])),
    }
}

/// The error for text that could be read only as far as `before`.
fn undecodable(problem: &str, before: &[u8]) -> Error {
    let mut finding =
        Finding::error(Kind::Syntax, format!("The JSON {problem}")).with_hint("Save it again as UTF-8.");
    finding.line = before.split(|&byte| byte == b'\n').count().try_into().ok();
    finding.into()
}

#[cfg(test)]
mod tests {
    use super::text;

    #[test]
    fn damaged_utf16_is_refused_rather_than_patched() {
        let sound: Vec<u8> = "{\n\"𝄞".encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(text(&sound).unwrap(), "{\n\"𝄞");
        assert_eq!(text(&[&sound[..], b"\n"].concat()).unwrap(), "{\n\"𝄞");
        let problem = |length: usize| text(&sound[..length]).unwrap_err().to_string();
        assert!(problem(8).contains("is damaged UTF-16"), "{}", problem(8));
        assert!(problem(5).contains("ends within a character"), "{}", problem(5));
    }
}
