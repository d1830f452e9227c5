//! How far the browser has the user's work: the document, what they are in the middle of, and their schemas.

use leptos::ev;
use leptos::prelude::*;

use super::Editor;
use crate::storage::{self, Journal, State};

#[derive(Clone, Copy, Default)]
pub(crate) struct Keeping {
    document: RwSignal<State>,
    schemas: RwSignal<State>,
    /// Whether the page shows something that the user entered, and the worker has yet to answer.
    pub(super) is_entering: RwSignal<bool>,
    /// Whether the user is in the middle of something that is kept with the document.
    pub(super) is_unfinished: RwSignal<bool>,
    /// Whether the browser has refused persistent storage.
    pub(crate) may_be_cleared: RwSignal<bool>,
    has_asked_to_persist: StoredValue<bool>,
}

impl Keeping {
    /// The state of whatever is furthest from being stored.
    pub(crate) fn state(self) -> State {
        match (self.document.get(), self.schemas.get()) {
            (failed, _) | (_, failed) if failed.has_failed() => failed,
            (State::Stored, schemas) if schemas == State::Storing || self.is_entering.get() => State::Storing,
            (document, _) => document,
        }
    }

    /// Asks once, and only when there is work to lose, since some browsers put the question to the user.
    pub(super) fn ask_to_persist(self) {
        if !self.has_asked_to_persist.get_value() {
            self.has_asked_to_persist.set_value(true);
            storage::persist(move |is_granted| self.may_be_cleared.set(!is_granted));
        }
    }
}

impl Editor {
    /// Whether closing the page now would lose anything.
    pub(crate) fn has_unkept_work(self) -> bool {
        let Keeping { document, schemas, is_entering, is_unfinished, .. } = self.keeping;
        is_entering.get()
            || !matches!(schemas.get(), State::Unstored | State::Stored)
            || (self.is_modified() || is_unfinished.get()) && document.get() != State::Stored
    }

    /// Whether opening another document would lose changes that Save can keep.
    pub(super) fn has_unkeepable_changes(self) -> bool {
        self.is_modified() && self.keeping.document.get().has_failed()
    }

    pub(super) fn watch_storage(self) {
        storage::follow_schemas(move |state| self.report(self.keeping.schemas, state));
        window_event_listener(ev::focus, move |_| {
            if let Some(journal) = self.journal() {
                journal.verify();
            }
        });
    }

    /// Shows the state of this document from now on.
    pub(super) fn follow(self, journal: &Journal) {
        self.keeping.is_unfinished.set(!journal.unfinished().is_empty());
        journal.follow(move |state| {
            self.report(self.keeping.document, state);
            if state == State::Stored {
                // If the schemas found the storage full, it has room again.
                storage::flush_schemas();
            }
        });
    }

    fn is_modified(self) -> bool {
        self.frame.with(|frame| frame.as_ref().is_some_and(|frame| frame.is_modified))
    }

    fn report(self, shown: RwSignal<State>, state: State) {
        if shown.get_untracked() != state {
            shown.set(state);
            if let Some(notice) = state.notice() {
                self.notify(notice);
            }
        }
    }
}
