//! ARM objects as they are: each with its attributes, and its references as lines.

use std::collections::BTreeMap;

use armim_core::Model;
use armim_core::arm::{Key, ObjectType};
use armim_core::words::attribute_text;
use armim_diagram::{Edge, Graph, Node, Tone};

use super::{MAX_BOXES, Picture};
use crate::graph::nearest;

/// Draws every object, or the first of them.
pub(crate) fn all_objects(model: &Model) -> Picture {
    let (keys, is_partial) =
        nearest(model.objects().map(|(key, _)| key).collect(), MAX_BOXES, |_| Vec::new());
    Picture { graph: draw(model, &keys, None), is_partial }
}

/// Draws the objects up to `depth` references away from one, in either direction.
pub fn objects_around(model: &Model, centre: Key, depth: usize) -> Picture {
    let mut depths = BTreeMap::from([(centre, 0)]);
    let (keys, is_partial) = nearest(vec![centre], MAX_BOXES / 3, |key| {
        let (Some(object), reached) = (model.object(key), depths[&key]) else { return Vec::new() };
        // Nearly everything shares the contexts, so going on from one would say nothing.
        let is_hub = key != centre
            && matches!(
                object.object_type(),
                ObjectType::ViewDefinitionContext | ObjectType::RepresentationContext
            );
        if reached == depth || is_hub {
            return Vec::new();
        }
        let targets = object.references().into_iter().map(|(_, target)| target);
        let neighbours: Vec<Key> = targets.chain(model.referrers(key).take(MAX_BOXES)).collect();
        for &neighbour in &neighbours {
            depths.entry(neighbour).or_insert(reached + 1);
        }
        neighbours
    });
    Picture { graph: draw(model, &keys, Some(centre)), is_partial }
}

fn draw(model: &Model, keys: &[Key], centre: Option<Key>) -> Graph {
    let mut graph = Graph::new(
        centre.map_or("Objects".into(), |centre| format!("Objects around {}", model.label(centre))),
    );
    for (key, object) in keys.iter().filter_map(|&key| Some((key, model.object(key)?))) {
        let tone = if centre == Some(key) { Tone::Accent } else { Tone::Normal };
        let mut node =
            Node::new(key.to_string(), object.object_type().name()).subtitle(key.to_string()).tone(tone);
        for attribute in
            object.object_type().attributes().iter().filter(|attribute| attribute.domain.targets().is_empty())
        {
            let text = attribute_text(model, key, attribute.attr());
            if !text.is_empty() {
                node = node.row(attribute.name, text);
            }
        }
        graph.nodes.push(node);
        for (attribute, target) in object.references() {
            let edge = Edge::new(format!("{}/{target}", attribute.name), key.to_string(), target.to_string());
            graph.edges.push(edge.label(attribute.name).circle());
        }
    }
    graph
}
