//! The findings of reading and lifting, in the shape that validation gives them.

use armim_core::arm::Key;
use armim_core::{Document, Transaction};
use armim_part21::Finding;

pub(crate) struct Example {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) summary: &'static str,
}
impl Example {
    pub(crate) fn all() -> &'static [Example] {
        &[]
    }
    pub(crate) fn document(&self) -> Document {
        Document::new()
    }
}
#[derive(Clone)]
pub(crate) struct Fix {
    pub(crate) label: String,
    pub(crate) transaction: Transaction,
}
pub(crate) struct Diagnostic {
    pub(crate) finding: Finding,
    pub(crate) object: Option<Key>,
    pub(crate) fix: Option<Fix>,
}
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) passed: u64,
    pub(crate) failed: u64,
    pub(crate) unknown: u64,
    pub(crate) not_evaluated: u64,
}
pub(crate) struct Report {
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) rules: Tally,
}
pub(crate) fn quick(document: &Document) -> Vec<Diagnostic> {
    document
        .file()
        .findings()
        .into_iter()
        .chain(document.mapping_findings())
        .map(|finding| Diagnostic { finding, object: None, fix: None })
        .collect()
}
pub(crate) struct Validation(Vec<Diagnostic>);
impl Validation {
    pub(crate) fn new(document: &Document, _: Option<std::sync::Arc<armim_express::Schemas>>) -> Self {
        Validation(quick(document))
    }
    pub(crate) fn step(&mut self, _: &Document) -> Option<f64> {
        None
    }
    pub(crate) fn finish(self) -> Report {
        Report { diagnostics: self.0, rules: Tally::default() }
    }
}
