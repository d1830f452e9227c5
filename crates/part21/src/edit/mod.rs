//! Edits, kept apart from the original bytes until the file is written.

mod layout;
mod overlay;
mod patch;
mod splice;
mod write;

pub(crate) use layout::Layout;
pub(crate) use overlay::Overlay;
pub use patch::Patch;
