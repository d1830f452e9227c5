//! The last words of a worker, for a bug report.

use leptos::html;
use leptos::prelude::*;

use crate::editor::Editor;
use crate::host::copy_text;

/// A notice that stays until it is dismissed.
pub(super) fn crash_notice() -> AnyView {
    let crash = Editor::get().crash;
    let notice = move |message| {
        view! {
            <div class="notice error">
                <div><p>"The engine stopped on an error."</p>{crash_report(message)}</div>
                <button class="small" aria-label="Dismiss" on:click=move |_| crash.set(None)>"×"</button>
            </div>
        }
    };
    (move || crash.get().map(notice)).into_any()
}

/// The message, and a button that copies it.
pub(super) fn crash_report(message: String) -> AnyView {
    let text = NodeRef::<html::Pre>::new();
    let outcome = RwSignal::new("");
    let copy = move |_| {
        let is_copied = text.get_untracked().is_some_and(|text| copy_text(&text));
        outcome.set(if is_copied { "Copied" } else { "Press Ctrl+C" });
    };
    view! {
        <div class="crash">
            <pre node_ref=text tabindex="0">{format!("{message}\nVersion {}", env!("CARGO_PKG_VERSION"))}</pre>
            <div class="actions">
                <button type="button" on:click=copy>"Copy the message"</button>
                <span class="muted">{outcome}</span>
            </div>
        </div>
    }
    .into_any()
}
