//! A slot, its versions, and their views.

use crate::arm::select;
use crate::mim::{Lift, NOTHING, Node, Remark};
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

const STAGES: [&str; 3] =
    ["attachment_slot_design", "attachment_slot_as_planned", "attachment_slot_as_realized"];

/// The ARM allows a version one stage, and the MIM has no such rule. This lifts nothing, and only remarks.
pub(super) fn check_stages(version: &Node<'_>) -> Lift {
    let stages: Vec<_> = STAGES.into_iter().filter(|stage| version.is(stage)).collect();
    if stages.len() > 1 {
        version.remark(Remark::Breach {
            rule: "attachment_slot_version.oneof",
            message: format!("is at once {}, and a version of a slot can be only one", stages.join(" and ")),
            hint: "Make a version for each stage. Until then, it is read as the earliest.",
        });
    }
    NOTHING
}
