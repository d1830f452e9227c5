//! Opening documents, each in a worker of its own, so that the present one survives any failure.

use armim_messages::{Effect, Frame, Message, Notice, Place, Reply, Start, Tone};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{Blob, File};

use super::{Editor, failure};
use crate::connection::Connection;
use crate::history;
use crate::storage::{self, Journal};

/// How often a document is given a new worker while no edit succeeds in between.
const MAX_RESTARTS: u32 = 3;

/// A document on its way in.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Opening {
    pub(crate) name: String,
    pub(crate) progress: f64,
    /// Whether it waits for leave to drop the open document's changes.
    pub(crate) is_held: bool,
    /// Why it failed, and whether the part that could be read is on offer.
    pub(crate) refusal: Option<(Notice, bool)>,
}

#[derive(Clone)]
struct Request {
    start: Start,
    journal: Journal,
    /// Where the user was, in a document that is being restored.
    place: Option<Place>,
}

#[derive(Default)]
pub(super) struct Workers {
    current: Option<(u32, Connection)>,
    journal: Option<Journal>,
    next: Option<(u32, Connection)>,
    is_next_ready: bool,
    request: Option<Request>,
    last_number: u32,
    sent: u32,
    restarts: u32,
}

impl Editor {
    /// Starts the first worker, with the document that the tab had if it was reloaded.
    pub(super) fn begin(self) {
        self.spawn();
        if let Some(id) = storage::tab_document() {
            self.restore(id, history::place());
        }
    }

    pub(crate) fn send(self, message: Message) {
        self.workers.update_value(|workers| {
            if let Some((_, connection)) = &workers.current {
                connection.send(&message);
                workers.sent += 1;
                self.is_busy.set(true);
            }
        });
    }

    pub(crate) fn open(self, start: Start, file: Option<File>) {
        self.request(Request { start, journal: Journal::new(file.map(Blob::from)), place: None }, true);
    }

    /// Opens a stored document.
    pub(crate) fn reopen(self, id: String) {
        self.is_recent_shown.set(false);
        self.restore(id, None);
    }

    /// Opens the file that was refused for being cut short.
    pub(crate) fn accept_truncation(self) {
        let Some(mut request) = self.workers.with_value(|workers| workers.request.clone()) else { return };
        if let Start::File { is_truncation_accepted, .. } = &mut request.start {
            *is_truncation_accepted = true;
        }
        self.request(request, false);
    }

    /// Goes on with an opening that was held for the open document's sake.
    pub(crate) fn accept_loss(self) {
        self.update_opening(|opening| opening.is_held = false);
        self.start_when_ready();
    }

    pub(crate) fn cancel_opening(self) {
        self.opening.set(None);
        self.workers.update_value(|workers| workers.request = None);
        self.spawn();
        self.revive();
    }

    fn restore(self, id: String, place: Option<Place>) {
        spawn_local(async move {
            match Journal::stored(&id).await {
                Ok(journal) => self.request(Request { start: journal.start(), journal, place }, true),
                Err(reason) => self.notify(failure(reason)),
            }
        });
    }

    fn request(self, request: Request, guards_work: bool) {
        let name = match &request.start {
            Start::Empty => "a new model".into(),
            Start::Example(name) | Start::File { name, .. } | Start::Stored { name, .. } => name.clone(),
        };
        if self.opening.with_untracked(Option::is_some)
            || self.workers.with_value(|workers| workers.next.is_none())
        {
            self.spawn();
        }
        let is_held = guards_work && untrack(|| self.has_unkept_work() && self.storage.get().has_failed());
        self.opening.set(Some(Opening { name, is_held, ..Opening::default() }));
        self.workers.update_value(|workers| workers.request = Some(request));
        self.start_when_ready();
    }

    fn spawn(self) {
        self.workers.update_value(|workers| {
            workers.last_number += 1;
            let number = workers.last_number;
            // Handling a reply may drop the connection, which must not happen inside its own listener.
            let on_reply = move |reply| spawn_local(async move { self.receive(number, reply) });
            workers.next = Connection::spawn(on_reply).map(|connection| (number, connection));
            workers.is_next_ready = false;
        });
    }

