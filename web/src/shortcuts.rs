//! The keyboard shortcuts that work anywhere.

use armim_messages::{Message, Shortcut};
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use crate::editor::Editor;
use crate::shell::choose_file;

pub(crate) fn listen(editor: Editor) {
    window_event_listener(ev::keydown, move |event| {
        let focused = document().active_element().and_then(|element| element.dyn_into::<HtmlElement>().ok());
        let typing_in = focused
            .filter(|element| element.matches("input:not([type=checkbox]), textarea").unwrap_or(false));
        if has_command_key(&event) && letter(&event) == "o" {
            event.prevent_default();
            choose_file();
        } else if let Some(shortcut) = shortcut(&event, typing_in.is_some()) {
            event.prevent_default();
            if let Some(field) = typing_in.filter(|_| shortcut == Shortcut::Save) {
                // Leaving a field sends what was typed in it, which the saved file must have.
                let _ = field.blur();
            }
            editor.send(Message::Shortcut(shortcut));
        }
    });
}

fn shortcut(event: &KeyboardEvent, is_typing: bool) -> Option<Shortcut> {
    if !has_command_key(event) {
        return (event.key() == "Delete" && !is_typing).then_some(Shortcut::Delete);
    }
    Some(match letter(event).as_str() {
        "s" => Shortcut::Save,
        "k" => Shortcut::Search,
        // A text field has its own undo.
        _ if is_typing => return None,
        "z" if event.shift_key() => Shortcut::Redo,
        "z" => Shortcut::Undo,
        "y" => Shortcut::Redo,
        "d" => Shortcut::Duplicate,
        _ => return None,
    })
}

/// AltGr arrives as Ctrl and Alt together, and types a character.
fn has_command_key(event: &KeyboardEvent) -> bool {
    (event.ctrl_key() || event.meta_key()) && !event.alt_key()
}

/// The letter on the key, or on a Cyrillic or other layout the Latin letter in its place.
fn letter(event: &KeyboardEvent) -> String {
    let key = event.key();
    if key.is_ascii() { key } else { event.code().replace("Key", "") }.to_ascii_lowercase()
}
