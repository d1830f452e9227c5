//! What else a change to some objects does to the others.

use std::collections::{BTreeMap, BTreeSet};

use crate::Model;
use crate::arm::{Key, Object};

/// The objects to store and to remove, under the keys that the transaction and the document use.
pub(super) struct Changes<'a> {
    pub(super) model: &'a Model,
    pub(super) stored: BTreeMap<Key, Object>,
    pub(super) removed: BTreeSet<Key>,
}

impl Changes<'_> {
    pub(super) fn object(&self, key: Key) -> Option<&Object> {
        self.stored.get(&key).or_else(|| self.model.object(key)).filter(|_| !self.removed.contains(&key))
    }

    /// Drops the references to removed objects, and removes what cannot do without them. The objects
    /// in `explicit` are left as the transaction gives them.
    pub(super) fn follow_removals(&mut self, explicit: &BTreeSet<Key>) {
        let mut wave = self.removed.clone();
        while !wave.is_empty() {
            let mut next: BTreeSet<Key> = wave.iter().filter_map(|&key| self.stored_inside(key)).collect();
            let referrers: BTreeSet<Key> = wave.iter().flat_map(|&key| self.model.referrers(key)).collect();
            for &key in referrers.difference(explicit) {
                let Some(object) = self.object(key) else { continue };
                let mut rest = object.clone();
                let is_whole = rest
                    .map_references(|target| Some(target).filter(|target| !self.removed.contains(target)))
                    .is_ok();
                if is_whole && object.entity().survives_as(&rest) {
                    self.stored.insert(key, rest);
                } else {
                    next.insert(key);
                }
            }
            next.retain(|key| !explicit.contains(key) && self.removed.insert(*key));
            self.stored.retain(|key, _| !next.contains(key));
            wave = next;
        }
    }

    /// The object that this one refers to and holds in its own instance.
    fn stored_inside(&self, key: Key) -> Option<Key> {
        let object = self.model.object(key)?;
        object.entity().embedded().or_else(|| {
            let second = Key::stored(key.instance()?, 1);
            self.model.referrers(second).any(|referrer| referrer == key).then_some(second)
        })
    }

    /// Adds the objects whose instances repeat something of a stored one.
    pub(super) fn add_followers(&mut self) {
        let followers: Vec<_> = self
            .stored
            .iter()
            .flat_map(|(&key, object)| object.entity().followers(key, self.model))
            .collect();
        for (key, follower) in followers {
            if !self.removed.contains(&key) {
                self.stored.entry(key).or_insert(follower);
            }
        }
    }

    /// Where one instance lists many items and so stands for many objects, none can change or be
    /// referred to alone. Marks them all for storing, which gives each an instance of its own.
    pub(super) fn split_shared_instances(&mut self) {
        let targets = self.stored.values().flat_map(Object::references).map(|(_, target)| target);
        let touched = self
            .stored
            .keys()
            .chain(&self.removed)
            .copied()
            .chain(targets.filter(|target| target.facet() > 0));
        let instances: BTreeSet<_> = touched.filter_map(Key::instance).collect();
        for id in instances {
            let is_shared = self.model.object(Key::stored(id, 1)).is_some()
                && self.model.object(id).is_some_and(|first| first.entity().embedded().is_none());
            for (key, object) in
                self.model.objects_of(id).filter(|(key, _)| is_shared && !self.removed.contains(key))
            {
                self.stored.entry(key).or_insert_with(|| object.clone());
            }
        }
    }
}
