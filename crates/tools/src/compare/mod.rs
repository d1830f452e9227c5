//! Comparing two versions of a model.

mod identity;
mod not_compared;

use std::collections::{BTreeMap, VecDeque};
use std::fmt;

use armim_core::Model;
use armim_core::arm::{Attr, Key, Object, ObjectType};
use armim_core::words::{attribute_text, type_name};
use serde_json::{Value, json};

use self::identity::{Identities, is_value};
pub use self::not_compared::NotCompared;

/// Finds the objects that were added, removed or changed between two versions.
pub fn compare(old: &Model, new: &Model) -> Comparison {
    let (old, new) = (Version::of(old), Version::of(new));
    let (mut old_keys, mut new_keys) = (old.keys(), new.keys());
    // Equal objects pair off first, so that those which share an id are not mistaken for each other.
    pair_off(&mut old_keys, &mut new_keys, |key| old.content(key), |key| new.content(key));
    let changed =
        pair_off(&mut old_keys, &mut new_keys, |key| old.identities.get(key), |key| new.identities.get(key));
    let added = new_keys.into_iter().filter_map(|key| new.difference(Change::Added, key));
    let removed = old_keys.into_iter().filter_map(|key| old.difference(Change::Removed, key));
    let changed = changed.into_iter().filter_map(|(before, after)| {
        let attributes = changed_attributes((&old, before), (&new, after))?;
        Some(Difference { attributes, ..new.difference(Change::Changed, after)? })
    });
    Comparison { differences: changed.chain(added).chain(removed).collect() }
}

/// How two versions differ. `Display` gives the text form.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The changed objects, then the added, then the removed.
    pub differences: Vec<Difference>,
}

/// An object that differs.
#[derive(Clone, Debug)]
pub struct Difference {
    /// What happened to it.
    pub change: Change,
    /// Its key in the new version, or in the old one if it was removed.
    pub key: Key,
    /// Its type.
    pub object_type: ObjectType,
    /// What users call it.
    pub label: String,
    /// Each changed attribute, with its old and its new value in words.
    pub attributes: Vec<(&'static str, String, String)>,
}

/// What happened to an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Only the new version has it.
    Added,
    /// Only the old version has it.
    Removed,
    /// Both have it, with different attributes.
    Changed,
}

impl Change {
    /// The word for it, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Change::Added => "added",
            Change::Removed => "removed",
            Change::Changed => "changed",
        }
    }
}

impl Comparison {
    /// One line that counts the differences.
    pub fn summary(&self) -> String {
        if self.differences.is_empty() {
            return "No objects differ.".into();
        }
        let count = |change| self.differences.iter().filter(|found| found.change == change).count();
        let [added, removed, changed] = [Change::Added, Change::Removed, Change::Changed].map(count);
        format!("{added} added, {removed} removed, {changed} changed.")
    }

    /// The JSON form.
    pub fn to_json(&self) -> Value {
        let differences = self.differences.iter().map(|found| {
            let attributes = found
                .attributes
                .iter()
                .map(|(name, old, new)| json!({ "name": name, "old": old, "new": new }));
            json!({
                "change": found.change.name(),
                "type": found.object_type.name(),
                "key": found.key.to_string(),
                "label": found.label,
                "attributes": attributes.collect::<Value>(),
            })
        });
        json!({ "differences": differences.collect::<Value>() })
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for found in &self.differences {
            writeln!(out, "{} {}: {}", found.change.name(), type_name(found.object_type), found.label)?;
            for (name, old, new) in &found.attributes {
                writeln!(out, "  {name}: {old:?} -> {new:?}")?;
            }
        }
        writeln!(out, "{}", self.summary())
    }
}

struct Version<'a> {
    model: &'a Model,
    identities: Identities,
}

impl<'a> Version<'a> {
    fn of(model: &'a Model) -> Self {
        Version { model, identities: Identities::of(model) }
    }

    /// The objects that are compared on their own.
    fn keys(&self) -> Vec<Key> {
        let stands_alone =
            |&(key, object): &(Key, &Object)| !is_value(object) || self.model.referrers(key).next().is_none();
        self.model.objects().filter(stands_alone).map(|(key, _)| key).collect()
    }

    /// A digest of each attribute, with the object's identity.
    fn content(&self, key: Key) -> Option<(u64, Vec<u64>)> {
        let object = self.model.object(key)?;
        let attributes = object.object_type().attributes().iter();
        let digests = attributes.map(|attribute| self.identities.attribute(object, attribute.attr()));
        Some((self.identities.get(key), digests.collect()))
    }

    fn difference(&self, change: Change, key: Key) -> Option<Difference> {
        let object_type = self.model.object(key)?.object_type();
        Some(Difference { change, key, object_type, label: self.model.label(key), attributes: Vec::new() })
    }
}

fn changed_attributes(
    (old, before): (&Version<'_>, Key),
    (new, after): (&Version<'_>, Key),
) -> Option<Vec<(&'static str, String, String)>> {
    let digests = old.content(before)?.1.into_iter().zip(new.content(after)?.1);
    let attributes = new.model.object(after)?.object_type().attributes().iter().zip(digests);
    let names = attributes.filter(|(_, (old, new))| old != new).map(|(attribute, _)| attribute.attr());
    let words = |name: Attr| {
        (name.name(), attribute_text(old.model, before, name), attribute_text(new.model, after, name))
    };
    Some(names.map(words).collect())
}

/// Takes the keys with equal marks out of both lists, in pairs.
fn pair_off<M: Ord>(
    old: &mut Vec<Key>,
    new: &mut Vec<Key>,
    old_mark: impl Fn(Key) -> M,
    new_mark: impl Fn(Key) -> M,
) -> Vec<(Key, Key)> {
    let mut waiting = BTreeMap::<M, VecDeque<Key>>::new();
    for key in old.drain(..) {
        waiting.entry(old_mark(key)).or_default().push_back(key);
    }
    let mut pairs = Vec::new();
    new.retain(|&key| {
        let partner = waiting.get_mut(&new_mark(key)).and_then(VecDeque::pop_front);
        pairs.extend(partner.map(|partner| (partner, key)));
        partner.is_none()
    });
    old.extend(waiting.into_values().flatten());
    old.sort();
    pairs
}
