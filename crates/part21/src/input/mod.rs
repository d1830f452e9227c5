//! Turns the bytes that a user hands over into text that the scanner can read.

mod container;
mod detect;
mod encoding;
mod legacy;
pub(crate) mod sniff;
pub(crate) mod utf16;
mod zip;

pub use container::Container;
pub(crate) use container::{too_large, unpack};
pub(crate) use detect::detect;
pub use encoding::Encoding;
