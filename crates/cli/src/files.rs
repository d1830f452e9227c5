//! Reading and writing the files that commands name.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use armim_core::{Document, Protocol};
use armim_express::{Schemas, Source};
use armim_part21::{File, Finding, Kind, ReadOptions};

use crate::failure::{Failure, Outcome};
use crate::terminal::{Progress, unless_piped, warn};
use crate::{Common, findings};

fn failure(path: &Path, action: &str, error: &io::Error) -> Failure {
    Failure::unreadable(path, &Finding::error(Kind::Syntax, format!("cannot {action}: {error}")))
}

pub(crate) fn read(path: &Path) -> Outcome<Vec<u8>> {
    armim::read_file(path).map_err(|error| failure(path, "read the file", &error))
}

fn options<'a>(common: &Common, progress: &'a Progress) -> ReadOptions<'a> {
    ReadOptions::default()
        .encoding(common.encoding)
        .progress(|read| progress.show(read.done as f64 / read.total as f64))
}

/// Reads a file in any format as Part 21, without lifting objects that are not asked for.
pub(crate) fn part21(path: &Path, common: &Common) -> Outcome<File> {
    let progress = Progress::new("Reading");
    armim_tools::formats::open::file(read(path)?, options(common, &progress))
        .map_err(|error| Failure::unreadable(path, error.finding()))
}

pub(crate) fn document(path: &Path, common: &Common) -> Outcome<Document> {
    document_of(read(path)?, path, common)
}

pub(crate) fn document_of(bytes: Vec<u8>, path: &Path, common: &Common) -> Outcome<Document> {
    let progress = Progress::new("Reading");
    armim_tools::formats::open::open(bytes, options(common, &progress))
        .map_err(|error| Failure::unreadable(path, error.finding()))
}

/// A document with its objects, for commands that only look at those. An AP239 ARM file is converted.
pub(crate) fn objects(path: &Path, common: &Common) -> Outcome<Document> {
    let document = document(path, common)?;
    if !document.is_arm() || !Protocol::Ap239Arm.is_declared_by(document.file()) {
        return Ok(document);
    }
    let export = document.export(Protocol::Armim).map_err(|error| Failure::refused(path, error.finding()))?;
    warn(&findings::losses(&export));
    Ok(export.file.into())
}

/// Compiles files, and the `.exp` files in folders at any depth.
pub(crate) fn schemas(paths: &[PathBuf]) -> Outcome<Schemas> {
    let mut sources = Vec::new();
    for path in paths {
        let mut files = Vec::new();
        express_files(path, &mut files).map_err(|error| failure(path, "read the folder", &error))?;
        if files.is_empty() {
            return Err(Failure::usage(format!("{} has no .exp files", path.display())));
        }
        for file in files {
            sources.push(Source::new(file.display().to_string(), read(&file)?));
        }
    }
    Ok(Schemas::compile(sources))
}

fn express_files(path: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    if !path.is_dir() {
        found.push(path.into());
        return Ok(());
    }
    let mut entries = path.read_dir()?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(|entry| entry.path());
    for entry in entries {
        // A link to a folder is not followed, since it may lead in a circle.
        if entry.file_type()?.is_dir() || extension(&entry.path()) == "exp" && entry.path().is_file() {
            express_files(&entry.path(), found)?;
        }
    }
    Ok(())
}

/// In lower case; empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Outcome {
    write_with(path, |out| out.write_all(bytes))
}

/// Writes Part 21. A file without edits keeps every byte, its date too.
pub(crate) fn write_part21(path: &Path, file: &File) -> Outcome {
    if !file.is_edited() {
        return write_with(path, |out| file.write(out));
    }
    let time = armim::time_of_writing().map_err(|cause| Failure::usage(cause.to_string()))?;
    write_with(path, |out| file.dated(time).write(out))
}

fn write_with(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    unless_piped(armim::write_file(path, content)).map_err(|error| failure(path, "write the file", &error))
}
