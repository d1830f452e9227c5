//! A whole validation, in slices.

use std::sync::Arc;

use armim_express::Schemas;

use super::{Report, of_objects, owner, syntax};
use crate::Document;

/// Checks a document against its schemas and all rules, a slice at a time.
pub struct Validation {
    checks_objects: bool,
    report: Report,
}

impl Validation {
    /// With no schemas, checks against the built-in ones and leaves other types unchecked. With some, checks
    /// against those alone; the informal rules then run only if the file has objects of the five modules.
    pub fn new(document: &Document, schemas: Option<Arc<Schemas>>) -> Validation {
        let has_own_objects =
            || document.model().objects().any(|(_, object)| object.object_type().module().is_some());
        Validation { checks_objects: schemas.is_none() || has_own_objects(), report: Report::default() }
    }

    /// Works for a few milliseconds. Returns the share that is done, or `None` once all is.
    pub fn step(&mut self, document: &Document) -> Option<f64> {
        self.report.diagnostics = syntax(document);
        if self.checks_objects {
            self.report.diagnostics.extend(of_objects(document));
        }
        owner::place(document, &mut self.report.diagnostics);
        None
    }

    /// What was found.
    pub fn finish(self) -> Report {
        self.report
    }
}
