//! The patterns that recur in the mapping tables, each read and written in one place.
//!
//! A shape's `write` changes nothing if its `read` already gives the value, so that an edit leaves
//! another exporter's way of saying the same thing alone.

pub(crate) mod derived;
pub(crate) mod identification;
pub(crate) mod membership;
pub(crate) mod product;
mod product_macros;
