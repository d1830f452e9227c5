//! The rules of the official long forms that exports are known to break, so that an export can say so.
//!
//! The long forms are not built in. Each test here is our own reading of a rule, for the case that files have.

mod conflicts;
mod management;
mod shapes;
mod styles;

use std::collections::BTreeSet;

use armim_part21::{File, Id};

use super::facts::Facts;
use crate::Protocol;
use crate::builtin::mim_entity;
use crate::mim::{Cache, Node, Source};
use crate::words::count;

/// One rule, as some protocols have it.
pub(super) struct OfficialRule {
    /// What each protocol that has the rule calls it.
    names: &'static [(Protocol, &'static str)],
    /// To end the sentence "The file breaks the rule, which".
    demand: &'static str,
    entity: &'static str,
    breaks: fn(&Node<'_>) -> bool,
}

pub(super) fn all() -> impl Iterator<Item = &'static OfficialRule> {
    [conflicts::RULES, management::RULES, shapes::RULES, styles::RULES].into_iter().flatten()
}

/// A sentence for each rule that the export is known to break, and one for the rules that were not run.
pub(super) fn notes(source: &File, export: &File, protocol: Protocol) -> Vec<String> {
    let Some(facts) = Facts::of(protocol) else { return Vec::new() };
    let cache = Cache::default();
    let instances = Source::new(export, &cache);
    let breach = |name: &str, demand: &str, entity: &str, breaks: fn(&Node<'_>) -> bool| {
        let nodes = instances.instances_where(|layout| layout.is(entity)).filter_map(|id| instances.node(id));
        let culprits: Vec<Id> = nodes.filter(breaks).map(|node| node.id()).collect();
        let first = culprits.iter().min()?;
        let share = count(culprits.len(), "instance");
        Some(format!("The file breaks {name} of {protocol}, which {demand} ({share}, from {first})."))
    };
    let run = |rule: &OfficialRule| breach(rule.name_in(protocol)?, rule.demand, rule.entity, rule.breaks);
    // What else a file of the protocol breaks, it broke before.
    if protocol.is_declared_by(source) {
        return conflicts::RULES.iter().filter_map(run).collect();
    }
    let mut notes: Vec<String> = all().filter_map(run).collect();
    for entity in facts.dependent() {
        let name = match protocol {
            Protocol::Ap214 => format!("dependent_instantiable_{entity}.wr1"),
            _ => "validate_dependently_instantiable_entity_data_types.wr1".into(),
        };
        notes.extend(breach(&name, &format!("wants each {entity} to be used"), entity, |node| {
            node.is_unreferenced()
        }));
    }
    let is_from_elsewhere =
        source.schemas().iter().any(|name| Protocol::of_schema(name) != Some(Protocol::Armim))
            || instances.instances_where(|layout| layout.is("shape_representation")).next().is_some();
    notes.extend(is_from_elsewhere.then(|| not_run(export, facts, protocol)));
    notes
}

impl OfficialRule {
    pub(super) fn name_in(&self, protocol: Protocol) -> Option<&'static str> {
        self.names.iter().find(|(other, _)| *other == protocol).map(|&(_, name)| name)
    }
}

fn not_run(file: &File, facts: &Facts, protocol: Protocol) -> String {
    let types = file.types().filter(|&of_type| file.count_of(of_type) > 0);
    let names = types.flat_map(|of_type| file.type_names(of_type));
    let entities = names.flat_map(|name| facts.lineage(&name.to_ascii_lowercase()));
    let doubtful: BTreeSet<_> =
        entities.filter(|entity| facts.is_stricter_on(entity) || mim_entity(entity).is_none()).collect();
    let others = match doubtful.is_empty() {
        true => String::new(),
        false => format!(", and not all of those on {}", Vec::from_iter(doubtful).join(", ")),
    };
    format!(
        "Armim ran only those rules of {protocol} that exports commonly break{others}. \
         To be sure, check the file against the official long form."
    )
}

fn is_any(node: &Node<'_>, entities: &[&str]) -> bool {
    entities.iter().any(|entity| node.is(entity))
}

fn lacks_user(node: &Node<'_>, entity: &'static str) -> bool {
    node.users(entity).next().is_none()
}
