//! Module 1103, Product class: families of products, their options, and the rules between options.

pub(super) mod association;
pub(super) mod class;
pub(super) mod expression;
mod label;
pub(crate) mod rules;
pub(super) mod specification;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap214, Ap242};
use crate::mim::Lifter;
use crate::rules::Overlap;
use crate::words::Label;

pub(super) static MODULE: Module = Module {
    number: Some(1103),
    held_by: HeldBy::Only(&[Ap242, Ap214]),
    lifters: LIFTERS,
    checks: rules::CHECKS,
    explanations: &[rules::formal_categories::EXPLANATIONS, rules::formal_expressions::EXPLANATIONS],
    overlaps: &[
        Overlap::Implies {
            cause: "inclusion_product_concept_feature.wr1",
            consequence: "package_product_concept_feature.wr1",
        },
        Overlap::InBothSchemas("product_concept.ur1"),
        Overlap::Restates {
            informal: "specification.package_has_contents",
            formal: "package_product_concept_feature.wr2",
        },
        Overlap::Restates { informal: "product_class.unique_id", formal: "product_concept.ur1" },
    ],
    ..Module::BASE
};

entities! {
    ProductClass = "Product_class" as "product class" { captions: &[(Self::level_type, "level")] },
    ProductClassRelationship = "Product_class_relationship" as "product class relationship" {
        label: Label::Link(Self::relating, "→", Self::related),
        captions: &[(Self::relation_type, "type")],
    },
    SpecificationCategory = "Specification_category" as "category" {
        captions: &[(Self::implicit_exclusive_condition, "only one")],
    },
    SpecificationCategoryHierarchy = "Specification_category_hierarchy" as "subcategory link" {
        label: Label::Link(Self::sub_category, "under", Self::super_category),
    },
    Specification = "Specification" as "specification",
    SpecificationExpression = "Specification_expression" as "condition" {
        label: Label::Custom(label::expression),
    },
    SpecificationInclusion = "Specification_inclusion" as "implication" {
        label: Label::Custom(label::inclusion),
        captions: &[(Self::if_condition, "if"), (Self::included_specification, "then")],
    },
    ClassCategoryAssociation = "Class_category_association" as "use of a category" {
        label: Label::Link(Self::associated_category, "for", Self::associated_product_class),
    },
    ClassSpecificationAssociation = "Class_specification_association" as "offer of a specification" {
        label: Label::Link(Self::associated_specification, "for", Self::associated_product_class),
        captions: &[(Self::association_type, "type")],
    },
    ClassConditionAssociation = "Class_condition_association" as "rule" {
        label: Label::Link(Self::associated_condition, "for", Self::associated_product_class),
        captions: &[(Self::condition_type, "type")],
    },
    ClassInclusionAssociation = "Class_inclusion_association" as "rule" {
        label: Label::Link(Self::associated_inclusion, "for", Self::associated_product_class),
    },
}

const LIFTERS: &[Lifter] = &[
    ("product_class", class::ProductClass::lift),
    ("product_concept_relationship", class::ProductClassRelationship::lift),
    (specification::CATEGORY, specification::SpecificationCategory::lift),
    ("group_relationship", specification::SpecificationCategoryHierarchy::lift),
    (expression::INCLUSION, expression::SpecificationInclusion::lift),
    (expression::CONDITIONAL, expression::SpecificationExpression::lift),
    ("product_concept_feature", specification::Specification::lift),
    (association::CATEGORY_USAGE, association::ClassCategoryAssociation::lift),
    (association::FEATURE_ASSOCIATION, association::lift_feature_association),
];
