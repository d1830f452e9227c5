//! Diagrams of a model, as graphs for `armim-diagram` to lay out. A box's key is its object's key.

mod classes;
mod interfaces;
mod objects;
pub mod places;
mod structure;

use std::collections::BTreeSet;

use armim_core::arm::Key;
use armim_diagram::Graph;
pub use classes::classes;
pub use interfaces::interfaces;
pub use objects::{all_objects, objects_around};
pub use structure::structure;

/// More boxes than this cannot be read, and take long to lay out.
pub const MAX_BOXES: usize = 120;

/// A graph, and whether it shows all that it is about.
pub struct Picture {
    /// What to draw.
    pub graph: Graph,
    /// Whether boxes were left out to keep it readable.
    pub is_partial: bool,
}

/// The objects nearest to `start` by the steps that `next` gives, and whether there were more than `limit`.
pub(crate) fn nearest(start: Vec<Key>, limit: usize, mut next: impl FnMut(Key) -> Vec<Key>) -> (Vec<Key>, bool) {
    let mut seen = BTreeSet::new();
    let mut found: Vec<Key> = start.into_iter().filter(|&key| seen.insert(key)).take(limit + 1).collect();
    let mut done = 0;
    while let Some(&key) = found.get(done).filter(|_| found.len() <= limit) {
        found.extend(next(key).into_iter().filter(|&other| seen.insert(other)));
        done += 1;
    }
    let is_partial = found.len() > limit;
    found.truncate(limit);
    (found, is_partial)
}
