//! Modules 1017 to 1026 and 1041: parts, their versions and views, and assemblies.

pub(super) mod definition;
mod label;
mod query;
pub(crate) mod relationship;
pub(crate) mod rules;

use definition::{Part, PartVersion, PartViewDefinition, ViewDefinitionContext};
use relationship::{NextAssemblyUsage, ViewDefinitionRelationship};

use super::{HeldBy, Module, entities};
use crate::arm::ObjectType;
use crate::mim::{Lifter, Node};
use crate::rules::Overlap;
use crate::shapes::product::ProductKind;
use crate::words::Label;

pub(super) static MODULE: Module = Module {
    held_by: HeldBy::AnySchema,
    lifters: LIFTERS,
    checks: rules::CHECKS,
    explanations: &[rules::EXPLANATIONS],
    overlaps: &[
        Overlap::Implies {
            cause: "quantified_assembly_component_usage.wr1",
            consequence: "assembly_component_relationship.wr1",
        },
        Overlap::Restates { informal: "next_assembly_usage.acyclic", formal: "product_definition_usage.wr1" },
    ],
    ..Module::BASE
};

entities! {
    Part = "Part" as "part",
    PartVersion = "Part_version" as "part version",
    PartViewDefinition = "Part_view_definition" as "part view",
    ViewDefinitionContext = "View_definition_context" as "view context" {
        label: Label::Custom(label::context),
    },
    ViewDefinitionRelationship = "View_definition_relationship" as "relationship between views" {
        label: Label::Link(Self::relating_view, "→", Self::related_view),
        captions: &[(Self::relation_type, "type")],
    },
    NextAssemblyUsage = "Next_assembly_usage" as "component" {
        label: Label::Custom(label::usage),
        captions: &[
            (Self::relating_view, "assembly"),
            (Self::related_view, "part"),
            (Self::relation_type, "name"),
            (Self::location_indicator, "position"),
        ],
    },
}

const LIFTERS: &[Lifter] = &[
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
        && !matches!(
            ProductKind::of_view(node),
            ProductKind::Other | ProductKind::Of(ObjectType::Justification)
        )
}

/// Whether the instance relates two such views.
pub(super) fn is_view_relationship(node: &Node<'_>) -> bool {
    node.is("product_definition_relationship")
        && [relationship::RELATING, relationship::RELATED]
            .iter()
            .all(|end| node.follow(end).is_some_and(|view| is_view(&view)))
}
