//! Trees of objects, which can be folded and filtered. An object may have several parents, or be its own.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

use armim_core::arm::{Attr, Key, ObjectType, PartVersion};
use armim_messages::{Grid, Input, Row, Span};
use rustc_hash::FxHashSet;

use super::arranged::Arrangement;
use super::choices::matches;
use super::{Named, Ui, cell, column};

/// A tree is unfolded at first for as long as it stays within this many rows.
const UNFOLDED_ROWS: usize = 200;
/// Shared subtrees can multiply without end; past this many rows nothing more is unfolded.
const MAX_ROWS: usize = 200_000;

pub(crate) trait Tree {
    fn roots(&self) -> Vec<Key>;
    fn children(&self, node: Key) -> Vec<Key>;
    fn has_children(&self, node: Key) -> bool {
        !self.children(node).is_empty()
    }
    /// All nodes, each once, in the order in which a filter lists them.
    fn nodes(&self) -> Vec<Key> {
        let (mut nodes, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending: Vec<Key> = self.roots().into_iter().rev().collect();
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                nodes.push(node);
                pending.extend(self.children(node).into_iter().rev());
            }
        }
        nodes
    }
    /// The types of the objects that give it its shape.
    fn types(&self) -> &'static [ObjectType] {
        ObjectType::ALL
    }
    /// Any one parent.
    fn parent(&self, node: Key) -> Option<Key>;
    /// What follows a node's name.
    fn remark(&self, node: Key, parent: Option<Key>) -> Option<Span>;
}

/// The rows that are not folded away.
#[derive(Default)]
struct Rows {
    keys: Vec<Key>,
    details: Vec<RowDetail>,
}

#[derive(Clone, Default)]
struct RowDetail {
    parent: Option<Key>,
    depth: u16,
    /// `None` where the node is inside itself, and so cannot be unfolded.
    is_open: Option<bool>,
}

impl Ui<'_> {
    /// A tree whose rows select objects. It unfolds to show `current`. With a filter it lists what matches.
    pub(crate) fn tree(&self, name: impl Named, tree: &dyn Tree, filter: &str, current: Option<Key>) -> Grid {
        let id = self.id(name.id());
        let fold_changes = self.reveal(&id, tree, current);
        let folds = || self.session.widgets.grid(&id, |state| state.folds.clone());
        let rows = match filter.trim() {
            "" => self
                .outlined(tree.types(), format!("{} {fold_changes}", name.id()), || unfolded(tree, &folds())),
            _ => Rc::new(self.matching(name, tree, filter)),
        };
        let row = |index: usize| {
            let (key, detail) = (rows.keys[index], &rows.details[index]);
            let spans: Vec<Span> =
                std::iter::once(self.name(key)).chain(tree.remark(key, detail.parent)).collect();
            Row {
                depth: detail.depth,
                is_open: detail.is_open.filter(|_| tree.has_children(key)),
                is_selected: self.is_highlighted(key) || current == Some(key),
                cells: vec![cell(spans)],
                ..Row::default()
            }
        };
        let (shown, cursor) = (Rc::clone(&rows), self.follow(name, &rows.keys, current, filter));
        let grid = self.grid(name, vec![column("", 10)], rows.keys.len(), row, move |session, input| {
            match input {
                Input::Row(index, extend) => session.select_row(&shown.keys, index, extend),
                Input::Fold(index, is_open) => session.widgets.grid(&id, |state| {
                    state.folds.extend(shown.keys.get(index).map(|&node| (node, is_open)));
                    state.fold_changes += 1;
                }),
                _ => {}
            }
            Ok(())
        });
        Grid { is_tree: true, cursor, arrangement: filter.into(), ..grid }
    }

    /// The nodes that match a filter, first those of just that name or id.
    fn matching(&self, name: impl Named, tree: &dyn Tree, filter: &str) -> Rows {
        let names = |node: Key| {
            // A part's version is found by the part's number.
            let numbered =
                self.model.get::<PartVersion>(node).map_or(node, |version| version.of_product.key());
            let id =
                self.model.object(numbered).and_then(|object| object.read_text(Attr::ID)).unwrap_or_default();
            [self.model.label(node), id]
        };
        let is_exact = |node| names(node).iter().any(|name| name.eq_ignore_ascii_case(filter.trim()));
        let arrangement = Arrangement {
            name: format!("{} {filter}", name.id()),
            admits: &|node| matches(&names(node).join(" "), filter),
            sort: &|nodes| nodes.sort_by_cached_key(|&node| !is_exact(node)),
        };
        let keys = self.arranged(
            self.outlined(tree.types(), format!("{} nodes", name.id()), || tree.nodes()),
            &arrangement,
        );
        Rows { details: vec![RowDetail::default(); keys.len()], keys: keys.to_vec() }
    }

    /// Unfolds the way to a node when it becomes the current one. Returns how often folds have changed.
    fn reveal(&self, id: &str, tree: &dyn Tree, current: Option<Key>) -> u64 {
        self.session.widgets.grid(id, |state| {
            if std::mem::replace(&mut state.revealed, current) != current {
                let mut seen = BTreeSet::new();
                let ancestors = std::iter::successors(current, |&node| tree.parent(node)).skip(1);
                for ancestor in ancestors.take_while(|&ancestor| seen.insert(ancestor)) {
                    state.fold_changes += u64::from(state.folds.insert(ancestor, true) != Some(true));
                }
            }
            state.fold_changes
        })
    }
}

fn unfolded(tree: &dyn Tree, folds: &BTreeMap<Key, bool>) -> Rows {
    let roots = tree.roots();
    let mut open_at_first = open_at_first(tree, &roots);
    let (mut rows, mut path) = (Rows::default(), Vec::new());
    let mut pending: Vec<(Key, u16)> = roots.into_iter().rev().map(|root| (root, 0)).collect();
    while let Some((node, depth)) = pending.pop() {
        path.truncate(depth.into());
        let can_open =
            !path.contains(&node) && depth < u16::MAX && rows.keys.len() + pending.len() < MAX_ROWS;
        let is_open =
            can_open.then(|| folds.get(&node).copied().unwrap_or_else(|| open_at_first.contains_key(&node)));
        rows.keys.push(node);
        rows.details.push(RowDetail { parent: path.last().copied(), depth, is_open });
        if is_open == Some(true) {
            let children = open_at_first.entry(node).or_insert_with(|| tree.children(node));
            pending.extend(children.iter().rev().map(|&child| (child, depth + 1)));
        }
        path.push(node);
    }
    rows
}

/// Those nodes with their children: level by level, until the tree would grow long. A lone root is always open.
fn open_at_first(tree: &dyn Tree, roots: &[Key]) -> BTreeMap<Key, Vec<Key>> {
    let (mut open, mut length) = (BTreeMap::new(), roots.len());
    let mut pending: VecDeque<Key> = roots.iter().copied().take(UNFOLDED_ROWS).collect();
    while let Some(node) = pending.pop_front() {
        let children = tree.children(node);
        length += children.len();
        if length > UNFOLDED_ROWS && roots != [node] {
            break;
        }
        if let Entry::Vacant(entry) = open.entry(node) {
            pending.extend(entry.insert(children).iter());
        }
    }
    open
}
