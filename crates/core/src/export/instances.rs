//! Cutting the instances outside the modules down to those that a protocol has.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Id, TypeId};

use super::equivalents::{equivalent, wider};
use super::facts::Facts;
use super::fit::{Change, Fitter};
use crate::builtin::{mim, mim_entity};
use crate::mim::{Cache, Source};
use crate::{Document, Error, Protocol, Transaction};

/// An entity whose instances say nothing without a user of the other.
const APPLIED_BY: &[(&str, &str)] =
    &[("approval", "approval_assignment"), ("security_classification", "security_classification_assignment")];

/// What [`reduce`] took from a file.
#[derive(Default)]
pub(super) struct Reduction {
    pub(super) removed: Vec<Id>,
    /// The instances that are still there, without a value that the protocol refuses.
    pub(super) trimmed: BTreeSet<Id>,
}

/// Renames, trims or removes the instances that the protocol cannot hold as they are.
pub(super) fn reduce(
    document: &mut Document,
    protocol: Protocol,
    notes: &mut Vec<String>,
) -> Result<Reduction, Error> {
    let before = document.file().clone();
    // A file of the protocol alone may be of a later edition than the facts.
    if protocol != Protocol::Armim && before.schemas().len() == 1 && protocol.is_declared_by(&before) {
        return Ok(Reduction::default());
    }
    document.apply(&without_lacking_entities(&before, protocol, notes))?;
    let mut trimmed = BTreeSet::new();
    // What one round removes can leave a list too short, or an attribute unset, for the next.
    while let Some(change) = fitted(document.file(), protocol, &mut trimmed) {
        document.apply(&change)?;
    }
    document.apply(&without_unapplied(&before, document.file()))?;
    let file = document.file();
    trimmed.retain(|&id| file.contains(id));
    Ok(Reduction { removed: before.ids().filter(|&id| !file.contains(id)).collect(), trimmed })
}

fn without_lacking_entities(file: &File, protocol: Protocol, notes: &mut Vec<String>) -> Transaction {
    let is_own = protocol != Protocol::Armim && protocol.is_declared_by(file);
    let has = |name: &str| match (Facts::of(protocol), mim_entity(name)) {
        (Some(facts), Some(entity)) => facts.has(&mim()[entity].name),
        (Some(facts), None) => is_own || facts.has(&name.to_ascii_lowercase()),
        (None, entity) => entity.is_some(),
    };
    let is_known_schema = file.schemas().iter().any(|name| Protocol::of_schema(name).is_some());
    let mut change = Transaction::default();
    let mut renamed = BTreeMap::new();
    for of_type in file.types().filter(|&of_type| file.count_of(of_type) > 0) {
        let names = file.type_names(of_type);
        let has = |name: &str| has(name) && !is_unlike(name, names, protocol);
        let is_namesake = !is_known_schema && is_namesake(file, of_type, protocol);
        if !is_namesake && names.iter().all(|name| has(name)) {
            continue;
        }
        for id in file.instances_of(of_type) {
            match file.get(id).filter(|_| !is_namesake).and_then(|instance| equivalent(instance, has)) {
                Some(other) => {
                    let other_names: Vec<_> =
                        other.records.iter().map(|record| record.name.as_str()).collect();
                    renamed.insert(names.join(" + "), other_names.join(" + "));
                    change.set_instance(id, other);
                }
                None => change.remove(id),
            }
        }
    }
    if !renamed.is_empty() {
        let pairs: Vec<_> = renamed.iter().map(|(name, other)| format!("{name} as {other}")).collect();
        notes.push(format!("Written as {protocol} has them: {}.", pairs.join(", ")));
    }
    change
}

/// Whether a type of another schema has only its name in common with the protocol's entity.
fn is_namesake(file: &File, of_type: TypeId, protocol: Protocol) -> bool {
    let [name] = file.type_names(of_type) else { return false };
    let lengths = match (mim_entity(name), Facts::of(protocol)) {
        (Some(entity), _) => mim().slots(entity).len()..=mim().slots(entity).len(),
        (None, Some(facts)) => facts.inherited_attributes(&name.to_ascii_lowercase())..=usize::MAX,
        (None, None) => return false,
    };
    let mut instances = file.instances_of(of_type).filter_map(|id| file.get(id)).peekable();
    instances.peek().is_some()
        && instances.all(|instance| !lengths.contains(&instance.records[0].values.len()))
}

/// Whether the protocol has an entity of this name, but not for such an instance.
fn is_unlike(name: &str, records: &[String], protocol: Protocol) -> bool {
    match name {
        // AP242 has AP203's approval, but not for versions and views.
        "CC_DESIGN_APPROVAL" => protocol == Protocol::Ap242,
        // These are named units in AP203, and derived ones later.
        "AREA_UNIT" | "VOLUME_UNIT" => records.iter().any(|record| record == "NAMED_UNIT"),
        _ => false,
    }
}

/// The change that fits each value to the protocol; `None` if all fit.
fn fitted(file: &File, protocol: Protocol, trimmed: &mut BTreeSet<Id>) -> Option<Transaction> {
    let target = Fitter::new(file, Facts::of(protocol)?);
    let declared = file.schemas().iter().filter_map(|name| Protocol::of_schema(name)).find_map(Facts::of);
    let source = declared.map(|facts| Fitter::new(file, facts));
    let mut change = Transaction::default();
    for of_type in file.types() {
        let places = target.places(of_type);
        if places.is_empty() {
            continue;
        }
        let source_places = source.as_ref().map(|source| (source, source.places(of_type)));
        for (id, instance) in file.instances_of(of_type).filter_map(|id| Some((id, file.get(id)?))) {
            // A value that the file's own protocol refuses too was wrong before, and is not ours to take.
            let was_wrong = |place| {
                source_places.as_ref().is_some_and(|(source, own)| {
                    own.iter().any(|own| own.is_at(place) && !source.is_met(&instance, own))
                })
            };
            let unmet: Vec<_> = places
                .iter()
                .filter(|&place| !target.is_met(&instance, place) && !was_wrong(place))
                .collect();
            if unmet.is_empty() {
                continue;
            }
            let wider = wider(&instance);
            match target.change(instance, unmet) {
                None => {}
                Some(Change::Remove) if let Some(wider) = wider => change.set_instance(id, wider),
                Some(Change::Respell(same)) => change.set_instance(id, same),
                Some(Change::Trim(rest)) => {
                    change.set_instance(id, rest);
                    trimmed.insert(id);
                }
                Some(Change::Remove) => change.remove(id),
            }
        }
    }
    (!change.is_empty()).then_some(change)
}

/// The change that removes the approvals and the like that have lost all that they applied to.
fn without_unapplied(before: &File, after: &File) -> Transaction {
    let caches = [Cache::default(), Cache::default()];
    let [before, after] = [Source::new(before, &caches[0]), Source::new(after, &caches[1])];
    let mut change = Transaction::default();
    for &(entity, assignment) in APPLIED_BY {
        let is_applied =
            |source: Source<'_>, id| source.users(id, |layout| layout.is(assignment)).next().is_some();
        let instances = after.instances_where(|layout| layout.is(entity));
        instances
            .filter(|&id| is_applied(before, id) && !is_applied(after, id))
            .for_each(|id| change.remove(id));
    }
    change
}
