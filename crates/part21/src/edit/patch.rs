//! A set of changes, and its stored form.

use std::collections::BTreeMap;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::header::schema_record;
use crate::{Id, Instance, Record};

/// Changes that [`File::apply`](crate::File::apply) makes together. Of two changes to one thing, the later counts.
///
/// In JSON each key is left out when empty. `null` removes, and `true` brings back what the file had when read:
///
/// ```json
/// {"instances": {"#7": "PART('bolt')", "#8": null, "#9": true},
///  "header": {"FILE_SCHEMA": "FILE_SCHEMA(('SHOP'))"},
///  "comments": {"places": "any text"}}
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Patch {
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) instances: BTreeMap<Key, Change>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) header: BTreeMap<String, Change>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) comments: BTreeMap<String, Option<String>>,
}

impl Patch {
    /// A patch that changes nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an instance, or replaces the one of that number in its place.
    pub fn set(&mut self, id: Id, instance: Instance) -> &mut Self {
        self.instances.insert(Key(id), Change::Set(instance));
        self
    }

    /// Removes an instance, if there is one. References to it are the caller's to mend.
    pub fn remove(&mut self, id: Id) -> &mut Self {
        self.instances.insert(Key(id), Change::Remove);
        self
    }

    /// Sets the names in FILE_SCHEMA.
    pub fn set_schemas(&mut self, names: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.set_header(schema_record(names))
    }

    /// Replaces the first header entity of the record's name, or adds it.
    pub fn set_header(&mut self, record: Record) -> &mut Self {
        let name = record.name.to_ascii_uppercase();
        self.header.insert(name, Change::Set(Instance { records: vec![record], complex: false }));
        self
    }

    /// Sets or removes the comment with this tag. Any tag and any text are safe.
    pub fn set_comment(&mut self, tag: &str, text: Option<&str>) -> &mut Self {
        self.comments.insert(tag.to_owned(), text.map(String::from));
        self
    }

    /// Adds the changes of a later patch, so that applying this one does what applying both would.
    pub fn merge(&mut self, later: Self) -> &mut Self {
        self.instances.extend(later.instances);
        self.header.extend(later.header);
        self.comments.extend(later.comments);
        self
    }

    /// The instances that it sets or removes, in the order of their numbers.
    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.instances.keys().map(|key| key.0)
    }

    /// Whether it holds no change.
    pub fn is_empty(&self) -> bool {
        self.instances.is_empty() && self.header.is_empty() && self.comments.is_empty()
    }
}

/// An instance number that is stored as text, since JavaScript's numbers cannot hold 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key(pub(super) Id);

impl Serialize for Key {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Self).map_err(Error::custom)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Change {
    Set(Instance),
    Remove,
    /// Back to the original bytes, which may be damaged and so have no [`Instance`].
    Restore,
}

impl Serialize for Change {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Set(instance) => serializer.collect_str(instance),
            Self::Remove => serializer.serialize_unit(),
            Self::Restore => serializer.serialize_bool(true),
        }
    }
}

impl<'de> Deserialize<'de> for Change {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ChangeVisitor)
    }
}

struct ChangeVisitor;

impl serde::de::Visitor<'_> for ChangeVisitor {
    type Value = Change;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("Part 21 text, null or true")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Change, E> {
        text.parse().map(Change::Set).map_err(E::custom)
    }

    fn visit_unit<E: Error>(self) -> Result<Change, E> {
        Ok(Change::Remove)
    }

    fn visit_bool<E: Error>(self, restore: bool) -> Result<Change, E> {
        restore.then_some(Change::Restore).ok_or_else(|| E::custom("expected Part 21 text, null or true"))
    }
}
