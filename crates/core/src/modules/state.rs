//! Modules 1255 and 1256: defined and observed states, which 1263 applies to assumptions.

use armim_part21::Id;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap239, Ap239Arm};
use crate::arm::{AnyObject, Ref, entity};
use crate::mim::{Lift, Lifter, Lower, NOTHING, Node, Writer, many, one, values};
use crate::words::Label;

pub(super) static MODULE: Module =
    Module { held_by: HeldBy::Only(&[Ap239, Ap239Arm]), lifters: LIFTERS, ..Module::BASE };

entities! {
    StateObserved = "State_observed" as "observed state",
    StateRole = "State_role" as "state role",
    AppliedStateAssignment = "Applied_state_assignment" as "record of a state" {
        label: Label::Link(Self::assigned_to, "is", Self::described_state),
        captions: &[(Self::described_state, "state")],
    },
    StateDefinition = "State_definition" as "possible state",
    StateDefinitionRole = "State_definition_role" as "state definition role",
    AppliedStateDefinitionAssignment = "Applied_state_definition_assignment" as "use of a possible state" {
        label: Label::Link(Self::assigned_to, "can be", Self::described_state_definition),
        captions: &[(Self::described_state_definition, "state")],
    },
}

const LIFTERS: &[Lifter] = &[
    ("state_observed", StateObserved::lift),
    ("state_observed_role", lift_state_role),
    ("applied_state_observed_assignment", AppliedStateAssignment::lift),
    ("state_type", StateDefinition::lift),
    ("state_type_role", StateDefinitionRole::lift),
    ("applied_state_type_assignment", AppliedStateDefinitionAssignment::lift),
];

/// Declares an entity that is a name and a description, and nothing else, in the ARM as in the MIM.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident as $mim:literal) => {
        entity! {
            $(#[$doc])*
            $name {
                /// What it is called.
                name: String,
                /// More about it.
                description: Option<String>,
            }
        }

        impl $name {
            fn lift(node: &Node<'_>) -> Lift {
                one($name { name: node.text("name"), description: node.optional("description") })
            }
        }

        impl Lower for $name {
            fn lower(&self, id: Id, out: &mut Writer<'_>) {
                out.put(id, $mim, values! { "name" => &self.name, "description" => &self.description });
            }
        }
    };
}

named! {
    /// A state that something was found to be in, such as "confirmed".
    StateObserved as "state_observed"
}

named! {
    /// Why an observed state is assigned.
    StateRole as "state_observed_role"
}

named! {
    /// A state that something can be in.
    StateDefinition as "state_type"
}

named! {
    /// Why a defined state is assigned.
    StateDefinitionRole as "state_type_role"
}

/// The assignments of an assumption use the same MIM entity for a role that is mere text in the ARM.
fn lift_state_role(node: &Node<'_>) -> Lift {
    if is_role_text(node) { NOTHING } else { StateRole::lift(node) }
}

pub(super) fn is_role_text(role: &Node<'_>) -> bool {
    role.users_by("state_observed_assignment", "role").next().is_some()
        && role
            .users("state_observed_assignment")
            .all(|assignment| assignment.is("assumption_assignment") || assignment.is("item_assumed"))
}

entity! {
    /// Says that something is in an observed state.
    AppliedStateAssignment {
        /// The state.
        described_state: Ref<StateObserved>,
        /// What is in it.
        assigned_to: Ref<AnyObject>,
        /// Why this is recorded.
        role: Ref<StateRole>,
    }
}

impl AppliedStateAssignment {
    fn lift(node: &Node<'_>) -> Lift {
        let (described_state, role) = (node.reference("assigned_state_observed")?, node.reference("role")?);
        let items = node.references("items")?.into_iter();
        many(items.map(|assigned_to| AppliedStateAssignment { described_state, assigned_to, role }))
    }
}

impl Lower for AppliedStateAssignment {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "applied_state_observed_assignment",
            values! {
                "assigned_state_observed" => self.described_state,
                "role" => self.role,
                "items" => [self.assigned_to],
            },
        );
    }
}

entity! {
    /// Says that something can be, or should be, in a defined state.
    AppliedStateDefinitionAssignment {
        /// The state.
        described_state_definition: Ref<StateDefinition>,
        /// What it applies to.
        assigned_to: Ref<AnyObject>,
        /// Why this is recorded.
        role: Ref<StateDefinitionRole>,
    }
}

impl AppliedStateDefinitionAssignment {
    fn lift(node: &Node<'_>) -> Lift {
        let (state, role) = (node.reference("assigned_state_type")?, node.reference("role")?);
        let items = node.references("items")?.into_iter();
        many(items.map(|assigned_to| Self { described_state_definition: state, assigned_to, role }))
    }
}

impl Lower for AppliedStateDefinitionAssignment {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "applied_state_type_assignment",
            values! {
                "assigned_state_type" => self.described_state_definition,
                "role" => self.role,
                "items" => [self.assigned_to],
            },
        );
    }
}
