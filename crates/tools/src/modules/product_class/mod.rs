//! Module 1103: product classes and their options.

pub mod picture;

use armim_core::arm::*;

use super::{Handling, Module, Standing, UsualTexts};

/// The standard's types of association between a class and a specification.
pub const OFFERS: [&str; 5] =
    ["option", "replaceable standard", "non replaceable standard", "identification", "availability"];

/// The standard's types of association between a class and a condition.
pub const CONDITION_TYPES: [&str; 4] = ["validity", "identification", "part usage", "design case"];

const ASSOCIATION: &str = "product_concept_feature_association";
const CONDITION: &str = "concept_feature_relationship_with_condition";

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling {
            stored_as: &["product_class", "applied_identification_assignment"],
            usual_texts: &[UsualTexts {
                attribute: ProductClass::level_type,
                used_by: ProductClass::TYPES,
                texts: &["enterprise", "product family", "product type"],
            }],
            ..Handling::of::<ProductClass>()
        },
        Handling {
            stored_as: &["product_concept_relationship"],
            usual_texts: &[UsualTexts {
                attribute: ProductClassRelationship::relation_type,
                used_by: ProductClassRelationship::TYPES,
                texts: &["hierarchy", "derivation", "substitution", "version sequence"],
            }],
            ..Handling::of::<ProductClassRelationship>()
        },
        Handling {
            stored_as: &["product_concept_feature_category", "exclusive_product_concept_feature_category"],
            ..Handling::of::<SpecificationCategory>()
        },
        Handling {
            stored_as: &["group_relationship"],
            belongs_to: &[SpecificationCategoryHierarchy::sub_category],
            ..Handling::of::<SpecificationCategoryHierarchy>()
        },
        Handling {
            stored_as: &[
                "product_concept_feature",
                "package_product_concept_feature",
                "applied_group_assignment",
                "applied_identification_assignment",
            ],
            ..Handling::of::<Specification>()
        },
        Handling {
            stored_as: &["conditional_concept_feature", CONDITION, "concept_feature_operator"],
            standing: Standing::Content,
            ..Handling::of::<SpecificationExpression>()
        },
        Handling {
            stored_as: &["inclusion_product_concept_feature", CONDITION, "concept_feature_operator"],
            standing: Standing::Content,
            ..Handling::of::<SpecificationInclusion>()
        },
        Handling {
            stored_as: &["product_concept_feature_category_usage", "object_role"],
            belongs_to: &[ClassCategoryAssociation::associated_product_class],
            ..Handling::of::<ClassCategoryAssociation>()
        },
        Handling {
            stored_as: &[ASSOCIATION],
            belongs_to: &[
                ClassSpecificationAssociation::associated_product_class,
                ClassSpecificationAssociation::associated_specification,
            ],
            usual_texts: &[UsualTexts {
                attribute: ClassSpecificationAssociation::association_type,
                used_by: ClassSpecificationAssociation::TYPES,
                texts: &OFFERS,
            }],
            ..Handling::of::<ClassSpecificationAssociation>()
        },
        Handling {
            stored_as: &[ASSOCIATION],
            belongs_to: &[ClassConditionAssociation::associated_product_class],
            usual_texts: &[UsualTexts {
                attribute: ClassConditionAssociation::condition_type,
                used_by: ClassConditionAssociation::TYPES,
                texts: &CONDITION_TYPES,
            }],
            ..Handling::of::<ClassConditionAssociation>()
        },
        Handling {
            stored_as: &[ASSOCIATION],
            belongs_to: &[ClassInclusionAssociation::associated_product_class],
            ..Handling::of::<ClassInclusionAssociation>()
        },
    ],
    overview: Some(picture::OVERVIEW),
    ..Module::BASE
};
