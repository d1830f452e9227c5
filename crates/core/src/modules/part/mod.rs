//! Modules 1017 to 1026 and 1041: parts, their versions and views, and assemblies.

pub(super) mod definition;
mod query;
pub(super) mod relationship;
pub(crate) mod rules;

use definition::{Part, PartVersion, PartViewDefinition, ViewDefinitionContext};
use relationship::{NextAssemblyUsage, ViewDefinitionRelationship};

use crate::mim::{Lifter, Node};
use crate::shapes::product::ProductKind;

pub(super) const LIFTERS: &[Lifter] = &[
    ("product", Part::lift),
    ("product_definition_formation", PartVersion::lift),
    ("product_definition", PartViewDefinition::lift),
    ("product_definition_context", ViewDefinitionContext::lift),
    ("next_assembly_usage_occurrence", NextAssemblyUsage::lift),
    ("quantified_assembly_component_usage", NextAssemblyUsage::lift),
    ("product_definition_relationship", ViewDefinitionRelationship::lift),
];

/// Whether the instance is a view of a part, slot, connector or specification.
pub(super) fn is_view(node: &Node<'_>) -> bool {
    node.is("product_definition")
        && !matches!(ProductKind::of_view(node), ProductKind::Other | ProductKind::Justification)
}

/// Whether the instance relates two such views.
pub(super) fn is_view_relationship(node: &Node<'_>) -> bool {
    node.is("product_definition_relationship")
        && [relationship::RELATING, relationship::RELATED]
            .iter()
            .all(|end| node.follow(end).is_some_and(|view| is_view(&view)))
}
