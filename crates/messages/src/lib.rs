//! What Armim's page and its worker say to each other.
//!
//! The page knows nothing of STEP. It draws a [`Frame`] of widgets, and sends back a [`Message`] when the
//! user does something to one. A frame holds only the rows that are in view, so it is small whatever the
//! size of the document.

mod frame;
mod message;
mod place;
mod widget;

pub use frame::*;
pub use message::*;
pub use place::*;
pub use widget::*;

/// What is posted. As bytes, a frame crosses far sooner than as JavaScript objects.
pub fn encode(value: &impl serde::Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("no message has a sequence of unknown length")
}

/// `None` for what [`encode`] did not make of a `T`.
pub fn decode<T: serde::de::DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}
