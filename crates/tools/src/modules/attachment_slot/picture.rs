//! Slots between the products that have them and those that fit in them; and one slot's life cycle.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::{Attr, Key, ObjectType};
use armim_core::words::{attribute_text, kind_of, labels};
use armim_diagram::{Direction, Edge, Graph, Node, Stroke, Tone};

use crate::modules::attachment_slot::slots::{self, STAGES};
use crate::modules::interface::wiring::connectors_of;
use crate::pictures::{MAX_BOXES, Overview, Picture};

pub(super) const OVERVIEW: Overview = Overview {
    name: "slots",
    draw: |model| (slots(model, &model.keys(ObjectType::AttachmentSlot).collect::<Vec<_>>()), "slots".into()),
};

/// Draws these slots.
pub fn slots(model: &Model, slots: &[Key]) -> Picture {
    let (shown, mut products) = (&slots[..slots.len().min(MAX_BOXES / 3)], BTreeSet::new());
    let mut graph = Graph::new("Slots");
    graph.direction = Direction::Right;
    for &slot in shown {
        let mut node = Node::new(slot.to_string(), model.label(slot)).subtitle("slot").tone(Tone::Accent);
        let connectors = labels(model, connectors_of(model, slot));
        if !connectors.is_empty() {
            node = node.row("connectors", connectors);
        }
        graph.nodes.push(node);
        for on in slots::mountings(model, slot).into_iter().filter(|on| on.slot == slot) {
            products.insert(on.product);
            graph.edges.push(
                Edge::new(on.link.to_string(), on.product.to_string(), slot.to_string())
                    .label("has")
                    .circle(),
            );
        }
        for fit in slots::fittings(model, slot).into_iter().filter(|fit| fit.slot == slot).take(MAX_BOXES / 3)
        {
            products.insert(fit.product);
            let edge = Edge::new(fit.link.to_string(), slot.to_string(), fit.product.to_string());
            graph.edges.push(
                edge.label(attribute_text(model, fit.link, Attr::NAME)).stroke(Stroke::Dashed).circle(),
            );
        }
    }
    products.retain(|product| !shown.contains(product));
    graph
        .nodes
        .extend(products.into_iter().map(|product| Node::new(product.to_string(), model.label(product))));
    Picture { graph, is_partial: shown.len() < slots.len() }
}

/// Draws the versions of a slot, and the steps between them.
pub fn life_cycle(model: &Model, slot: Key) -> Picture {
    let versions = model.versions_of(slot);
    let mut graph = Graph::new(format!("Life cycle of {}", model.label(slot)));
    graph.direction = Direction::Right;
    for &version in versions.iter().take(MAX_BOXES) {
        let stage = STAGES
            .iter()
            .find(|&&(stage, _)| model.object(version).is_some_and(|version| version.object_type() == stage));
        let subtitle = stage.map_or_else(|| kind_of(model, version), |(_, name)| format!("as {name}"));
        let mut node =
            Node::new(version.to_string(), attribute_text(model, version, Attr::ID)).subtitle(subtitle);
        for (name, placements) in
            [("on", slots::mountings(model, version)), ("holds", slots::fittings(model, version))]
        {
            if !placements.is_empty() {
                node = node.row(name, labels(model, placements.iter().map(|placement| placement.product)));
            }
        }
        graph.nodes.push(node);
        graph.edges.extend(slots::steps_to(model, version).into_iter().map(|(step, earlier)| {
            Edge::new(step.to_string(), earlier.to_string(), version.to_string())
                .label(attribute_text(model, step, Attr::NAME))
                .circle()
        }));
    }
    Picture { graph, is_partial: versions.len() > MAX_BOXES }
}
