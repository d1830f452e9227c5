//! The assembly structure: each version of a part once, under the assemblies that use it.

use armim_core::Model;
use armim_core::arm::Key;
use armim_core::words::{count, labels};
use armim_diagram::{Edge, Graph, Node, Stroke};

use crate::graph::forest::Forest;
use crate::graph::nearest;
use crate::modules::part::assembly;
use crate::modules::part::versions::shown_for;
use crate::pictures::{MAX_BOXES, Overview, Picture, Piece};

const TITLE: &str = "Assembly structure";

pub(super) const OVERVIEW: Overview = Overview {
    name: "structure",
    draw: |model| (structure(model, assembly::roots(model)), "structure".into()),
};

/// Draws these parts and all that is in them.
pub fn structure(model: &Model, roots: Vec<Key>) -> Picture {
    let below = |part| assembly::parts_in(model, part).take(MAX_BOXES).collect::<Vec<_>>();
    let roots = roots.into_iter().map(|root| shown_for(model, root)).collect();
    let (parts, is_partial) = nearest(roots, MAX_BOXES, below);
    let mut graph = Graph::new(TITLE);
    for &part in &parts {
        graph.nodes.push(node(model, part));
        graph.edges.extend(below(part).into_iter().map(|component| edge(model, part, component)));
    }
    Picture { graph, is_partial }
}

/// Draws one assembly and some of its components. Those that are assemblies say how much is in them.
pub fn structure_piece(model: &Model, parts: &Forest, piece: &Piece) -> Picture {
    let node = |part| match Some(part) != piece.top && parts.links().has_below(part) {
        true => node(model, part).subtitle(count(parts.links().below(part).len(), "part")),
        false => node(model, part),
    };
    piece.draw(model, Graph::new(TITLE), &node, &|assembly, component| edge(model, assembly, component))
}

fn node(model: &Model, part: Key) -> Node {
    let classes = labels(model, model.classes_of(part).into_iter().map(|(_, class)| class));
    Node::new(part.to_string(), model.label(part)).subtitle(classes)
}

fn edge(model: &Model, assembly: Key, component: Key) -> Edge {
    let amount = assembly::amount_in(model, assembly, component);
    Edge::new(format!("{assembly}/{component}"), assembly.to_string(), component.to_string())
        .label(if amount.is_one() { String::new() } else { format!("× {amount}") })
        .stroke(Stroke::Tree)
        .circle()
}
