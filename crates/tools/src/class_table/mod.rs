//! Class tables in and out.
//!
//! Each row of a table states what its cells say: a class, an attribute of that class, a part in that
//! class, or a value of that part.

mod columns;
mod delimited;
mod export;
mod import;
mod statements;
mod xlsx;

use armim_core::{Document, Model, Transaction};
use armim_part21::Encoding;
pub use columns::Role;
pub use export::{export, template};

/// Imports a table into a document as one step, and removes the values that it replaces.
pub fn import_into(document: &mut Document, bytes: &[u8]) -> Result<Import, String> {
    let mut import = import(document.model(), bytes)?;
    if !import.transaction.is_empty() {
        crate::editing::tidy::tidy(document, &mut import.transaction)
            .and_then(|()| document.apply(&import.transaction))
            .map_err(|error| error.to_string())?;
    }
    Ok(import)
}

/// Reads a table, with its columns as their headings say, and works out what it changes in a model.
pub fn import(model: &Model, bytes: &[u8]) -> Result<Import, String> {
    plan(model, &read(bytes)?)
}

/// Reads the sheets of an XLSX workbook, or the one of CSV or pasted text.
pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut guessed = None;
    let sheets = match bytes {
        [b'P', b'K', 3, 4, ..] => xlsx::read(bytes).map_err(|cause| {
            format!("The workbook cannot be read: {cause}. Save it again as XLSX or CSV.")
        })?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err("This workbook is XLS or has a password. Save it as plain XLSX or CSV.".into());
        }
        _ => {
            let rows;
            (rows, guessed) = delimited::read(bytes)?;
            vec![(String::new(), rows)]
        }
    };
    let sheets: Vec<_> = sheets
        .into_iter()
        .filter_map(|(name, rows)| Some(Sheet { guessed, ..Sheet::new(name, rows)? }))
        .collect();
    if sheets.is_empty() { Err("The table is empty.".into()) } else { Ok(sheets) }
}

/// Works out what some sheets change in a model. Any cell that is in doubt refuses the whole table.
pub fn plan(model: &Model, sheets: &[Sheet]) -> Result<Import, String> {
    let mut import = import::plan(model, &statements::read(sheets)?)?;
    import.notes.extend(sheets.iter().find_map(|sheet| sheet.guessed).map(|encoding| {
        format!("The text was read as {encoding}, which is a guess. If names look wrong, save the table as CSV UTF-8.")
    }));
    Ok(import)
}

/// What importing a table does.
#[derive(Clone, Debug)]
pub struct Import {
    /// The change, as one step. It is empty if the model has all that the table says.
    pub transaction: Transaction,
    /// What changes, in one line.
    pub summary: String,
    /// What of the table is not kept, and what was guessed.
    pub notes: Vec<String>,
}

/// A sheet without its title rows and empty rows.
#[derive(Clone, Debug)]
pub struct Sheet {
    /// Its name in the workbook; empty for CSV.
    pub name: String,
    /// The heading of each column, and what the column holds.
    pub columns: Vec<(String, Role)>,
    /// The rows below the headings.
    pub rows: Vec<Row>,
    /// The encoding of text that does not state one.
    guessed: Option<Encoding>,
}

/// A row of a sheet.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Its number as a spreadsheet shows it.
    pub number: usize,
    /// Its cells, trimmed.
    pub cells: Vec<String>,
    /// The columns of the cells that the workbook formats as dates.
    dates: Vec<usize>,
}

/// The letters that a spreadsheet gives a column, counted from 0.
pub fn column_letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
