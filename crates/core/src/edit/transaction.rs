//! A change, as a value.

use armim_part21::{Id, Instance};

use crate::Error;
use crate::arm::{Entity, Key, Object, Ref};

/// A change to a document, which is applied whole or not at all, and undone in one step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transaction {
    pub(crate) label: String,
    pub(crate) objects: Vec<(Key, Object)>,
    pub(crate) removals: Vec<Key>,
    pub(crate) instances: Vec<(Id, Instance)>,
    pub(crate) comments: Vec<(String, Option<String>)>,
    /// For each draft key, what the JSON called it.
    pub(crate) drafts: Vec<Option<String>>,
}

impl Transaction {
    /// An empty transaction. The label says what it does, for an Undo button: "Add class".
    pub fn new(label: impl Into<String>) -> Transaction {
        Transaction { label: label.into(), ..Transaction::default() }
    }

    /// Creates an object. Other objects of this transaction may refer to it by the result.
    pub fn add<T: Entity>(&mut self, entity: T) -> Ref<T> {
        Ref::new(self.add_object(entity.into()))
    }

    /// Creates an object of any type.
    pub fn add_object(&mut self, object: Object) -> Key {
        let key = self.draft(None);
        self.objects.push((key, object));
        key
    }

    /// Replaces an object, or creates it if the document has none with this key. The last word on a
    /// key counts.
    pub fn put(&mut self, key: impl Into<Key>, object: impl Into<Object>) {
        self.objects.push((key.into(), object.into()));
    }

    /// Removes an object, or any instance by its number. What cannot do without it goes too, and
    /// other references to it are dropped.
    pub fn remove(&mut self, key: impl Into<Key>) {
        self.removals.push(key.into());
    }

    /// Sets an instance as it is to stand in the file, whatever that does to the objects.
    pub fn set_instance(&mut self, id: Id, instance: Instance) {
        self.instances.push((id, instance));
    }

    /// Sets or removes the file's comment with this tag.
    pub fn set_comment(&mut self, tag: impl Into<String>, text: Option<String>) {
        self.comments.push((tag.into(), text));
    }

    /// Whether there is nothing to do.
    pub fn is_empty(&self) -> bool {
        self.objects.is_empty()
            && self.removals.is_empty()
            && self.instances.is_empty()
            && self.comments.is_empty()
    }

    /// Whether it leaves every object and instance that is there as it is.
    pub fn only_adds(&self) -> bool {
        self.removals.is_empty()
            && self.instances.is_empty()
            && self.objects.iter().all(|(key, _)| key.instance().is_none())
    }

    pub(crate) fn draft(&mut self, name: Option<String>) -> Key {
        self.drafts.push(name);
        Key::draft(self.drafts.len() as u32 - 1)
    }

    /// Lays an error at the door of one of the transaction's objects.
    pub(crate) fn blame(&self, key: Key, mut error: Error) -> Error {
        error.object = Some(key);
        error.within(self.name_of(key))
    }

    /// The key as the author of the transaction knows it.
    pub(crate) fn name_of(&self, key: Key) -> String {
        let name = key.draft_number().and_then(|number| self.drafts.get(number as usize)?.clone());
        name.unwrap_or_else(|| key.to_string())
    }
}
