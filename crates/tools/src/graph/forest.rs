//! A directed graph as trees, even one with cycles.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::{Key, ObjectType};
use rustc_hash::{FxHashMap, FxHashSet};

use super::links::Links;
use super::reachable;

/// Which objects are the nodes of a forest, and which link them.
pub(crate) struct Shape {
    pub(crate) node_types: &'static [ObjectType],
    /// An object of those types is a node only if this gives it back.
    pub(crate) node_of: fn(&Model, Key) -> Key,
    pub(crate) link_type: ObjectType,
    /// The node above and the node below, if the object is a link.
    pub(crate) ends: fn(&Model, Key) -> Option<(Key, Key)>,
}

/// The links between some objects, and the objects from which all others can be reached.
pub struct Forest {
    shape: &'static Shape,
    links: Links,
    /// The nodes with no node above them.
    tops: BTreeSet<Key>,
    /// Enough of the others to reach those in cycles.
    cycle_entries: Vec<Key>,
    /// The products that are no nodes, each with the version that stands for it.
    stand_ins: FxHashMap<Key, Key>,
}

impl Forest {
    pub(crate) fn new(model: &Model, shape: &'static Shape) -> Forest {
        let mut forest = Forest {
            shape,
            links: Links::default(),
            tops: BTreeSet::new(),
            cycle_entries: Vec::new(),
            stand_ins: FxHashMap::default(),
        };
        let types = shape.node_types.iter().chain([&shape.link_type]);
        forest.update(model, &types.flat_map(|&of_type| model.keys(of_type)).collect::<Vec<_>>());
        forest
    }

    /// Takes the objects that came, went or changed, each once.
    pub(crate) fn update(&mut self, model: &Model, changed: &[Key]) {
        let Shape { node_types, node_of, ends, .. } = self.shape;
        let node_for =
            |key: Key| node_types.contains(&model.object(key)?.object_type()).then(|| node_of(model, key));
        let is_node = |key| node_for(key) == Some(key);
        let moved = self.links.update(changed, &|key| Vec::from_iter(ends(model, key)));
        for &key in changed.iter().chain(&moved) {
            let node = node_for(key);
            match node.filter(|&node| node != key && model.product_of(key) == key) {
                Some(version) => self.stand_ins.insert(key, version),
                None => self.stand_ins.remove(&key),
            };
            match node == Some(key) && !self.links.above(key).into_iter().any(is_node) {
                true => self.tops.insert(key),
                false => self.tops.remove(&key),
            };
        }
        // Moving a leaf neither makes a cycle nor cuts one off.
        if !self.cycle_entries.is_empty() || moved.iter().any(|&node| self.links.has_below(node)) {
            self.enter_cycles(self.links.inner_nodes().into_iter().filter(|&node| is_node(node)).collect());
        }
    }

    /// The node itself, or the one that stands for a product.
    pub(crate) fn node(&self, key: Key) -> Key {
        self.stand_ins.get(&key).copied().unwrap_or(key)
    }

    /// Whether the versions of any product are nodes in its place.
    pub fn has_stand_ins(&self) -> bool {
        !self.stand_ins.is_empty()
    }

    /// The products for which another node stands than at the last update.
    pub(crate) fn outdated(&self, model: &Model) -> Vec<Key> {
        let is_outdated = |&(&product, &node): &(&Key, &Key)| (self.shape.node_of)(model, product) != node;
        self.stand_ins.iter().filter(is_outdated).map(|(&product, _)| product).collect()
    }

    /// What is above and below what.
    pub fn links(&self) -> &Links {
        &self.links
    }

    /// The nodes directly below one, each once; with none, the roots.
    pub fn below(&self, node: Option<Key>) -> Vec<Key> {
        node.map_or_else(
            || self.tops.iter().chain(&self.cycle_entries).copied().collect(),
            |node| self.links.below(self.node(node)),
        )
    }

    /// Whether a node is directly below another; with none, whether it is a root.
    pub fn is_below(&self, above: Option<Key>, node: Key) -> bool {
        match above {
            Some(above) => self.links.above(node).contains(&self.node(above)),
            None => self.tops.contains(&node) || self.cycle_entries.contains(&node),
        }
    }

    /// A node and all below it, each once, the nearest first.
    pub fn subtree(&self, node: Key) -> Vec<Key> {
        reachable(self.node(node), |node| self.links.below(node))
    }

    /// For a node and each node under it that has any, the nodes directly below.
    pub(crate) fn branches(&self, node: Key) -> FxHashMap<Key, Vec<Key>> {
        let mut unseen: FxHashSet<Key> = self.links.inner_nodes().into_iter().collect();
        let (mut branches, mut pending) = (FxHashMap::default(), Vec::from_iter(unseen.take(&node)));
        while let Some(node) = pending.pop() {
            let below = self.links.below(node);
            pending.extend(below.iter().filter(|node| unseen.remove(node)));
            branches.insert(node, below);
        }
        branches
    }

    /// A node and all above it, each once, the nearest first.
    pub fn lineage(&self, node: Key) -> Vec<Key> {
        reachable(node, |node| self.links.above(node))
    }

    /// The node after one, the node before it, and the node above it, as far as it has them.
    pub fn neighbours(&self, node: Key) -> Vec<Key> {
        let above = self.links.above(node).first().copied();
        let siblings = self.below(above);
        let mut sides = siblings.split(|&sibling| sibling == node);
        let (before, after) = (sides.next().and_then(<[Key]>::last), sides.next().and_then(<[Key]>::first));
        after.into_iter().chain(before).copied().chain(above).collect()
    }

    fn enter_cycles(&mut self, inner_nodes: Vec<Key>) {
        let mut unreached: FxHashSet<Key> = inner_nodes.iter().copied().collect();
        let (tops, others): (Vec<Key>, _) =
            inner_nodes.into_iter().partition(|node| self.tops.contains(node));
        self.cycle_entries.clear();
        for start in tops.into_iter().chain(others) {
            self.cycle_entries
                .extend((unreached.contains(&start) && !self.tops.contains(&start)).then_some(start));
            let mut pending = vec![start];
            while let Some(node) = pending.pop() {
                if unreached.remove(&node) {
                    pending.extend(self.links.below(node));
                }
            }
        }
    }
}
