//! Module 1263: reasons and assumptions.

pub mod picture;
pub mod rationale;
