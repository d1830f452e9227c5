//! The first screen.

use armim_messages::{Choice, Start};
use leptos::prelude::*;

use crate::editor::Editor;
use crate::recent;
use crate::shell::choose_file;

pub(crate) fn welcome() -> AnyView {
    let editor = Editor::get();
    let documents = recent::documents();
    let example = move |example: Choice| {
        view! {
            <button class="card" on:click=move |_| editor.open(Start::Example(example.value.clone()))>
                <strong>{example.label}</strong>
                <span class="muted">{example.detail}</span>
            </button>
        }
    };
    view! {
        <main class="welcome">
            <h1><span class="logo"></span>"Armim"</h1>
            <p class="lead">
                "Classify parts, connect them, and record options and reasons in STEP (ISO 10303) files, or look inside any such file. "
                "It all runs in this browser; nothing is uploaded."
            </p>
            <div class="drop-zone">
                <p>"Drop a STEP file here"</p>
                <div class="actions">
                    <button class="accent" on:click=|_| choose_file()>"Open a file"</button>
                    <button on:click=move |_| editor.open(Start::Empty)>"Start from nothing"</button>
                </div>
                <p class="muted">"Part 21 (.stp, .step, .p21, .ifc, also zipped), model JSON, UVL, class tables (.csv, .xlsx) and EXPRESS schemas"</p>
            </div>
            <h2 hidden=move || documents.with(Vec::is_empty)>"Recent documents"</h2>
            {recent::list(documents)}
            <h2>"Worked examples"</h2>
            <div class="cards">{move || editor.examples.get().into_iter().map(example).collect_view()}</div>
        </main>
    }
    .into_any()
}
