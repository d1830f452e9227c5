//! The result of a whole validation.

use std::collections::BTreeMap;

use armim_express::Tallies;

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

    pub(super) fn add(&mut self, checked: armim_express::Report) {
        self.diagnostics.extend(checked.findings.into_iter().map(Diagnostic::from));
        self.rules.passed += checked.rules.passed;
        self.rules.failed += checked.rules.failed;
        self.rules.unknown += checked.rules.unknown;
        self.rules.not_evaluated += checked.rules.not_evaluated;
        self.not_checked.instances += checked.not_checked.values().sum::<usize>();
        self.not_checked.types.extend(checked.not_checked);
    }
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
