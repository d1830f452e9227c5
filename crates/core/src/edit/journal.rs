//! The one way in which a document's file is changed.

use std::collections::BTreeSet;

use armim_part21::{File, Id, Instance, Patch};

use crate::mim::Dependency;

/// Applies patches, and keeps what undoing and lifting need to know.
pub(crate) struct Journal<'a> {
    file: &'a mut File,
    forward: Patch,
    inverses: Vec<Patch>,
    changes: BTreeSet<Dependency>,
}

pub(crate) struct Written {
    pub(crate) forward: Patch,
    pub(crate) backward: Patch,
    pub(crate) changes: BTreeSet<Dependency>,
}

impl<'a> Journal<'a> {
    pub(crate) fn new(file: &'a mut File) -> Self {
        Journal { file, forward: Patch::new(), inverses: Vec::new(), changes: BTreeSet::new() }
    }

    pub(crate) fn file(&self) -> &File {
        self.file
    }

    /// Sets or removes an instance. Returns the instances that it no longer refers to.
    pub(crate) fn store(&mut self, id: Id, instance: Option<Instance>) -> Vec<Id> {
        let mut patch = Patch::new();
        match instance {
            Some(instance) => patch.set(id, instance),
            None => patch.remove(id),
        };
        self.apply(patch)
    }

    pub(crate) fn apply(&mut self, patch: Patch) -> Vec<Id> {
        let before: Vec<_> = patch.ids().map(|id| (id, self.file.type_of(id), self.targets(id))).collect();
        self.forward.merge(patch.clone());
        self.inverses.push(self.file.apply(patch));
        let mut released = Vec::new();
        for (id, old_type, old_targets) in before {
            let targets = self.targets(id);
            let affected: Vec<&Id> = match self.file.type_of(id) == old_type {
                true => old_targets.symmetric_difference(&targets).collect(),
                false => old_targets.union(&targets).collect(),
            };
            self.changes.insert(Dependency::Values(id));
            self.changes.extend(affected.into_iter().map(|&target| Dependency::Users(target)));
            released.extend(old_targets.difference(&targets));
        }
        released
    }

    pub(crate) fn close(self) -> Written {
        let mut backward = Patch::new();
        for inverse in self.inverses.into_iter().rev() {
            backward.merge(inverse);
        }
        Written { forward: self.forward, backward, changes: self.changes }
    }

    fn targets(&self, id: Id) -> BTreeSet<Id> {
        self.file.get(id).map(|instance| instance.references().into_iter().collect()).unwrap_or_default()
    }
}
