//! Module 1103, Product class: families of products, their options, and the rules between options.

pub(super) mod association;
pub(super) mod class;
pub(super) mod expression;
pub(crate) mod rules;
pub(super) mod specification;

use crate::mim::Lifter;

pub(super) const LIFTERS: &[Lifter] = &[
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
