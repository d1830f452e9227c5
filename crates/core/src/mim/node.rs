//! One instance, read by attribute name.

use std::cell::OnceCell;
use std::rc::Rc;

use armim_part21::{Id, Instance, Value};

use super::dependency::{Aspect, Tag};
use super::names::{check_attribute, check_entity};
use super::{Gap, Layout, Source};
use crate::arm::object::is_placeholder;
use crate::arm::{Key, Ref};
use crate::shapes::derived::is_annotation;

/// An instance with the means to walk from it. Reading is generous: what is not there reads as unset.
/// A name that the MIM does not have at all is a fault of the code, and panics in a debug build.
///
/// An attribute is named `name`, or `entity.name` where two supertypes have one of that name.
#[derive(Clone)]
pub(crate) struct Node<'a> {
    pub(super) source: Source<'a>,
    pub(super) id: Id,
    pub(super) layout: Rc<Layout>,
    pub(super) instance: OnceCell<Rc<Instance>>,
}

impl<'a> Node<'a> {
    pub(crate) fn id(&self) -> Id {
        self.id
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Whether it is an instance of the entity, or of a subtype.
    pub(crate) fn is(&self, entity: &str) -> bool {
        check_entity(entity);
        self.layout.is(entity)
    }

    pub(crate) fn is_exactly(&self, entity: &str) -> bool {
        check_entity(entity);
        self.layout.is_exactly(entity)
    }

    pub(crate) fn type_name(&self) -> String {
        self.instance().records.iter().map(|record| record.name.as_str()).collect::<Vec<_>>().join(" + ")
    }

    pub(crate) fn value(&self, attribute: &str) -> &Value {
        let Some(slot) = self.layout.slot(attribute) else {
            check_attribute(attribute);
            return &Value::Unset;
        };
        self.source.record(self.id, Aspect::Value(slot.tag));
        slot.of(self.instance()).unwrap_or(&Value::Unset)
    }

    /// A copy of the instance with other values.
    pub(crate) fn with(&self, values: &[(&str, Value)]) -> Instance {
        let mut instance = Instance::clone(self.instance());
        self.layout.assign(&mut instance, values);
        instance
    }

    /// A copy of the instance with `$` for an attribute, even where it has empty text.
    pub(crate) fn without(&self, attribute: &str) -> Instance {
        let mut instance = Instance::clone(self.instance());
        self.layout.unset(&mut instance, attribute);
        instance
    }

    /// A copy of the instance that is also of this entity.
    pub(crate) fn as_subtype(&self, entity: &str) -> Instance {
        self.layout.reshaped(&[entity], &[]).carry_over(&self.layout, self.instance())
    }

    /// The whole instance. Lifting must not read it, as that is not recorded.
    pub(super) fn instance(&self) -> &Rc<Instance> {
        self.instance.get_or_init(|| self.source.decode(self.id, &self.layout))
    }

    pub(crate) fn text(&self, attribute: &str) -> String {
        text_of(self.value(attribute)).into()
    }

    /// Text, unless it is empty.
    pub(crate) fn optional(&self, attribute: &str) -> Option<String> {
        Some(self.text(attribute)).filter(|text| !text.is_empty())
    }

    /// Whether the text is neither blank nor a placeholder.
    pub(crate) fn has_text(&self, attribute: &str) -> bool {
        !is_placeholder(text_of(self.value(attribute)))
    }

    pub(crate) fn first_text(&self) -> Option<String> {
        let values = self.instance().records.iter().flat_map(|record| &record.values);
        values.map(text_of).find(|text| !text.trim().is_empty()).map(Into::into)
    }

    /// Text as the mapping tables would spell it: in lower case, with single spaces.
    pub(crate) fn keyword(&self, attribute: &str) -> String {
        text_of(self.value(attribute)).split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
    }

    /// Whether the text is this phrase of the mapping tables, in any case and spacing.
    pub(crate) fn says(&self, attribute: &str, phrase: &str) -> bool {
        let mut words = text_of(self.value(attribute)).split_whitespace();
        phrase.split(' ').all(|wanted| words.next().is_some_and(|word| word.eq_ignore_ascii_case(wanted)))
            && words.next().is_none()
    }

    /// Free text, in canonical spelling if it is one of these phrases.
    pub(crate) fn text_among(&self, attribute: &str, phrases: &[&str]) -> String {
        let keyword = self.keyword(attribute);
        if phrases.contains(&keyword.as_str()) { keyword } else { self.text(attribute) }
    }

    /// Whether an assignment's `role` has this name.
    pub(crate) fn has_role(&self, name: &str) -> bool {
        self.follow("role").is_some_and(|role| role.says("name", name))
    }

    pub(crate) fn number(&self, attribute: &str) -> Option<f64> {
        match *untyped(self.value(attribute)) {
            Value::Real(number) if number.is_finite() => Some(number),
            Value::Integer(number) => Some(number as f64),
            _ => None,
        }
    }

    pub(crate) fn follow(&self, attribute: &str) -> Option<Node<'a>> {
        self.source.node(self.ids(attribute).next()?)
    }

