//! The difference between a file and its original, indexed like the original.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use super::patch::{Change, Key, Patch};
use crate::header::{FILE_SCHEMA, REQUIRED};
use crate::index::Types;
use crate::read::Original;
use crate::{File, Header, Id, Instance, Record, TypeId};

impl File {
    /// Makes the changes, and gives the patch that undoes them. The cost does not depend on the file's size.
    ///
    /// An instance or header entity that is set to what it was when read gets its original text back.
    pub fn apply(&mut self, patch: Patch) -> Patch {
        let (original, overlay) = (&*self.original, &mut self.overlay);
        self.layout.take();
        let mut inverse = Patch::new();
        for (Key(id), change) in patch.instances {
            inverse.instances.insert(Key(id), overlay.change_instance(original, id, change));
        }
        for (name, change) in patch.header {
            inverse.header.insert(name.clone(), overlay.change_header(original, name, change));
        }
        for (tag, text) in patch.comments {
            inverse.comments.insert(tag.clone(), overlay.change_comment(original, tag, text));
        }
        inverse
    }
}

/// Holds only what differs from the original, so the same content always writes the same bytes.
#[derive(Clone)]
pub(crate) struct Overlay {
    /// `None` stands for a removed instance.
    pub(super) instances: BTreeMap<Id, Option<Arc<Written>>>,
    /// The references in written instances, as target and user.
    references: BTreeSet<(Id, Id)>,
    by_type: BTreeSet<(TypeId, Id)>,
    pub(crate) types: Types,
    /// The instances of each type in the file as edited.
    pub(crate) counts: Vec<usize>,
    pub(crate) len: usize,
    pub(super) header_entities: BTreeMap<String, Record>,
    /// The header as edited.
    pub(crate) header: Header,
    pub(crate) comments: BTreeMap<String, Option<String>>,
}

/// An instance that is new or changed.
pub(crate) struct Written {
    pub(crate) instance: Instance,
    /// `#12=NAME(values);`
    pub(crate) text: Arc<str>,
    pub(crate) type_id: TypeId,
    pub(crate) section: usize,
}

