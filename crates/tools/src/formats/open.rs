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

fn is_json(bytes: &[u8]) -> bool {
    // Byte order marks, and the zero bytes of UTF-16, come before the first character.
    let is_filler =
        |byte: &&u8| byte.is_ascii_whitespace() || matches!(byte, 0 | 0xbb | 0xbf | 0xef | 0xfe | 0xff);
    bytes.iter().take(SNIFFED).find(|byte| !is_filler(byte)) == Some(&b'{')
}

/// Decodes JSON's text: UTF-8, or UTF-16 as Windows PowerShell writes it.
pub fn text(bytes: &[u8]) -> Result<String, Error> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
    };
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => Ok(utf16(u16::from_le_bytes)),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => Ok(utf16(u16::from_be_bytes)),
        _ => str::from_utf8(bytes).map(String::from).map_err(|error| {
            let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
            let mut finding =
                Finding::error(Kind::Syntax, "The JSON is not in UTF-8").with_hint("Save it again as UTF-8.");
            finding.line = line.try_into().ok();
            finding.into()
        }),
    }
}