    fn start_when_ready(self) {
        let is_held =
            self.opening.with_untracked(|opening| opening.as_ref().is_some_and(|opening| opening.is_held));
        self.workers.with_value(|workers| {
            if let (Some((_, connection)), Some(request)) = (&workers.next, &workers.request)
                && workers.is_next_ready
                && !is_held
            {
                connection.start(&request.start, &request.journal.base());
            }
        });
    }

    fn update_opening(self, update: impl FnMut(&mut Opening)) {
        self.opening.update(|opening| opening.iter_mut().for_each(update));
    }

    fn receive(self, number: u32, reply: Option<Reply>) {
        let is = |worker: &Option<(u32, Connection)>| worker.as_ref().is_some_and(|(own, _)| *own == number);
        let (is_current, is_next) =
            self.workers.with_value(|workers| (is(&workers.current), is(&workers.next)));
        match reply {
            _ if !is_current && !is_next => {}
            Some(Reply::Ready { examples }) => {
                self.examples.set(examples);
                self.workers.update_value(|workers| workers.is_next_ready = true);
                self.start_when_ready();
            }
            Some(Reply::Opening(progress)) => self.update_opening(|opening| opening.progress = progress),
            Some(Reply::Refused { notice, is_truncated }) => {
                self.update_opening(|opening| opening.refusal = Some((notice.clone(), is_truncated)));
            }
            Some(Reply::Frame { frame, effects, handled }) => {
                let place = if is_next { self.switch_document() } else { None };
                self.show(*frame, effects, handled);
                place.into_iter().for_each(|place| self.send(Message::Go(place)));
            }
            None if is_next => {
                let notice = failure(
                    "The engine stopped. The file may need more memory than this browser gives a page.",
                );
                self.update_opening(|opening| opening.refusal = Some((notice.clone(), false)));
                self.workers.update_value(|workers| workers.next = None);
            }
            None => {
                self.workers.update_value(|workers| workers.current = None);
                self.revive();
            }
        }
    }

    /// Gives the open document a new worker if its own has died, unless another document is on its way.
    fn revive(self) {
        let (journal, restarts) = self.workers.with_value(|workers| {
            (
                workers.journal.clone().filter(|_| workers.current.is_none() && workers.request.is_none()),
                workers.restarts,
            )
        });
        let Some(journal) = journal else { return };
        if restarts >= MAX_RESTARTS {
            return self.notify(failure(
                "The engine keeps stopping on this document. Reload the page to try again.",
            ));
        }
        // What was in view may be what stopped it.
        let place =
            self.frame.with_untracked(|frame| Some(frame.as_ref()?.place.clone())).filter(|_| restarts == 0);
        self.workers.update_value(|workers| workers.restarts += 1);
        self.request(Request { start: journal.start(), journal, place }, false);
    }

    /// Makes the next worker the current one. Returns where to go in its document.
    fn switch_document(self) -> Option<Place> {
        let (former, request) = self.workers.try_update_value(|workers| {
            (workers.current, workers.sent) = (workers.next.take(), 0);
            let request = workers.request.take()?;
            Some((workers.journal.replace(request.journal.clone()), request))
        })??;
        self.opening.set(None);
        self.drawing.set(Default::default());
        self.document_number.update(|number| *number += 1);
        if former.as_ref() == Some(&request.journal) {
            let hint =
                Some("Every change that was shown is there. Those changes can no longer be undone.".into());
            self.notify(Notice {
                tone: Tone::Warning,
                text: "The engine stopped, and the document was restored.".into(),
                hint,
            });
        } else {
            former.iter().for_each(Journal::release);
            self.notices.set(Vec::new());
            self.workers.update_value(|workers| workers.restarts = 0);
            self.follow(&request.journal);
        }
        request.place
    }

    fn show(self, frame: Frame, effects: Vec<Effect>, handled: u32) {
        let Some(journal) = self.workers.with_value(|workers| workers.journal.clone()) else { return };
        if effects.iter().any(|effect| matches!(effect, Effect::Record(_))) {
            self.workers.update_value(|workers| workers.restarts = 0);
        }
        effects.into_iter().for_each(|effect| self.perform(effect, &journal));
        journal.store(&frame.name, frame.is_modified, frame.is_empty);
        // A frame that is behind would put old text back into the field that is being typed in.
        if handled == self.workers.with_value(|workers| workers.sent) {
            self.frame.set(Some(frame));
            self.is_busy.set(false);
        }
    }
}
