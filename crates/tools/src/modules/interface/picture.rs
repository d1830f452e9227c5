//! One level of an assembly as blocks with ports.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::{InterfaceConnection, InterfaceDefinitionConnection};
use armim_core::words::attribute_text;
use armim_diagram::{Direction, Edge, Frame, Graph, Node, Port, Stroke, Tone};

use crate::modules::interface::wiring::{self, Block, End, Level};
use crate::modules::part::assembly::is_assembly;
use crate::pictures::{MAX_BOXES, Overview, Picture};

pub(super) const OVERVIEW: Overview = Overview {
    name: "interfaces",
    draw: |model| {
        let level = Level::first_wired(model);
        let name = level.frame.as_ref().map_or("top".into(), |frame| frame.part.to_string());
        (interfaces(model, &level), format!("interfaces {name}"))
    },
};

/// Draws a level. Ports with no connection, and connections whose ends disagree, are marked.
pub fn interfaces(model: &Model, level: &Level) -> Picture {
    let connected: BTreeSet<End> = level.links.iter().flat_map(|link| link.ends).collect();
    let ports = |block: &Block| {
        let tone = |port| if connected.contains(&End::Port(port)) { Tone::Normal } else { Tone::Warning };
        block
            .ports
            .iter()
            .map(|&port| Port::new(End::Port(port).key(), port.name(model)).tone(tone(port)))
            .collect()
    };
    let mut graph = Graph::new(
        level
            .frame
            .as_ref()
            .map_or("Interfaces".into(), |frame| format!("Interfaces in {}", model.label(frame.part))),
    );
    graph.direction = Direction::Right;
    graph.frame = level.frame.as_ref().map(|block| {
        let mut frame = Frame::new(block.owner.to_string(), model.label(block.part));
        frame.ports = ports(block);
        frame
    });

    let mut blocks: Vec<&Block> = level.blocks.iter().collect();
    if blocks.len() > MAX_BOXES {
        blocks.sort_by_key(|block| block.ports.is_empty());
        blocks.truncate(MAX_BOXES);
    }
    for block in &blocks {
        let is_assembly = is_assembly(model, block.part);
        let mut node = Node::new(block.owner.to_string(), model.label(block.owner))
            .subtitle(if is_assembly { "assembly" } else { "" });
        node.ports = ports(block);
        graph.nodes.push(node);
    }
    let outside = connected.iter().filter(|end| matches!(end, End::Elsewhere(_))).take(MAX_BOXES / 4);
    graph.nodes.extend(
        outside.map(|end| Node::new(end.key(), end.label(model)).subtitle("elsewhere").tone(Tone::Muted)),
    );

    for link in &level.links {
        let is_general = model.get::<InterfaceDefinitionConnection>(link.key).is_some();
        let edge = Edge::new(link.key.to_string(), link.ends[0].key(), link.ends[1].key())
            .label(attribute_text(model, link.key, InterfaceConnection::connection_type))
            .stroke(if is_general { Stroke::Dashed } else { Stroke::Plain })
            .tone(if wiring::is_mismatched(model, link.key) { Tone::Warning } else { Tone::Normal });
        graph.edges.push(edge);
    }
    Picture { graph, is_partial: level.is_partial || blocks.len() < level.blocks.len() }
}
