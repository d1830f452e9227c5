//! What makes an object the same one in two files, whatever its instance number.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use armim_core::Model;
use armim_core::arm::*;

use crate::modules::{Standing, handling};

/// How many references are followed. A fixed number makes cycles harmless and keeps the cost linear.
const REACH: usize = 12;

/// A digest of each object's identity.
pub(super) struct Identities(BTreeMap<Key, u64>);

impl Identities {
    pub(super) fn of(model: &Model) -> Identities {
        let mut identities = Identities(BTreeMap::new());
        let traits: Vec<_> = model
            .objects()
            .map(|(key, object)| (key, object, kind(model, object), identifying(object)))
            .collect();
        for _ in 0..REACH {
            let next = traits.iter().map(|(key, object, kind, attributes)| {
                let own = attributes.iter().map(|&attribute| identities.attribute(object, attribute));
                (*key, own.fold(*kind, |sum, next| digest((sum, next))))
            });
            identities = Identities(next.collect());
        }
        identities
    }

    pub(super) fn get(&self, key: Key) -> u64 {
        self.0.get(&key).copied().unwrap_or_default()
    }

    /// A digest of an attribute's value, in which references count by identity.
    pub(super) fn attribute(&self, object: &Object, attribute: Attr) -> u64 {
        match object.read(attribute) {
            Datum::Reference(key) => self.get(key),
            Datum::References(keys) => {
                let mut members: Vec<u64> = keys.iter().map(|&key| self.get(key)).collect();
                if object.object_type() != ObjectType::ValueList {
                    members.sort_unstable();
                }
                digest(members)
            }
            Datum::Text(_) | Datum::Unset => digest(object.read_text(attribute)),
            Datum::Number(number) => digest((number + 0.0).to_bits()),
            other => digest(format!("{other:?}")),
        }
    }
}

/// Whether an object is nothing but its content, so that a change of it is a change of what uses it.
pub(super) fn is_value(object: &Object) -> bool {
    handling(object.object_type()).standing == Standing::Value
}

/// A digest of what sort of object it is. A part's material and its density share their property.
fn kind(model: &Model, object: &Object) -> u64 {
    let fact = AppliedIndependentProperty::of(object).and_then(|applied| applied.material_fact(model));
    digest((object.object_type().name(), fact))
}

/// The attributes by which an object is recognised.
fn identifying(object: &Object) -> Vec<Attr> {
    let all = object.object_type().attributes().iter().map(Attribute::attr);
    let refers = |&name: &Attr| !object.read(name).keys().is_empty();
    if is_value(object) {
        all.collect()
    } else if object.object_type() == ObjectType::PropertyRepresentation {
        vec![PropertyRepresentation::property]
    } else if object.read_text(Attr::ID).is_some() {
        let owners = handling(object.object_type()).id_within;
        let is_general = |name| matches!(name, Attr::ID | Attr::OF_PRODUCT | Attr::DEFINED_VERSION);
        all.filter(|&name| is_general(name) || owners.contains(&name)).collect()
    } else if all.clone().any(|name| refers(&name)) {
        all.filter(refers).collect()
    } else if object.read_text(Attr::NAME).is_some() {
        vec![Attr::NAME]
    } else {
        all.collect()
    }
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
