//! The objects that an export lacks, wholly or in part.

use std::collections::BTreeMap;

use super::{Loss, Losses, Thing};
use crate::arm::{Attr, Datum, ExternalClassWithAttributes, Key, Object, ObjectType};
use crate::export::objects::is_value;
use crate::words::{Label, attribute_name, type_name};
use crate::{Model, Protocol};

/// Why objects were removed or cut down. The others went with one of these.
pub(in crate::export) type Reasons = BTreeMap<Key, String>;

impl Losses {
    /// Adds the objects that are gone, and those that lost an attribute or a reference.
    pub(in crate::export) fn add_objects(
        &mut self,
        before: &Model,
        after: &Model,
        is_kept_otherwise: impl Fn(Key) -> bool,
        reasons: &Reasons,
        protocol: Protocol,
    ) {
        let successor = |key, old| after.object(key).or_else(|| moved(key, old, before, after));
        let is_lost_thing = |key| {
            before
                .object(key)
                .is_some_and(|old| !is_component(old.object_type()) && successor(key, old).is_none())
        };
        let needs_lost = format!("{protocol} cannot hold what it refers to");
        for (key, old) in before.objects().filter(|&(key, _)| !is_kept_otherwise(key)) {
            let object_type = old.object_type();
            let subject = || format!("{} \"{}\"", object_type.name(), before.label(key));
            let Some(new) = successor(key, old) else {
                if !is_component(object_type) || before.referrers(key).next().is_none() {
                    let reason = reasons.get(&key).unwrap_or(&needs_lost).clone();
                    let loss = Loss { key: Some(key), subject: subject(), reason };
                    self.add(loss, thing_of(before, key, object_type, is_lost_thing));
                }
                continue;
            };
            let lost = lost_attributes(old, new);
            if lost.is_empty() {
                continue;
            }
            let reason = match reasons.get(&key) {
                Some(reason) => reason.clone(),
                None if object_type == new.object_type() => needs_lost.clone(),
                None => format!("{protocol} has only {}", new.object_type().name()),
            };
            let names: Vec<_> = lost.iter().map(|attribute| attribute.name()).collect();
            let captions: Vec<_> = lost.iter().map(|&attribute| caption(old, new, attribute)).collect();
            let loss =
                Loss { key: Some(key), subject: format!("{} of {}", names.join(", "), subject()), reason };
            self.add(loss, Thing::object(before, key, object_type).part(&captions.join(" and ")));
        }
    }
}

/// The thing that a lost object is, or is a detail of.
fn thing_of(model: &Model, key: Key, object_type: ObjectType, is_gone: impl Fn(Key) -> bool) -> Thing {
    // Links may refer to each other in a circle.
    const MAX_DEPTH: usize = 20;
    let owners = std::iter::successors(Some(key), |&key| owner(model, key, &is_gone));
    let owners: Vec<Key> = owners.skip(1).take(MAX_DEPTH).collect();
    match owners.last().filter(|_| owners.len() < MAX_DEPTH).and_then(|&owner| model.object(owner)) {
        Some(owner) => Thing::detail(type_name(owner.object_type()), object_type.name()),
        None => Thing::object(model, key, object_type),
    }
}

/// The lost object that users see this one as belonging to: a version's product, or a link's first end.
fn owner(model: &Model, key: Key, is_gone: impl Fn(Key) -> bool) -> Option<Key> {
    use ObjectType::*;
    let object = model.object(key)?;
    let mut lost_ends = object.references().into_iter().filter(|&(_, target)| is_gone(target));
    let end = match object.object_type() {
        InterfaceConnection | HierarchicalInterfaceConnection | InterfaceDefinitionConnection => None,
        Representation => return model.referrers(key).find(|&holder| is_gone(holder)),
        InterfaceConnectorOccurrence | PropertyRepresentation => lost_ends.next(),
        link if matches!(link.description().label, Label::Link(..)) => lost_ends.next(),
        _ => lost_ends.find(|(attribute, _)| {
            [Attr::OF_PRODUCT, Attr::DEFINED_VERSION].iter().any(|owner| owner.name() == attribute.name)
        }),
    };
    end.map(|(_, target)| target)
}

fn caption(old: &Object, new: &Object, attribute: Attr) -> String {
    let share = if new.get(attribute.name()).keys().is_empty() { "the" } else { "some" };
    format!("{share} {}", attribute_name(old.object_type(), attribute).to_lowercase())
}

/// An object that shared its instance with others gets one of its own when one of them changes.
fn moved<'a>(key: Key, old: &Object, before: &Model, after: &'a Model) -> Option<&'a Object> {
    let (_, target) = *old.references().first().filter(|_| key.facet() > 0)?;
    let mut newcomers = after.referrers(target).filter(|&other| before.object(other).is_none());
    newcomers.find_map(|other| after.object(other).filter(|&new| new == old))
}

/// Whether objects of the type are only the details of those that refer to them.
fn is_component(object_type: ObjectType) -> bool {
    use ObjectType::*;
    is_value(object_type) || matches!(object_type, OtherInstance | ExternalClass | PlibClassReference)
}

fn lost_attributes(old: &Object, new: &Object) -> Vec<Attr> {
    if let (Object::ExternalClassWithAttributes(class), Object::ExternalClass(plain)) = (old, new) {
        let facts = [
            (Attr::ID, class.id != plain.id),
            (ExternalClassWithAttributes::version_id, class.version_id.is_some()),
            (
                ExternalClassWithAttributes::used_classification_system,
                class.used_classification_system.is_some(),
            ),
        ];
        return facts.into_iter().filter(|&(_, is_lost)| is_lost).map(|(name, _)| name).collect();
    }
    let is_lost = |&attribute: &Attr| match (old.read(attribute), new.get(attribute.name())) {
        (Datum::Unset | Datum::Unknown, _) => false,
        (before, after) => after == Datum::Unset || after.keys().len() < before.keys().len(),
    };
    old.object_type().attributes().iter().map(|attribute| Attr(attribute.name)).filter(is_lost).collect()
}
