//! The one way in which a document's file is changed.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Id, Instance, Patch};

use crate::mim::{Dependency, Snapshot};

/// Applies patches, and keeps what undoing and lifting need to know.
pub(crate) struct Journal<'a> {
    file: &'a mut File,
    forward: Patch,
    inverses: Vec<Patch>,
    /// Each instance that was set or removed, as it was before the first time.
    originals: BTreeMap<Id, Snapshot>,
}

pub(crate) struct Written {
    pub(crate) forward: Patch,
    pub(crate) backward: Patch,
    pub(crate) changes: FileChanges,
}

/// What lifting must look at again.
#[derive(Default)]
pub(crate) struct FileChanges {
    pub(crate) instances: Vec<Id>,
    pub(crate) affected: Vec<Dependency>,
}

impl<'a> Journal<'a> {
    pub(crate) fn new(file: &'a mut File) -> Self {
        Journal { file, forward: Patch::new(), inverses: Vec::new(), originals: BTreeMap::new() }
    }

    pub(crate) fn file(&self) -> &File {
        self.file
    }

    /// Sets or removes an instance. Returns the instances that it no longer refers to.
    pub(crate) fn store(&mut self, id: Id, instance: Option<Instance>) -> BTreeSet<Id> {
        let mut released: BTreeSet<Id> = self.file.get(id).iter().flat_map(Instance::references).collect();
        if !released.is_empty() {
            for kept in instance.iter().flat_map(Instance::references) {
                released.remove(&kept);
            }
        }
        let mut patch = Patch::new();
        match instance {
            Some(instance) => patch.set(id, instance),
            None => patch.remove(id),
        };
        self.apply(patch);
        released
    }

    pub(crate) fn apply(&mut self, patch: Patch) {
        for id in patch.ids() {
            self.originals.entry(id).or_insert_with(|| Snapshot::of(self.file, id));
        }
        self.forward.merge(patch.clone());
        self.inverses.push(self.file.apply(patch));
    }

    pub(crate) fn close(self) -> Written {
        let mut backward = Patch::new();
        for inverse in self.inverses.into_iter().rev() {
            backward.merge(inverse);
        }
        let mut changes = FileChanges::default();
        for (id, original) in self.originals {
            changes.instances.push(id);
            original.differences(&Snapshot::of(self.file, id), id, &mut changes.affected);
        }
        Written { forward: self.forward, backward, changes }
    }
}
