//! Starting a session.

use armim_core::Document;
use armim_core::examples::Example;
use armim_part21::ReadOptions;
use armim_protocol::{Choice, Notice, Start, Upload};

use crate::problem::Problem;
use crate::{Clock, Session};

const UNTITLED: &str = "untitled.stp";

/// Why a document was not opened.
#[derive(Debug)]
pub struct Refusal {
    /// The message.
    pub notice: Notice,
    /// Whether the file is only cut short.
    pub is_truncated: bool,
}

impl<T: Into<Problem>> From<T> for Refusal {
    fn from(problem: T) -> Refusal {
        Refusal { notice: problem.into().0, is_truncated: false }
    }
}

/// The worked examples, for the first screen.
pub fn examples() -> Vec<Choice> {
    let choice = |example: &Example| Choice {
        value: example.name.into(),
        label: example.title.into(),
        detail: example.summary.into(),
    };
    Example::all().iter().map(choice).collect()
}

impl Session {
    /// Opens a document. `bytes` are those of [`Start::File`]; `progress` is told the share that is read.
    pub fn start(
        start: Start,
        bytes: Vec<u8>,
        clock: Clock,
        mut progress: impl FnMut(f64),
    ) -> Result<Session, Refusal> {
        match start {
            Start::Empty => Ok(Session::new(UNTITLED.into(), Document::new(), clock)),
            Start::Example(name) => {
                let example = Example::all().iter().find(|example| example.name == name);
                let document =
                    example.ok_or_else(|| format!("There is no example named {name}."))?.document();
                Ok(Session::new(format!("{name}.stp"), document, clock))
            }
            Start::File { name, .. } if Upload::is_attachment(&name) => {
                let mut session = Session::new(UNTITLED.into(), Document::new(), clock);
                session.attach(vec![Upload { name, bytes }])?;
                Ok(session)
            }
            Start::File { name, is_truncation_accepted } => {
                let options = ReadOptions::default()
                    .progress(|read| progress(read.done as f64 / read.total.max(1) as f64));
                let document = armim_tools::open::open(bytes, options)?;
                if document.file().is_truncated() && !is_truncation_accepted {
                    return Err(truncation(&document));
                }
                Ok(Session::new(name, document, clock))
            }
        }
    }
}

fn truncation(document: &Document) -> Refusal {
    let file = document.file();
    let text =
        format!("The file is cut short: it ends at line {}, before END-ISO-10303-21.", file.line_count());
    let hint = format!(
        "A download or an export may have been interrupted. It has {} up to there.",
        armim_tools::wording::count(file.len(), "instance")
    );
    Refusal { notice: Notice { hint: Some(hint), ..Problem::from(text).0 }, is_truncated: true }
}
