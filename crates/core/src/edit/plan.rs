//! A transaction, checked against the document and with an instance number for every object.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Id};

use super::Transaction;
use super::cascade::Changes;
use crate::arm::{AnyClassWithAttributes, ClassificationAssignment, Key, Object, ObjectType, Target};
use crate::lifting::{alternatives, with_article};
use crate::protocol::is_arm_file;
use crate::{Error, Model};

/// Leaves room for the instances that one transaction adds.
const MAX_FIRST_NEW_ID: u64 = u64::MAX - u32::MAX as u64;

pub(crate) struct Plan<'a> {
    pub(crate) model: &'a Model,
    /// The objects to lower, under their final keys and with final references.
    pub(crate) lowered: BTreeMap<Key, Object>,
    pub(crate) removed: BTreeSet<Key>,
    /// The final key of each object whose key changes.
    pub(crate) keys: BTreeMap<Key, Key>,
    /// The instances whose object changes its type.
    pub(crate) retyped: BTreeSet<Id>,
    pub(crate) first_new_id: Id,
    /// The first number that is free for helper instances.
    pub(crate) next_id: Id,
}

impl<'a> Plan<'a> {
    pub(super) fn new(file: &File, model: &'a Model, transaction: &Transaction) -> Result<Plan<'a>, Error> {
        let named = |key| move |error: Error| transaction.blame(key, error);
        let mut changes = Changes {
            model,
            stored: transaction.objects.iter().cloned().collect(),
            removed: transaction.removals.iter().copied().collect(),
        };
        if !changes.stored.is_empty() && is_arm_file(file) {
            return Err(Error::new("This file holds ARM instances, and objects are stored as MIM instances")
                .with_hint("Convert it first: in the editor with Convert for editing, or with `armim convert --to armim`."));
        }
        for &key in &changes.removed {
            check_removal(file, &changes, key).map_err(named(key))?;
        }
        changes.follow_removals(&changes.stored.keys().copied().collect());
        for (&key, object) in &changes.stored {
            check_object(file, &changes, transaction, key, object).map_err(named(key))?;
        }
        changes.stored.retain(|&key, object| model.object(key) != Some(object));
        changes.add_followers();
        changes.split_shared_instances();

        let by_hand = transaction.instances.iter().map(|(id, _)| Id(id.0.saturating_add(1)));
        let first_new_id = by_hand.fold(file.next_id(), Id::max);
        if first_new_id.0 > MAX_FIRST_NEW_ID && !changes.stored.is_empty() {
            return Err(Error::new("The file's instance numbers leave no room for new instances"));
        }
        let mut plan = Plan {
            model,
            lowered: BTreeMap::new(),
            removed: BTreeSet::new(),
            keys: BTreeMap::new(),
            retyped: BTreeSet::new(),
            first_new_id,
            next_id: first_new_id,
        };
        let owners = embed(&mut changes).map_err(|(key, error)| named(key)(error))?;
        plan.place(changes, &owners, transaction)?;
        Ok(plan)
    }

    /// An object as it will be, by its final key.
    pub(crate) fn object(&self, key: Key) -> Option<&Object> {
        self.lowered.get(&key).or_else(|| self.model.object(key))
    }

    /// The objects that give way to one of another type in the same instance.
    pub(super) fn retired(&self) -> impl Iterator<Item = (Id, &Object)> {
        let instances = self.lowered.keys().filter_map(|key| key.instance()).collect::<BTreeSet<_>>();
        instances.into_iter().flat_map(move |id| {
            let gives_way = move |(key, old): &(Key, &Object)| match self.lowered.get(key) {
                Some(new) => new.object_type() != old.object_type(),
                None => self.retyped.contains(&id),
            };
            self.model.objects_of(id).filter(gives_way).map(move |(_, old)| (id, old))
        })
    }

    /// The types of the objects that are new, or of a new type.
    pub(super) fn gained_types(&self) -> impl Iterator<Item = ObjectType> {
        let is_gained = |&(&key, object): &(&Key, &Object)| {
            self.model.object(key).map(Object::object_type) != Some(object.object_type())
        };
        self.lowered.iter().filter(is_gained).map(|(_, object)| object.object_type())
    }

    /// Gives every object its final key. New ones are numbered in the order in which they were given.
    fn place(
        &mut self,
        changes: Changes<'_>,
        owners: &BTreeMap<Key, Key>,
        transaction: &Transaction,
    ) -> Result<(), Error> {
        let Changes { stored, removed, .. } = changes;
        self.removed = removed;
        for key in transaction.objects.iter().map(|(key, _)| key).chain(stored.keys()) {
            let keeps_instance = key.facet() == 0 && self.model.object(*key).is_some();
            if stored.contains_key(key)
                && !keeps_instance
                && !owners.contains_key(key)
                && !self.keys.contains_key(key)
            {
                self.keys.insert(*key, self.next_id.into());
                self.next_id.0 += 1;
            }
        }
        for (&embedded, owner) in owners {
            let instance = self.keys.get(owner).unwrap_or(owner).instance();
            self.keys.extend(instance.map(|instance| (embedded, Key::stored(instance, 1))));
        }
        for (key, mut object) in stored {
            object.map_references(|target| Some(self.keys.get(&target).copied().unwrap_or(target)))?;
            drop_repeats(&mut object)?;
            self.lowered.insert(self.keys.get(&key).copied().unwrap_or(key), object);
        }
        self.make_associations();
        let retyped = self.lowered.iter().filter(|&(&key, object)| {
            key.facet() == 0
                && self.model.object(key).is_some_and(|old| old.object_type() != object.object_type())
        });
        self.retyped = retyped.filter_map(|(key, _)| key.instance()).collect();
        Ok(())
    }

    /// The MIM has only one way to put something in a class with attributes.
    fn make_associations(&mut self) {
        let has_attributes = |class: Key| {
            self.object(class)
                .is_some_and(|class| AnyClassWithAttributes::TYPES.contains(&class.object_type()))
        };
        let associations: Vec<_> = (self.lowered.iter())
            .filter(|(_, object)| {
                matches!(object, Object::ClassificationAssignment(ClassificationAssignment { assigned_class, .. }) if has_attributes(assigned_class.key()))
            })
            .map(|(&key, object)| (key, object.converted(ObjectType::ClassificationAssociation)))
            .collect();
        self.lowered.extend(associations);
    }
}

fn check_removal(file: &File, changes: &Changes<'_>, key: Key) -> Result<(), Error> {
    if changes.stored.contains_key(&key) {
        Err(Error::new("the change both gives this object and removes it"))
    } else if changes.model.object(key).is_none() && !is_instance(file, key) {
        Err(Error::new("the document has no such object to remove"))
    } else {
        Ok(())
    }
}

fn is_instance(file: &File, key: Key) -> bool {
    key.facet() == 0 && key.instance().is_some_and(|id| file.contains(id))
}

fn check_object(
    file: &File,
    changes: &Changes<'_>,
    transaction: &Transaction,
    key: Key,
    object: &Object,
) -> Result<(), Error> {
    let old = changes.model.object(key);
    let is_stand_in = |object: &Object| object.object_type() == ObjectType::OtherInstance;
    if old != Some(object) && (is_stand_in(object) || old.is_some_and(is_stand_in)) {
        return Err(Error::new("an Other_instance stands for an instance of the file that it came from, and cannot be made or changed")
            .with_hint("Edit the Part 21 file that holds it, or leave it out together with the references to it."));
    }
    if let Some(reason) = object.entity().refusal() {
        return Err(Error::new(reason));
    }
    // Setting what was got finds unset references and numbers that are not finite.
    let mut copy = object.clone();
    for attribute in object.object_type().attributes() {
        copy.set(attribute.name, object.get(attribute.name))?;
    }
    for (attribute, target) in object.references() {
        let admitted = attribute.domain.targets();
        let problem = match changes.object(target).map(Object::object_type) {
            Some(found) if admitted.contains(&found) => continue,
            Some(found) => format!(
                "must be {}, but {} is {}",
                alternatives(admitted),
                transaction.name_of(target),
                with_article(found.name())
            ),
            None if changes.removed.contains(&target) => {
                format!("refers to {target}, which this change removes")
            }
            None if admitted.contains(&ObjectType::OtherInstance) && is_instance(file, target) => continue,
            None => format!(
                "refers to {}, which is no object of the document or the change",
                transaction.name_of(target)
            ),
        };
        return Err(Error::new(format!("{} {problem}", attribute.name)));
    }
    Ok(())
}

/// Finds the owner of every embedded object, and moves those into their owner that were stored apart.
fn embed(changes: &mut Changes<'_>) -> Result<BTreeMap<Key, Key>, (Key, Error)> {
    let model = changes.model;
    let shared = |embedded| {
        let message = "it is stored inside the object that it is the source or number of, so nothing else may refer to it";
        (embedded, Error::new(message).with_hint("Refer to that object instead, or give each its own copy."))
    };
    let mut owners = BTreeMap::new();
    let targets = changes.stored.values().flat_map(Object::references).map(|(_, target)| target);
    let first_facets = changes.stored.keys().copied().chain(targets).filter(|key| key.facet() == 1);
    let candidates =
        first_facets.filter_map(|key| key.instance().map(Key::from)).chain(changes.stored.keys().copied());
    for owner in candidates {
        let Some(embedded) = changes.object(owner).and_then(|owner| owner.entity().embedded()) else {
            continue;
        };
        if owners.insert(embedded, owner).is_some_and(|other| other != owner) {
            return Err(shared(embedded));
        }
    }
    for (&key, object) in &changes.stored {
        let mut targets = object.references().into_iter().map(|(_, target)| target);
        if let Some(target) = targets.find(|target| owners.get(target).is_some_and(|&owner| owner != key)) {
            return Err(shared(target));
        }
    }
    for (&embedded, owner) in &owners {
        let is_elsewhere = embedded.instance() != owner.instance();
        let Some(object) = model.object(embedded).filter(|_| is_elsewhere) else { continue };
        if model
            .referrers(embedded)
            .any(|other| !changes.stored.contains_key(&other) && !changes.removed.contains(&other))
        {
            return Err(shared(embedded));
        }
        changes.stored.entry(embedded).or_insert_with(|| object.clone());
        changes.removed.insert(embedded);
    }
    // What its owner has let go of, but another object refers to, needs an instance of its own.
    let targets: Vec<Key> =
        changes.stored.values().flat_map(Object::references).map(|(_, target)| target).collect();
    for target in targets.into_iter().filter(|target| target.facet() > 0 && !owners.contains_key(target)) {
        if let Some(object) = model.object(target) {
            changes.stored.entry(target).or_insert_with(|| object.clone());
        }
    }
    Ok(owners)
}

/// Every aggregate is a set but the one of `Value_list`.
fn drop_repeats(object: &mut Object) -> Result<(), Error> {
    for attribute in object.object_type().attributes() {
        let datum = object.get(attribute.name);
        if datum.keys().len() > 1 && object.object_type() != ObjectType::ValueList {
            let mut seen = BTreeSet::new();
            object.set(attribute.name, datum.map_keys(|key| seen.insert(key).then_some(key)))?;
        }
    }
    Ok(())
}
