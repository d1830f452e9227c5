//! Numbers with units, and other values.

pub mod value;
