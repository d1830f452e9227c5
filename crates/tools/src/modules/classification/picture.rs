//! The class tree, with attributes and members.

use armim_core::Model;
use armim_core::arm::{Attr, ClassHierarchy, ClassificationAttribute, Key};
use armim_core::words::{attribute_text, count};
use armim_diagram::{Edge, Graph, Node, Stroke, Tone};

use super::catalogue;
use crate::graph::nearest;
use crate::outline::Outline;
use crate::pictures::{MAX_BOXES, Overview, Picture, Piece};

/// A class with more members than this shows their number.
const MAX_MEMBERS: usize = 3;

const TITLE: &str = "Class tree";

pub(super) const OVERVIEW: Overview = Overview {
    name: "classes",
    draw: |model| {
        // The editor draws one system or tree at a time, so its places serve where there is only one.
        let roots = catalogue::root_classes(model);
        let top = |&root: &Key| catalogue::system_of(model, root).unwrap_or(root);
        let only = roots.first().map(top).filter(|&first| roots.iter().all(|root| top(root) == first));
        (classes(model, roots), only.map_or("classes".into(), |top| format!("classes {top}")))
    },
};

/// Draws these classes and all below them.
pub fn classes(model: &Model, roots: Vec<Key>) -> Picture {
    let (classes, is_partial) = nearest(roots, MAX_BOXES / 2, |class| model.subclasses(class).collect());
    let mut graph = Graph::new(TITLE);
    for &class in &classes {
        graph.nodes.push(node(model, class));
        graph.edges.extend(model.subclasses(class).map(|subclass| edge(model, class, subclass)));
        add_members(model, class, &mut graph);
    }
    Picture { graph, is_partial }
}

/// Draws one class or system and some of the classes below it, each with how much is in it.
pub fn classes_piece(model: &Model, outline: &Outline, piece: &Piece) -> Picture {
    let node = |class| {
        let counts = [(&outline.members, "member"), (outline.classes.links(), "subclass")];
        let counts = counts.iter().filter(|(links, _)| links.has_below(class));
        let counts: Vec<_> = counts.map(|(links, noun)| count(links.below(class).len(), noun)).collect();
        node(model, class).subtitle(counts.join(", "))
    };
    piece.draw(model, Graph::new(TITLE), &node, &|above, class| edge(model, above, class))
}

fn node(model: &Model, class: Key) -> Node {
    let (name, id) = (model.label(class), attribute_text(model, class, Attr::ID));
    let mut node = Node::new(class.to_string(), &name).subtitle(if id == name { "" } else { &id });
    for (attribute, _) in model.using::<ClassificationAttribute>(class) {
        let allowed = attribute_text(model, attribute.key(), ClassificationAttribute::allowed_values);
        node = node.row(model.label(attribute), if allowed.is_empty() { "any value" } else { &allowed });
    }
    node
}

/// The line from a system to its class stands for no object.
fn edge(model: &Model, above: Key, class: Key) -> Edge {
    let link = model
        .using::<ClassHierarchy>(class)
        .find(|(_, link)| (link.super_class.key(), link.sub_class.key()) == (above, class));
    let key = link.map(|(key, _)| key.key().to_string()).unwrap_or_default();
    Edge::new(key, above.to_string(), class.to_string()).stroke(Stroke::Tree).circle()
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
