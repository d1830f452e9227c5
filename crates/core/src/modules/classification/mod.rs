//! Module 1111, Classification with attributes, and the classes that it imports (1070, 1114, 1275, 1291).

pub(super) mod assignment;
pub(super) mod attribute;
pub(super) mod class;
pub(super) mod external;
pub(super) mod hierarchy;
mod query;
pub(crate) mod rules;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap214, Ap242};
use crate::mim::Lifter;
use crate::rules::Overlap;
use crate::words::Label;

pub(super) static MODULE: Module = Module {
    number: Some(1111),
    held_by: HeldBy::Only(&[Ap242, Ap214]),
    lifters: LIFTERS,
    checks: rules::CHECKS,
    tasks: rules::values::tasks,
    explanations: &[rules::formal::EXPLANATIONS],
    overlaps: &[
        Overlap::Implies {
            cause: "classification_association.wr1",
            consequence: "classification_association.wr2",
        },
        Overlap::Restates {
            informal: "classification_attribute.named_as_property",
            formal: "general_property_association.wr2",
        },
    ],
};

entities! {
    ClassificationSystem = "Classification_system" as "classification system",
    ClassWithAttributes = "Class_with_attributes" as "class" {
        captions: &[(Self::used_classification_system, "system")],
    },
    ExternalClassWithAttributes = "External_class_with_attributes" as "external class" {
        captions: &[(Self::used_classification_system, "system")],
    },
    ClassHierarchy = "Class_hierarchy" as "subclass link" {
        label: Label::Link(Self::sub_class, "is a kind of", Self::super_class),
        captions: &[(Self::super_class, "superclass"), (Self::sub_class, "subclass")],
    },
    ClassificationAttribute = "Classification_attribute" as "attribute" {
        captions: &[(Self::characterized_class, "class"), (Self::attribute_definition, "property")],
    },
    ClassificationAssociation = "Classification_association" as "classification" {
        label: Label::Link(Self::items, "in", Self::assigned_class),
        captions: &[(Self::assigned_class, "class")],
    },
}

const LIFTERS: &[Lifter] = &[
    ("class_system", class::ClassificationSystem::lift),
    ("externally_defined_class", external::lift_class),
    ("characterized_class", class::ClassWithAttributes::lift),
    ("class", class::Class::lift),
    ("group", class::Class::lift_group),
    ("external_source", external::ExternalClassLibrary::lift),
    ("group_relationship", hierarchy::ClassHierarchy::lift),
    ("property_definition", attribute::ClassificationAttribute::lift),
    (assignment::ASSIGNMENT, assignment::lift),
];
