//! Module 1021, Identification assignment: further identifiers for anything.

use armim_part21::Id;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap214, Ap239, Ap239Arm, Ap242};
use crate::arm::{AnyObject, Ref, entity};
use crate::mim::{Lift, Lifter, Lower, NOTHING, Node, Writer, one, values};
use crate::shapes::identification::is_attribute_of;
use crate::words::Label;

const ASSIGNMENT: &str = "applied_identification_assignment";

pub(super) static MODULE: Module =
    Module { held_by: HeldBy::Only(&[Ap242, Ap214, Ap239, Ap239Arm]), lifters: LIFTERS, ..Module::BASE };

entities! {
    IdentificationAssignment = "Identification_assignment" as "other identifier" {
        label: Label::Text(&[Self::identifier, Self::description]),
    },
}

const LIFTERS: &[Lifter] = &[(ASSIGNMENT, IdentificationAssignment::lift)];

entity! {
    /// Gives objects an identifier beside their own, such as a supplier's part number.
    IdentificationAssignment {
        /// The identifier.
        identifier: String,
        /// What kind of identifier it is.
        role: String,
        /// More about the role.
        description: Option<String>,
        /// What is identified.
        items: Vec<Ref<AnyObject>>,
    }
}

impl IdentificationAssignment {
    fn lift(node: &Node<'_>) -> Lift {
        let items: Vec<_> =
            node.each("items").iter().filter(|item| is_listed(node, item)).map(Node::to_ref).collect();
        if items.is_empty() {
            return NOTHING;
        }
        let role = node.need("role")?;
        one(IdentificationAssignment {
            identifier: node.text("assigned_id"),
            role: role.text("name"),
            description: role.optional("description"),
            items,
        })
    }
}

/// Identifiers of approvals, files and the like are no business of the model.
fn is_listed(assignment: &Node<'_>, item: &Node<'_>) -> bool {
    super::may_lift(item.layout()) && !is_attribute_of(assignment, item)
}

impl Lower for IdentificationAssignment {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let unlisted = out.find_all(id, |node| {
            node.each("items").into_iter().filter(|item| !is_listed(node, item)).collect()
        });
        let items: Vec<Id> = self.items.iter().map(|item| item.id()).chain(unlisted).collect();
        let role = out.share(
            "identification_role",
            values! { "name" => &self.role, "description" => &self.description },
        );
        out.put(
            id,
            ASSIGNMENT,
            values! { "assigned_id" => &self.identifier, "role" => role, "items" => items },
        );
    }
}
