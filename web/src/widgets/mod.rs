//! A view for each widget of the protocol.

mod button;
mod combobox;
mod dialog;
mod field;
mod grid;
mod modal;
mod notices;
mod panel;
mod picture;
mod section;

use armim_protocol::Tone;
pub(crate) use button::{button, buttons};
pub(crate) use dialog::{dialog, opening, recent_documents};
pub(crate) use grid::grid;
pub(crate) use notices::notices;
pub(crate) use panel::panel;
pub(crate) use picture::MayDraw;
pub(crate) use section::sections;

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

/// An id for an element that another one must name.
fn element_id() -> String {
    use std::sync::atomic::{AtomicU32, Ordering};
    static LAST: AtomicU32 = AtomicU32::new(0);
    format!("e{}", LAST.fetch_add(1, Ordering::Relaxed))
}
