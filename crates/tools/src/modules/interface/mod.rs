//! Module 1251: ports and connections.

pub mod picture;
pub mod wiring;
