//! The objects of a document, and the references between them.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::Id;

use crate::arm::{Entity, Key, Object, ObjectType, Ref, Target};

/// The ARM objects that a document holds. Every reference leads to an object of an admitted type.
///
/// All queries answer in the order of keys, and cost in proportion to their answer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    objects: BTreeMap<Key, Object>,
    by_type: BTreeMap<ObjectType, BTreeSet<Key>>,
    /// Target, then the type and key of the object that refers to it.
    referrers: BTreeSet<(Key, ObjectType, Key)>,
}

impl Model {
    /// The object with this key.
    pub fn object(&self, key: impl Into<Key>) -> Option<&Object> {
        self.objects.get(&key.into())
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
        self.objects.iter().map(|(&key, object)| (key, object))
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
        let key = key.into();
        self.referrers
            .range((key, ObjectType::ALL[0], Key::FIRST)..)
            .take_while(move |(target, ..)| *target == key)
            .map(|&(.., referrer)| referrer)
    }

    /// The objects of exactly this type that refer to this one.
    pub fn referrers_of_type(&self, key: Key, object_type: ObjectType) -> impl Iterator<Item = Key> {
        self.referrers
            .range((key, object_type, Key::FIRST)..=(key, object_type, Key::LAST))
            .map(|&(.., referrer)| referrer)
    }

    /// The `T`s that refer to this object, by any attribute.
    pub fn using<T: Entity>(&self, key: Key) -> impl Iterator<Item = (Ref<T>, &T)> {
        self.referrers_of_type(key, T::TYPE).filter_map(|key| Some((Ref::new(key), self.get(key)?)))
    }

    /// The objects whose main instance this is.
    pub fn objects_of(&self, instance: Id) -> impl Iterator<Item = (Key, &Object)> {
        self.objects
            .range(Key::stored(instance, 0)..=Key::stored(instance, u32::MAX))
            .map(|(&key, object)| (key, object))
    }

    pub(crate) fn insert(&mut self, key: Key, object: Object) {
        self.remove(key);
        let object_type = object.object_type();
        self.referrers.extend(object.references().iter().map(|&(_, target)| (target, object_type, key)));
        self.by_type.entry(object_type).or_default().insert(key);
        self.objects.insert(key, object);
    }

    pub(crate) fn remove(&mut self, key: Key) -> Option<Object> {
        let object = self.objects.remove(&key)?;
        let object_type = object.object_type();
        for (_, target) in object.references() {
            self.referrers.remove(&(target, object_type, key));
        }
        if self.by_type.get_mut(&object_type).is_some_and(|keys| keys.remove(&key) && keys.is_empty()) {
            self.by_type.remove(&object_type);
        }
        Some(object)
    }
}
