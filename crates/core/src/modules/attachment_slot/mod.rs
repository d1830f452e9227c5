//! Module 1250, Attachment slot: places on a product where another can be attached.

pub(super) mod life_cycle;
pub(super) mod placement;
pub(crate) mod rules;
pub(super) mod slot;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap239, Ap239Arm};
use crate::mim::Lifter;
use crate::rules::Overlap;
use crate::words::Label;

pub(super) static MODULE: Module = Module {
    number: Some(1250),
    held_by: HeldBy::Only(&[Ap239, Ap239Arm]),
    lifters: LIFTERS,
    explanations: &[rules::EXPLANATIONS],
    overlaps: &[
        Overlap::InBothSchemas("attachment_slot_design_to_planned.wr1"),
        Overlap::InBothSchemas("attachment_slot_design_to_realized.wr1"),
        Overlap::InBothSchemas("attachment_slot_planned_to_realized.wr1"),
    ],
    ..Module::BASE
};

entities! {
    AttachmentSlot = "Attachment_slot" as "slot" {
        category: Some("attachment slot"),
        own_subtypes: &["attachment_slot_as_planned", "attachment_slot_as_realized", "attachment_slot_design"],
    },
    AttachmentSlotVersion = "Attachment_slot_version" as "slot version",
    AttachmentSlotDesign = "Attachment_slot_design" as "slot as designed",
    AttachmentSlotAsPlanned = "Attachment_slot_as_planned" as "slot as planned",
    AttachmentSlotAsRealized = "Attachment_slot_as_realized" as "slot as realised",
    AttachmentSlotDefinition = "Attachment_slot_definition" as "slot view",
    AttachmentSlotDesignToPlanned = "Attachment_slot_design_to_planned" as "step from design to plan" {
        label: Label::Link(Self::design, "→", Self::planned),
    },
    AttachmentSlotDesignToRealized = "Attachment_slot_design_to_realized" as "step from design to realisation" {
        label: Label::Link(Self::design, "→", Self::realized),
        captions: &[(Self::realized, "realised")],
    },
    AttachmentSlotPlannedToRealized = "Attachment_slot_planned_to_realized" as "step from plan to realisation" {
        label: Label::Link(Self::planned, "→", Self::realized),
        captions: &[(Self::realized, "realised")],
    },
    AttachmentSlotOnProduct = "Attachment_slot_on_product" as "place of a slot" {
        label: Label::Link(Self::attachment_slot, "on", Self::product),
        captions: &[(Self::attachment_slot, "slot")],
    },
    ProductInAttachmentSlot = "Product_in_attachment_slot" as "product in a slot" {
        label: Label::Link(Self::product, "in", Self::attachment_slot),
        captions: &[(Self::attachment_slot, "slot")],
    },
}

const LIFTERS: &[Lifter] = &[
    ("product", slot::AttachmentSlot::lift),
    ("product_definition_formation", slot::check_stages),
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
