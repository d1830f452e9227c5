//! The objects of a document, and the references between them.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::Id;
use rustc_hash::FxHashMap;

use crate::Transaction;
use crate::arm::{Attribute, Entity, Key, Object, ObjectType, Ref, Target};
use crate::referrers::Referrers;

static NO_REFERRERS: Referrers = Referrers::NONE;

/// The ARM objects that a document holds. Every reference leads to an object of an admitted type.
///
/// All queries answer in the order of keys, and cost in proportion to their answer.
#[derive(Clone, Debug, Default)]
pub struct Model {
    objects: FxHashMap<Key, Box<Object>>,
    keys: BTreeSet<Key>,
    by_type: BTreeMap<ObjectType, BTreeSet<Key>>,
    /// By target.
    referrers: FxHashMap<Key, Referrers>,
}

impl Model {
    /// The object with this key.
    pub fn object(&self, key: impl Into<Key>) -> Option<&Object> {
        self.objects.get(&key.into()).map(Box::as_ref)
    }

    /// The object with this key, if it is exactly a `T`.
    pub fn get<T: Entity>(&self, key: impl Into<Key>) -> Option<&T> {
        self.object(key).and_then(T::of)
    }

    /// The key as a reference to `T`, if `T` admits the object.
    pub fn cast<T: Target>(&self, key: impl Into<Key>) -> Option<Ref<T>> {
        let key = key.into();
        T::TYPES.contains(&self.object(key)?.object_type()).then(|| Ref::new(key))
    }

    /// Every object.
    pub fn objects(&self) -> impl ExactSizeIterator<Item = (Key, &Object)> {
        self.keys.iter().map(|key| (*key, &*self.objects[key]))
    }

    /// Every object that is exactly a `T`.
    pub fn all<T: Entity>(&self) -> impl Iterator<Item = (Ref<T>, &T)> {
        self.keys(T::TYPE).filter_map(|key| Some((Ref::new(key), self.get(key)?)))
    }

    /// The keys of all objects of exactly this type.
    pub fn keys(&self, object_type: ObjectType) -> impl Iterator<Item = Key> {
        self.by_type.get(&object_type).into_iter().flatten().copied()
    }

    /// How many objects of exactly this type there are.
    pub fn count(&self, object_type: ObjectType) -> usize {
        self.by_type.get(&object_type).map_or(0, BTreeSet::len)
    }

    /// The objects that refer to this one, by type.
    pub fn referrers(&self, key: impl Into<Key>) -> impl Iterator<Item = Key> {
        let all = (ObjectType::ALL[0], Key::FIRST)..=(ObjectType::ALL[ObjectType::ALL.len() - 1], Key::LAST);
        self.referrers.get(&key.into()).unwrap_or(&NO_REFERRERS).within(all)
    }

    /// The objects of exactly this type that refer to this one.
    pub fn referrers_of_type(&self, key: Key, object_type: ObjectType) -> impl Iterator<Item = Key> {
        self.referrers
            .get(&key)
            .unwrap_or(&NO_REFERRERS)
            .within((object_type, Key::FIRST)..=(object_type, Key::LAST))
    }

    /// The objects of any of these types that refer to this one.
    pub(crate) fn referrers_among(&self, key: Key, types: &[ObjectType]) -> Vec<Key> {
        self.referrers.get(&key).map(|referrers| referrers.among(types)).unwrap_or_default()
    }

    /// The `T`s that refer to this object, by any attribute.
    pub fn using<T: Entity>(&self, key: Key) -> impl Iterator<Item = (Ref<T>, &T)> {
        self.referrers_of_type(key, T::TYPE).filter_map(|key| Some((Ref::new(key), self.get(key)?)))
    }

    /// The objects whose main instance this is.
    pub fn objects_of(&self, instance: Id) -> impl Iterator<Item = (Key, &Object)> {
        let keys = self.keys.range(Key::stored(instance, 0)..=Key::stored(instance, u32::MAX));
        keys.map(|key| (*key, &*self.objects[key]))
    }

    /// The objects that a transaction gives, under its own keys. That is far quicker than making a document
    /// of them. `None` if one refers to what the transaction does not give.
    pub fn drafted(transaction: Transaction) -> Option<Model> {
        let mut model = Model::default();
        transaction.objects.into_iter().for_each(|(key, object)| model.insert(key, object));
        let fits = |(attribute, target): (&Attribute, Key)| {
            model
                .object(target)
                .is_some_and(|found| attribute.domain.targets().contains(&found.object_type()))
        };
        model.objects.values().flat_map(|object| object.references()).all(fits).then_some(model)
    }

    pub(crate) fn insert(&mut self, key: Key, object: Object) {
        self.remove(key);
        let object_type = object.object_type();
        for (_, target) in object.references() {
            self.referrers.entry(target).or_default().insert((object_type, key));
        }
        self.keys.insert(key);
        self.by_type.entry(object_type).or_default().insert(key);
        self.objects.insert(key, Box::new(object));
    }

    pub(crate) fn remove(&mut self, key: Key) -> Option<Object> {
        let object = self.objects.remove(&key)?;
        let object_type = object.object_type();
        for (_, target) in object.references() {
            if self.referrers.get_mut(&target).is_some_and(|referrers| referrers.remove((object_type, key))) {
                self.referrers.remove(&target);
            }
        }
        self.keys.remove(&key);
        if self.by_type.get_mut(&object_type).is_some_and(|keys| keys.remove(&key) && keys.is_empty()) {
            self.by_type.remove(&object_type);
        }
        Some(*object)
    }
}

impl PartialEq for Model {
    fn eq(&self, other: &Model) -> bool {
        self.objects == other.objects
    }
}
