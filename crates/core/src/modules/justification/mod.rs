//! Module 1263, Justification: why things are as they are, and what was assumed.

pub(super) mod assignment;
pub(super) mod assumption;
pub(super) mod reason;
pub(crate) mod rules;

use crate::mim::Lifter;

pub(super) const LIFTERS: &[Lifter] = &[
    ("product", reason::Justification::lift),
    ("product_relationship", reason::JustificationRelationship::lift),
    ("justification_assignment", assignment::JustificationAssignment::lift),
    ("justification_support_assignment", assignment::JustificationSupportAssignment::lift),
    ("assumption", assumption::Assumption::lift),
    ("assumption_assignment", assumption::AssumptionAssignment::lift),
    ("assumption_relationship", assumption::AssumptionRelationship::lift),
    ("item_assumed", assumption::ItemAssumed::lift),
];
