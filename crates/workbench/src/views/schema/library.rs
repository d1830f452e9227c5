//! The user's own EXPRESS files, and which of them the document is checked against.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use armim_diagram::Pins;
use armim_express::{Schemas, Source};
use armim_messages::{Tone, Upload};
use armim_schemas::Level;

use super::remembered::{FILE, PLACES};
use crate::problem::Handled;
use crate::{Session, findings};

#[derive(Default)]
pub(super) struct Library {
    pub(super) files: BTreeMap<String, SchemaFile>,
    /// Where the user put boxes, by picture.
    pub(super) places: BTreeMap<String, Pins>,
    /// The changes to either that are not yet in the browser's storage.
    pub(super) unstored: BTreeMap<String, Option<Vec<u8>>>,
    /// Counts the changes to the files.
    pub(super) version: u64,
    /// The file that the document's `FILE_SCHEMA` names, with all that it imports.
    for_document: Option<Arc<Schemas>>,
    /// The version and the `FILE_SCHEMA` that `for_document` was chosen for.
    matched: Option<(u64, Vec<String>)>,
}

pub(super) struct SchemaFile {
    pub(super) source: Source,
    /// The names of its schemas, as written.
    pub(super) declares: Vec<String>,
    imports: Vec<String>,
    compiled: OnceCell<Arc<Schemas>>,
    /// What it last compiled to without errors, while it is being typed in.
    pub(super) last_good: Option<Arc<Schemas>>,
}

impl SchemaFile {
    fn new(source: Source) -> SchemaFile {
        let (declares, imports) = outline(source.text());
        SchemaFile { source, declares, imports, compiled: OnceCell::new(), last_good: None }
    }

    fn has_schema(&self, name: &str) -> bool {
        self.declares.iter().any(|declared| declared.eq_ignore_ascii_case(name))
    }
}

impl Library {
    pub(super) fn set_file(&mut self, name: &str, bytes: Option<Vec<u8>>) {
        let old = self.files.remove(name);
        let last_good = old.and_then(|old| {
            old.compiled.into_inner().filter(|schemas| !schemas.has_errors()).or(old.last_good)
        });
        for importer in self.files.values_mut().filter(|other| !other.imports.is_empty()) {
            importer.compiled.take();
        }
        let file = bytes.map(|bytes| SchemaFile { last_good, ..SchemaFile::new(Source::new(name, bytes)) });
        self.files.extend(file.map(|file| (name.into(), file)));
        self.version += 1;
    }

    /// A file with all that it imports: from the user's other files, or else from the built-in ones.
    pub(super) fn compiled(&self, name: &str) -> Option<&Arc<Schemas>> {
        let file = self.files.get(name)?;
        Some(file.compiled.get_or_init(|| {
            let builtin = OnceCell::<Vec<SchemaFile>>::new();
            let all_builtin = || {
                let sources = [Level::Arm, Level::Mim].into_iter().flat_map(Level::sources);
                sources.map(|source| SchemaFile::new(Source::new(source.name, source.text))).collect()
            };
            let (mut needed, mut done) = (vec![file], 0);
            while let Some(&importer) = needed.get(done) {
                for import in &importer.imports {
                    if !needed.iter().any(|known| known.has_schema(import)) {
                        let own = self.files.values().find(|other| other.has_schema(import));
                        needed.extend(own.or_else(|| {
                            builtin.get_or_init(all_builtin).iter().find(|other| other.has_schema(import))
                        }));
                    }
                }
                done += 1;
            }
            Arc::new(Schemas::compile(needed.into_iter().map(|file| file.source.clone())))
        }))
    }
}

