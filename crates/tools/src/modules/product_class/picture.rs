//! Product classes with the categories and specifications that they offer.

use std::collections::BTreeMap;

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::{attribute_text, count};
use armim_diagram::{Edge, Graph, Node, Stroke, Tone};

use crate::pictures::{MAX_BOXES, Overview, Picture};

/// How many specifications a category's box lists.
const MAX_ROWS: usize = 12;

pub(super) const OVERVIEW: Overview =
    Overview { name: "options", draw: |model| (options(model), "options".into()) };

/// Draws every product class, and the first categories.
pub fn options(model: &Model) -> Picture {
    let mut graph = Graph::new("Options");
    for (class, _) in model.all::<ProductClass>().take(MAX_BOXES / 4) {
        let level = attribute_text(model, class.key(), ProductClass::level_type);
        graph
            .nodes
            .push(Node::new(class.key().to_string(), model.label(class)).subtitle(level).tone(Tone::Accent));
    }
    for (key, link) in model.all::<ProductClassRelationship>() {
        let edge =
            Edge::new(key.key().to_string(), link.relating.key().to_string(), link.related.key().to_string())
                .circle();
        graph.edges.push(if link.relation_type == "hierarchy" {
            edge.stroke(Stroke::Tree)
        } else {
            edge.label(&link.relation_type)
        });
    }
    for (key, category) in model.all::<SpecificationCategory>().take(MAX_BOXES / 2) {
        let rule = if category.implicit_exclusive_condition { "only one" } else { "any number" };
        let mut node = Node::new(key.key().to_string(), model.label(key)).subtitle(rule);
        let mut specifications =
            model.using::<Specification>(key.key()).map(|(specification, _)| specification.key());
        for specification in specifications.by_ref().take(MAX_ROWS) {
            let offers = model
                .using::<ClassSpecificationAssociation>(specification)
                .map(|(_, offer)| (offer.association_type.as_str(), ()));
            node = node.row(
                model.label(specification),
                offers.collect::<BTreeMap<_, _>>().into_keys().collect::<Vec<_>>().join(", "),
            );
        }
        let rest = specifications.count();
        graph.nodes.push(if rest > 0 { node.row("…", count(rest, "other")) } else { node });
        graph.edges.extend(model.using::<ClassCategoryAssociation>(key.key()).map(|(link, usage)| {
            let edge = Edge::new(
                link.key().to_string(),
                usage.associated_product_class.key().to_string(),
                key.key().to_string(),
            );
            edge.stroke(if usage.mandatory { Stroke::Plain } else { Stroke::Dashed }).circle()
        }));
    }
    let is_partial = model.count(ObjectType::ProductClass) > MAX_BOXES / 4
        || model.count(ObjectType::SpecificationCategory) > MAX_BOXES / 2;
    Picture { graph, is_partial }
}
