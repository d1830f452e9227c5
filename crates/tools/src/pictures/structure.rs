//! The assembly structure: each part once, under the assemblies that use it.

use armim_core::Model;
use armim_core::arm::Key;
use armim_diagram::{Edge, Graph, Node, Stroke};

use super::{MAX_BOXES, Picture, nearest};
use crate::assembly;
use crate::wording::labels;

/// Draws these parts and all that is in them.
pub fn structure(model: &Model, roots: Vec<Key>) -> Picture {
    let below = |part| assembly::parts_in(model, part).take(MAX_BOXES).collect::<Vec<_>>();
    let (parts, is_partial) = nearest(roots, MAX_BOXES, below);
    let mut graph = Graph::new("Assembly structure");
    for &part in &parts {
        let classes = labels(model, model.classes_of(part).into_iter().map(|(_, class)| class));
        graph.nodes.push(Node::new(part.to_string(), model.label(part)).subtitle(classes));
        for component in below(part) {
            let amount = assembly::amount_in(model, part, component);
            let label = if amount.is_one() { String::new() } else { format!("× {amount}") };
            graph.edges.push(
                Edge::new(format!("{part}/{component}"), part.to_string(), component.to_string())
                    .label(label)
                    .stroke(Stroke::Tree)
                    .circle(),
            );
        }
    }
    Picture { graph, is_partial }
}
