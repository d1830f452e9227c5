//! Where a slot is, and what is in it.

use armim_part21::Id;

use super::slot::AttachmentSlotDefinition;
use crate::arm::{ObjectType, ProductViewDefinition, Ref, entity};
use crate::mim::{Lift, Lower, Node, Writer, one, values};
use crate::modules::part::relationship::{RELATED, RELATING};
use crate::shapes::product::ProductKind;

entity! {
    /// Puts a slot on a product.
    AttachmentSlotOnProduct {
        /// Its identifier.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// The product that has the slot.
        product: Ref<ProductViewDefinition>,
        /// The slot.
        attachment_slot: Ref<AttachmentSlotDefinition>,
    }
}

impl AttachmentSlotOnProduct {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(AttachmentSlotOnProduct {
            id: node.text("id"),
            name: node.text("name"),
            description: node.optional("description"),
            product: node.reference(RELATING)?,
            attachment_slot: node.reference(RELATED)?,
        })
    }
}

impl Lower for AttachmentSlotOnProduct {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "attachment_slot_on_product",
            values! {
                "id" => &self.id,
                "name" => &self.name,
                "description" => &self.description,
                RELATING => self.product,
                RELATED => self.attachment_slot,
            },
        );
    }
}

entity! {
    /// Says that a product is, or can be, attached at a slot.
    ProductInAttachmentSlot {
        /// Its identifier.
        id: Option<String>,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// The attached product.
        product: Ref<ProductViewDefinition>,
        /// The slot.
        attachment_slot: Ref<AttachmentSlotDefinition>,
    }
}

impl ProductInAttachmentSlot {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        // The mapping has the slot as the relating end and the ARM as the related one, so files differ.
        let is_slot = |end| {
            node.follow(end).is_some_and(|view| {
                ProductKind::of_view(&view) == ProductKind::Of(ObjectType::AttachmentSlot)
            })
        };
        let (slot, product) =
            if !is_slot(RELATING) && is_slot(RELATED) { (RELATED, RELATING) } else { (RELATING, RELATED) };
        one(ProductInAttachmentSlot {
            id: node.optional("id"),
            name: node.text("name"),
            description: node.optional("description"),
            product: node.reference(product)?,
            attachment_slot: node.reference(slot)?,
        })
    }
}

impl Lower for ProductInAttachmentSlot {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        // Another writer's order stays while the ends do.
        let is_reversed = |node: &Node<'_>| {
            Some(node.refers(RELATING, self.product.id()) && node.refers(RELATED, self.attachment_slot.id()))
        };
        let has_same_slot =
            out.former::<Self>(id).is_some_and(|former| former.attachment_slot == self.attachment_slot);
        let (slot, product) = match has_same_slot && out.read(id, is_reversed) == Some(true) {
            true => (RELATED, RELATING),
            false => (RELATING, RELATED),
        };
        out.put(
            id,
            "product_in_attachment_slot",
            values! {
                "id" => &self.id,
                "name" => &self.name,
                "description" => &self.description,
                slot => self.attachment_slot,
                product => self.product,
            },
        );
    }
}
