//! Classes, and the systems that they belong to.

use armim_part21::Id;

use super::assignment::ASSIGNMENT;
use crate::arm::{Ref, entity, select};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::shapes::derived::ID;
use crate::shapes::identification::VERSION;

pub(super) const MEMBERSHIP: &str = "class system membership";

entity! {
    /// A scheme of classes, such as a standard or a company's catalogue.
    ClassificationSystem {
        /// Its name or number.
        id: String,
        /// More about it.
        description: Option<String>,
    }
}

impl ClassificationSystem {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(ClassificationSystem {
            id: node.text("group.name"),
            description: node.optional("group.description"),
        })
    }
}

impl Lower for ClassificationSystem {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "class_system",
            values! { "group.name" => &self.id, "group.description" => &self.description },
        );
    }
}

select! {
    /// `Class` with its subtypes, and a class of a PLIB library.
    AnyClass = Class | ExternalClass | PlibClassReference | ClassWithAttributes | ExternalClassWithAttributes
}

entity! {
    /// A kind of thing, without attributes.
    Class {
        /// Its code.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
    }
}

impl Class {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(Self::read(node))
    }

    /// Protocols without the entity `class` classify by a plain group.
    pub(super) fn lift_group(node: &Node<'_>) -> Lift {
        let is_class =
            node.is_exactly("group") && node.users_by(ASSIGNMENT, "assigned_class").next().is_some();
        if is_class { Self::lift(node) } else { NOTHING }
    }

    pub(super) fn read(node: &Node<'_>) -> Class {
        let id = match ID.instance(node) {
            Some(attribute) => attribute.text("attribute_value"),
            None => node.text("group.name"),
        };
        Class { id, name: node.text("group.name"), description: node.optional("group.description") }
    }

    pub(super) fn write(&self, id: Id, out: &mut Writer<'_>) {
        let is_new = out.is_new(id);
        out.set(id, values! { "group.name" => &self.name, "group.description" => &self.description });
        if is_new || out.read(id, |node| Some(Self::read(node).id)).as_ref() != Some(&self.id) {
            ID.write(out, id, Some(&self.id));
        }
    }
}

impl Lower for Class {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        if out.read(id, |node| Some(node.is_exactly("group"))) != Some(true) {
            out.shape(id, &["class"], &[]);
        }
        self.write(id, out);
    }
}

select! {
    /// `Class_with_attributes` with its subtype.
    AnyClassWithAttributes = ClassWithAttributes | ExternalClassWithAttributes
}

entity! {
    /// A kind of thing that attributes describe, such as "cheese head screws".
    ClassWithAttributes {
        /// Its code.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// Its version.
        version_id: Option<String>,
        /// The system that defines it.
        used_classification_system: Option<Ref<ClassificationSystem>>,
    }
}

impl ClassWithAttributes {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(Self::read(node))
    }

    pub(super) fn read(node: &Node<'_>) -> Self {
        let Class { id, name, description } = Class::read(node);
        let system = membership(node).and_then(|assignment| assignment.reference("assigned_class").ok());
        Self { id, name, description, version_id: VERSION.read(node), used_classification_system: system }
    }

    pub(super) fn write(&self, id: Id, out: &mut Writer<'_>) {
        // The second name has no ARM attribute. It follows the first, unless somebody chose another.
        let second_name = out.read(id, |node| node.optional("characterized_object.name"));
        if second_name.is_none() || second_name == out.read(id, |node| node.optional("group.name")) {
            out.set(id, values! { "characterized_object.name" => &self.name });
        }
        Class { id: self.id.clone(), name: self.name.clone(), description: self.description.clone() }
            .write(id, out);
        VERSION.write(out, id, self.version_id.as_deref());
        if out.read(id, |node| Self::read(node).used_classification_system) == self.used_classification_system
        {
            return;
        }
        if let Some(assignment) = out.find(id, membership) {
            out.withdraw(assignment, "items", id);
        }
        if let Some(system) = self.used_classification_system {
            let role = out.share("classification_role", values! { "name" => MEMBERSHIP });
            out.create(ASSIGNMENT, values! { "assigned_class" => system, "role" => role, "items" => [id] });
        }
    }
}

impl Lower for ClassWithAttributes {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.shape(id, &["characterized_class"], &[]);
        self.write(id, out);
    }
}

/// The assignment that puts a class in its system.
fn membership<'a>(class: &Node<'a>) -> Option<Node<'a>> {
    let is_membership = |assignment: &Node<'_>| {
        let system = assignment.follow("assigned_class");
        system.is_some_and(|system| system.id() != class.id() && system.is("class_system"))
    };
    class.sole("membership of a system", class.users_by(ASSIGNMENT, "items").filter(is_membership))
}
