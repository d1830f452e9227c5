//! Why something was refused.

use std::fmt;

use armim_part21::{Finding, Kind, Severity};

/// Why a change or a conversion was refused. Nothing was changed.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Finding>);

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Finding::new(Severity::Error, Kind::Mapping, message).into()
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Error {
        self.0.hint = Some(hint.into());
        self
    }

    /// Says where the fault is, in front of the message.
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Error {
        self.0.message = format!("{place}: {}", self.0.message);
        self
    }

    /// The message, the hint and the place.
    pub fn finding(&self) -> &Finding {
        &self.0
    }
}

impl From<Finding> for Error {
    fn from(finding: Finding) -> Error {
        Error(Box::new(finding))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}