/// The names after `SCHEMA`, and those after `USE FROM` and `REFERENCE FROM`, outside comments.
fn outline(text: &str) -> (Vec<String>, Vec<String>) {
    let (mut code, mut depth, mut characters) = (String::new(), 0usize, text.chars().peekable());
    while let Some(character) = characters.next() {
        match character {
            '(' if characters.next_if_eq(&'*').is_some() => depth += 1,
            '*' if depth > 0 && characters.next_if_eq(&')').is_some() => depth -= 1,
            _ if depth > 0 => {}
            '-' if characters.peek() == Some(&'-') => {
                while characters.next_if(|&next| next != '\n').is_some() {}
            }
            '\'' => drop(characters.find(|&next| matches!(next, '\'' | '\n'))),
            _ => {
                code.push(if character.is_ascii_alphanumeric() || character == '_' { character } else { ' ' })
            }
        }
    }
    let words: Vec<&str> = code.split_whitespace().collect();
    let after = |keyword: &str| {
        let mut seen = BTreeSet::new();
        let names = words.windows(2).filter(|pair| pair[0].eq_ignore_ascii_case(keyword)).map(|pair| pair[1]);
        names.filter(|name| seen.insert(name.to_lowercase())).map(String::from).collect()
    };
    (after("SCHEMA"), after("FROM"))
}

/// Adds or replaces a file, or with `None` forgets it, for later sessions too.
pub(super) fn set_file(session: &mut Session, name: &str, bytes: Option<Vec<u8>>) {
    let library = session.state_mut::<Library>();
    library.unstored.insert(format!("{FILE}{name}"), bytes.clone());
    library.set_file(name, bytes);
}

pub(super) fn set_places(session: &mut Session, picture: &str, pins: Pins) {
    let library = session.state_mut::<Library>();
    let json = serde_json::to_vec(&pins).ok().filter(|_| !pins.is_empty());
    library.unstored.insert(format!("{PLACES}{picture}"), json);
    library.places.insert(picture.into(), pins);
    library.places.retain(|_, pins| !pins.is_empty());
}

/// Takes the `.exp` files among those dropped.
pub(super) fn attach(session: &mut Session, uploads: &mut Vec<Upload>) -> Handled {
    let is_express = |upload: &mut Upload| {
        [".exp", ".express"].iter().any(|ending| upload.name.to_lowercase().ends_with(ending))
    };
    let mut names = Vec::new();
    for Upload { name, bytes } in uploads.extract_if(.., is_express) {
        if outline(Source::new("", bytes.clone()).text()).0.is_empty() {
            return Err(format!("{name} is not an EXPRESS file: it has no SCHEMA.").into());
        }
        set_file(session, &name, Some(bytes));
        names.push(name);
    }
    let Some(first) = names.first() else { return Ok(()) };
    match governing_file(session).filter(|governing| names.contains(governing)) {
        Some(governing) => {
            session.notify(Tone::Good, format!("This document is now checked against {governing}."), None)
        }
        None => super::go_to(session, super::Focus::file(first)),
    }
    Ok(())
}

/// The file that declares the first schema that the document names. Our own additions are checked
/// against the built-in schemas, which no other file knows.
pub(super) fn governing_file(session: &Session) -> Option<String> {
    let (library, declared) = (session.state::<Library>()?, session.document.file().schemas());
    let names: Vec<&str> = declared.iter().filter_map(|name| name.trim().split([' ', '{']).next()).collect();
    if names.len() > 1 && names.iter().any(|name| name.eq_ignore_ascii_case(Level::Mim.schema_name())) {
        return None;
    }
    names
        .iter()
        .find_map(|name| library.files.iter().find(|(_, file)| file.has_schema(name)))
        .map(|(name, _)| name.clone())
}

/// The user's schemas for the document, if there are any.
pub(crate) fn for_document(session: &Session) -> Option<&Schemas> {
    session.state::<Library>()?.for_document.as_deref()
}

/// Tells validation when the schemas for the document have changed.
pub(super) fn work(session: &mut Session) -> bool {
    let Some(library) = session.state::<Library>() else { return false };
    let wanted = (library.version, session.document.file().schemas());
    if library.matched.as_ref() == Some(&wanted) {
        return false;
    }
    let schemas = governing_file(session).and_then(|name| library.compiled(&name).cloned());
    let library = session.state_mut::<Library>();
    let is_same = library.for_document.as_ref().map(Arc::as_ptr) == schemas.as_ref().map(Arc::as_ptr);
    (library.matched, library.for_document) = (Some(wanted), schemas.clone());
    if !is_same {
        findings::use_schemas(session, schemas);
    }
    true
}
