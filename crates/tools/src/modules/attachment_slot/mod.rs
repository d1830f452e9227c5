//! Module 1250: slots, and what fits in them.

pub mod picture;
pub mod slots;
