//! Interned sets of entity names.

use rustc_hash::FxHashMap;

use crate::Instance;

/// The type of an instance: one entity name, or the set of names in a complex instance.
///
/// It has a meaning only for the file that gave it, and keeps that meaning through edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub(crate) u32);

impl TypeId {
    /// A small number, counted from zero, for tables by type.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Default)]
pub(crate) struct Types {
    names: Vec<Vec<String>>,
    by_names: FxHashMap<Vec<String>, TypeId>,
}

impl Types {
    pub(crate) fn intern(&mut self, mut names: Vec<String>) -> TypeId {
        names.sort_unstable();
        names.dedup();
        *self.by_names.entry(names).or_insert_with_key(|names| {
            self.names.push(names.clone());
            TypeId(self.names.len() as u32 - 1)
        })
    }

    pub(crate) fn of(&mut self, instance: &Instance) -> TypeId {
        self.intern(instance.records.iter().map(|record| record.name.clone()).collect())
    }

    pub(crate) fn names(&self, type_id: TypeId) -> &[String] {
        self.names.get(type_id.index()).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn ids(&self) -> impl ExactSizeIterator<Item = TypeId> + use<> {
        (0..self.names.len() as u32).map(TypeId)
    }
}
