//! How a command ends when it does not succeed.

use std::path::Path;
use std::process::ExitCode;

use armim_part21::{Finding, Kind};

use crate::{findings, terminal};

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

pub(crate) enum Failure {
    /// The command has printed the errors that it found.
    FoundErrors,
    Refused(Box<Finding>),
    /// Wrong usage, or input that cannot be read.
    Unusable(Box<Finding>),
}

impl Failure {
    pub(crate) fn usage(message: impl Into<String>) -> Failure {
        Failure::Unusable(Box::new(Finding::error(Kind::Syntax, message)))
    }

    pub(crate) fn unreadable(path: &Path, finding: &Finding) -> Failure {
        Failure::Unusable(Box::new(finding.clone().with_file(path.display().to_string())))
    }

    pub(crate) fn refused(path: &Path, finding: &Finding) -> Failure {
        Failure::Refused(Box::new(finding.clone().with_file(path.display().to_string())))
    }

    pub(crate) fn report(self) -> ExitCode {
        let (status, finding) = match self {
            Failure::FoundErrors => return ExitCode::from(1),
            Failure::Refused(finding) => (1, finding),
            Failure::Unusable(finding) => (2, finding),
        };
        terminal::warn(&findings::render(&finding, "", None));
        ExitCode::from(status)
    }
}
