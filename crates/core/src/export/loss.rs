//! What an export lacks, in words.

use std::collections::BTreeMap;
use std::fmt;

use crate::arm::{Datum, Key, Object, ObjectType};
use crate::{Model, Protocol};

/// Something that an export lacks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loss {
    /// The object or instance of the document, unless the loss is of many.
    pub key: Option<Key>,
    /// What is lost: `Justification "why M6"`, or `12 instances of CIRCLE`.
    pub subject: String,
    /// Why, without naming the subject, so that many losses share one reason.
    pub reason: String,
}

impl fmt::Display for Loss {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.subject, self.reason)
    }
}

/// Why objects were removed or cut down. The others went with one of these.
pub(super) type Reasons = BTreeMap<Key, String>;

/// How many instances there are of each type, by its name.
pub(super) type Tally = BTreeMap<String, usize>;

/// The objects that are gone, and those that lost an attribute or a reference.
pub(super) fn of_objects(before: &Model, after: &Model, reasons: &Reasons, protocol: Protocol) -> Vec<Loss> {
    let loss = |(key, old): (Key, &Object)| {
        let subject = format!("{} \"{}\"", old.object_type().name(), before.label(key));
        let reason = |usual: String| reasons.get(&key).cloned().unwrap_or(usual);
        let needs_lost = || format!("{protocol} cannot hold what it refers to");
        let Some(new) = after.object(key).or_else(|| moved(key, old, before, after)) else {
            let goes_with_holder = is_component(old.object_type()) && before.referrers(key).next().is_some();
            return (!goes_with_holder).then(|| Loss {
                key: Some(key),
                subject,
                reason: reason(needs_lost()),
            });
        };
        let lost = lost_attributes(old, new);
        let usual = match old.object_type() == new.object_type() {
            true => needs_lost(),
            false => format!("{protocol} has only {}", new.object_type().name()),
        };
        let subject = format!("{} of {subject}", lost.join(", "));
        (!lost.is_empty()).then(|| Loss { key: Some(key), subject, reason: reason(usual) })
    };
    before.objects().filter_map(loss).collect()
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
    super::objects::is_value(object_type)
        || matches!(object_type, OtherInstance | ExternalClass | PlibClassReference)
}

fn lost_attributes(old: &Object, new: &Object) -> Vec<&'static str> {
    if let (Object::ExternalClassWithAttributes(class), Object::ExternalClass(plain)) = (old, new) {
        let facts = [
            ("id", class.id != plain.id),
            ("version_id", class.version_id.is_some()),
            ("used_classification_system", class.used_classification_system.is_some()),
        ];
        return facts.into_iter().filter(|&(_, is_lost)| is_lost).map(|(name, _)| name).collect();
    }
    let is_lost = |name: &&str| match (old.get(name), new.get(name)) {
        (Datum::Unset | Datum::Unknown, _) => false,
        (before, after) => after == Datum::Unset || after.keys().len() < before.keys().len(),
    };
    old.object_type().attributes().iter().map(|attribute| attribute.name).filter(is_lost).collect()
}

/// The instances outside the modules that are gone, type by type: a shape has thousands.
pub(super) fn of_instances(tally: Tally, protocol: Protocol) -> impl Iterator<Item = Loss> {
    tally.into_iter().map(move |(name, count)| Loss {
        key: None,
        subject: format!("{count} instance{} of {name}", if count == 1 { "" } else { "s" }),
        reason: match protocol {
            Protocol::Ap239Arm => format!("only the five modules' objects are converted to {protocol}"),
            _ => format!("{protocol} lacks this entity, or one that it depends on"),
        },
    })
}
