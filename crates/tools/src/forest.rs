//! A directed graph as trees, even one with cycles.

use armim_core::arm::Key;
use rustc_hash::{FxHashMap, FxHashSet};

/// The nodes from which all others can be reached, and the nodes directly below each.
pub struct Forest {
    roots: Vec<Key>,
    below: FxHashMap<Key, Vec<Key>>,
}

impl Forest {
    /// The roots are the nodes with nothing above them, then enough of those in cycles to reach the rest.
    pub(crate) fn new(nodes: impl Iterator<Item = Key>, links: impl Iterator<Item = (Key, Key)>) -> Forest {
        let links: Vec<_> = links.collect();
        let mut below = FxHashMap::<Key, Vec<Key>>::default();
        for run in links.chunk_by(|one, next| one.0 == next.0) {
            below.entry(run[0].0).or_default().extend(run.iter().map(|&(_, child)| child));
        }
        for children in below.values_mut().filter(|children| !children.is_sorted_by(|one, next| one < next)) {
            let mut seen = FxHashSet::default();
            children.retain(|&child| seen.insert(child));
        }
        let children: FxHashSet<Key> = links.into_iter().map(|(_, child)| child).collect();
        let (others, roots): (Vec<Key>, _) = nodes.partition(|node| children.contains(node));
        let mut forest = Forest { roots, below };
        forest.enter_cycles(others);
        forest
    }

    /// The nodes directly below one, each once; with none, the roots.
    pub fn below(&self, node: Option<Key>) -> &[Key] {
        node.map_or(&self.roots, |node| self.below.get(&node).map_or(&[], Vec::as_slice))
    }

    fn enter_cycles(&mut self, candidates: Vec<Key>) {
        // Only a node with children can be in a cycle.
        let mut unreached: FxHashSet<Key> = self.below.keys().copied().collect();
        self.reach(self.roots.clone(), &mut unreached);
        for candidate in candidates {
            if unreached.contains(&candidate) {
                self.roots.push(candidate);
                self.reach(vec![candidate], &mut unreached);
            }
        }
    }

    fn reach(&self, mut pending: Vec<Key>, unreached: &mut FxHashSet<Key>) {
        while let Some(node) = pending.pop().filter(|_| !unreached.is_empty()) {
            if unreached.remove(&node) {
                pending.extend(self.below(Some(node)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use armim_part21::Id;

    use super::*;

    #[test]
    fn a_cycle_is_entered_at_one_of_its_own_nodes() {
        let key = |number| Key::from(Id(number));
        let links = [(3, 4), (4, 3), (4, 1), (2, 5), (2, 5)].map(|(above, below)| (key(above), key(below)));
        let forest = Forest::new((1..=5).map(key), links.into_iter());
        assert_eq!(forest.below(None), [key(2), key(3)]);
        assert_eq!(forest.below(Some(key(2))), [key(5)]);
    }
}
