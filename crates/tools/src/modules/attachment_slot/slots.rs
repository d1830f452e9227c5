//! Slots: where they are, what fits in them, and how they go from design to reality.

use armim_core::Model;
use armim_core::arm::*;

use crate::editing::builder::{Builder, FIRST_VERSION, VIEW_ID, optional};
use crate::editing::ids::Ids;

/// The stages of a slot in order, each with its plain name.
pub const STAGES: [(ObjectType, &str); 3] = [
    (ObjectType::AttachmentSlotDesign, "designed"),
    (ObjectType::AttachmentSlotAsPlanned, "planned"),
    (ObjectType::AttachmentSlotAsRealized, "realised"),
];

/// The steps between stages, with the attributes that hold their earlier and later end.
pub const STEPS: [(ObjectType, Attr, Attr); 3] = [
    (
        AttachmentSlotDesignToPlanned::TYPE,
        AttachmentSlotDesignToPlanned::design,
        AttachmentSlotDesignToPlanned::planned,
    ),
    (
        AttachmentSlotDesignToRealized::TYPE,
        AttachmentSlotDesignToRealized::design,
        AttachmentSlotDesignToRealized::realized,
    ),
    (
        AttachmentSlotPlannedToRealized::TYPE,
        AttachmentSlotPlannedToRealized::planned,
        AttachmentSlotPlannedToRealized::realized,
    ),
];

/// A link between a slot and a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    /// The object that says so.
    pub link: Key,
    /// The slot.
    pub slot: Key,
    /// The product.
    pub product: Key,
}

/// Where a slot is, or which slots a product has.
pub fn mountings(model: &Model, key: Key) -> Vec<Placement> {
    placements(model, key, ObjectType::AttachmentSlotOnProduct)
}

/// What fits in a slot, or which slots a product fits in.
pub fn fittings(model: &Model, key: Key) -> Vec<Placement> {
    placements(model, key, ObjectType::ProductInAttachmentSlot)
}

fn placements(model: &Model, key: Key, of_type: ObjectType) -> Vec<Placement> {
    let placement = |link| {
        let end = |attribute| Some(model.product_of(model.object(link)?.reference(attribute)?));
        Some(Placement {
            link,
            slot: end(AttachmentSlotOnProduct::attachment_slot)?,
            product: end(AttachmentSlotOnProduct::product)?,
        })
    };
    model
        .views_of(key)
        .into_iter()
        .flat_map(|view| model.referrers_of_type(view, of_type))
        .filter_map(placement)
        .collect()
}

/// The versions of a slot at one stage.
pub fn versions_at(model: &Model, slot: Key, stage: ObjectType) -> Vec<Key> {
    model.referrers_of_type(slot, stage).collect()
}

/// The steps that lead to a version, each with the version that it comes from.
pub fn steps_to(model: &Model, version: Key) -> Vec<(Key, Key)> {
    let of_kind = |(of_type, earlier, later): (ObjectType, Attr, Attr)| {
        model.referrers_of_type(version, of_type).filter_map(move |key| {
            let step = model.object(key).filter(|step| step.read(later).keys() == [version])?;
            Some((key, step.reference(earlier)?))
        })
    };
    STEPS.into_iter().flat_map(of_kind).collect()
}

impl Builder<'_> {
    /// Puts a new slot, as designed, on a product.
    pub fn slot(&mut self, ids: &Ids, product: Key, id: &str, name: &str) -> Ref<AttachmentSlot> {
        let of_product =
            self.transaction.add(AttachmentSlot { id: id.into(), name: optional(name), description: None });
        let (_, attachment_slot) =
            self.slot_version(of_product, ObjectType::AttachmentSlotDesign, FIRST_VERSION);
        let (product, id) = (self.view_of(product), ids.next(AttachmentSlotOnProduct::TYPES, "S"));
        self.transaction.add(AttachmentSlotOnProduct {
            id,
            name: "slot on product".into(),
            description: None,
            product,
            attachment_slot,
        });
        of_product
    }

    /// Adds a version of a slot at some stage, with a view.
    pub fn slot_version(
        &mut self,
        of_product: Ref<AttachmentSlot>,
        stage: ObjectType,
        id: &str,
    ) -> (Key, Ref<AttachmentSlotDefinition>) {
        let version = Object::from(AttachmentSlotVersion { id: id.into(), description: None, of_product })
            .converted(stage);
        let (version, initial_context) = (self.transaction.add_object(version), self.view_context());
        let view = AttachmentSlotDefinition {
            id: VIEW_ID.into(),
            initial_context,
            defined_version: Ref::new(version),
            ..Default::default()
        };
        (version, self.transaction.add(view))
    }

    /// Says that a version at `stage` follows an earlier one of the model. Nothing leads to a design.
    pub fn step(&mut self, ids: &Ids, earlier: Key, later: Key, stage: ObjectType) {
        let (id, name, description) =
            (ids.next(&STEPS.map(|(of_type, ..)| of_type), "T"), "follows".into(), None);
        let is_from_design = self.model.get::<AttachmentSlotDesign>(earlier).is_some();
        let step: Object = match (stage, is_from_design) {
            (ObjectType::AttachmentSlotAsPlanned, _) => AttachmentSlotDesignToPlanned {
                id,
                name,
                description,
                design: Ref::new(earlier),
                planned: Ref::new(later),
            }
            .into(),
            (ObjectType::AttachmentSlotAsRealized, true) => AttachmentSlotDesignToRealized {
                id,
                name,
                description,
                design: Ref::new(earlier),
                realized: Ref::new(later),
            }
            .into(),
            (ObjectType::AttachmentSlotAsRealized, false) => AttachmentSlotPlannedToRealized {
                id,
                name,
                description,
                planned: Ref::new(earlier),
                realized: Ref::new(later),
            }
            .into(),
            _ => return,
        };
        self.transaction.add_object(step);
    }

    /// The view of a version of a slot, which is made if there is none.
    pub fn slot_view(&mut self, version: Key) -> Ref<AttachmentSlotDefinition> {
        self.model.views_of(version).first().copied().map(Ref::new).unwrap_or_else(|| {
            let (id, initial_context) = (VIEW_ID.into(), self.view_context());
            self.transaction.add(AttachmentSlotDefinition {
                id,
                initial_context,
                defined_version: Ref::new(version),
                ..Default::default()
            })
        })
    }
}
