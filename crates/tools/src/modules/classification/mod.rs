//! Module 1111: classes with attributes, and their members.

pub mod catalogue;
pub mod picture;
pub(crate) mod report;

use armim_core::arm::*;

use super::{Handling, Module};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling { stored_as: &["class_system"], ..Handling::of::<ClassificationSystem>() },
        Handling {
            stored_as: &[
                "characterized_class",
                "id_attribute",
                "applied_identification_assignment",
                "applied_classification_assignment",
            ],
            ..Handling::of::<ClassWithAttributes>()
        },
        Handling {
            stored_as: &["characterized_class", "externally_defined_class"],
            contains: &[ExternalClassWithAttributes::source],
            ..Handling::of::<ExternalClassWithAttributes>()
        },
        Handling {
            stored_as: &["group_relationship"],
            belongs_to: &[ClassHierarchy::sub_class],
            ..Handling::of::<ClassHierarchy>()
        },
        Handling {
            stored_as: &[
                "property_definition",
                "general_property_association",
                "property_definition_representation",
                "compound_representation_item",
            ],
            belongs_to: &[ClassificationAttribute::characterized_class],
            id_within: &[ClassificationAttribute::characterized_class],
            ..Handling::of::<ClassificationAttribute>()
        },
        Handling {
            stored_as: &["applied_classification_assignment", "classification_role"],
            belongs_to: &[ClassificationAssociation::items],
            ..Handling::of::<ClassificationAssociation>()
        },
        Handling {
            belongs_to: &[ClassificationAssignment::items],
            ..Handling::of::<ClassificationAssignment>()
        },
    ],
    overview: Some(picture::OVERVIEW),
    report: Some(report::REPORT),
};
