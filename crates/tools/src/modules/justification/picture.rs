//! What rests on what: assumptions and evidence first, then reasons, then what they are for.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::{Key, Object, ObjectType};
use armim_core::words::kind_of;
use armim_diagram::{Direction, Edge, Graph, Node, Stroke, Tone};

use crate::graph::nearest;
use crate::modules::justification::rationale::{dependents, grounds, present_state};
use crate::pictures::{MAX_BOXES, Overview, Picture};

pub(super) const OVERVIEW: Overview =
    Overview { name: "rationale", draw: |model| (rationale(model, None), "rationale".into()) };

/// Draws all that one object rests on and all that rests on it; or with none, every reason and assumption.
pub fn rationale(model: &Model, centre: Option<Key>) -> Picture {
    let all = || {
        [ObjectType::Assumption, ObjectType::Justification]
            .into_iter()
            .flat_map(|of_type| model.keys(of_type))
            .collect()
    };
    let start: Vec<Key> = centre.map_or_else(all, |centre| vec![centre]);
    let (above, has_more_above) =
        nearest(start.clone(), MAX_BOXES / 2, |key| grounds(model, key).iter().map(|on| on.ground).collect());
    let (below, has_more_below) =
        nearest(start, MAX_BOXES / 2, |key| dependents(model, key).iter().map(|on| on.dependent).collect());

    let mut graph = Graph::new(
        centre.map_or("Rationale".into(), |centre| format!("Rationale of {}", model.label(centre))),
    );
    graph.direction = Direction::Right;
    for key in above.into_iter().chain(below).collect::<BTreeSet<_>>() {
        let (kind, state) = (kind_of(model, key), present_state(model, key));
        let (tone, stroke) = match model.object(key) {
            Some(Object::Assumption(_)) => (Tone::Warning, Stroke::Dashed),
            Some(Object::Justification(_)) => (Tone::Accent, Stroke::Plain),
            _ => (Tone::Normal, Stroke::Plain),
        };
        let subtitle = if state.is_empty() { kind } else { format!("{kind}: {state}") };
        graph.nodes.push(Node::new(key.to_string(), model.label(key)).subtitle(subtitle).tone(tone));
        graph.edges.extend(dependents(model, key).into_iter().map(|on| {
            Edge::new(on.link.to_string(), key.to_string(), on.dependent.to_string())
                .label(on.role)
                .stroke(stroke)
                .circle()
        }));
    }
    Picture { graph, is_partial: has_more_above || has_more_below }
}
