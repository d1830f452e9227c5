//! Cells as a spreadsheet shows them, from workbooks and from delimited text.

mod delimited;
mod shown;
mod workbook;
mod write;

use armim_part21::Encoding;
pub(crate) use delimited::FORMULA_ERRORS;
pub use write::{DropDown, Workbook};

use crate::{Error, limits, text};

/// The sheets of one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Book {
    /// In the file's order. Text has one, without a name.
    pub sheets: Vec<Sheet>,
    /// The encoding of text that does not state one.
    pub guessed: Option<Encoding>,
}

impl Book {
    /// A sentence that tells the user of a guessed encoding.
    pub fn guess_note(&self) -> Option<String> {
        self.guessed.map(text::guess_note)
    }
}

/// A grid of cells.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sheet {
    /// Its name in the workbook.
    pub name: String,
    /// Whether the workbook hides it.
    pub is_hidden: bool,
    /// The rows that are not empty.
    pub rows: Vec<Row>,
}

/// A row of a sheet.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Row {
    /// Its number as a spreadsheet shows it.
    pub number: usize,
    /// Its cells as they are shown, trimmed. Empty ones at the end may be missing.
    pub cells: Vec<String>,
    /// What the workbook knows of some cells beyond their text, each after its column.
    pub(crate) marks: Vec<(usize, Mark)>,
}

/// What a cell is, where its text does not tell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Date,
    Time,
    Error,
    /// A formula that was saved without its result.
    NoResult,
    /// A number whose format sets thousands apart or brackets it, with the same digits written plainly.
    Plainly(String),
    /// A number whose format hides digits.
    Rounded,
    /// A number whose format is not known.
    Unformatted,
}

impl Row {
    /// The text of a cell; empty if there is none.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(crate) fn marks(&self, column: usize) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(move |(marked, _)| *marked == column).map(|(_, mark)| mark)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

/// Reads XLSX, XLS or ODS, or text with commas, semicolons, tabs or bars between its cells.
///
/// # Errors
///
/// If the file is none of these, is damaged, or is past a limit of size.
pub fn read(bytes: &[u8], encoding: Option<&str>) -> Result<Book, Error> {
    limits::check_size(bytes)?;
    if is_workbook(bytes) {
        return Ok(Book { sheets: workbook::read(bytes)?, guessed: None });
    }
    let (text, guessed) = text::decode(bytes, encoding)?;
    Ok(Book { sheets: vec![Sheet { rows: delimited::read(&text)?, ..Sheet::default() }], guessed })
}

fn is_workbook(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..])
}

/// The letters that a spreadsheet gives a column, counted from 0.
pub fn column_letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// Without the spaces around it, those of no width too.
fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
    })
}
