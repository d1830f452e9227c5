//! Module 1250: slots, and what fits in them.

pub mod picture;
pub(crate) mod report;
pub mod slots;

use armim_core::arm::*;

use super::{Handling, Module};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling {
            stored_as: &["product", "product_related_product_category"],
            can_be_classified: true,
            can_have_connectors: true,
            ..Handling::of::<AttachmentSlot>()
        },
        Handling {
            stored_as: &["product_definition_formation"],
            kinds: AnyAttachmentSlotVersion::TYPES,
            ..Handling::of::<AttachmentSlotVersion>()
        },
        Handling { kinds: AnyAttachmentSlotVersion::TYPES, ..Handling::of::<AttachmentSlotDesign>() },
        Handling { kinds: AnyAttachmentSlotVersion::TYPES, ..Handling::of::<AttachmentSlotAsPlanned>() },
        Handling { kinds: AnyAttachmentSlotVersion::TYPES, ..Handling::of::<AttachmentSlotAsRealized>() },
        Handling { stored_as: &["product_definition"], ..Handling::of::<AttachmentSlotDefinition>() },
        Handling {
            belongs_to: &[AttachmentSlotDesignToPlanned::design, AttachmentSlotDesignToPlanned::planned],
            ..Handling::of::<AttachmentSlotDesignToPlanned>()
        },
        Handling {
            belongs_to: &[AttachmentSlotDesignToRealized::design],
            ..Handling::of::<AttachmentSlotDesignToRealized>()
        },
        Handling {
            belongs_to: &[AttachmentSlotPlannedToRealized::planned],
            ..Handling::of::<AttachmentSlotPlannedToRealized>()
        },
        Handling {
            belongs_to: &[AttachmentSlotOnProduct::attachment_slot],
            ..Handling::of::<AttachmentSlotOnProduct>()
        },
    ],
    overview: Some(picture::OVERVIEW),
    report: Some(report::REPORT),
};
