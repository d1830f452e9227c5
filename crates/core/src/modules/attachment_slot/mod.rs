//! Module 1250, Attachment slot: places on a product where another can be attached.

pub(super) mod life_cycle;
pub(super) mod placement;
pub(crate) mod rules;
pub(super) mod slot;

use crate::mim::Lifter;

pub(super) const LIFTERS: &[Lifter] = &[
    ("product", slot::AttachmentSlot::lift),
    ("attachment_slot_design", slot::AttachmentSlotDesign::lift),
    ("attachment_slot_as_planned", slot::AttachmentSlotAsPlanned::lift),
    ("attachment_slot_as_realized", slot::AttachmentSlotAsRealized::lift),
    ("product_definition_formation", slot::AttachmentSlotVersion::lift),
    ("product_definition", slot::AttachmentSlotDefinition::lift),
    ("attachment_slot_design_to_planned", life_cycle::AttachmentSlotDesignToPlanned::lift),
    ("attachment_slot_design_to_realized", life_cycle::AttachmentSlotDesignToRealized::lift),
    ("attachment_slot_planned_to_realized", life_cycle::AttachmentSlotPlannedToRealized::lift),
    ("attachment_slot_on_product", placement::AttachmentSlotOnProduct::lift),
    ("product_in_attachment_slot", placement::ProductInAttachmentSlot::lift),
];
