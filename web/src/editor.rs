//! The page's state: the open document's frame, and the workers behind it.

use std::collections::HashMap;
use std::sync::Arc;

use armim_protocol::{Choice, Effect as Request, Frame, Input, Message, Notice, Reply, Start, Tone};
use leptos::prelude::*;
use web_sys::File;

use crate::connection::Connection;
use crate::files;

/// Shared by all widgets, through the context.
#[derive(Clone, Copy)]
pub(crate) struct Editor {
    /// `None` on the first screen.
    pub(crate) frame: RwSignal<Option<Frame>>,
    /// Counts the documents opened, so that each gets new widgets.
    pub(crate) document_number: RwSignal<u32>,
    pub(crate) examples: RwSignal<Vec<Choice>>,
    pub(crate) opening: RwSignal<Option<Opening>>,
    pub(crate) notices: RwSignal<Vec<(u32, Notice)>>,
    /// The SVG of each picture, by id.
    pub(crate) drawings: RwSignal<HashMap<String, Arc<str>>>,
    /// The id of a field, and what it suggests.
    pub(crate) suggestions: RwSignal<(String, Vec<Choice>)>,
    /// Whether the worker has yet to answer something.
    pub(crate) is_busy: RwSignal<bool>,
    workers: StoredValue<Workers, LocalStorage>,
}

/// A document on its way in.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Opening {
    pub(crate) name: String,
    pub(crate) progress: f64,
    /// Why it failed, and whether the part that could be read is on offer.
    pub(crate) refusal: Option<(Notice, bool)>,
}

/// The next document opens in a worker of its own, so that the present one survives any failure.
#[derive(Default)]
struct Workers {
    current: Option<(u32, Connection)>,
    next: Option<(u32, Connection)>,
    is_next_ready: bool,
    request: Option<(Start, Option<File>)>,
    last_number: u32,
    sent: u32,
}

impl Editor {
    pub(crate) fn provide() -> Editor {
        let editor = Editor {
            frame: RwSignal::default(),
            document_number: RwSignal::default(),
            examples: RwSignal::default(),
            opening: RwSignal::default(),
            notices: RwSignal::default(),
            drawings: RwSignal::default(),
            suggestions: RwSignal::default(),
            is_busy: RwSignal::default(),
            workers: StoredValue::new_local(Workers::default()),
        };
        provide_context(editor);
        editor.spawn();
        editor
    }

    pub(crate) fn get() -> Editor {
        expect_context()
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

    pub(crate) fn act(self, id: String, input: Input) {
        self.send(Message::Act { id, input });
    }

    pub(crate) fn open(self, start: Start, file: Option<File>) {
        let name = match &start {
            Start::Empty => "a new model".into(),
            Start::Example(name) | Start::File { name, .. } => name.clone(),
        };
        if self.opening.with_untracked(Option::is_some)
            || self.workers.with_value(|workers| workers.next.is_none())
        {
            self.spawn();
        }
        self.opening.set(Some(Opening { name, ..Opening::default() }));
        self.workers.update_value(|workers| workers.request = Some((start, file)));
        self.start_when_ready();
    }

    /// Opens the file that was refused for being cut short.
    pub(crate) fn accept_truncation(self) {
        if let Some((Start::File { name, .. }, file)) =
            self.workers.with_value(|workers| workers.request.clone())
        {
            self.open(Start::File { name, is_truncation_accepted: true }, file);
        }
    }

    pub(crate) fn cancel_opening(self) {
        self.opening.set(None);
        self.workers.update_value(|workers| workers.request = None);
        self.spawn();
    }

    pub(crate) fn notify(self, notice: Notice) {
        self.notices.update(|notices| {
            let number = notices.last().map_or(0, |(number, _)| number + 1);
            notices.retain(|(_, shown)| *shown != notice);
            notices.drain(..notices.len().saturating_sub(2));
            notices.push((number, notice));
        });
    }

    fn spawn(self) {
        self.workers.update_value(|workers| {
            workers.last_number += 1;
            let number = workers.last_number;
            // Handling a reply may drop the connection, which must not happen inside its own listener.
            let on_reply = move |reply| leptos::task::spawn_local(async move { self.receive(number, reply) });
            workers.next = Connection::spawn(on_reply).map(|connection| (number, connection));
            workers.is_next_ready = false;
        });
    }

    fn start_when_ready(self) {
        self.workers.with_value(|workers| {
            if let (Some((_, connection)), Some((start, file)), true) =
                (&workers.next, &workers.request, workers.is_next_ready)
            {
                connection.start(start, file.as_ref());
            }
        });
    }

    fn receive(self, number: u32, reply: Option<Reply>) {
        let is = |worker: &Option<(u32, Connection)>| worker.as_ref().is_some_and(|(own, _)| *own == number);
        let (is_current, is_next) =
            self.workers.with_value(|workers| (is(&workers.current), is(&workers.next)));
        let update_opening = |update: &dyn Fn(&mut Opening)| {
            self.opening.update(|opening| opening.iter_mut().for_each(update))
        };
        match reply {
            _ if !is_current && !is_next => {}
            Some(Reply::Ready { examples }) => {
                self.examples.set(examples);
                self.workers.update_value(|workers| workers.is_next_ready = true);
                self.start_when_ready();
            }
            Some(Reply::Opening(progress)) => update_opening(&|opening| opening.progress = progress),
            Some(Reply::Refused { notice, is_truncated }) => {
                update_opening(&|opening| opening.refusal = Some((notice.clone(), is_truncated)));
            }
            Some(Reply::Frame { frame, effects, handled }) => {
                if is_next {
                    self.switch_document();
                }
                self.show(*frame, effects, handled);
            }
            None if is_next => {
                let notice = failure(
                    "The engine stopped. The file may need more memory than this browser gives a page.",
                );
                update_opening(&|opening| opening.refusal = Some((notice.clone(), false)));
                self.workers.update_value(|workers| workers.next = None);
            }
            None => self.notify(failure("The engine stopped. Open the document again.")),
        }
    }

    fn switch_document(self) {
        self.workers.update_value(|workers| {
            workers.current = workers.next.take();
            workers.request = None;
            workers.sent = 0;
        });
        self.opening.set(None);
        self.notices.set(Vec::new());
        self.drawings.set(HashMap::new());
        self.document_number.update(|number| *number += 1);
    }

    fn show(self, frame: Frame, effects: Vec<Request>, handled: u32) {
        for effect in effects {
            match effect {
                Request::Notify(notice) => self.notify(notice),
                Request::Download { name, bytes } => files::download(&name, &files::blob(&bytes, "")),
                Request::Suggest { id, choices } => self.suggestions.set((id, choices)),
                Request::Draw { id, svg } => {
                    self.drawings.update(|drawings| drop(drawings.insert(id, svg.into())))
                }
            }
        }
        // A frame that is behind would put old text back into the field that is being typed in.
        if handled == self.workers.with_value(|workers| workers.sent) {
            self.frame.set(Some(frame));
            self.is_busy.set(false);
        }
    }
}

pub(crate) fn failure(text: impl Into<String>) -> Notice {
    Notice { tone: Tone::Error, text: text.into(), hint: None }
}
