//! Module 1111, Classification with attributes, and the classes that it imports (1070, 1114, 1275, 1291).

pub(super) mod assignment;
pub(super) mod attribute;
pub(super) mod class;
pub(super) mod external;
pub(super) mod hierarchy;
mod query;
pub(crate) mod rules;

use crate::mim::Lifter;

pub(super) const LIFTERS: &[Lifter] = &[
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
