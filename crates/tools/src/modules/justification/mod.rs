//! Module 1263: reasons and assumptions.

pub mod picture;
pub mod rationale;
pub(crate) mod report;

use armim_core::arm::*;

use super::{Handling, Module};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling {
            stored_as: &["product", "product_related_product_category"],
            ..Handling::of::<Justification>()
        },
        Handling {
            stored_as: &[
                "justification_assignment",
                "justification_group_assignment",
                "justification_item_group_assignment",
            ],
            ..Handling::of::<JustificationAssignment>()
        },
        Handling {
            stored_as: &[
                "justification_support_assignment",
                "justification_group_assignment",
                "justification_support_item_group_assignment",
            ],
            ..Handling::of::<JustificationSupportAssignment>()
        },
        Handling { stored_as: &["product_relationship"], ..Handling::of::<JustificationRelationship>() },
        Handling {
            stored_as: &["assumption", "applied_identification_assignment"],
            ..Handling::of::<Assumption>()
        },
    ],
    overview: Some(picture::OVERVIEW),
    report: Some(report::REPORT),
};
