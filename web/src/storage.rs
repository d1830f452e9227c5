//! The documents in the browser's storage: `static/documents.js`.

use armim_messages::{Notice, Start, Tone};
use js_sys::{Error, Function};
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

#[wasm_bindgen(raw_module = "./documents.js")]
extern "C" {
    /// A document as the page keeps it: the bytes that were opened, and a patch for each change.
    #[derive(Clone, PartialEq)]
    pub(crate) type Journal;
    #[wasm_bindgen(constructor)]
    pub(crate) fn new(base: Option<Blob>) -> Journal;
    #[wasm_bindgen(static_method_of = Journal, catch)]
    async fn load(id: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method)]
    fn watch(this: &Journal, watcher: Option<Function>);
    #[wasm_bindgen(method)]
    pub(crate) fn rebase(this: &Journal, base: &Blob, encoding: Option<String>);
    #[wasm_bindgen(method)]
    pub(crate) fn record(this: &Journal, patch: &str);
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
    #[wasm_bindgen(js_name = recent)]
    async fn recent_entries() -> JsValue;
    #[wasm_bindgen(catch)]
    pub(crate) async fn forget(id: &str) -> Result<JsValue, JsValue>;
}

impl Journal {
    pub(crate) async fn stored(id: &str) -> Result<Journal, String> {
        let loaded = Journal::load(id).await;
        loaded.map(JsCast::unchecked_into).map_err(|error| error.unchecked_into::<Error>().message().into())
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
        let watcher =
            move |state: JsValue| serde_wasm_bindgen::from_value(state).into_iter().for_each(&watcher);
        self.watch(Some(Closure::<dyn Fn(JsValue)>::new(watcher).into_js_value().unchecked_into()));
    }

    pub(crate) fn release(&self) {
        self.watch(None);
    }
}

/// How far the storage has the open document.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum State {
    /// There is nothing to keep yet.
    #[default]
    Unstored,
    Storing,
    Stored,
    /// Stored as a new document, because another tab changed the old one.
    Copied,
    Full,
    Forbidden,
}

impl State {
    pub(crate) fn has_failed(self) -> bool {
        matches!(self, State::Full | State::Forbidden)
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            State::Unstored => "",
            State::Storing => "Saving in browser…",
            State::Stored | State::Copied => "Saved in browser",
            State::Full => "Not saved: the browser's storage is full",
            State::Forbidden => "Not saved: the browser forbids storage",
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
}

pub(crate) async fn recent() -> Vec<Recent> {
    serde_wasm_bindgen::from_value(recent_entries().await).unwrap_or_default()
}
