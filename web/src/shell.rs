//! The page's outline.

use std::time::Duration;

use armim_messages::{Findings, Frame, Start};
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::editor::Editor;
use crate::reactive::{after, each, optional, part, variant};
use crate::storage::State;
use crate::widgets::{
    MayDraw, button, buttons, dialog, grid, notices, opening, panel, recent_documents, sections, tone_class,
};
use crate::{files, history, host, shortcuts, welcome};

const FILE_INPUT: &str = "open-file";
const NOT_PERSISTENT: &str = "The browser has refused persistent storage, as most do for a site that is new to them. \
                              It may clear this work when the disk is nearly full. Press Save to keep it in a file.";
const PATIENCE: Duration = Duration::from_millis(400);

pub(crate) fn app() -> impl IntoView {
    let editor = Editor::provide();
    history::follow(editor);
    shortcuts::listen(editor);
    host::take_launches(editor);
    let is_dragging = files::accept_drops(editor);

    let frame = Memo::new(move |_| editor.frame.get());
    let shown = Memo::new(move |_| frame.with(Option::is_some).then(|| editor.document_number.get()));
    window_event_listener(ev::beforeunload, move |event| {
        if untrack(|| editor.has_unkept_work()) {
            event.prevent_default();
        }
    });
    view! {
        {move || match shown.get() {
            Some(_) => workbench(variant(frame, Option::as_ref)),
            None => welcome::welcome(),
        }}
        {optional(Memo::new(move |_| editor.opening.get()), opening)}
        {move || editor.is_recent_shown.get().then(recent_documents)}
        {notices(host::updates(editor))}
        {wait_bar(editor)}
        <div class="drop-target" hidden=move || !is_dragging.get()>"Drop to open"</div>
        <input id=FILE_INPUT type="file" multiple hidden on:change=move |event| files::open(editor, files::chosen(&event)) />
    }
}

/// Shows while an answer takes long. A delay in the style sheet would cost every quick answer a frame.
fn wait_bar(editor: Editor) -> impl IntoView {
    let (is_busy, is_slow) = (Memo::new(move |_| editor.is_busy.get()), RwSignal::new(false));
    Effect::new(move || {
        is_slow.set(false);
        if let Some(Ok(timer)) =
            is_busy.get().then(|| set_timeout_with_handle(move || is_slow.set(true), PATIENCE))
        {
            on_cleanup(move || timer.clear());
        }
    });
    move || is_slow.get().then(|| view! { <progress class="wait" aria-label="Working" /> })
}

/// Shows the browser's file chooser.
pub(crate) fn choose_file() {
    if let Some(input) = document().get_element_by_id(FILE_INPUT) {
        input.unchecked_into::<HtmlElement>().click();
    }
}

fn workbench(frame: Memo<Frame>) -> AnyView {
    let editor = Editor::get();
    let title = Memo::new(move |_| {
        frame.with(|frame| format!("{}{}", frame.name, if frame.is_modified { " *" } else { "" }))
    });
    Effect::new(move || document().set_title(&format!("{} – Armim", title.get())));
    let (side, main) = (part(frame, |frame| &frame.side), part(frame, |frame| &frame.main));
    let details = part(frame, |frame| &frame.details);
    // One dialog may lead to another, which is made anew so that its own first field gets the focus.
    let dialogs = Memo::new(move |_| frame.with(|frame| Vec::from_iter(frame.dialog.clone())));
    // The browser compiles the code of each widget when it first runs, so the first frame is made in parts.
    let has_side = after(|| true);
    let has_centre = after(move || has_side.get());
    provide_context(MayDraw(after(move || has_centre.get())));
    view! {
        <div class="workbench" data-busy=move || editor.is_busy.get() || !has_centre.get()>
            <header>
                <span class="logo" role="img" aria-label="Armim"></span>
                <h1 title=title>{title}</h1>
                <div class="toolbar">
                    <button on:click=move |_| editor.open(Start::Empty)>"New"</button>
                    <button title="Ctrl+O" on:click=|_| choose_file()>"Open"</button>
                    <button on:click=move |_| editor.is_recent_shown.set(true)>"Recent"</button>
                    {buttons(part(frame, |frame| &frame.toolbar))}
                </div>
            </header>
            <nav class="tabs views" aria-label="Views">{buttons(part(frame, |frame| &frame.views))}</nav>
            <main>
                {move || has_side.get().then(|| optional(side, |side| panel(side, "panel side")))}
                {move || has_centre.get().then(|| panel(main, "panel centre"))}
                <section class="details" aria-label="Selection" tabindex="0" hidden=move || !has_centre.get() || details.with(Vec::is_empty)>
                    {sections(details)}
                </section>
            </main>
            {findings(part(frame, |frame| &frame.findings))}
            {each(dialogs, |_, dialog| dialog.title.clone(), dialog)}
        </div>
    }
    .into_any()
}

fn storage_state() -> impl IntoView {
    let keeping = Editor::get().keeping;
    let state = Memo::new(move |_| keeping.state());
    let is_at_risk = move || keeping.may_be_cleared.get() && state.get() == State::Stored;
    view! {
        <span class=move || if state.get().has_failed() { "storage error" } else { "storage muted" }
            title=move || is_at_risk().then_some(NOT_PERSISTENT)>
            <span>{move || state.get().label()}</span>
            {move || is_at_risk().then_some(", until it needs the space")}
        </span>
    }
}

fn findings(findings: Memo<Findings>) -> AnyView {
    let progress = part(findings, |findings| &findings.progress);
    let coverage = part(findings, |findings| &findings.coverage);
    let details = part(findings, |findings| &findings.details);
    view! {
        <footer aria-label="Findings" data-checking=move || progress.get().is_some()>
            <div class="status">
                <span class=move || findings.with(|findings| tone_class(findings.tone))>
                    {button(part(findings, |findings| &findings.summary))}
                </span>
                <progress aria-label="Checking" hidden=move || progress.get().is_none() prop:value=move || progress.get().unwrap_or(0.0) />
                <span class="muted coverage" title=coverage>{coverage}</span>
                {buttons(part(findings, |findings| &findings.actions))}
                {storage_state()}
            </div>
            <div class="findings" hidden=move || findings.with(|findings| findings.list.is_none())>
                {optional(part(findings, |findings| &findings.list), grid)}
                <div class="details" tabindex="0" hidden=move || details.with(Vec::is_empty)>{sections(details)}</div>
            </div>
        </footer>
    }
    .into_any()
}
