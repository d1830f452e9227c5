//! Part 21 instances around one, with their attributes.

use std::collections::BTreeMap;

use armim_diagram::{Edge, Graph, Node, Tone};
use armim_part21::{File, Id, Instance, Value};

use super::{MAX_BOXES, Picture};
use crate::graph::nearest;
use crate::inspect::{Dictionary, literal, type_name};

/// How many of the instances that one refers to, and of those that refer to it, are followed.
const MAX_BRANCHES: usize = 8;

/// Draws what an instance refers to, and what refers to it, each up to `depth` steps away.
pub fn instances_around(file: &File, dictionary: Dictionary<'_>, centre: Id, depth: usize) -> Picture {
    let mut is_partial = false;
    let mut walk = |next: &dyn Fn(Id) -> Vec<Id>| {
        let mut depths = BTreeMap::from([(centre, 0)]);
        let (keys, has_more) = nearest(vec![centre.into()], MAX_BOXES / 4, |key| {
            let Some((id, reached)) = key
                .instance()
                .and_then(|id| Some((id, *depths.get(&id).filter(|&&reached| reached < depth)?)))
            else {
                return Vec::new();
            };
            let mut neighbours = next(id);
            is_partial |= neighbours.len() > MAX_BRANCHES;
            neighbours.truncate(MAX_BRANCHES);
            depths.extend(neighbours.iter().map(|&other| (other, reached + 1)).collect::<Vec<_>>());
            neighbours.into_iter().map(Into::into).collect()
        });
        is_partial |= has_more;
        keys
    };
    let mut keys = walk(&|id| file.get(id).map(|instance| instance.references()).unwrap_or_default());
    keys.extend(walk(&|id| file.used_by(id).take(MAX_BRANCHES + 1).collect()));
    keys.sort();
    keys.dedup();

    let mut graph = Graph::new(format!("Instances around {centre}"));
    for id in keys.into_iter().filter_map(|key| key.instance()) {
        let name =
            file.type_of(id).map_or("missing".into(), |of_type| type_name(file, of_type).to_lowercase());
        let mut node = Node::new(id.to_string(), name).subtitle(id.to_string()).tone(if id == centre {
            Tone::Accent
        } else {
            Tone::Normal
        });
        let instance = file.get(id).unwrap_or_else(|| Instance::new("", Vec::new()));
        for attribute in dictionary.attributes(&instance) {
            let (label, value) = (attribute.label(), attribute.value(&instance));
            let targets = Instance::new("", vec![value.clone()]).references();
            if targets.is_empty()
                && !matches!(value, Value::Unset | Value::Derived)
                && value.as_str() != Some("")
            {
                node = node.row(&label, literal(value));
            }
            let edge = |target: &Id| {
                Edge::new(format!("{id}.{label}/{target}"), id.to_string(), target.to_string())
                    .label(&label)
                    .circle()
            };
            graph.edges.extend(targets.iter().take(MAX_BOXES).map(edge));
        }
        graph.nodes.push(node);
    }
    Picture { graph, is_partial }
}
