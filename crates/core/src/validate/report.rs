//! The result of a whole validation.

use std::collections::BTreeMap;

use super::Diagnostic;

/// What a [`Validation`](super::Validation) found, and what it could not look at.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The gravest first, then in the order of the file.
    pub diagnostics: Vec<Diagnostic>,
    /// How the formal rules ended.
    pub rules: Tallies,
    /// The instances that no schema describes.
    pub not_checked: NotChecked,
}

impl Report {
    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.finding.is_error())
    }
}

/// How often a formal rule ended each way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tallies {
    /// It was true.
    pub passed: u64,
    /// It was false.
    pub failed: u64,
    /// It was neither, which EXPRESS does not count as a breach.
    pub unknown: u64,
    /// It could not be run to its end.
    pub not_evaluated: u64,
}

/// The part of a file whose types are outside the built-in schemas.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotChecked {
    /// How many instances that is.
    pub instances: usize,
    /// How many of each type.
    pub types: BTreeMap<String, usize>,
}
