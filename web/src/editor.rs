//! The page's state: the open document's frame, and what it takes to change it.

mod keeping;
mod opening;
mod workers;

use std::sync::Arc;
use std::time::Duration;

use armim_messages::{Choice, Effect as Request, Frame, Input, Message, Notice, Tone};
use keeping::Keeping;
use leptos::prelude::*;
pub(crate) use opening::Opening;
use workers::Workers;

use crate::files;
use crate::storage::{self, Journal};

type Callback = Box<dyn FnOnce()>;

/// Shared by all widgets, through the context.
#[derive(Clone, Copy)]
pub(crate) struct Editor {
    /// `None` on the first screen.
    pub(crate) frame: RwSignal<Option<Frame>>,
    /// Counts the documents opened, so that each gets new widgets.
    pub(crate) document_number: RwSignal<u32>,
    pub(crate) examples: RwSignal<Vec<Choice>>,
    pub(crate) opening: RwSignal<Option<Opening>>,
    pub(crate) is_recent_shown: RwSignal<bool>,
    pub(crate) notices: RwSignal<Vec<(u32, Notice)>>,
    /// The id of the last picture, and its SVG.
    pub(crate) drawing: RwSignal<(String, Arc<str>)>,
    /// The id of a field, and what it suggests.
    pub(crate) suggestions: RwSignal<(String, Vec<Choice>)>,
    /// Whether the worker has yet to answer something.
    pub(crate) is_busy: RwSignal<bool>,
    pub(crate) keeping: Keeping,
    /// The last words of the document's last worker.
    pub(crate) crash: RwSignal<Option<String>>,
    waiting: StoredValue<Vec<Callback>, LocalStorage>,
    workers: StoredValue<Workers, LocalStorage>,
}

impl Editor {
    pub(crate) fn provide() -> Editor {
        let editor = Editor {
            frame: RwSignal::default(),
            document_number: RwSignal::default(),
            examples: RwSignal::default(),
            opening: RwSignal::default(),
            is_recent_shown: RwSignal::default(),
            notices: RwSignal::default(),
            drawing: RwSignal::default(),
            suggestions: RwSignal::default(),
            is_busy: RwSignal::default(),
            keeping: Keeping::default(),
            crash: RwSignal::default(),
            waiting: StoredValue::new_local(Vec::new()),
            workers: StoredValue::new_local(Workers::default()),
        };
        provide_context(editor);
        editor.watch_storage();
        editor.begin();
        editor
    }

    pub(crate) fn get() -> Editor {
        expect_context()
    }

    pub(crate) fn act(self, id: String, input: Input) {
        self.send(Message::Act { id, input });
    }

    /// Runs this once the worker has answered all that was sent, and the widgets have followed.
    pub(crate) fn when_answered(self, then: impl FnOnce() + 'static) {
        self.waiting.update_value(|waiting| waiting.push(Box::new(then)));
    }

    /// Shows a frame that answers all that was sent.
    fn present(self, frame: Frame) {
        self.frame.set(Some(frame));
        self.is_busy.set(false);
        self.keeping.is_entering.set(false);
        for then in self.waiting.try_update_value(std::mem::take).into_iter().flatten() {
            set_timeout(then, Duration::ZERO);
        }
    }

    pub(crate) fn notify(self, notice: Notice) {
        self.notices.update(|notices| {
            let number = notices.last().map_or(0, |(number, _)| number + 1);
            notices.retain(|(_, shown)| *shown != notice);
            notices.drain(..notices.len().saturating_sub(2));
            notices.push((number, notice));
        });
    }

    fn perform(self, effect: Request, journal: &Journal) {
        match effect {
            Request::Notify(notice) => self.notify(notice),
            Request::Download { name, bytes } => files::download(self, &name, &files::blob(&bytes, "")),
            Request::Suggest { id, choices } => self.suggestions.set((id, choices)),
            Request::Draw { id, svg } => self.drawing.set((id, svg.into())),
            Request::Rebase { bytes, encoding } => journal.rebase(&files::blob(&bytes, ""), encoding),
            Request::Record(patch) => journal.record(&patch),
            Request::Keep(unfinished) => {
                self.keeping.is_unfinished.set(!unfinished.is_empty());
                journal.keep(&unfinished);
            }
            Request::Remember { key, bytes } => {
                storage::remember(&key, bytes);
                self.keeping.ask_to_persist();
            }
        }
    }
}

pub(crate) fn failure(text: impl Into<String>) -> Notice {
    Notice { tone: Tone::Error, text: text.into(), hint: None }
}
