//! Findings counted in words. Objects are put into words by [`armim_core::words`].

use armim_core::words;
use armim_part21::{Finding, Severity};

#[doc(hidden)]
#[deprecated(note = "moved to `armim_core::words`")]
pub use crate::released::wording::*;

/// `2 errors, 1 warning`; `None` if there is no finding.
pub fn tally<'a>(findings: impl Iterator<Item = &'a Finding> + Clone) -> Option<String> {
    let tallies = [Severity::Error, Severity::Warning, Severity::Note].into_iter().filter_map(|severity| {
        let number = findings.clone().filter(|finding| finding.severity == severity).count();
        (number > 0).then(|| words::count(number, &severity.to_string()))
    });
    tallies.reduce(|first, next| format!("{first}, {next}"))
}
