//! Why something that the user asked for was not done.

use armim_messages::{Notice, Tone};
use armim_part21::Finding;

/// What every handler returns.
pub(crate) type Handled = Result<(), Problem>;

/// A refusal in the user's words. It becomes a notice, or the error line of a dialog.
#[derive(Clone, Debug)]
pub(crate) struct Problem(pub(crate) Notice);

impl From<String> for Problem {
    fn from(text: String) -> Problem {
        Problem(Notice { tone: Tone::Error, text, hint: None })
    }
}

impl From<&str> for Problem {
    fn from(text: &str) -> Problem {
        text.to_string().into()
    }
}

impl From<&Finding> for Problem {
    fn from(finding: &Finding) -> Problem {
        let place = match (finding.line, finding.column) {
            (Some(line), Some(column)) => format!("Line {line}, column {column}: "),
            (Some(line), None) => format!("Line {line}: "),
            _ => String::new(),
        };
        Problem(Notice {
            tone: Tone::Error,
            text: format!("{place}{}", finding.message),
            hint: finding.hint.clone(),
        })
    }
}

impl From<armim_core::Error> for Problem {
    fn from(error: armim_core::Error) -> Problem {
        error.finding().into()
    }
}
