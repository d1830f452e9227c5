//! The list of stored documents.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::connection::reason;
use crate::editor::{Editor, failure};
use crate::reactive::each;
use crate::storage::{self, Recent};

/// The stored documents but the open one, as they are when this is called.
pub(crate) fn documents() -> RwSignal<Vec<Recent>> {
    let documents = RwSignal::new(Vec::new());
    let editor = Editor::get();
    let is_open = editor.frame.with_untracked(Option::is_some);
    spawn_local(async move {
        let mut found = match storage::recent().await {
            Ok(found) => found,
            Err(error) => {
                return editor
                    .notify(failure(format!("The recent documents could not be read. {}", reason(&error))));
            }
        };
        found.retain(|document| !is_open || Some(&document.id) != storage::tab_document().as_ref());
        documents.try_set(found);
    });
    documents
}

pub(crate) fn list(documents: RwSignal<Vec<Recent>>) -> AnyView {
    let rows = each(
        Memo::new(move |_| documents.get()),
        |_, document| document.id.clone(),
        move |document| row(document.get_untracked(), documents),
    );
    view! { <ul class="recent" aria-label="Recent documents">{rows}</ul> }.into_any()
}

fn row(
    Recent { id, name, time, is_modified, is_unfinished }: Recent,
    documents: RwSignal<Vec<Recent>>,
) -> AnyView {
    let (editor, id) = (Editor::get(), StoredValue::new(id));
    let work = match (is_modified, is_unfinished) {
        (true, _) => Some(" · has changes that are in no file"),
        (_, true) => Some(" · has unfinished work"),
        _ => None,
    };
    // Work that is in no file goes only at the second press.
    let is_armed = RwSignal::new(false);
    let delete = move |_| {
        if work.is_some() && !is_armed.get_untracked() {
            return is_armed.set(true);
        }
        let id = id.get_value();
        spawn_local(async move {
            if let Err(error) = storage::forget(&id).await {
                return editor
                    .notify(failure(format!("The document could not be deleted. {}", reason(&error))));
            }
            documents.try_update(|documents| documents.retain(|document| document.id != id));
        });
    };
    let word = move || if is_armed.get() { "Delete its changes for good" } else { "Delete" };
    let label = format!("{name}, {time}");
    view! {
        <li>
            <button class="card" on:click=move |_| editor.reopen(id.get_value())>
                <strong>{name}</strong>
                <span class="muted">{time}{work}</span>
            </button>
            <button class:error=is_armed aria-label=move || format!("{}: {label}", word()) on:click=delete on:blur=move |_| is_armed.set(false)>
                {word}
            </button>
        </li>
    }
    .into_any()
}
