//! Graphs of objects, whichever module's links make them.

pub mod forest;
pub mod links;
mod nearest;

pub use nearest::nearest;
pub(crate) use nearest::reachable;
