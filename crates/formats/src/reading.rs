//! Telling what kind of file some bytes are, and reading it.

use serde::{Deserialize, Serialize};

use crate::sheet::{self, column_letters};
use crate::table::{self, Meaning, Table};
use crate::{Catalogue, Error, bsdd, cfihos, ifc, limits, text};

/// How many of a column's cells a summary has, and how many characters of each.
const SAMPLES: usize = 3;
const SAMPLE_LENGTH: usize = 30;

/// What the user knows better than the reader.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// The file's name without its extension. It serves as the title, and for an assembly that has no line.
    pub name: String,
    /// The name of the text's encoding.
    pub encoding: Option<String>,
    /// The sheets to read; if empty, those that hold the data.
    pub sheets: Vec<String>,
    /// What columns hold. Each is given by its heading or its letters, which may follow `Sheet!`.
    pub columns: Vec<(String, Meaning)>,
    /// The id of the assembly that the lines of a parts list are in.
    pub assembly: Option<String>,
}

/// A catalogue, with what a user needs to correct how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The catalogue, or why there is none.
    pub catalogue: Result<Catalogue, Error>,
    /// Whether the file is text that is not Unicode, so that its encoding is a guess unless it is chosen.
    pub has_legacy_text: bool,
    /// The sheets that can be chosen. Text has one, without a name.
    pub sheets: Vec<SheetSummary>,
}

/// What a sheet was taken for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SheetSummary {
    /// Its name.
    pub name: String,
    /// Its columns that have cells, if it was read as a table.
    pub columns: Vec<ColumnSummary>,
}

/// What a column was taken for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ColumnSummary {
    /// Its letters.
    pub letters: String,
    /// Its heading.
    pub heading: String,
    /// What it holds.
    pub meaning: Meaning,
    /// The starts of its first cells.
    pub samples: Vec<String>,
}

/// Reads a table, a bSDD dictionary, an IFC classification or CFIHOS. The kind is told from the content.
///
/// # Errors
///
/// If the file is of another kind, is past a limit of size, or has cells whose meaning cannot be known.
pub fn read(bytes: &[u8], options: &Options) -> Result<Catalogue, Error> {
    inspect(bytes, options).catalogue
}

/// Like [`read`], and also says what each sheet and column was taken for.
pub fn inspect(bytes: &[u8], options: &Options) -> Reading {
    let mut sheets = Vec::new();
    let catalogue = read_any(bytes, options, &mut sheets).map(|mut catalogue| {
        if catalogue.title.is_empty() {
            catalogue.title.clone_from(&options.name);
        }
        catalogue
    });
    Reading { catalogue, has_legacy_text: !bytes.contains(&0) && str::from_utf8(bytes).is_err(), sheets }
}

/// Whether a file starts as STEP and IFC files do.
pub fn is_part21(bytes: &[u8]) -> bool {
    let start = text::start(bytes);
    start.starts_with("iso-10303-21") || start.contains("iso-10303-21;header;") || start.starts_with("/*")
}

fn read_any(bytes: &[u8], options: &Options, summaries: &mut Vec<SheetSummary>) -> Result<Catalogue, Error> {
    let is_for_table = !options.sheets.is_empty() || !options.columns.is_empty();
    let start = text::start(bytes);
    let is_part21 = is_part21(bytes);
    if is_part21 && !start.contains("file_schema(('ifc") {
        return Err("This is a STEP file, not a table. Open it as a document instead.".into());
    }
    limits::check_size(bytes)?;
    if is_for_table && (is_part21 || start.starts_with('{')) {
        return Err("This file has no sheets or columns to choose.".into());
    } else if is_part21 {
        return ifc::read(bytes, options.encoding.as_deref());
    } else if start.starts_with("{\"") || bsdd::is_dictionary(bytes) {
        return bsdd::read(bytes, options.encoding.as_deref());
    }
    let book = sheet::read(bytes, options.encoding.as_deref())?;
    let names = book.sheets.iter().map(|sheet| sheet.name.clone());
    summaries.extend(names.map(|name| SheetSummary { name, columns: Vec::new() }));
    if options.columns.is_empty() {
        if let Some(catalogue) = cfihos::read(&book.sheets, &options.sheets) {
            return Ok(catalogue);
        } else if options.sheets.is_empty()
            && let Some(catalogue) = bsdd::read_workbook(&book.sheets)
        {
            return catalogue;
        }
    }
    let chosen = table::choose(book, options)?;
    for summary in summaries {
        let table = chosen.tables.iter().find(|table| table.name == summary.name);
        summary.columns.extend(table.into_iter().flat_map(columns));
    }
    let mut catalogue = table::catalogue(&chosen.tables, options)?;
    catalogue.notes.extend(chosen.notes);
    Ok(catalogue)
}

fn columns(table: &Table) -> impl Iterator<Item = ColumnSummary> {
    table.columns.iter().enumerate().filter_map(|(index, (heading, meaning))| {
        let samples = table.cells(index).take(SAMPLES).map(|cell| cell.chars().take(SAMPLE_LENGTH).collect());
        let summary = ColumnSummary {
            letters: column_letters(index),
            heading: heading.clone(),
            meaning: *meaning,
            samples: samples.collect(),
        };
        (!summary.samples.is_empty()).then_some(summary)
    })
}
