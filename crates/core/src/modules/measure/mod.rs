//! Modules 1054, 1106 and 1118: numbers with units, and the ranges, limits and sets made of them.

pub(super) mod collection;
pub(super) mod item;
mod label;
mod plain;
pub(super) mod qualified;
pub(crate) mod query;
pub(crate) mod rules;
pub(super) mod unit;
mod unit_mapping;
mod unit_table;

use collection::{COMPOUND, ValueList, ValueRange, ValueSet};
use item::{DESCRIPTIVE, MEASURE, NumericalItemWithUnit, StringRepresentationItem, ValueWithUnit};
use qualified::{ValueLimit, ValueWithTolerances};

use super::classification::attribute::{holds_allowed_values, is_allowed_values_holder};
use super::property::is_value_representation;
use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap214, Ap239, Ap239Arm, Ap242};
use crate::mim::{Lifter, Node};
use crate::rules::Overlap;
use crate::words::Label;

pub(super) static MODULE: Module = Module {
    held_by: HeldBy::Only(&[Ap242, Ap214, Ap239, Ap239Arm]),
    lifters: LIFTERS,
    checks: rules::CHECKS,
    overlaps: &[Overlap::Restates { informal: "value_range.same_unit", formal: "value_range.wr3" }],
    ..Module::BASE
};

entities! {
    ValueWithUnit = "Value_with_unit" as "quantity" {
        label: Label::Custom(label::quantity),
        captions: &[(Self::value_component, "value")],
        held_by: HeldBy::AnySchema,
    },
    NumericalItemWithUnit = "Numerical_item_with_unit" as "number" {
        label: Label::Custom(label::number),
        captions: &[(Self::value_component, "value")],
        held_by: HeldBy::AnySchema,
    },
    StringRepresentationItem = "String_representation_item" as "text value" {
        label: Label::Custom(label::text),
        captions: &[(Self::string_value, "value")],
        held_by: HeldBy::AnySchema,
    },
    ValueRange = "Value_range" as "value range" { label: Label::Custom(label::range) },
    ValueLimit = "Value_limit" as "value limit" { label: Label::Custom(label::limit) },
    ValueWithTolerances = "Value_with_tolerances" as "value with tolerances" {
        label: Label::Custom(label::tolerances),
        captions: &[(Self::item_value, "value")],
    },
    ValueSet = "Value_set" as "value set" { label: Label::Custom(label::set) },
    ValueList = "Value_list" as "value list" { label: Label::Custom(label::list) },
}

const LIFTERS: &[Lifter] = &[
    (MEASURE, ValueLimit::lift),
    (MEASURE, ValueWithTolerances::lift),
    (MEASURE, NumericalItemWithUnit::lift),
    ("measure_with_unit", ValueWithUnit::lift),
    (DESCRIPTIVE, StringRepresentationItem::lift),
    (plain::VALUE, plain::lift),
    (plain::INTEGER, plain::lift),
    (plain::REAL, plain::lift),
    (plain::BOOLEAN, plain::lift),
    ("value_range", ValueRange::lift),
    (COMPOUND, ValueSet::lift),
    (COMPOUND, ValueList::lift),
];

/// Whether the instance is of a type that can be a value.
pub(super) fn is_item(node: &Node<'_>) -> bool {
    node.is(MEASURE) || node.is(DESCRIPTIVE) || node.is(COMPOUND) || plain::is_plain(node)
}

/// Whether an item is an object: it is a value of ours, or nobody's. CAD files are full of items that
/// belong to tolerances and validation properties, and those stay out of the model.
fn is_our_item(item: &Node<'_>) -> bool {
    let mut pending = vec![item.clone()];
    let mut seen = rustc_hash::FxHashSet::default();
    while let Some(item) = pending.pop() {
        let mut representations = item.users("representation");
        if item.stands_alone()
            || is_quantity(&item)
            || representations.any(|user| holds_allowed_values(&user) || is_value_representation(&user))
        {
            return true;
        }
        pending.extend(item.users(COMPOUND).filter(|compound| seen.insert(compound.id())));
    }
    false
}

/// Whether a number says how much of a component an assembly has.
fn is_quantity(number: &Node<'_>) -> bool {
    number.users("quantified_assembly_component_usage").next().is_some()
}

/// Whether a compound item is an object, rather than the wrapper around an attribute's allowed values.
fn is_our_collection(compound: &Node<'_>) -> bool {
    !is_allowed_values_holder(compound) && is_our_item(compound)
}
