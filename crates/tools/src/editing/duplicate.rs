//! Copying objects with what belongs to them.

use std::collections::BTreeMap;

use armim_core::arm::{Datum, Key, Object, ObjectType, RepresentationItem, Target};
use armim_core::{Model, Transaction};

/// The attributes by which an object belongs to another, and so is copied with it.
const BELONGINGS: &[&str] = &[
    "of_product",
    "defined_version",
    "characterized_class",
    "sub_class",
    "described_element",
    "property",
    "relating_view",
    "interface_component",
    "design",
    "planned",
    "sub_category",
    "associated_product_class",
    "associated_specification",
];

/// The transaction that copies some objects, and the draft keys of their copies.
pub fn duplicate(model: &Model, originals: &[Key]) -> (Transaction, Vec<Key>) {
    let mut transaction = Transaction::new("Duplicate");
    let (mut copies, mut pending) = (BTreeMap::new(), originals.to_vec());
    while let Some(key) = pending.pop() {
        let object = model.object(key).filter(|object| object.object_type() != ObjectType::OtherInstance);
        let Some(object) = object.filter(|_| !copies.contains_key(&key)) else { continue };
        copies.insert(key, transaction.add_object(object.clone()));
        pending.extend(model.referrers(key).filter(|&referrer| belongs_to(model, referrer, key)));
        pending.extend(
            object
                .references()
                .into_iter()
                .map(|(_, target)| target)
                .filter(|&target| is_content(model, object, target)),
        );
    }
    let copy_of = |key: &Key| copies.get(key).copied().unwrap_or(*key);
    for (&key, &copy) in &copies {
        let Some(mut object) = model.object(key).cloned() else { continue };
        for attribute in object.object_type().attributes() {
            let datum = match object.get(attribute.name) {
                Datum::Reference(target) => Datum::Reference(copy_of(&target)),
                Datum::References(targets) => Datum::References(targets.iter().map(copy_of).collect()),
                Datum::Text(text) if originals.contains(&key) && matches!(attribute.name, "id" | "name") => {
                    Datum::Text(format!("{text} copy"))
                }
                other => other,
            };
            // The value is of the kind that the attribute had.
            let _ = object.set(attribute.name, datum);
        }
        transaction.put(copy, object);
    }
    (transaction, originals.iter().filter_map(|original| copies.get(original).copied()).collect())
}

fn belongs_to(model: &Model, referrer: Key, owner: Key) -> bool {
    let Some(referrer) = model.object(referrer) else { return false };
    let own: &[&str] = match referrer {
        Object::InterfaceConnectorDefinition(_) | Object::InterfaceConnectorOccurrence(_) => {
            &["connector_on"]
        }
        Object::ClassificationAssociation(_) | Object::ClassificationAssignment(_) => &["items"],
        Object::AttachmentSlotOnProduct(_) => &["attachment_slot"],
        _ => &[],
    };
    BELONGINGS.iter().chain(own).any(|attribute| referrer.get(attribute).keys() == [owner])
}

/// Whether what an object refers to is part of it, rather than shared with others.
fn is_content(model: &Model, holder: &Object, target: Key) -> bool {
    use ObjectType::*;
    let Some(target) = model.object(target).map(Object::object_type) else { return false };
    RepresentationItem::TYPES.contains(&target)
        || matches!(target, ValueWithUnit | Representation | InterfaceConnector | InterfaceConnectorVersion)
        || matches!(target, SpecificationExpression | SpecificationInclusion)
        || holder.object_type() == ExternalClassWithAttributes
            && matches!(target, ExternalClass | PlibClassReference)
}
