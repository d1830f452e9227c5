//! A directed graph whose links come and go with the objects that make them.

use armim_core::arm::Key;
use rustc_hash::FxHashSet;

/// More links than this are sorted in, rather than shifted in one by one.
const FEW: usize = 32;

/// Each link leads from a node above to one below. It is kept in three sorted lists, one for each way to ask.
/// Lists, because a view walks thousands of links after each change, and a tree is ten times as slow at that.
#[derive(Default)]
pub struct Links {
    /// The object, above, below.
    by_object: Vec<[Key; 3]>,
    /// Above, the object, below.
    downward: Vec<[Key; 3]>,
    /// Below, above, the object.
    upward: Vec<[Key; 3]>,
}

impl Links {
    /// Reads anew the links that some distinct objects make. Returns the lower ends of those that came or went.
    pub(crate) fn update(&mut self, objects: &[Key], read: &dyn Fn(Key) -> Vec<(Key, Key)>) -> Vec<Key> {
        let mut changed = Vec::new();
        for &object in objects {
            let mut links: Vec<_> =
                read(object).into_iter().map(|(above, below)| [object, above, below]).collect();
            links.sort();
            links.dedup();
            toggle(&mut links, starting_with(&self.by_object, object).to_vec());
            changed.extend(links);
        }
        for (list, order) in
            [(&mut self.by_object, [0, 1, 2]), (&mut self.downward, [1, 0, 2]), (&mut self.upward, [2, 1, 0])]
        {
            toggle(list, changed.iter().map(|link| order.map(|index| link[index])).collect());
        }
        column(&changed, 2)
    }

    /// The objects that link a node to those below it.
    pub fn objects_below(&self, node: Key) -> Vec<Key> {
        column(starting_with(&self.downward, node), 1)
    }

    /// The nodes directly below one, each once, in the order of their links.
    pub fn below(&self, node: Key) -> Vec<Key> {
        let mut below = column(starting_with(&self.downward, node), 2);
        if !below.is_sorted() {
            let mut seen = FxHashSet::default();
            below.retain(|&child| seen.insert(child));
        }
        below
    }

    /// Whether anything is below a node.
    pub fn has_below(&self, node: Key) -> bool {
        !starting_with(&self.downward, node).is_empty()
    }

    /// The nodes directly above one, each once.
    pub fn above(&self, node: Key) -> Vec<Key> {
        column(starting_with(&self.upward, node), 1)
    }

    /// The nodes directly above one, each with every object that links them.
    pub(crate) fn links_above(&self, node: Key) -> impl Iterator<Item = (Key, Key)> {
        starting_with(&self.upward, node).iter().map(|&[_, above, object]| (above, object))
    }

    /// The nodes that are directly below any of some others, each once and in order.
    pub fn below_any(&self, nodes: impl Iterator<Item = Key>) -> Vec<Key> {
        let mut below: Vec<Key> =
            nodes.flat_map(|node| starting_with(&self.downward, node)).map(|link| link[2]).collect();
        below.sort();
        below.dedup();
        below
    }

    /// The nodes that have something below them.
    pub(crate) fn inner_nodes(&self) -> Vec<Key> {
        column(&self.downward, 0)
    }
}

fn starting_with(list: &[[Key; 3]], first: Key) -> &[[Key; 3]] {
    let rest = &list[list.partition_point(|link| link[0] < first)..];
    &rest[..rest.partition_point(|link| link[0] == first)]
}

/// One part of each link, without repeats in a row.
fn column(links: &[[Key; 3]], index: usize) -> Vec<Key> {
    let mut keys: Vec<Key> = links.iter().map(|link| link[index]).collect();
    keys.dedup();
    keys
}

/// Adds to a sorted list the links that it lacks, and takes out those that it has.
fn toggle(list: &mut Vec<[Key; 3]>, links: Vec<[Key; 3]>) {
    if links.len() > FEW {
        list.extend(links);
        list.sort();
        *list = list.chunk_by(PartialEq::eq).filter(|same| same.len() == 1).map(|only| only[0]).collect();
        return;
    }
    for link in links {
        match list.binary_search(&link) {
            Ok(position) => drop(list.remove(position)),
            Err(position) => list.insert(position, link),
        }
    }
}
