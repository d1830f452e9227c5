//! Converting from and to tables and dictionaries.

use std::path::Path;

use armim_core::Document;
use armim_formats::{Meaning, Options, bsdd};
use armim_part21::{Encoding, Finding, Kind};
use armim_tools::formats::{catalogue, class_table, open};
use serde_json::json;

use crate::failure::{Failure, Outcome};
use crate::files;
use crate::terminal::{plain, print_json, warn};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading a table")]
pub(super) struct TableOptions {
    /// Read this sheet, and not those that were recognised. May be repeated
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// Say what a column holds, such as class, class-name, parent, part, quantity, text or ignore. May be repeated
    #[arg(long, value_name = "HEADING=MEANING", value_parser = column)]
    column: Vec<(String, Meaning)>,
    /// Put the lines of a parts list in the assembly with this id
    #[arg(long, value_name = "ID")]
    assembly: Option<String>,
}

fn column(text: &str) -> Result<(String, Meaning), String> {
    let (heading, meaning) = text.rsplit_once('=').ok_or("write it as HEADING=MEANING")?;
    Ok((heading.trim().into(), meaning.parse()?))
}

impl TableOptions {
    /// Whether a file is a table or a dictionary, and no document.
    pub(super) fn is_for(&self, path: &Path, bytes: &[u8]) -> bool {
        let is_asked = !self.sheet.is_empty() || !self.column.is_empty() || self.assembly.is_some();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        is_asked || open::is_catalogue(&name, bytes)
    }

    /// Makes a document of a catalogue, and says what was recognised and left out.
    pub(super) fn import(
        &self,
        bytes: &[u8],
        path: &Path,
        encoding: Option<Encoding>,
        prints_json: bool,
    ) -> Outcome<Document> {
        let mut options = Options::default();
        options.name = stem(path);
        options.encoding = encoding.map(|encoding| encoding.name().into());
        options.sheets.clone_from(&self.sheet);
        options.columns.clone_from(&self.column);
        options.assembly.clone_from(&self.assembly);
        let unreadable = |message: String| {
            let finding = Finding::error(Kind::Syntax, message);
            let is_of_cells =
                finding.message.starts_with("Cell ") || finding.message.starts_with("No column");
            let hint =
                "--column 'HEADING=MEANING' says what a column holds, such as class, part, text or ignore.";
            Failure::unreadable(path, &if is_of_cells { finding.with_hint(hint) } else { finding })
        };
        let read = armim_formats::read(bytes, &options).map_err(|error| unreadable(error.into()))?;
        let mut document = Document::new();
        let import = catalogue::import_into(&mut document, &read).map_err(unreadable)?;
        if prints_json {
            print_json(
                &json!({ "recognised": read.recognised, "notes": import.notes, "summary": import.summary }),
            )?;
        } else {
            tell(read.recognised.iter().chain(&import.notes).chain([&import.summary]));
        }
        Ok(document)
    }
}

/// Writes a class table, as XLSX if the path says so and else as CSV.
pub(super) fn write_table(document: &Document, path: &Path) -> Outcome {
    let model = document.model();
    let refused = |error: armim_formats::Error| Failure::refused(path, &Finding::error(Kind::Mapping, error));
    let bytes = match files::extension(path).as_str() {
        "xlsx" => class_table::workbook(model).to_xlsx().map_err(refused)?,
        _ => class_table::export(model),
    };
    tell(&class_table::left_out(model));
    files::write(path, &bytes)
}

pub(super) fn write_bsdd(document: &Document, input: &Path, output: &Path) -> Outcome {
    let classes = catalogue::export(document.model(), &stem(input));
    let (bytes, notes) = bsdd::write(&classes);
    tell(classes.notes.iter().chain(&notes));
    files::write(output, &bytes)
}

fn stem(path: &Path) -> String {
    path.file_stem().filter(|stem| *stem != "-").unwrap_or_default().to_string_lossy().into()
}

fn tell<'a>(lines: impl IntoIterator<Item = &'a String>) {
    for line in lines {
        warn(&format!("{}\n", plain(line)));
    }
}