impl Overlay {
    pub(crate) fn new(original: &Original) -> Self {
        let types = original.index.table.types.clone();
        Self {
            instances: BTreeMap::new(),
            references: BTreeSet::new(),
            by_type: BTreeSet::new(),
            counts: types.ids().map(|type_id| original.index.of_type(type_id).len()).collect(),
            types,
            len: original.index.len(),
            header_entities: BTreeMap::new(),
            header: original.header.clone(),
            comments: BTreeMap::new(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.instances.is_empty() && self.header_entities.is_empty() && self.comments.is_empty()
    }

    /// What became of an instance, if it was edited.
    #[inline]
    pub(crate) fn get(&self, id: Id) -> Option<&Option<Arc<Written>>> {
        self.instances.get(&id)
    }

    pub(crate) fn written_from(&self, first: Id) -> impl Iterator<Item = Id> {
        self.instances.range(first..).filter(|(_, edit)| edit.is_some()).map(|(&id, _)| id)
    }

    pub(crate) fn written_of(&self, type_id: TypeId) -> impl Iterator<Item = Id> {
        self.by_type.range((type_id, Id(0))..=(type_id, Id(u64::MAX))).map(|pair| pair.1)
    }

    pub(crate) fn users(&self, target: Id) -> impl Iterator<Item = Id> {
        self.references.range((target, Id(0))..=(target, Id(u64::MAX))).map(|pair| pair.1)
    }

    /// Joins two ascending lists, leaving out of the original one whatever was edited.
    pub(crate) fn merge(
        &self,
        original: impl Iterator<Item = Id>,
        written: impl Iterator<Item = Id>,
    ) -> impl Iterator<Item = Id> {
        let mut original = original.filter(|id| !self.instances.contains_key(id)).peekable();
        let mut written = written.peekable();
        std::iter::from_fn(move || match written.peek() {
            Some(next) => original.next_if(|id| id < next).or_else(|| written.next()),
            None => original.next(),
        })
    }

    pub(crate) fn next_id(&self, free: Range<u64>) -> Id {
        // The last numbers are left out, so that there is always one more to hand out.
        let (first, end) = (Id(free.start), Id(free.end.saturating_sub(1 << 31).max(free.start)));
        let written = self.instances.range(first..end).next_back().map(|(&id, _)| id);
        let referred = self.references.range((first, Id(0))..(end, Id(0))).next_back().map(|pair| pair.0);
        written.max(referred).map_or(first, |highest| Id(highest.0 + 1))
    }

    /// Makes a change and gives its inverse.
    fn change_instance(&mut self, original: &Original, id: Id, change: Change) -> Change {
        let original_type = original.index.entry(id).map(|entry| entry.type_id());
        let (inverse, old_type) = match self.instances.remove(&id) {
            None => (Change::Restore, original_type),
            Some(None) => (Change::Remove, None),
            Some(Some(old)) => {
                self.unlink(id, &old);
                (Change::Set(old.instance.clone()), Some(old.type_id))
            }
        };
        let new_type = match change {
            Change::Set(instance) => self.write(original, id, instance).or(original_type),
            Change::Remove if original_type.is_some() => {
                self.instances.insert(id, None);
                None
            }
            Change::Remove | Change::Restore => original_type,
        };
        self.recount(old_type, new_type);
        inverse
    }

    /// Stores an instance and gives its type, unless it is the same as the original.
    fn write(&mut self, original: &Original, id: Id, instance: Instance) -> Option<TypeId> {
        let text = instance.to_string();
        if original.get(id).is_some_and(|old| old.to_string() == text) {
            return None;
        }
        // Queries must see what a reader of the saved file would.
        let instance = text.parse().unwrap_or(instance);
        let type_id = self.types.of(&instance);
        let targets = instance.references();
        let section = section_for(original, id, type_id, &targets);
        self.references.extend(targets.into_iter().map(|target| (target, id)));
        self.by_type.insert((type_id, id));
        let written = Written { instance, text: format!("{id}={text};").into(), type_id, section };
        self.instances.insert(id, Some(Arc::new(written)));
        Some(type_id)
    }

    fn unlink(&mut self, id: Id, old: &Written) {
        self.by_type.remove(&(old.type_id, id));
        for target in old.instance.references() {
            self.references.remove(&(target, id));
        }
    }

    fn recount(&mut self, old: Option<TypeId>, new: Option<TypeId>) {
        self.counts.resize(self.types.ids().len(), 0);
        if let Some(old) = old {
            self.counts[old.index()] -= 1;
            self.len -= 1;
        }
        if let Some(new) = new {
            self.counts[new.index()] += 1;
            self.len += 1;
        }
    }

    fn change_header(&mut self, original: &Original, name: String, change: Change) -> Change {
        let old = self.header_entities.remove(&name);
        if let Change::Set(instance) = change
            && let Some(record) = instance.records.into_iter().next()
            && original.header.get(&name) != Some(&record)
        {
            self.header_entities.insert(name.clone(), Record::new(name, record.values));
        }
        self.header = original.header.clone();
        for record in self.header_entities.values() {
            let records = &mut self.header.records;
            match records.iter().position(|old| old.name == record.name) {
                Some(index) => records[index] = record.clone(),
                None => records.insert(header_place(records, &record.name), record.clone()),
            }
        }
        old.map_or(Change::Restore, |record| Change::Set(Instance { records: vec![record], complex: false }))
    }

    fn change_comment(&mut self, original: &Original, tag: String, text: Option<String>) -> Option<String> {
        let as_read = original.comment(&tag);
        let old = self.comments.remove(&tag).unwrap_or_else(|| as_read.map(String::from));
        if text.as_deref() != as_read {
            self.comments.insert(tag, text);
        }
        old
    }
}

/// The index before which a new header entity goes, so that the required ones come first and in order.
pub(super) fn header_place(records: &[Record], name: &str) -> usize {
    let rank = |name: &str| REQUIRED.iter().position(|required| required.0 == name).unwrap_or(REQUIRED.len());
    records.iter().position(|record| rank(&record.name) > rank(name)).unwrap_or(records.len())
}

/// The DATA section for an instance: where it was, or else where its first target is, or else where others of
/// its type are, or else the first that the file's first schema governs.
fn section_for(original: &Original, id: Id, type_id: TypeId, targets: &[Id]) -> usize {
    let sections = &original.sections.data;
    if sections.len() < 2 {
        return 0;
    }
    let sibling = original.index.of_type(type_id).first().map(|&slot| original.index.table.id(slot));
    let mut neighbours = [id].into_iter().chain(targets.iter().copied()).chain(sibling);
    neighbours.find_map(|id| original.section_of(id)).unwrap_or_else(|| {
        let main = original.header.texts(FILE_SCHEMA, 0).first().copied().unwrap_or_default();
        let is_main = |schema: &String| schema.eq_ignore_ascii_case(main);
        sections.iter().position(|section| section.schema.as_ref().is_none_or(is_main)).unwrap_or(0)
    })
}
