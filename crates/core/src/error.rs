//! Why something was refused.

use std::fmt;

use armim_part21::{Finding, Kind, Severity};

use crate::arm::Key;

/// Why a change or a conversion was refused. Nothing was changed.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    finding: Box<Finding>,
    /// The object of the transaction that is at fault.
    pub(crate) object: Option<Key>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Finding::new(Severity::Error, Kind::Mapping, message).into()
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Error {
        self.finding.hint = Some(hint.into());
        self
    }

    /// Says where the fault is, in front of the message.
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Error {
        self.finding.message = format!("{place}: {}", self.finding.message);
        self
    }

    /// The message, the hint and the place.
    pub fn finding(&self) -> &Finding {
        &self.finding
    }
}

impl From<Finding> for Error {
    fn from(finding: Finding) -> Error {
        Error { finding: Box::new(finding), object: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.finding.message)
    }
}

impl std::error::Error for Error {}
