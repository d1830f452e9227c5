//! Opening documents, each in a worker of its own, so that the present one survives any failure.

use armim_messages::{Effect, Frame, Message, Notice, Place, Reply, Start, Tone};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

use super::opening::{Opening, Request};
use super::{Editor, failure};
use crate::connection::{Connection, News};
use crate::storage::{self, Journal};
use crate::{files, history};

/// How often a document is given a new worker while no edit succeeds in between.
const MAX_RESTARTS: u32 = 3;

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

    pub(super) fn journal(self) -> Option<Journal> {
        self.workers.with_value(|workers| workers.journal.clone())
    }

    pub(crate) fn send(self, message: Message) {
        match &message {
            Message::Type { .. } => self.keeping.is_entering.set(true),
            Message::Act { input, .. } if input.is_value() => self.keeping.is_entering.set(true),
            _ => {}
        }
        self.workers.update_value(|workers| {
            if let Some((_, connection)) = &workers.current {
                connection.send(&message);
                workers.sent += 1;
                self.is_busy.set(true);
            }
        });
    }

    /// Opens a document that needs no file.
    pub(crate) fn open(self, start: Start) {
        self.request(Request::new(start, Journal::new(None)), true);
    }

    pub(crate) fn open_file(self, file: File, companions: Vec<File>) {
        let start = Start::File { name: file.name(), is_truncation_accepted: false };
        self.request(Request { companions, ..Request::new(start, Journal::new(Some(file))) }, true);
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
                Ok(journal) => self.request(Request::restoring(journal, place), true),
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
        let is_held = guards_work && untrack(|| self.has_unkeepable_changes());
        self.opening.set(Some(Opening { name, is_held, ..Opening::default() }));
        self.workers.update_value(|workers| workers.request = Some(request));
        self.start_when_ready();
    }

    fn spawn(self) {
        self.workers.update_value(|workers| {
            workers.last_number += 1;
            let number = workers.last_number;
            // Handling a reply may drop the connection, which must not happen inside its own listener.
            let on_news = move |news| spawn_local(async move { self.receive(number, news) });
            workers.next = None;
            match Connection::spawn(on_news) {
                Ok(connection) => workers.next = Some((number, connection)),
                Err(reason) => spawn_local(async move { self.next_stopped(Some(reason)) }),
            }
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

    fn receive(self, number: u32, news: News) {
        let is = |worker: &Option<(u32, Connection)>| worker.as_ref().is_some_and(|(own, _)| *own == number);
        let (is_current, is_next) =
            self.workers.with_value(|workers| (is(&workers.current), is(&workers.next)));
        match news {
            _ if !is_current && !is_next => {}
            News::Reply(Reply::Ready { examples }) => {
                self.examples.set(examples);
                self.workers.update_value(|workers| workers.is_next_ready = true);
                self.start_when_ready();
            }
            News::Reply(Reply::Opening(progress)) => {
                self.update_opening(|opening| opening.progress = progress)
            }
            News::Reply(Reply::Refused { notice, is_truncated }) => {
                self.update_opening(|opening| opening.refusal = Some((notice.clone(), is_truncated)));
            }
            News::Reply(Reply::Frame { frame, effects, handled }) => {
                let way_back = if is_next { self.switch_document() } else { None };
                self.show(*frame, effects, handled);
                way_back.into_iter().flatten().for_each(|message| self.send(message));
            }
            News::Copy(copy) => {
                if let Some(journal) = self.journal() {
                    journal.adopt(&copy);
                }
            }
            News::Stopped(crash) if is_next => self.next_stopped(crash),
            News::Stopped(crash) => {
                self.crash.update(|shown| *shown = crash.or(shown.take()));
                self.workers.update_value(|workers| workers.current = None);
                self.revive();
            }
        }
    }

    /// Tells of the end of a worker that had no document yet.
    fn next_stopped(self, crash: Option<String>) {
        let notice = match self.workers.with_value(|workers| workers.is_next_ready) {
            true => Notice {
                hint: Some("The file may need more memory than this browser gives a page.".into()),
                ..failure("The engine stopped.")
            },
            false => failure("The engine could not start. Reload the page to try again."),
        };
        self.workers.update_value(|workers| workers.next = None);
        if self.opening.with_untracked(Option::is_none) {
            self.crash.set(crash);
            return self.notify(notice);
        }
        self.update_opening(|opening| {
            opening.refusal = Some((notice.clone(), false));
            opening.crash.clone_from(&crash);
        });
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
        // What was in view, or what the user was in the middle of, may be what stopped it.
        if restarts > 0 && !journal.unfinished().is_empty() {
            self.perform(Effect::Keep(String::new()), &journal);
            self.notify(failure(
                "Text that was being typed, and the configurator's choices, were not restored.",
            ));
        }
        let place =
            self.frame.with_untracked(|frame| Some(frame.as_ref()?.place.clone())).filter(|_| restarts == 0);
        self.workers.update_value(|workers| workers.restarts += 1);
        self.request(Request::restoring(journal, place), false);
    }

    /// Makes the next worker the current one. Returns what takes the user back to where they were in its document.
    fn switch_document(self) -> Option<Vec<Message>> {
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
            self.crash.set(None);
            self.workers.update_value(|workers| workers.restarts = 0);
            self.follow(&request.journal);
        }
        files::attach(self, request.companions);
        let unfinished = Some(request.journal.unfinished()).filter(|unfinished| !unfinished.is_empty());
        Some(request.place.map(Message::Go).into_iter().chain(unfinished.map(Message::Resume)).collect())
    }

    fn show(self, frame: Frame, effects: Vec<Effect>, handled: u32) {
        let Some(journal) = self.journal() else { return };
        if effects.iter().any(|effect| matches!(effect, Effect::Record(_))) {
            self.workers.update_value(|workers| workers.restarts = 0);
        }
        effects.into_iter().for_each(|effect| self.perform(effect, &journal));
        journal.store(&frame.name, frame.is_modified, frame.is_empty);
        if frame.is_modified || self.keeping.is_unfinished.get_untracked() {
            self.keeping.ask_to_persist();
        }
        self.workers.with_value(|workers| {
            if let Some((_, connection)) = workers.current.as_ref().filter(|_| journal.needs_copy()) {
                connection.ask_for_copy();
            }
        });
        // A frame that is behind would put old text back into the field that is being typed in.
        if handled == self.workers.with_value(|workers| workers.sent) {
            self.present(frame);
        }
    }
}
