//! Walking a graph breadth first.

use armim_core::arm::Key;
use rustc_hash::FxHashSet;

/// The objects nearest to `start` by the steps that `next` gives, and whether there were more than `limit`.
pub fn nearest(start: Vec<Key>, limit: usize, mut next: impl FnMut(Key) -> Vec<Key>) -> (Vec<Key>, bool) {
    let mut seen = FxHashSet::default();
    let distinct = start.into_iter().filter(|&key| seen.insert(key));
    let mut found: Vec<Key> = distinct.take(limit.saturating_add(1)).collect();
    let mut done = 0;
    while let Some(&key) = found.get(done).filter(|_| found.len() <= limit) {
        found.extend(next(key).into_iter().filter(|&other| seen.insert(other)));
        done += 1;
    }
    let is_partial = found.len() > limit;
    found.truncate(limit);
    (found, is_partial)
}

/// An object and all that the steps lead to from it, each once, the nearest first.
pub(crate) fn reachable(start: Key, next: impl FnMut(Key) -> Vec<Key>) -> Vec<Key> {
    nearest(vec![start], usize::MAX, next).0
}
