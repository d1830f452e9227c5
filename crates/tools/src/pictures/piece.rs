//! One step of a tree that is too large to draw whole.

use armim_core::Model;
use armim_core::arm::Key;
use armim_core::words::grouped;
use armim_diagram::{Edge, Graph, Node, Stroke, Tone};

use super::Picture;

/// A node, and one page of what is directly below it.
pub struct Piece {
    /// The node above `top`, as a way back.
    pub above: Option<Key>,
    /// `None` for the roots.
    pub top: Option<Key>,
    /// The page.
    pub shown: Vec<Key>,
    /// How many come before the page and after it, each with the nearest of them.
    rest: [Option<(usize, Key)>; 2],
}

impl Piece {
    /// The page of `children` that has `current`, or else the first.
    pub fn new(
        above: Option<Key>,
        top: Option<Key>,
        children: &[Key],
        current: Option<Key>,
        size: usize,
    ) -> Piece {
        let start = children.iter().position(|&child| Some(child) == current).unwrap_or(0) / size * size;
        let (before, others) = children.split_at(start);
        let (shown, after) = others.split_at(size.min(others.len()));
        let rest = [(before, before.last()), (after, after.first())]
            .map(|(all, nearest)| Some((all.len(), *nearest?)));
        Piece { above, top, shown: shown.to_vec(), rest }
    }

    /// Draws it. A box that stands for the rest has the key of the nearest, so that a click turns the page.
    pub(crate) fn draw(
        &self,
        model: &Model,
        mut graph: Graph,
        node: &dyn Fn(Key) -> Node,
        edge: &dyn Fn(Key, Key) -> Edge,
    ) -> Picture {
        graph.nodes.extend(
            self.above.map(|above| Node::new(above.to_string(), model.label(above)).tone(Tone::Muted)),
        );
        graph.edges.extend(self.above.zip(self.top).map(|(above, top)| edge(above, top).tone(Tone::Muted)));
        graph.nodes.extend(self.top.map(node));
        let add_rest = |graph: &mut Graph, rest: Option<(usize, Key)>, word: &str| {
            let Some((count, nearest)) = rest else { return };
            let key = format!("more/{nearest}");
            graph.edges.extend(
                self.top.map(|top| Edge::new("", top.to_string(), &key).stroke(Stroke::Tree).circle()),
            );
            graph.nodes.push(Node::new(key, format!("{} {word}", grouped(count))).tone(Tone::Muted));
        };
        add_rest(&mut graph, self.rest[0], "before");
        for &child in &self.shown {
            // In a cycle, it is there already.
            graph.nodes.extend((![self.above, self.top].contains(&Some(child))).then(|| node(child)));
            graph.edges.extend(self.top.map(|top| edge(top, child)));
        }
        add_rest(&mut graph, self.rest[1], "more");
        Picture { graph, is_partial: true }
    }
}
