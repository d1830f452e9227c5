//! Reasons and assumptions, and what rests on them.

use armim_core::Model;
use armim_core::arm::*;

use crate::editing::builder::{Builder, optional};
use crate::graph::reachable;

/// One thing resting on another, as some object says.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Support {
    /// The object that says so.
    pub link: Key,
    /// The reason, the assumption or the evidence.
    pub ground: Key,
    /// What rests on it.
    pub dependent: Key,
    /// How, in the user's words.
    pub role: String,
}

/// The entities that say what rests on what.
pub(crate) const LINKS: [ObjectType; 6] = [
    ObjectType::JustificationAssignment,
    ObjectType::JustificationSupportAssignment,
    ObjectType::JustificationRelationship,
    ObjectType::AssumptionAssignment,
    ObjectType::ItemAssumed,
    ObjectType::AssumptionRelationship,
];

/// What an assignment or a relationship says. A version or a view counts as its product.
pub fn support(model: &Model, link: Key) -> Option<Support> {
    let (ground, dependent, role) = match model.object(link)? {
        Object::JustificationAssignment(it) => (it.justification.key(), it.item.key(), it.role.as_str()),
        Object::JustificationSupportAssignment(it) => {
            (it.support_item.key(), it.justification.key(), it.role.as_str())
        }
        Object::JustificationRelationship(it) => {
            (it.relating_justification.key(), it.related_justification.key(), it.name.as_str())
        }
        Object::AssumptionAssignment(it) => (it.assumption.key(), it.item.key(), it.role.as_str()),
        Object::ItemAssumed(it) => (it.assumption.key(), it.item.key(), "assumed"),
        Object::AssumptionRelationship(it) => {
            (it.relating_assumption.key(), it.related_assumption.key(), it.role.as_str())
        }
        _ => return None,
    };
    Some(Support {
        link,
        ground: model.product_of(ground),
        dependent: model.product_of(dependent),
        role: role.into(),
    })
}

fn supports_at(model: &Model, key: Key) -> impl Iterator<Item = Support> {
    let links = model
        .family_of(key)
        .into_iter()
        .flat_map(move |member| LINKS.into_iter().map(move |of_type| (member, of_type)));
    links
        .flat_map(|(member, of_type)| model.referrers_of_type(member, of_type))
        .filter_map(|link| support(model, link))
}

/// What something rests on directly: the answer to "why?".
pub fn grounds(model: &Model, key: Key) -> Vec<Support> {
    supports_at(model, key).filter(|support| support.dependent == model.product_of(key)).collect()
}

/// What rests directly on something.
pub fn dependents(model: &Model, key: Key) -> Vec<Support> {
    supports_at(model, key).filter(|support| support.ground == model.product_of(key)).collect()
}

/// All that rests on something, through any number of reasons and assumptions, the nearest first.
pub fn all_dependents(model: &Model, key: Key) -> Vec<Key> {
    let next = |key| dependents(model, key).into_iter().map(|support| support.dependent).collect();
    reachable(key, next).split_off(1)
}

/// The states recorded for something, oldest first, each after the record.
pub fn states(model: &Model, key: Key) -> Vec<(Key, Key)> {
    let records =
        model.using::<AppliedStateAssignment>(key).filter(|(_, record)| record.assigned_to.key() == key);
    records.map(|(link, record)| (link.key(), record.described_state.key())).collect()
}

/// The name of the state that was recorded last; empty if none was.
pub fn present_state(model: &Model, key: Key) -> String {
    states(model, key).last().map(|&(_, state)| model.label(state)).unwrap_or_default()
}

impl Builder<'_> {
    /// Records that something was found to be in a state.
    pub fn record_state(&mut self, key: Key, state: &str, evidence: &str) {
        let known = self.model.all::<StateRole>().next().map(|(role, _)| role);
        let role = known
            .unwrap_or_else(|| self.transaction.add(StateRole { name: "status".into(), description: None }));
        let described_state =
            self.transaction.add(StateObserved { name: state.into(), description: optional(evidence) });
        self.transaction.add(AppliedStateAssignment { described_state, assigned_to: Ref::new(key), role });
    }

    /// Says that something can be in a state.
    pub fn define_state(&mut self, key: Key, state: &str) {
        let known = self.model.all::<StateDefinitionRole>().next().map(|(role, _)| role);
        let role = known.unwrap_or_else(|| {
            self.transaction.add(StateDefinitionRole { name: "possible state".into(), description: None })
        });
        let known = self
            .model
            .all::<StateDefinition>()
            .find(|(_, known)| known.name == state)
            .map(|(state, _)| state);
        let state = known.unwrap_or_else(|| {
            self.transaction.add(StateDefinition { name: state.into(), description: None })
        });
        self.transaction.add(AppliedStateDefinitionAssignment {
            described_state_definition: state,
            assigned_to: Ref::new(key),
            role,
        });
    }
}
