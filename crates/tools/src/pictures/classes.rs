//! The class tree, with attributes and members.

use armim_core::Model;
use armim_core::arm::{ClassHierarchy, ClassificationAttribute, Key};
use armim_diagram::{Edge, Graph, Node, Stroke, Tone};

use super::{MAX_BOXES, Picture, nearest};
use crate::wording::{attribute_text, count};

/// A class with more members than this shows their number.
const MAX_MEMBERS: usize = 3;

/// Draws these classes and all below them.
pub fn classes(model: &Model, roots: Vec<Key>) -> Picture {
    let (classes, is_partial) = nearest(roots, MAX_BOXES / 2, |class| model.subclasses(class).collect());
    let mut graph = Graph::new("Class tree");
    for &class in &classes {
        let (name, id) = (model.label(class), attribute_text(model, class, "id"));
        let mut node = Node::new(class.to_string(), &name).subtitle(if id == name { "" } else { &id });
        for (attribute, _) in model.using::<ClassificationAttribute>(class) {
            let allowed = attribute_text(model, attribute.key(), "allowed_values");
            node = node.row(model.label(attribute), if allowed.is_empty() { "any value" } else { &allowed });
        }
        graph.nodes.push(node);
        for (key, link) in
            model.using::<ClassHierarchy>(class).filter(|(_, link)| link.super_class.key() == class)
        {
            let edge = Edge::new(key.key().to_string(), class.to_string(), link.sub_class.key().to_string());
            graph.edges.push(edge.stroke(Stroke::Tree).circle());
        }
        add_members(model, class, &mut graph);
    }
    Picture { graph, is_partial }
}

fn add_members(model: &Model, class: Key, graph: &mut Graph) {
    let members = model.members_of(class);
    let boxes = match members.len() {
        0..=MAX_MEMBERS => {
            let products = members.iter().map(|&(assignment, item)| (assignment, model.product_of(item)));
            products
                .map(|(assignment, item)| (assignment.to_string(), item.to_string(), model.label(item)))
                .collect()
        }
        many => vec![(String::new(), format!("members/{class}"), count(many, "member"))],
    };
    for (assignment, key, title) in boxes {
        graph
            .edges
            .push(Edge::new(assignment, class.to_string(), &key).stroke(Stroke::Dashed).tone(Tone::Muted));
        if graph.nodes.iter().all(|node| node.key != key) {
            graph.nodes.push(Node::new(key, title).tone(Tone::Muted));
        }
    }
}
