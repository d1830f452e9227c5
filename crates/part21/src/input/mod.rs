//! Turns the bytes that a user hands over into text that the scanner can read.

mod encoding;
pub(crate) mod utf16;

pub use encoding::Encoding;