    pub(crate) fn need(&self, attribute: &str) -> Result<Node<'a>, Gap> {
        let id = self.ids(attribute).next().ok_or_else(|| unset(attribute))?;
        self.source
            .node(id)
            .ok_or_else(|| Gap::new(format!("its {attribute} is {id}, which is missing or damaged")))
    }

    /// The instances in an aggregate.
    pub(crate) fn each(&self, attribute: &str) -> Vec<Node<'a>> {
        self.ids(attribute).filter_map(|id| self.source.node(id)).collect()
    }

    pub(crate) fn refers(&self, attribute: &str, target: Id) -> bool {
        self.ids(attribute).any(|id| id == target)
    }

    /// A reference to the object that this instance stands for. Its type is checked after lifting.
    pub(crate) fn to_ref<T>(&self) -> Ref<T> {
        Ref::new(self.id.into())
    }

    /// A reference to the second object that this instance stands for.
    pub(crate) fn embedded_ref<T>(&self) -> Ref<T> {
        Ref::new(Key::stored(self.id, 1))
    }

    pub(crate) fn reference<T>(&self, attribute: &str) -> Result<Ref<T>, Gap> {
        self.ids(attribute).next().map(|id| Ref::new(id.into())).ok_or_else(|| unset(attribute))
    }

    /// One or more references.
    pub(crate) fn references<T>(&self, attribute: &str) -> Result<Vec<Ref<T>>, Gap> {
        let references: Vec<_> = self.ids(attribute).map(|id| Ref::new(id.into())).collect();
        if references.is_empty() { Err(unset(attribute)) } else { Ok(references) }
    }

    /// The instances of an entity that refer to this one.
    pub(crate) fn users(&self, entity: &'static str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        self.source.record(self.id, Aspect::UsersOf(Tag::of(entity)));
        self.unrecorded_users(entity)
    }

    /// The instances of an entity that refer to this one by a certain attribute.
    pub(crate) fn users_by(
        &self,
        entity: &'static str,
        attribute: &'static str,
    ) -> impl Iterator<Item = Node<'a>> + use<'a> {
        check_attribute(attribute);
        let id = self.id;
        self.source.record(id, Aspect::UsersBy(Tag::of(attribute)));
        self.unrecorded_users(entity).filter(move |user| {
            let value = user.layout.slot(attribute).and_then(|slot| slot.of(user.instance()));
            value.is_some_and(|value| ids_in(value).any(|target| target == id))
        })
    }

    /// A user that comes, goes or changes its type affects the dependency on the users, so none is needed
    /// on each of them.
    fn unrecorded_users(&self, entity: &'static str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        check_entity(entity);
        let source = self.source;
        let users = source.unrecorded_users(self.id, move |layout| layout.is(entity));
        users.filter_map(move |user| source.unrecorded_node(user))
    }

    pub(crate) fn only_user(&self) -> Option<Node<'a>> {
        let mut users = self.source.users(self.id, |_| true);
        self.source.node(users.next().filter(|_| users.next().is_none())?)
    }

    /// Whether the instance is a component of nothing: whatever refers to it only says something about it.
    pub(crate) fn stands_alone(&self) -> bool {
        self.source.users(self.id, |layout| !layout.is_assignment()).all(|user| self.is_annotated_by(user))
    }

    pub(crate) fn is_unreferenced(&self) -> bool {
        self.source.users(self.id, |_| true).next().is_none()
    }

    pub(super) fn is_unused(&self) -> bool {
        self.source.users(self.id, |_| true).all(|user| self.is_annotated_by(user))
    }

    fn is_annotated_by(&self, user: Id) -> bool {
        self.source.node(user).is_some_and(|user| is_annotation(&user, self.id))
    }

    fn ids(&self, attribute: &str) -> impl Iterator<Item = Id> {
        ids_in(self.value(attribute))
    }
}

fn ids_in(value: &Value) -> impl Iterator<Item = Id> {
    let values = match untyped(value) {
        Value::List(values) => values.as_slice(),
        single => std::slice::from_ref(single),
    };
    values.iter().filter_map(Value::as_reference)
}

fn untyped(mut value: &Value) -> &Value {
    while let Value::Typed(_, inner) = value {
        value = inner;
    }
    value
}

fn text_of(value: &Value) -> &str {
    if let Value::String(text) = untyped(value) { text } else { "" }
}

fn unset(attribute: &str) -> Gap {
    Gap::new(format!("its {attribute} refers to nothing"))
}
