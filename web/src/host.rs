//! The browser around the page: `static/host.js`.

use js_sys::Function;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, File, Worker};

use crate::editor::Editor;
use crate::files;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    pub(crate) fn spawn() -> Result<Worker, JsValue>;
    #[wasm_bindgen(js_name = copyText)]
    pub(crate) fn copy_text(element: &Element) -> bool;
    #[wasm_bindgen(js_name = keepOffline)]
    fn keep_offline(on_waiting: JsValue, on_updated: JsValue);
    #[wasm_bindgen(js_name = acceptLaunches)]
    fn accept_launches(receive: JsValue);
}

/// Opens the files that the system hands to the installed app.
pub(crate) fn take_launches(editor: Editor) {
    accept_launches(
        Closure::<dyn Fn(File)>::new(move |file| files::open(editor, vec![file])).into_js_value(),
    );
}

/// Keeps the site for use offline. The result is the button that shows while a newer release waits.
pub(crate) fn updates(editor: Editor) -> AnyView {
    let update = RwSignal::new_local(None::<Function>);
    let is_due = RwSignal::new(false);
    keep_offline(
        Closure::<dyn Fn(Function)>::new(move |take_over| update.set(Some(take_over))).into_js_value(),
        Closure::<dyn Fn()>::new(move || is_due.set(true)).into_js_value(),
    );
    // A tab whose work is kept nowhere goes on as it is until that is saved.
    Effect::new(move || {
        if is_due.get() && !editor.has_unkept_work() {
            let _ = window().location().reload();
        }
    });
    let take_over = move |_| drop(update.get_untracked().map(|take_over| take_over.call0(&JsValue::NULL)));
    view! {
        <div class="notice accent" hidden=move || update.with(Option::is_none)>
            <p>{move || if is_due.get() { "Armim will update once you save." } else { "A new version of Armim is ready." }}</p>
            <button hidden=is_due on:click=take_over>"Update"</button>
        </div>
    }
    .into_any()
}
