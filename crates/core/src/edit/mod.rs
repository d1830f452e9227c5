//! Applying a transaction: plan it on the objects, lower the plan, and check what lifts back.

mod cascade;
mod journal;
mod plan;
mod transaction;

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Finding, Kind, Patch, Severity};
pub(crate) use journal::{FileChanges, Journal, Written};
pub(crate) use plan::Plan;
pub use transaction::Transaction;

use crate::Error;
use crate::arm::{Key, Object, ObjectType};
use crate::lifting::{Lifted, with_article};
use crate::mim::Writer;
use crate::protocol::{ARMIM_MIM, schema_holds};

/// What an applied, undone or redone transaction did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// The objects that were created, changed or removed.
    pub touched: BTreeSet<Key>,
    /// The types of which an object came, went or changed a reference.
    pub relinked: BTreeSet<ObjectType>,
    /// What the user should be told.
    pub notes: Vec<Finding>,
    /// The change to the file. Applying the patches of all outcomes in order to the file as it was
    /// opened gives the file as it is.
    pub patch: Patch,
    keys: BTreeMap<Key, Key>,
}

impl Outcome {
    /// The key in the document of an object that the transaction named by a draft or any other key.
    pub fn key(&self, named: impl Into<Key>) -> Key {
        let named = named.into();
        self.keys.get(&named).copied().unwrap_or(named)
    }
}

/// Applies a transaction whole, and returns the patch that undoes it; or else changes nothing.
pub(crate) fn apply(
    file: &mut File,
    lifted: &mut Lifted,
    transaction: &Transaction,
) -> Result<(Outcome, Patch), Error> {
    let plan = Plan::new(file, &lifted.model, transaction)?;
    let mut journal = lower(&plan, Journal::new(file), lifted, transaction);
    let notes = declare_schema(&plan, &mut journal).into_iter().collect();
    let Written { forward, backward, changes } = journal.close();
    let Plan { keys, lowered, removed, .. } = plan;
    let outcome = lifted.update(file, &changes);

    // Editing instances by hand may break objects: that is the user's right, and a finding.
    let broken = || {
        outcome
            .touched
            .iter()
            .filter(|key| !removed.contains(key))
            .find_map(|&key| lifted.gap(key.instance()?).map(|gap| (key, gap)))
    };
    let refusal =
        lowered.iter().find_map(|(&key, object)| check_lifted(lifted, key, object).err()).or_else(|| {
            let (key, gap) = broken().filter(|_| transaction.instances.is_empty())?;
            Some((key, Error::new(format!("this change would break it: {gap}"))))
        });
    if let Some((key, error)) = refusal {
        replay(file, lifted, backward);
        let named = keys.iter().find(|(_, stored)| **stored == key).map_or(key, |(&named, _)| named);
        return Err(transaction.blame(named, error));
    }
    Ok((Outcome { notes, patch: forward, keys, ..outcome }, backward))
}

/// Applies a patch, and returns the one that undoes it.
pub(crate) fn replay(file: &mut File, lifted: &mut Lifted, patch: Patch) -> (Outcome, Patch) {
    let mut journal = Journal::new(file);
    journal.apply(patch);
    let Written { forward, backward, changes } = journal.close();
    (Outcome { patch: forward, ..lifted.update(file, &changes) }, backward)
}

fn lower<'a>(
    plan: &'a Plan<'a>,
    mut journal: Journal<'a>,
    lifted: &Lifted,
    transaction: &Transaction,
) -> Journal<'a> {
    for (id, instance) in &transaction.instances {
        journal.store(*id, Some(instance.clone()));
    }
    for (tag, text) in &transaction.comments {
        let mut patch = Patch::new();
        patch.set_comment(tag, text.as_deref());
        journal.apply(patch);
    }
    let mut out = Writer::new(journal, plan);
    for (id, former) in plan.retired() {
        former.entity().retire(id, &mut out);
    }
    // An embedded object goes before its owner, which has the last word on what they share.
    let (embedded, owners): (Vec<_>, Vec<_>) = plan.lowered.iter().partition(|(key, _)| key.facet() > 0);
    let objects = || {
        embedded.iter().chain(&owners).filter_map(|(key, object)| Some((key.instance()?, object.entity())))
    };
    objects().for_each(|(id, entity)| entity.lower(id, &mut out));
    objects().for_each(|(id, entity)| entity.finish(id, &mut out));
    for id in plan.removed.iter().filter(|key| key.facet() == 0).filter_map(|key| key.instance()) {
        out.remove(id);
    }
    out.sweep(|id| lifted.is_object(id) || plan.lowered.contains_key(&id.into()));
    out.into_journal()
}

/// Adds our schema to `FILE_SCHEMA` when the file gains an object that its own schema lacks.
fn declare_schema(plan: &Plan<'_>, journal: &mut Journal<'_>) -> Option<Finding> {
    let mut names = journal.file().schemas();
    let is_foreign = |&object_type: &ObjectType| !names.iter().any(|name| schema_holds(name, object_type));
    let gained = plan.gained_types().collect::<BTreeSet<_>>().into_iter().find(is_foreign)?;
    let message =
        format!("The file's schema has no {}, so {ARMIM_MIM} was added to its FILE_SCHEMA.", gained.name());
    names.push(ARMIM_MIM.into());
    let mut patch = Patch::new();
    patch.set_schemas(names);
    journal.apply(patch);
    let mut note = Finding::new(Severity::Note, Kind::Mapping, message);
    note.hint =
        Some("Other tools still read the rest. Export to a protocol for a file that conforms to one.".into());
    Some(note)
}

fn check_lifted(lifted: &Lifted, key: Key, object: &Object) -> Result<(), (Key, Error)> {
    let found = lifted.model.object(key).map(Object::object_type);
    if found == Some(object.object_type()) && is_shadowed(lifted, key, object) {
        let message =
            "the file has more than the model shows for it, and that would take the place of the change";
        let hint = "See its mapping finding, and first remove the instance that is too many.";
        return Err((key, Error::new(message).with_hint(hint)));
    }
    if found == Some(object.object_type()) || key.facet() > 0 && found.is_some() {
        return Ok(());
    }
    let reason = match (key.instance().and_then(|id| lifted.gap(id)), found) {
        (Some(gap), _) => gap.to_string(),
        (None, Some(other)) => format!("it would be read back as {}", with_article(other.name())),
        (None, None) => "it would be read back as an attribute of another object".into(),
    };
    Err((key, Error::new(format!("this {} cannot be stored: {reason}", object.object_type().name()))))
}

/// Whether something that lifting left out before is now read instead of what was stored.
fn is_shadowed(lifted: &Lifted, key: Key, object: &Object) -> bool {
    let targets =
        |object: &Object| BTreeSet::from_iter(object.references().into_iter().map(|(_, target)| target));
    key.instance().is_some_and(|id| lifted.has_remarks(id))
        && lifted.model.object(key).is_some_and(|found| targets(found) != targets(object))
}
