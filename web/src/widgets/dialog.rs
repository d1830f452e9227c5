//! The worker's dialogs, and the page's own.

use armim_messages::{Dialog, Input, Item, Message, Shortcut};
use leptos::prelude::*;

use super::crash::crash_report;
use super::modal::modal;
use super::section::section;
use super::tone_class;
use crate::editor::{Editor, Opening};
use crate::reactive::part;
use crate::recent;

/// A form of the worker's.
pub(crate) fn dialog(dialog: Memo<Dialog>) -> AnyView {
    let editor = Editor::get();
    let dismiss = move || editor.send(Message::Shortcut(Shortcut::Dismiss));
    let (submit, error) = (part(dialog, |dialog| &dialog.submit), part(dialog, |dialog| &dialog.error));
    let accept = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        if let Some(submit) = submit.get_untracked() {
            editor.act(submit.id, Input::Click);
        }
    };
    let is_wide =
        move || dialog.with(|dialog| dialog.content.items.iter().any(|item| matches!(item, Item::Grid(_))));
    let content = view! {
        <form on:submit=accept class:wide=is_wide>
            {section(part(dialog, |dialog| &dialog.content))}
            <p class="error" role="alert" hidden=move || error.with(Option::is_none)>{error}</p>
            <div class="actions end">
                <button type="button" on:click=move |_| dismiss()>{move || if submit.with(Option::is_some) { "Cancel" } else { "Close" }}</button>
                <button type="submit" hidden=move || submit.with(Option::is_none) class=move || submit.with(|submit| submit.as_ref().map(|submit| tone_class(submit.tone)))>
                    {move || submit.get().map(|submit| submit.label)}
                </button>
            </div>
        </form>
    };
    modal(part(dialog, |dialog| &dialog.title), content.into_any(), dismiss)
}

/// The progress of opening a document, or why it failed.
pub(crate) fn opening(opening: Memo<Opening>) -> AnyView {
    let editor = Editor::get();
    let refusal = part(opening, |opening| &opening.refusal);
    let is_held = part(opening, |opening| &opening.is_held);
    let title = Memo::new(move |_| {
        opening.with(|Opening { name, refusal, is_held, .. }| match (refusal, is_held) {
            (Some(_), _) => format!("Cannot open {name}"),
            (None, true) => format!("Open {name}?"),
            (None, false) => format!("Opening {name}"),
        })
    });
    let has_document = move || editor.frame.with(Option::is_some);
    let state = move || {
        match refusal.get() {
        None if is_held.get() => view! {
            <p role="alert">"The open document has changes that are in no file, and the browser could not keep them."</p>
            <p class="muted">"Cancel and press Save to keep them."</p>
        }
        .into_any(),
        None => view! { <progress aria-label="Opening" prop:value=move || opening.with(|opening| opening.progress) /> }.into_any(),
        Some((notice, _)) => view! {
            <p role="alert">{notice.text}</p>
            <p class="muted">{notice.hint}</p>
            {opening.with_untracked(|opening| opening.crash.clone()).map(crash_report)}
            <p class="muted" hidden=move || !has_document()>"The open document is as you left it."</p>
        }
        .into_any(),
    }
    };
    let content = view! {
        <div class="section" class:opening=move || refusal.with(Option::is_none) && !is_held.get()>{state}</div>
        <div class="actions end">
            <button hidden=move || !matches!(refusal.get(), Some((_, true))) on:click=move |_| editor.accept_truncation()>
                "Open what can be read"
            </button>
            <button hidden=move || !is_held.get() on:click=move |_| editor.accept_loss()>"Drop the changes"</button>
            <button type="submit" on:click=move |_| editor.cancel_opening()>
                {move || if refusal.with(Option::is_some) { "Close" } else { "Cancel" }}
            </button>
        </div>
    };
    modal(title, content.into_any(), move || editor.cancel_opening())
}

/// The stored documents, to open or to delete.
pub(crate) fn recent_documents() -> AnyView {
    let (is_shown, documents) = (Editor::get().is_recent_shown, recent::documents());
    let content = view! {
        <div class="section">
            <p class="muted" hidden=move || !documents.with(Vec::is_empty)>"This browser has no other document."</p>
            {recent::list(documents)}
        </div>
        <div class="actions end"><button type="submit" on:click=move |_| is_shown.set(false)>"Close"</button></div>
    };
    modal(Memo::new(|_| "Recent documents".into()), content.into_any(), move || is_shown.set(false))
}
