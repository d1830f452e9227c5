//! A file seen through the built-in MIM, noting what is looked at.

use std::cell::RefCell;
use std::rc::Rc;

use armim_part21::{File, Id, Instance, TypeId, Value};
use rustc_hash::FxHashMap;

use super::{Layout, Node};

/// Something in the file that a lifted object depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dependency {
    /// The type and the attributes of an instance, or its absence.
    Values(Id),
    /// Which instances refer to an instance.
    Users(Id),
}

/// What a [`Source`] remembers. It is apart so that it can outlive a change to the file.
#[derive(Default)]
pub(crate) struct Cache {
    layouts: RefCell<FxHashMap<TypeId, Rc<Layout>>>,
    instances: RefCell<FxHashMap<Id, Rc<Instance>>>,
    recorded: RefCell<Option<Vec<Dependency>>>,
}

impl Cache {
    pub(super) fn forget(&self, id: Id) {
        self.instances.borrow_mut().remove(&id);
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

    pub(crate) fn node(self, id: Id) -> Option<Node<'a>> {
        self.record(Dependency::Values(id));
        let layout = self.layout(id)?;
        let cached = self.cache.instances.borrow().get(&id).cloned();
        let instance = match cached {
            Some(instance) => instance,
            None => {
                let mut instance = self.file.get(id)?;
                put_product_class_in_order(&layout, &mut instance);
                Rc::clone(self.cache.instances.borrow_mut().entry(id).or_insert(Rc::new(instance)))
            }
        };
        Some(Node { source: self, id, layout, instance })
    }

    pub(crate) fn layout(self, id: Id) -> Option<Rc<Layout>> {
        Some(self.layout_of(self.file.type_of(id)?))
    }

    /// The instances that refer to this one and whose type passes the test.
    pub(crate) fn users(self, id: Id, is_wanted: impl Fn(&Layout) -> bool) -> impl Iterator<Item = Id> {
        self.record(Dependency::Users(id));
        self.file.used_by(id).filter(move |&user| self.layout(user).is_some_and(|layout| is_wanted(&layout)))
    }

    /// All instances whose type passes the test, type by type.
    pub(crate) fn instances_where(self, is_wanted: impl Fn(&Layout) -> bool) -> impl Iterator<Item = Id> {
        let types = self.file.types().filter(move |&of_type| is_wanted(&self.layout_of(of_type)));
        types.flat_map(move |of_type| self.file.instances_of(of_type))
    }

    /// Runs `read`, and says what it looked at.
    pub(crate) fn recording<T>(self, read: impl FnOnce() -> T) -> (T, Vec<Dependency>) {
        self.cache.recorded.replace(Some(Vec::new()));
        let result = read();
        (result, self.cache.recorded.take().unwrap_or_default())
    }

    fn record(self, dependency: Dependency) {
        if let Some(recorded) = self.cache.recorded.borrow_mut().as_mut() {
            recorded.push(dependency);
        }
    }

    fn layout_of(self, of_type: TypeId) -> Rc<Layout> {
        let mut layouts = self.cache.layouts.borrow_mut();
        Rc::clone(layouts.entry(of_type).or_insert_with(|| Layout::of(self.file.type_names(of_type))))
    }
}

/// The module's listing has the supertypes of `product_class` one way round and the protocols the other,
/// so files come in two attribute orders. Where the one reference stands tells them apart.
/// Returns whether the instance had the listing's order.
pub(crate) fn put_product_class_in_order(layout: &Layout, instance: &mut Instance) -> bool {
    let [record] = instance.records.as_mut_slice() else { return false };
    let is_reversed = layout.is_exactly("product_class")
        && matches!(record.values[..], [_, _, _, _, _, Value::Reference(_)]);
    if is_reversed {
        record.values.rotate_left(2);
    }
    is_reversed
}
