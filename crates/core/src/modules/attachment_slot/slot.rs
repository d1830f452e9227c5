//! A slot, its versions, and their views.

use crate::arm::select;
use crate::shapes::product::{product, version, view};

product! {
    /// A place where a product can be attached, such as a pylon under a wing.
    AttachmentSlot
}

select! {
    /// `Attachment_slot_version` with its subtypes.
    AnyAttachmentSlotVersion = AttachmentSlotVersion | AttachmentSlotDesign | AttachmentSlotAsPlanned
        | AttachmentSlotAsRealized
}

version! {
    /// A version of a slot at no particular stage.
    AttachmentSlotVersion of AttachmentSlot as "product_definition_formation"
}

version! {
    /// A slot as designed.
    AttachmentSlotDesign of AttachmentSlot as "attachment_slot_design"
}

version! {
    /// A slot as planned for one individual product.
    AttachmentSlotAsPlanned of AttachmentSlot as "attachment_slot_as_planned"
}

version! {
    /// A slot as built on one individual product.
    AttachmentSlotAsRealized of AttachmentSlot as "attachment_slot_as_realized"
}

view! {
    /// A view of a version of a slot.
    AttachmentSlotDefinition of AnyAttachmentSlotVersion: AttachmentSlot as "product_definition"
}
