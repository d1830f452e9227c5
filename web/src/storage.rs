//! The browser's storage: `static/documents.js` and `static/library.js`.

use armim_messages::{Notice, Start, Tone};
use js_sys::Function;
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, File};

use crate::connection::reason;

#[wasm_bindgen(raw_module = "./documents.js")]
extern "C" {
    /// A document as the page keeps it: the bytes that were opened, and a patch for each change.
    #[derive(Clone, PartialEq)]
    pub(crate) type Journal;
    #[wasm_bindgen(constructor)]
    pub(crate) fn new(file: Option<File>) -> Journal;
    #[wasm_bindgen(static_method_of = Journal, catch)]
    async fn load(id: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method)]
    fn watch(this: &Journal, watcher: Option<Function>);
    #[wasm_bindgen(method)]
    pub(crate) fn rebase(this: &Journal, base: &Blob, encoding: Option<String>);
    #[wasm_bindgen(method)]
    pub(crate) fn record(this: &Journal, patch: &str);
    #[wasm_bindgen(method)]
    pub(crate) fn keep(this: &Journal, unfinished: &str);
    #[wasm_bindgen(method)]
    pub(crate) fn adopt(this: &Journal, copy: &Blob);
    #[wasm_bindgen(method)]
    pub(crate) fn verify(this: &Journal);
    #[wasm_bindgen(method, getter, js_name = needsCopy)]
    pub(crate) fn needs_copy(this: &Journal) -> bool;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn unfinished(this: &Journal) -> String;
    #[wasm_bindgen(method)]
    pub(crate) fn store(this: &Journal, name: &str, is_modified: bool, is_empty: bool);
    #[wasm_bindgen(method, getter)]
    pub(crate) fn base(this: &Journal) -> Blob;
    #[wasm_bindgen(method, getter)]
    fn name(this: &Journal) -> String;
    #[wasm_bindgen(method, getter)]
    fn encoding(this: &Journal) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn patches(this: &Journal) -> Vec<String>;
    #[wasm_bindgen(method, getter, js_name = isModified)]
    fn is_modified(this: &Journal) -> bool;

    #[wasm_bindgen(js_name = tabDocument)]
    pub(crate) fn tab_document() -> Option<String>;
    #[wasm_bindgen(js_name = recent, catch)]
    async fn recent_entries() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = persist)]
    fn ask_to_persist(answer: JsValue);
    #[wasm_bindgen(catch)]
    pub(crate) async fn forget(id: &str) -> Result<JsValue, JsValue>;
}

#[wasm_bindgen(raw_module = "./library.js")]
extern "C" {
    #[wasm_bindgen(js_name = watch)]
    fn watch_schemas(watcher: Function);
    pub(crate) fn remember(key: &str, bytes: Option<Vec<u8>>);
    #[wasm_bindgen(js_name = flush)]
    pub(crate) fn flush_schemas();
}

pub(crate) fn follow_schemas(watcher: impl Fn(State) + 'static) {
    watch_schemas(state_listener(watcher));
}

/// Asks the browser not to clear the storage when it runs short of space. `answer` is told whether it agreed.
pub(crate) fn persist(answer: impl FnOnce(bool) + 'static) {
    ask_to_persist(Closure::once_into_js(answer));
}

fn state_listener(watcher: impl Fn(State) + 'static) -> Function {
    let listener =
        move |state: JsValue| watcher(serde_wasm_bindgen::from_value(state).unwrap_or(State::Failed));
    Closure::<dyn Fn(JsValue)>::new(listener).into_js_value().unchecked_into()
}

impl Journal {
    pub(crate) async fn stored(id: &str) -> Result<Journal, String> {
        let loaded = Journal::load(id).await;
        loaded.map(JsCast::unchecked_into).map_err(|error| reason(&error))
    }

    /// What makes a worker go on with the document.
    pub(crate) fn start(&self) -> Start {
        Start::Stored {
            name: self.name(),
            encoding: self.encoding(),
            patches: self.patches(),
            is_modified: self.is_modified(),
        }
    }

    pub(crate) fn follow(&self, watcher: impl Fn(State) + 'static) {
        self.watch(Some(state_listener(watcher)));
    }

    pub(crate) fn release(&self) {
        self.watch(None);
    }
}

/// How far the storage has the open document, or the schemas.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum State {
    /// There is nothing to keep yet.
    #[default]
    Unstored,
    Storing,
    Stored,
    /// Being stored as a new document, because another tab changed the old one.
    Copied,
    Full,
    Forbidden,
    /// A later release has upgraded the database.
    Outdated,
    Failed,
}

impl State {
    pub(crate) fn has_failed(self) -> bool {
        matches!(self, State::Full | State::Forbidden | State::Outdated | State::Failed)
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            State::Unstored => "",
            State::Storing | State::Copied => "Saving in browser…",
            State::Stored => "Saved in browser",
            State::Full => "Not saved: the browser's storage is full",
            State::Forbidden => "Not saved: the browser forbids storage",
            State::Outdated => "Not saved: a newer Armim has the storage",
            State::Failed => "Not saved: the browser's storage failed",
        }
    }

    /// What to tell the user on coming to this state.
    pub(crate) fn notice(self) -> Option<Notice> {
        let (tone, text, hint) = match self {
            State::Copied => (
                Tone::Accent,
                "Another tab changed this document, so this tab goes on with a copy.",
                "Both are under Recent.",
            ),
            State::Full => (
                Tone::Error,
                "The browser's storage is full, so changes are not kept in it.",
                "Press Save to keep them in a file, or delete documents under Recent.",
            ),
            State::Forbidden => (
                Tone::Error,
                "The browser forbids storage, so changes are not kept in it.",
                "Press Save to keep them in a file.",
            ),
            State::Outdated => (
                Tone::Error,
                "A newer Armim has upgraded the browser's storage, so this tab's changes are not kept in it.",
                "Press Save to keep them in a file, and then reload.",
            ),
            State::Failed => (
                Tone::Error,
                "The browser's storage failed, so changes are not kept in it.",
                "Press Save to keep them in a file.",
            ),
            _ => return None,
        };
        Some(Notice { tone, text: text.into(), hint: Some(hint.into()) })
    }
}

/// A stored document.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Recent {
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) time: String,
    /// Whether it has changes that are in no file.
    pub(crate) is_modified: bool,
    /// Whether it has typed text or a configurator's choices.
    pub(crate) is_unfinished: bool,
}

pub(crate) async fn recent() -> Result<Vec<Recent>, JsValue> {
    Ok(serde_wasm_bindgen::from_value(recent_entries().await?)?)
}
