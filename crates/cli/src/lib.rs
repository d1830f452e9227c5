#![doc = include_str!("../README.md")]

mod disk;

use std::fs;
use std::path::Path;
use std::sync::Arc;

#[doc(no_inline)]
pub use armim_core::{
    Document, Error, Export, Loss, Model, Outcome, Protocol, Transaction, arm, examples, validate,
};
use armim_diagram::SvgOptions;
use armim_express::{Schemas, Source};
use armim_part21::{File, Finding, Kind, ReadOptions};
use armim_tools::{formats, pictures};
#[doc(hidden)]
pub use disk::{read_file, time_of_writing, write_file};
pub use {
    armim_configurator as configurator, armim_diagram as diagram, armim_express as express,
    armim_part21 as part21,
};

/// The examples of the manual's Rust page.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Manual;

/// Opens a file of Part 21, model JSON or UVL, whatever it is called.
///
/// A damaged Part 21 file opens as far as it can be read, and [`check`] reports the damage.
pub fn open(path: impl AsRef<Path>) -> Result<Document, Error> {
    let path = path.as_ref();
    let bytes = read_file(path).map_err(|cause| at(path, format!("cannot be read: {cause}")))?;
    read(bytes).map_err(|error| error.finding().clone().with_file(path.display().to_string()).into())
}

/// Like [`open`], for a file that is in memory.
pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Document, Error> {
    formats::open::open(bytes.into(), ReadOptions::default())
}

/// Validates against the built-in schemas. The report counts the instances that those do not describe.
pub fn check(document: &Document) -> validate::Report {
    validate::all(document, None)
}

/// Validates against these EXPRESS files alone. Fails if one cannot be read, or has an error of its own.
pub fn check_against(document: &Document, schemas: &[impl AsRef<Path>]) -> Result<validate::Report, Error> {
    let source = |path: &Path| match fs::read(path) {
        Ok(text) => Ok(Source::new(path.display().to_string(), text)),
        Err(cause) => Err(at(path, format!("cannot be read: {cause}"))),
    };
    let sources: Vec<Source> = schemas.iter().map(|path| source(path.as_ref())).collect::<Result<_, _>>()?;
    let schemas = Schemas::compile(sources);
    if let Some(fault) = schemas.findings().iter().find(|finding| finding.is_error()) {
        return Err(fault.clone().into());
    }
    Ok(validate::all(document, Some(Arc::new(schemas))))
}

/// Writes Part 21, whole or not at all: a [document's file](Document::file), or an [export's](Export::file).
///
/// A file that Armim made and that has edits is [dated](File::dated), by `SOURCE_DATE_EPOCH` if that is set.
pub fn save(file: &File, path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    let write = || {
        let dated = if file.is_edited() { &file.dated(time_of_writing()?) } else { file };
        write_file(path, |out| dated.write(out))
    };
    write().map_err(|cause| at(path, format!("cannot be written: {cause}")))
}

/// Draws a view of the model as SVG: `objects`, `structure`, `classes`, `interfaces`, `slots`, `options` or `rationale`.
pub fn draw(document: &Document, view: &str) -> Result<String, Error> {
    let scene =
        pictures::overview(document, view).map_err(|message| Finding::error(Kind::Syntax, message))?;
    Ok(scene.svg(&SvgOptions::default()))
}

fn at(path: &Path, problem: String) -> Error {
    let name = path.display().to_string();
    Finding::error(Kind::Syntax, format!("{name} {problem}")).with_file(name).into()
}
