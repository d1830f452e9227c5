//! Assumptions, and what they are about.

use armim_part21::Id;

use crate::arm::{AnyObject, Ref, entity};
use crate::mim::{Lift, Lower, Node, Writer, many, one, pairs, values};
use crate::modules::state::is_role_text;
use crate::shapes::identification::ASSUMPTION_ID;

entity! {
    /// Something taken as true without proof.
    Assumption {
        /// Its identifier.
        id: String,
        /// What it is called.
        name: Option<String>,
        /// More about it.
        description: Option<String>,
    }
}

impl Assumption {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(Assumption {
            id: ASSUMPTION_ID.read(node).unwrap_or_default(),
            name: node.optional("name"),
            description: node.optional("description"),
        })
    }
}

impl Lower for Assumption {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(id, "assumption", values! { "name" => &self.name, "description" => &self.description });
        ASSUMPTION_ID.write(out, id, Some(&self.id));
    }
}

entity! {
    /// Says that an assumption was made for something.
    AssumptionAssignment {
        /// The assumption.
        assumption: Ref<Assumption>,
        /// More about it.
        description: Option<String>,
        /// What rests on the assumption.
        item: Ref<AnyObject>,
        /// What the link means, such as "design context".
        role: String,
    }
}

impl AssumptionAssignment {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let (assumption, role) =
            (node.reference("assigned_state_observed")?, node.need("role")?.text("name"));
        many(node.references("items")?.into_iter().map(|item| AssumptionAssignment {
            assumption,
            description: node.optional("description"),
            item,
            role: role.clone(),
        }))
    }
}

impl Lower for AssumptionAssignment {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let own_role = out.find(id, |node| node.follow("role").filter(|role| role.text("name") == self.role));
        let role = own_role.filter(|_| out.former::<Self>(id).is_some());
        let role = role.unwrap_or_else(|| write_role(out, &self.role));
        out.put(
            id,
            "assumption_assignment",
            values! {
                "assigned_state_observed" => self.assumption,
                "role" => role,
                "items" => [self.item],
                "description" => &self.description,
            },
        );
    }
}

/// A role that is mere text. One that is a `State_role` object is left to its own users.
fn write_role(out: &mut Writer<'_>, name: &str) -> Id {
    out.once(format!("role {name}"), |out| {
        out.first("state_observed_role", |role| role.text("name") == name && is_role_text(role))
            .unwrap_or_else(|| out.create("state_observed_role", values! { "name" => name }))
    })
}

entity! {
    /// Says that something in the model is itself only assumed.
    ItemAssumed {
        /// The assumption.
        assumption: Ref<Assumption>,
        /// What is assumed.
        item: Ref<AnyObject>,
    }
}

impl ItemAssumed {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let assumption = node.reference("assigned_state_observed")?;
        many(node.references("items")?.into_iter().map(|item| ItemAssumed { assumption, item }))
    }
}

impl Lower for ItemAssumed {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let role =
            out.find(id, |node| node.follow("role")).unwrap_or_else(|| write_role(out, "item assumed"));
        out.put(
            id,
            "item_assumed",
            values! {
                "assigned_state_observed" => self.assumption,
                "role" => role,
                "items" => [self.item],
            },
        );
    }
}

entity! {
    /// Relates two assumptions.
    AssumptionRelationship {
        /// More about it.
        description: Option<String>,
        /// What the relationship means.
        role: String,
        /// The first assumption.
        relating_assumption: Ref<Assumption>,
        /// The second, which is the dependent one if either is.
        related_assumption: Ref<Assumption>,
    }
}

impl AssumptionRelationship {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let (relating, related) =
            (node.references("relating_state_observed")?, node.references("related_state_observed")?);
        pairs(&relating, &related, |relating_assumption, related_assumption| AssumptionRelationship {
            description: node.optional("description"),
            role: node.text("name"),
            relating_assumption,
            related_assumption,
        })
    }
}

impl Lower for AssumptionRelationship {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "assumption_relationship",
            values! {
                "name" => &self.role,
                "description" => &self.description,
                "relating_state_observed" => [self.relating_assumption],
                "related_state_observed" => [self.related_assumption],
            },
        );
    }
}
