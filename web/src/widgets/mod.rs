//! A view for each widget of a frame.

mod button;
mod combobox;
mod crash;
mod dialog;
mod entry;
mod field;
mod grid;
mod modal;
mod notices;
mod panel;
mod picture;
mod section;

use armim_messages::Tone;
pub(crate) use button::{button, buttons};
pub(crate) use dialog::{dialog, opening, recent_documents};
pub(crate) use grid::grid;
pub(crate) use notices::notices;
pub(crate) use panel::panel;
pub(crate) use picture::MayDraw;
pub(crate) use section::sections;
use wasm_bindgen::JsCast;
use web_sys::Element;

pub(crate) fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Normal => "",
        Tone::Muted => "muted",
        Tone::Accent => "accent",
        Tone::Good => "good",
        Tone::Warning => "warning",
        Tone::Error => "error",
        Tone::Keyword => "keyword",
        Tone::Literal => "literal",
    }
}

/// An attribute's value, or no attribute at all for empty text.
fn unless_empty(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.into())
}

/// The elements inside one that match a selector, taken to be of type `T`.
fn select_all<T: JsCast>(within: &Element, selector: &str) -> Vec<T> {
    let found = within.query_selector_all(selector).ok();
    (0..).map_while(|index| found.as_ref()?.get(index)).map(JsCast::unchecked_into).collect()
}

/// An id for an element that another one must name.
fn element_id() -> String {
    use std::sync::atomic::{AtomicU32, Ordering};
    static LAST: AtomicU32 = AtomicU32::new(0);
    format!("e{}", LAST.fetch_add(1, Ordering::Relaxed))
}
