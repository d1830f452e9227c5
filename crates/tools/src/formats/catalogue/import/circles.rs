//! Finding a link that would put something below itself.

use armim_core::arm::Key;
use rustc_hash::FxHashMap;

/// The index of one of the `stated` links that closes a circle. `next` gives all links from a key, those too.
pub(super) fn closing_link(stated: &[(Key, Key)], next: impl Fn(Key) -> Vec<Key>) -> Option<usize> {
    let indices: FxHashMap<(Key, Key), usize> = stated.iter().copied().zip(0..).collect();
    // For each key that was reached, its place in the path while it is there.
    let mut reached: FxHashMap<Key, Option<usize>> = FxHashMap::default();
    for &(start, _) in stated {
        if reached.contains_key(&start) {
            continue;
        }
        reached.insert(start, Some(0));
        let mut path = vec![(start, next(start))];
        while let Some((key, pending)) = path.last_mut() {
            let Some(target) = pending.pop() else {
                reached.insert(*key, None);
                path.pop();
                continue;
            };
            match reached.get(&target) {
                None => {
                    reached.insert(target, Some(path.len()));
                    path.push((target, next(target)));
                }
                Some(&Some(first)) => {
                    let circle: Vec<Key> = path[first..].iter().map(|step| step.0).chain([target]).collect();
                    // A circle that the document has already is not the catalogue's fault.
                    let own = circle.windows(2).rev().find_map(|link| indices.get(&(link[0], link[1])));
                    if own.is_some() {
                        return own.copied();
                    }
                }
                Some(None) => {}
            }
        }
    }
    None
}
