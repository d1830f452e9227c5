//! The built-in schemas, compiled: on their own, beside the official ones, and on Part 21 files.

mod built_in;
mod corpus;
mod official;
mod rules;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use armim_express::{Schemas, Source, WhereRule};

/// Compiles some of the built-in sources.
fn compile(sources: impl Iterator<Item = armim_schemas::Source>) -> Schemas {
    Schemas::compile(sources.map(|source| Source::new(source.name, source.text)))
}

/// Every clause of every global rule, as `rule.LABEL`.
fn global_rules(schemas: &Schemas) -> BTreeSet<String> {
    let rules = schemas.entities().flat_map(|id| &schemas[id].global_rules).map(|&id| &schemas[id]);
    rules.flat_map(|rule| rule_names(&rule.name, &rule.where_rules)).collect()
}

/// The clauses of an entity or a global rule, as `owner.LABEL`.
fn rule_names(owner: &str, clauses: &[WhereRule]) -> impl Iterator<Item = String> {
    clauses
        .iter()
        .flat_map(|clause| &clause.label)
        .map(move |label| format!("{owner}.{}", label.to_uppercase()))
}

/// A folder of the reference material.
fn reference(folder: &str) -> PathBuf {
    armim_reference::folder!().join(folder)
}

/// The files in a folder whose names contain a text, in order of name.
fn files_in(folder: &Path, containing: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = entries.filter(|path| file_name(path).contains(containing)).collect();
    paths.sort();
    paths
}

fn file_name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}
