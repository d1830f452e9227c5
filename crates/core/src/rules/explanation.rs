//! The formal rules in plain words. The EXPRESS engine says what breaks one; this says why, and what to do.

use armim_part21::{Id, Instance, Value};

use super::{Fix, quoted};
use crate::arm::Key;
use crate::mim::{Node, values};
use crate::{Model, Transaction};

/// What to tell a user about one formal rule.
pub(crate) struct Explanation {
    pub(crate) rule: &'static str,
    pub(crate) hint: &'static str,
    pub(crate) explain: fn(&Breach<'_>) -> Explained,
}

/// The message and the fix. With `None`, the engine's own message stays.
pub(crate) type Explained = Option<(String, Option<Fix>)>;

/// An instance that breaks a formal rule; for a rule of the ARM, the main instance of the object that does.
pub(crate) struct Breach<'a> {
    pub(crate) model: &'a Model,
    pub(crate) node: Node<'a>,
    pub(crate) first_new_id: Id,
}

impl Breach<'_> {
    pub(crate) fn key(&self) -> Key {
        self.node.id().into()
    }

    /// What to call an instance in a message, whether or not it is an object.
    pub(crate) fn name_of(&self, node: &Node<'_>) -> String {
        match self.model.object(node.id()) {
            Some(_) => quoted(self.model, node.id()),
            None => node.first_text().map_or_else(|| node.id().to_string(), |text| format!("\"{text}\"")),
        }
    }

    pub(crate) fn name(&self) -> String {
        self.name_of(&self.node)
    }

    /// A fix that changes instances, for a fault that the objects do not show.
    pub(crate) fn repair(&self, label: impl Into<String>, build: impl FnOnce(&mut Repair<'_>)) -> Fix {
        Fix::new(label, |change| build(&mut Repair { change, next_id: self.first_new_id }))
    }
}

pub(crate) struct Repair<'a> {
    change: &'a mut Transaction,
    next_id: Id,
}

impl Repair<'_> {
    pub(crate) fn set(&mut self, node: &Node<'_>, values: &[(&str, Value)]) {
        self.change.set_instance(node.id(), node.with(values));
    }

    pub(crate) fn retype(&mut self, node: &Node<'_>, entity: &str) {
        self.change.set_instance(node.id(), node.as_subtype(entity));
    }

    /// A role or an operator: an instance that is a name and a description.
    pub(crate) fn create_named(&mut self, entity: &str, name: &str, description: Option<String>) -> Id {
        self.create(entity, vec![Value::String(name.into()), description.map_or(Value::Unset, Value::String)])
    }

    /// Gives an assignment the `object_role` of this name.
    pub(crate) fn assign_role(&mut self, assignment: &Node<'_>, name: &str) {
        let association = assignment.users_by("role_association", "item_with_role").next();
        let misspelled = association.as_ref().and_then(|found| found.follow("role"));
        if let Some(role) = misspelled.filter(|role| role.says("name", name)) {
            return self.set(&role, values! { "name" => name });
        }
        let role = self.create_named("object_role", name, None);
        match association {
            Some(association) => self.set(&association, values! { "role" => role }),
            None => {
                self.create(
                    "role_association",
                    vec![Value::Reference(role), Value::Reference(assignment.id())],
                );
            }
        }
    }

    fn create(&mut self, entity: &str, values: Vec<Value>) -> Id {
        let id = self.next_id;
        self.next_id = Id(id.0.saturating_add(1));
        self.change.set_instance(id, Instance::new(entity, values));
        id
    }
}
