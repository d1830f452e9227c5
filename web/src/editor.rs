//! The page's state: the open document's frame, and what it takes to change it.

mod workers;

use std::sync::Arc;

use armim_messages::{Choice, Effect as Request, Frame, Input, Message, Notice, Tone};
use leptos::prelude::*;
pub(crate) use workers::Opening;
use workers::Workers;

use crate::files;
use crate::storage::{Journal, State};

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
    pub(crate) storage: RwSignal<State>,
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
            storage: RwSignal::default(),
            workers: StoredValue::new_local(Workers::default()),
        };
        provide_context(editor);
        editor.begin();
        editor
    }

    pub(crate) fn get() -> Editor {
        expect_context()
    }

    pub(crate) fn act(self, id: String, input: Input) {
        self.send(Message::Act { id, input });
    }

    /// Whether closing the page now would lose changes.
    pub(crate) fn has_unkept_work(self) -> bool {
        let is_modified = self.frame.with(|frame| frame.as_ref().is_some_and(|frame| frame.is_modified));
        is_modified && self.storage.get() != State::Stored
    }

    pub(crate) fn notify(self, notice: Notice) {
        self.notices.update(|notices| {
            let number = notices.last().map_or(0, |(number, _)| number + 1);
            notices.retain(|(_, shown)| *shown != notice);
            notices.drain(..notices.len().saturating_sub(2));
            notices.push((number, notice));
        });
    }

    fn follow(self, journal: &Journal) {
        journal.follow(move |state| {
            if self.storage.get_untracked() != state {
                self.storage.set(state);
                state.notice().into_iter().for_each(|notice| self.notify(notice));
            }
        });
    }

    fn perform(self, effect: Request, journal: &Journal) {
        match effect {
            Request::Notify(notice) => self.notify(notice),
            Request::Download { name, bytes } => files::download(&name, &files::blob(&bytes, "")),
            Request::Suggest { id, choices } => self.suggestions.set((id, choices)),
            Request::Draw { id, svg } => self.drawing.set((id, svg.into())),
            Request::Rebase { bytes, encoding } => journal.rebase(&files::blob(&bytes, ""), encoding),
            Request::Record(patch) => journal.record(&patch),
        }
    }
}

pub(crate) fn failure(text: impl Into<String>) -> Notice {
    Notice { tone: Tone::Error, text: text.into(), hint: None }
}
