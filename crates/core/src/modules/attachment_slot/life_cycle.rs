//! The steps from a slot's design to the slot as built.

use armim_part21::Id;

use super::slot::{AttachmentSlotAsPlanned, AttachmentSlotAsRealized, AttachmentSlotDesign};
use crate::arm::{Ref, entity};
use crate::mim::{Lift, Lower, Node, Writer, one, values};

pub(super) const RELATING: &str = "relating_product_definition_formation";
pub(super) const RELATED: &str = "related_product_definition_formation";

macro_rules! step {
    ($(#[$doc:meta])* $name:ident as $mim:literal: $from:ident: $from_type:ty => $to:ident: $to_type:ty) => {
        entity! {
            $(#[$doc])*
            $name {
                /// Its identifier.
                id: String,
                /// What it is called.
                name: String,
                /// More about it.
                description: Option<String>,
                /// The earlier version.
                $from: Ref<$from_type>,
                /// The later version, of the same slot.
                $to: Ref<$to_type>,
            }
        }

        impl $name {
            pub(super) fn lift(node: &Node<'_>) -> Lift {
                one($name {
                    id: node.text("id"),
                    name: node.text("name"),
                    description: node.optional("description"),
                    $from: node.reference(RELATING)?,
                    $to: node.reference(RELATED)?,
                })
            }
        }

        impl Lower for $name {
            fn lower(&self, id: Id, out: &mut Writer<'_>) {
                out.put(id, $mim, values! {
                    "id" => &self.id,
                    "name" => &self.name,
                    "description" => &self.description,
                    RELATING => self.$from,
                    RELATED => self.$to,
                });
            }
        }
    };
}

step! {
    /// Says which design a planned slot follows.
    AttachmentSlotDesignToPlanned as "attachment_slot_design_to_planned":
        design: AttachmentSlotDesign => planned: AttachmentSlotAsPlanned
}

step! {
    /// Says which design a built slot follows.
    AttachmentSlotDesignToRealized as "attachment_slot_design_to_realized":
        design: AttachmentSlotDesign => realized: AttachmentSlotAsRealized
}

step! {
    /// Says which plan a built slot follows.
    AttachmentSlotPlannedToRealized as "attachment_slot_planned_to_realized":
        planned: AttachmentSlotAsPlanned => realized: AttachmentSlotAsRealized
}
