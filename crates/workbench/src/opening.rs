//! Starting a session.

use armim_core::Document;
use armim_core::examples::Example;
use armim_messages::{Choice, Notice, Start, Upload};
use armim_part21::{Encoding, File, ReadOptions};
use armim_tools::formats::open::{is_catalogue, is_part21, open};

use crate::problem::Problem;
use crate::{Clock, Session, keeping};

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
    /// Opens a document. `bytes` are those of the file that is posted with it; `progress` is told the share that is read.
    pub fn start(
        start: Start,
        bytes: Vec<u8>,
        clock: Clock,
        mut progress: impl FnMut(f64),
    ) -> Result<Session, Refusal> {
        let options =
            ReadOptions::default().progress(|read| progress(read.done as f64 / read.total.max(1) as f64));
        // A later release may make other instances of what is not Part 21, so the page keeps those.
        let made = |name: String, document| {
            let mut session = Session::new(name, document, clock);
            session.rebase();
            session
        };
        match start {
            Start::Empty => Ok(made(UNTITLED.into(), Document::new())),
            Start::Example(name) => {
                let example = Example::all().iter().find(|example| example.name == name);
                let document =
                    example.ok_or_else(|| format!("There is no example named {name}."))?.document();
                Ok(made(format!("{name}.stp"), document))
            }
            Start::File { name, .. } if Upload::is_attachment(&name) || is_catalogue(&name, &bytes) => {
                let mut session = made(UNTITLED.into(), Document::new());
                session.attach(vec![Upload { name, bytes }])?;
                Ok(session)
            }
            Start::File { name, .. } if !is_part21(&bytes) => Ok(made(name, open(bytes, options)?)),
            Start::File { name, is_truncation_accepted } => {
                let document = open(bytes, options)?;
                if document.file().is_truncated() && !is_truncation_accepted {
                    return Err(truncation(&document));
                }
                let mut session = Session::new(name, document, clock);
                session.opened = Some(session.document.file().clone());
                Ok(session)
            }
            Start::Stored { name, encoding, patches, is_modified } => {
                let options = options.encoding(encoding.as_deref().map(stored_encoding).transpose()?);
                let file = File::read(bytes, options).map_err(|finding| Problem::from(&finding))?;
                let mut session = Session::new(name, keeping::restore(file.clone(), &patches)?, clock);
                session.opened = Some(file);
                session.saved_revision.take_if(|_| is_modified);
                Ok(session)
            }
        }
    }
}

fn stored_encoding(name: &str) -> Result<Encoding, String> {
    name.parse()
        .map_err(|_| format!("The document was stored in the encoding {name}, which this release lacks."))
}

fn truncation(document: &Document) -> Refusal {
    let file = document.file();
    let text =
        format!("The file is cut short: it ends at line {}, before END-ISO-10303-21.", file.line_count());
    let hint = format!(
        "A download or an export may have been interrupted. It has {} up to there.",
        armim_core::words::count(file.len(), "instance")
    );
    Refusal { notice: Notice { hint: Some(hint), ..Problem::from(text).0 }, is_truncated: true }
}
