//! Making a document of a file in any format that Armim reads.

use armim_core::{Document, Error, Transaction};
use armim_part21::{File, ReadOptions};

/// Opens Part 21 or model JSON, whatever the file is called. The document has nothing to undo.
pub fn open(bytes: Vec<u8>, options: ReadOptions<'_>) -> Result<Document, Error> {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    if text.trim_ascii_start().starts_with(b"{") {
        return from_transaction(&Transaction::from_json(&String::from_utf8_lossy(text))?);
    }
    Ok(File::read(bytes, options)?.into())
}

/// The document that a transaction builds from nothing.
pub fn from_transaction(transaction: &Transaction) -> Result<Document, Error> {
    let mut document = Document::new();
    document.apply(transaction)?;
    Ok(File::read(document.file().to_bytes(), ReadOptions::default())?.into())
}
