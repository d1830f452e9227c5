//! Changing instances by attribute name, touching nothing that is right already.

use std::collections::BTreeSet;
use std::rc::Rc;

use armim_part21::{Id, Instance, Value};
use rustc_hash::FxHashMap;

use super::{Cache, Layout, Node, Source};
use crate::arm::{Entity, Key, Object, ObjectType, Ref};
use crate::edit::{Journal, Plan};

/// How many instances are looked at for one to share. Sharing is only thrift, and must not slow an edit.
const MAX_COMPARED: usize = 200;

type Values<'v> = &'v [(&'v str, Value)];

/// What lowering writes through. Reads see every write made so far.
pub(crate) struct Writer<'a> {
    pub(super) journal: Journal<'a>,
    plan: &'a Plan<'a>,
    cache: Cache,
    next_id: Id,
    shared: FxHashMap<String, Id>,
    /// Instances whose present type is dropped at their next `shape`.
    retyped: BTreeSet<Id>,
    /// Instances that lost a user, and may have no purpose now.
    pub(super) released: BTreeSet<Id>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(journal: Journal<'a>, plan: &'a Plan<'a>) -> Self {
        Writer {
            journal,
            plan,
            cache: Cache::default(),
            next_id: plan.next_id,
            shared: FxHashMap::default(),
            retyped: plan.retyped.clone(),
            released: BTreeSet::new(),
        }
    }

    pub(crate) fn into_journal(self) -> Journal<'a> {
        self.journal
    }

    /// An object as it will be once the transaction is applied.
    pub(crate) fn object(&self, key: Key) -> Option<&'a Object> {
        self.plan.object(key)
    }

    /// An object as it was before the transaction.
    pub(crate) fn former<T: Entity>(&self, key: impl Into<Key>) -> Option<&'a T> {
        self.plan.model.get(key.into())
    }

    pub(crate) fn former_type(&self, id: Id) -> Option<ObjectType> {
        self.plan.model.object(id).map(Object::object_type)
    }

    pub(crate) fn entity<T: Entity>(&self, reference: Ref<T>) -> Option<&'a T> {
        self.object(reference.key()).and_then(T::of)
    }

    /// Whether this transaction creates the instance.
    pub(crate) fn is_new(&self, id: Id) -> bool {
        id >= self.plan.first_new_id
    }

    pub(crate) fn read<'s, T>(&'s self, id: Id, read: impl FnOnce(&Node<'s>) -> Option<T>) -> Option<T> {
        read(&self.source().node(id)?)
    }

    /// The instance that a walk from `id` leads to.
    pub(crate) fn find<'s>(&'s self, id: Id, walk: impl FnOnce(&Node<'s>) -> Option<Node<'s>>) -> Option<Id> {
        self.read(id, walk).map(|found| found.id)
    }

    pub(crate) fn find_all<'s>(&'s self, id: Id, walk: impl FnOnce(&Node<'s>) -> Vec<Node<'s>>) -> Vec<Id> {
        self.read(id, |node| Some(walk(node).iter().map(Node::id).collect())).unwrap_or_default()
    }

    /// The first instance of an entity that passes a test.
    pub(crate) fn first(&self, entity: &str, is_wanted: impl Fn(&Node<'_>) -> bool) -> Option<Id> {
        let source = self.source();
        source
            .instances_where(|layout| layout.is(entity))
            .find(|&id| source.node(id).is_some_and(|node| is_wanted(&node)))
    }

    /// An instance with these values and no others: an existing one, or else a new one.
    pub(crate) fn share(&mut self, entity: &str, values: Values<'_>) -> Id {
        let layout = Layout::joining(&[entity]);
        let mut instance = layout.blank();
        layout.assign(&mut instance, values);
        self.once(instance.to_string(), |out| {
            let source = out.source();
            let candidates = source.instances_where(|layout| layout.is(entity)).take(MAX_COMPARED);
            let same = (candidates.filter_map(|id| source.node(id)))
                .find(|node| layout.says_the_same(&instance, &node.layout, node.instance()))
                .map(|node| node.id);
            same.unwrap_or_else(|| out.create(entity, values))
        })
    }

    /// The helper that `find` finds or makes, which is asked only once in a transaction for each purpose.
    pub(crate) fn once(&mut self, purpose: String, find: impl FnOnce(&mut Self) -> Id) -> Id {
        let known = self.shared.get(&purpose).copied().filter(|&id| self.journal.file().contains(id));
        known.unwrap_or_else(|| {
            let id = find(self);
            self.shared.insert(purpose, id);
            id
        })
    }

    /// Makes an instance. Mandatory text that is not given is empty.
    pub(crate) fn create(&mut self, entity: &str, values: Values<'_>) -> Id {
        self.create_complex(&[entity], values)
    }

    pub(crate) fn create_complex(&mut self, entities: &[&str], values: Values<'_>) -> Id {
        let id = self.next_id;
        self.next_id = Id(id.0 + 1);
        self.write(id, entities, &[], values);
        id
    }

    /// Makes `id` an instance of the entity with these values. If it is one already, it keeps its
    /// subtype and its other attributes.
    pub(crate) fn put(&mut self, id: Id, entity: &str, values: Values<'_>) {
        self.write(id, &[entity], &[], values);
    }

    /// Makes `id` an instance of all of `entities` and none of `excluded`, keeping what values it can.
    pub(crate) fn shape(&mut self, id: Id, entities: &[&str], excluded: &[&str]) {
        self.write(id, entities, excluded, &[]);
    }

    pub(crate) fn set(&mut self, id: Id, values: Values<'_>) {
        if self.journal.file().contains(id) {
            self.write(id, &[], &[], values);
        }
    }

    /// Takes an item out of an assignment's aggregate, and removes the assignment if that empties it.
    pub(crate) fn withdraw(&mut self, assignment: Id, attribute: &str, item: Id) {
        let others = self.read(assignment, |node| match node.value(attribute) {
            Value::List(items) => {
                Some(items.iter().filter(|&other| *other != Value::Reference(item)).cloned().collect())
            }
            _ => None,
        });
        match others.filter(|others: &Vec<Value>| !others.is_empty()) {
            Some(others) => self.set(assignment, &[(attribute, Value::List(others))]),
            None => self.remove(assignment),
        }
    }

    fn write(&mut self, id: Id, entities: &[&str], excluded: &[&str], values: Values<'_>) {
        let is_retyped = !entities.is_empty() && self.retyped.remove(&id);
        let old = self.source().node(id).map(|node| (Rc::clone(&node.layout), Rc::clone(node.instance())));
        let (layout, mut instance) = match &old {
            Some((layout, instance)) if !is_retyped && layout.fits(entities, excluded) => {
                (Rc::clone(layout), Instance::clone(instance))
            }
            Some((layout, instance)) => {
                let reshaped =
                    if is_retyped { Layout::joining(entities) } else { layout.reshaped(entities, excluded) };
                let instance = reshaped.carry_over(layout, instance);
                (reshaped, instance)
            }
            None => {
                let layout = Layout::joining(entities);
                let instance = layout.blank();
                (layout, instance)
            }
        };
        layout.assign(&mut instance, values);
        if old.is_none_or(|(_, old)| *old != instance) {
            self.store(id, Some(instance));
        }
    }

    pub(super) fn store(&mut self, id: Id, instance: Option<Instance>) {
        self.cache.forget(id);
        self.released.extend(self.journal.store(id, instance));
    }

    pub(super) fn source(&self) -> Source<'_> {
        Source::new(self.journal.file(), &self.cache)
    }
}
