//! A file seen through the built-in MIM, noting what is looked at.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use armim_part21::{File, Id, Instance, TypeId, Value};
use rustc_hash::FxHashMap;

use super::dependency::{Aspect, Dependency};
use super::{Layout, Node, Remark};

/// Keeping every decoded instance would take many times the file's size, and is slower than decoding again.
const MAX_RECENT: usize = 200;
const LONG_LIST: usize = 16;
/// More about one instance would tell a user nothing new.
const MAX_REMARKS: usize = 100;

/// What a [`Source`] remembers. It is apart so that it can outlive a change to the file.
#[derive(Default)]
pub(crate) struct Cache {
    layouts: RefCell<FxHashMap<TypeId, Rc<Layout>>>,
    recent: RefCell<FxHashMap<Id, Rc<Instance>>>,
    /// Instances with long lists, which each of their members may come back to.
    long: RefCell<FxHashMap<Id, Rc<Instance>>>,
    recorded: RefCell<Option<(Id, Recording)>>,
}

/// What the lifting of one instance looked at, and what it has to say.
#[derive(Default)]
pub(crate) struct Recording {
    /// All but the instance itself, which is lifted again at any change.
    pub(crate) dependencies: Vec<Dependency>,
    pub(crate) remarks: Vec<Remark>,
}

impl Cache {
    pub(super) fn forget(&self, id: Id) {
        self.recent.borrow_mut().remove(&id);
        self.long.borrow_mut().remove(&id);
    }

    fn recall(&self, id: Id) -> Option<Rc<Instance>> {
        self.recent.borrow().get(&id).or(self.long.borrow().get(&id)).cloned()
    }

    fn remember(&self, id: Id, instance: Instance) -> Rc<Instance> {
        let mut values = instance.records.iter().flat_map(|record| &record.values);
        let is_long = values.any(|value| value.as_list().is_some_and(|members| members.len() > LONG_LIST));
        let mut held = if is_long { &self.long } else { &self.recent }.borrow_mut();
        if !is_long && held.len() == MAX_RECENT {
            held.clear();
        }
        Rc::clone(held.entry(id).or_insert(Rc::new(instance)))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    file: &'a File,
    cache: &'a Cache,
}

impl<'a> Source<'a> {
    pub(crate) fn new(file: &'a File, cache: &'a Cache) -> Self {
        Source { file, cache }
    }

    /// The instance, unless it is missing or damaged. It is decoded when a value is first read.
    pub(crate) fn node(self, id: Id) -> Option<Node<'a>> {
        self.record(id, Aspect::Type);
        self.unrecorded_node(id)
    }

    pub(super) fn unrecorded_node(self, id: Id) -> Option<Node<'a>> {
        let layout = self.layout(id).filter(|_| !self.file.is_damaged(id))?;
        Some(Node { source: self, id, layout, instance: OnceCell::new() })
    }

    pub(super) fn decode(self, id: Id, layout: &Layout) -> Rc<Instance> {
        self.cache.recall(id).unwrap_or_else(|| {
            let mut instance = self.file.get(id).unwrap_or_else(|| layout.blank());
            put_product_class_in_order(layout, &mut instance);
            self.cache.remember(id, instance)
        })
    }

    pub(crate) fn layout(self, id: Id) -> Option<Rc<Layout>> {
        Some(self.layout_of(self.file.type_of(id)?))
    }

    /// The instances that refer to this one and whose type passes the test.
    pub(crate) fn users(self, id: Id, is_wanted: impl Fn(&Layout) -> bool) -> impl Iterator<Item = Id> {
        self.record(id, Aspect::Users);
        self.unrecorded_users(id, is_wanted)
    }

    pub(super) fn unrecorded_users(
        self,
        id: Id,
        is_wanted: impl Fn(&Layout) -> bool,
    ) -> impl Iterator<Item = Id> {
        // The thousands of users of a class or a context are mostly of one type.
        let mut last = None;
        self.file.used_by(id).filter(move |&user| {
            let Some(of_type) = self.file.type_of(user) else { return false };
            last.take_if(|&mut (judged, _)| judged != of_type);
            last.get_or_insert_with(|| (of_type, is_wanted(&self.layout_of(of_type)))).1
        })
    }

    /// All instances whose type passes the test, type by type.
    pub(crate) fn instances_where(self, is_wanted: impl Fn(&Layout) -> bool) -> impl Iterator<Item = Id> {
        let types = self.file.types().filter(move |&of_type| is_wanted(&self.layout_of(of_type)));
        types.flat_map(move |of_type| self.file.instances_of(of_type))
    }

    pub(crate) fn recording<T>(self, subject: Id, lift: impl FnOnce() -> T) -> (T, Recording) {
        self.cache.recorded.replace(Some((subject, Recording::default())));
        let result = lift();
        (result, self.cache.recorded.take().map(|(_, recorded)| recorded).unwrap_or_default())
    }

    pub(super) fn record(self, id: Id, aspect: Aspect) {
        if let Some((subject, recorded)) = self.cache.recorded.borrow_mut().as_mut()
            && (id != *subject || !matches!(aspect, Aspect::Type | Aspect::Value(_)))
        {
            recorded.dependencies.push(Dependency::on(id, aspect));
        }
    }

    pub(super) fn is_lifting(self, id: Id) -> bool {
        self.cache.recorded.borrow().as_ref().is_some_and(|(subject, _)| *subject == id)
    }

    pub(super) fn remark(self, id: Id, remark: Remark) {
        if let Some((subject, recorded)) = self.cache.recorded.borrow_mut().as_mut()
            && id == *subject
            && recorded.remarks.len() < MAX_REMARKS
            && !recorded.remarks.contains(&remark)
        {
            recorded.remarks.push(remark);
        }
    }

    fn layout_of(self, of_type: TypeId) -> Rc<Layout> {
        let mut layouts = self.cache.layouts.borrow_mut();
        Rc::clone(layouts.entry(of_type).or_insert_with(|| Layout::of(self.file.type_names(of_type))))
    }
}

/// The module's listing has the supertypes of `product_class` one way round and the protocols the other,
/// so files come in two attribute orders. Where the one reference stands tells them apart.
pub(super) fn put_product_class_in_order(layout: &Layout, instance: &mut Instance) {
    let [record] = instance.records.as_mut_slice() else { return };
    let is_reversed = layout.is_exactly("product_class")
        && matches!(record.values[..], [_, _, _, _, _, Value::Reference(_)]);
    if is_reversed {
        record.values.rotate_left(2);
    }
}
