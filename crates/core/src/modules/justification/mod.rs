//! Module 1263, Justification: why things are as they are, and what was assumed.

pub(super) mod assignment;
pub(super) mod assumption;
pub(super) mod reason;
pub(crate) mod rules;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap239, Ap239Arm};
use crate::mim::Lifter;
use crate::words::Label;

pub(super) static MODULE: Module = Module {
    number: Some(1263),
    held_by: HeldBy::Only(&[Ap239, Ap239Arm]),
    lifters: LIFTERS,
    checks: rules::CHECKS,
    ..Module::BASE
};

entities! {
    Justification = "Justification" as "reason" {
        captions: &[(Self::description, "reason"), (Self::context_description, "context")],
        category: Some("justification"),
        needs_text: &[Self::id, Self::description],
    },
    JustificationAssignment = "Justification_assignment" as "use of a reason" {
        label: Label::Link(Self::justification, "justifies", Self::item),
        captions: &[(Self::justification, "reason")],
    },
    JustificationSupportAssignment = "Justification_support_assignment" as "support for a reason" {
        label: Label::Link(Self::support_item, "supports", Self::justification),
        captions: &[(Self::justification, "reason"), (Self::support_item, "support")],
    },
    JustificationRelationship = "Justification_relationship" as "link between reasons" {
        label: Label::Link(Self::relating_justification, "→", Self::related_justification),
    },
    Assumption = "Assumption" as "assumption" { held_by: HeldBy::Only(&[]) },
    AssumptionAssignment = "Assumption_assignment" as "use of an assumption" {
        label: Label::Link(Self::item, "rests on", Self::assumption),
        held_by: HeldBy::Only(&[]),
    },
    AssumptionRelationship = "Assumption_relationship" as "link between assumptions" {
        label: Label::Link(Self::relating_assumption, "→", Self::related_assumption),
        held_by: HeldBy::Only(&[]),
    },
    ItemAssumed = "Item_assumed" as "assumed item" {
        label: Label::Link(Self::item, "is assumed by", Self::assumption),
        held_by: HeldBy::Only(&[]),
    },
}

const LIFTERS: &[Lifter] = &[
    ("product", reason::Justification::lift),
    ("product_relationship", reason::JustificationRelationship::lift),
    ("justification_assignment", assignment::JustificationAssignment::lift),
    ("justification_support_assignment", assignment::JustificationSupportAssignment::lift),
    ("assumption", assumption::Assumption::lift),
    ("assumption_assignment", assumption::AssumptionAssignment::lift),
    ("assumption_relationship", assumption::AssumptionRelationship::lift),
    ("item_assumed", assumption::ItemAssumed::lift),
];
