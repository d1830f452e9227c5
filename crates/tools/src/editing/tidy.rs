//! Removing the objects that a change leaves without a purpose.

use std::collections::BTreeSet;

use armim_core::arm::{Key, Object, ObjectType};
use armim_core::{Document, Error, Model, Transaction};

use crate::modules::{Standing, handling};

/// Extends a transaction to remove what only its removed or changed objects used: the numbers of an
/// attribute, the version of a port, the expression of a rule. Users never made those by themselves.
pub fn tidy(document: &mut Document, transaction: &mut Transaction) -> Result<(), Error> {
    if transaction.only_adds() {
        return Ok(());
    }
    let touched = document.preview(transaction, |_, outcome| outcome.touched.clone())?;
    let candidates = dependents(document.model(), &touched);
    if candidates.is_empty() {
        return Ok(());
    }
    for key in document.preview(transaction, |after, _| unused(after, candidates))? {
        transaction.remove(key);
    }
    Ok(())
}

/// The objects of a dependent kind that these lead to, directly or through others of such a kind.
fn dependents(model: &Model, objects: &BTreeSet<Key>) -> BTreeSet<Key> {
    let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(objects.iter().copied()));
    while let Some(key) = pending.pop() {
        let targets = model
            .object(key)
            .map(Object::references)
            .unwrap_or_default()
            .into_iter()
            .map(|(_, target)| target);
        let is_dependent =
            |&target: &Key| model.object(target).is_some_and(|target| is_dependent(target.object_type()));
        pending.extend(targets.filter(is_dependent).filter(|&target| found.insert(target)));
    }
    found
}

/// The candidates that nothing refers to, and then those that only such refer to.
fn unused(document: &Document, candidates: BTreeSet<Key>) -> BTreeSet<Key> {
    let model = document.model();
    let (mut unused, mut pending) = (BTreeSet::new(), Vec::from_iter(candidates.iter().copied()));
    while let Some(key) = pending.pop() {
        let Some(object) = model.object(key) else { continue };
        let is_used = model.referrers(key).any(|referrer| !unused.contains(&referrer));
        if !is_used && !is_used_outside_model(document, key, object) && unused.insert(key) {
            pending.extend(
                object
                    .references()
                    .into_iter()
                    .map(|(_, target)| target)
                    .filter(|target| candidates.contains(target)),
            );
        }
    }
    unused
}

/// CAD systems put values in the context of the part's shape, which would go with it.
fn is_used_outside_model(document: &Document, key: Key, object: &Object) -> bool {
    let has_other_user = |id| document.file().used_by(id).any(|user| document.model().object(user).is_none());
    object.object_type() == ObjectType::RepresentationContext && key.instance().is_some_and(has_other_user)
}

/// Whether objects of this type exist only for the sake of those that refer to them.
pub fn is_dependent(object_type: ObjectType) -> bool {
    handling(object_type).standing >= Standing::Dependent
}
