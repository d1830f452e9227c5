//! Copying objects with what belongs to them.

use std::collections::BTreeMap;

use armim_core::arm::{Attr, Attribute, Datum, Key, Object, ObjectType};
use armim_core::{Model, Transaction};

use crate::modules::{Standing, handling};

/// The transaction that copies some objects, and the draft keys of their copies.
pub fn duplicate(model: &Model, originals: &[Key]) -> (Transaction, Vec<Key>) {
    let mut transaction = Transaction::new("Duplicate");
    let (mut copies, mut pending) = (BTreeMap::new(), originals.to_vec());
    while let Some(key) = pending.pop() {
        let object = model.object(key).filter(|object| object.object_type() != ObjectType::OtherInstance);
        let Some(object) = object.filter(|_| !copies.contains_key(&key)) else { continue };
        copies.insert(key, transaction.add_object(object.clone()));
        pending.extend(model.referrers(key).filter(|&referrer| belongs_to(model, referrer, key)));
        pending.extend(contents(model, object));
    }
    let copy_of = |key: &Key| copies.get(key).copied().unwrap_or(*key);
    for (&key, &copy) in &copies {
        let Some(mut object) = model.object(key).cloned() else { continue };
        for attribute in object.object_type().attributes().iter().map(Attribute::attr) {
            let datum = match object.read(attribute) {
                Datum::Reference(target) => Datum::Reference(copy_of(&target)),
                Datum::References(targets) => Datum::References(targets.iter().map(copy_of).collect()),
                Datum::Text(text)
                    if originals.contains(&key) && matches!(attribute, Attr::ID | Attr::NAME) =>
                {
                    Datum::Text(format!("{text} copy"))
                }
                other => other,
            };
            // The value is of the kind that the attribute had, so it fits.
            let _ = object.write(attribute, datum);
        }
        transaction.put(copy, object);
    }
    (transaction, originals.iter().filter_map(|original| copies.get(original).copied()).collect())
}

fn belongs_to(model: &Model, referrer: Key, owner: Key) -> bool {
    let Some(referrer) = model.object(referrer) else { return false };
    let own = handling(referrer.object_type()).belongs_to;
    [Attr::OF_PRODUCT, Attr::DEFINED_VERSION]
        .iter()
        .chain(own)
        .any(|&attribute| referrer.read(attribute).keys() == [owner])
}

/// What an object refers to that is part of it, rather than shared with others.
fn contents(model: &Model, holder: &Object) -> impl Iterator<Item = Key> {
    let contains = handling(holder.object_type()).contains;
    let is_content = |key| {
        model.object(key).is_some_and(|target| handling(target.object_type()).standing >= Standing::Content)
    };
    let references = holder.references().into_iter();
    references
        .filter(move |&(attribute, key)| contains.contains(&attribute.attr()) || is_content(key))
        .map(|(_, key)| key)
}
