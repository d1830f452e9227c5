//! Lets the browser's Back and Forward buttons retrace the places visited.

use std::time::Duration;

use armim_messages::{Message, Place};
use gloo::events::EventListener;
use leptos::prelude::*;

use crate::editor::Editor;

pub(crate) fn follow(editor: Editor) {
    let place = Memo::new(move |_| {
        editor.frame.with(|frame| Some((editor.document_number.get(), frame.as_ref()?.place.clone())))
    });
    let moves = StoredValue::new(0_u32);
    Effect::new(move || {
        // Recording takes the browser a while, so the place is shown first.
        if let Some(place) = place.get() {
            let moves_before = moves.get_value();
            let unless_left = move || _ = (moves.get_value() == moves_before).then(|| record(&place));
            request_animation_frame(move || set_timeout(unless_left, Duration::ZERO));
        }
    });
    EventListener::new(&window(), "popstate", move |_| {
        moves.update_value(|moves| *moves += 1);
        if let Some((_, place)) =
            entry().filter(|(number, _)| *number == editor.document_number.get_untracked())
        {
            editor.send(Message::Go(place));
        }
    })
    .forget();
}

/// Where the user was before the page was reloaded.
pub(crate) fn place() -> Option<Place> {
    entry().map(|(_, place)| place)
}

fn record(place: &(u32, Place)) {
    let (Ok(history), Ok(state)) = (window().history(), serde_wasm_bindgen::to_value(place)) else { return };
    // Browsers limit how often history may change, and a place that is not recorded does no harm.
    let _ = match entry() {
        Some(present) if present == *place => return,
        Some((number, _)) if number == place.0 => history.push_state(&state, ""),
        _ => history.replace_state(&state, ""),
    };
}

/// The document number and the place of the present history entry.
fn entry() -> Option<(u32, Place)> {
    serde_wasm_bindgen::from_value(window().history().ok()?.state().ok()?).ok()
}
