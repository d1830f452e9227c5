//! A document on its way in.

use armim_messages::{Notice, Place, Start};
use web_sys::File;

use crate::storage::Journal;

/// What the user sees of it.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Opening {
    pub(crate) name: String,
    pub(crate) progress: f64,
    /// Whether it waits for leave to drop the open document's changes.
    pub(crate) is_held: bool,
    /// Why it failed, and whether the part that could be read is on offer.
    pub(crate) refusal: Option<(Notice, bool)>,
    /// The last words of its worker, if that is why.
    pub(crate) crash: Option<String>,
}

/// What the next worker is to open.
#[derive(Clone)]
pub(super) struct Request {
    pub(super) start: Start,
    pub(super) journal: Journal,
    /// Where the user was, in a document that is being restored.
    pub(super) place: Option<Place>,
    /// The files that were chosen with it.
    pub(super) companions: Vec<File>,
}

impl Request {
    pub(super) fn new(start: Start, journal: Journal) -> Request {
        Request { start, journal, place: None, companions: Vec::new() }
    }

    pub(super) fn restoring(journal: Journal, place: Option<Place>) -> Request {
        Request { place, ..Request::new(journal.start(), journal) }
    }
}
