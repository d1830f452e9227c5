//! What a lifting looked at, finely enough that an edit lifts little again.

use std::collections::BTreeSet;

use armim_part21::{File, Id, Instance, TypeId, Value};

use super::Layout;
use super::source::put_product_class_in_order;

/// One aspect of one instance, packed so that millions sort quickly. Two that are packed alike only cost a
/// needless lifting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Dependency(u64);

impl Dependency {
    pub(super) fn on(id: Id, aspect: Aspect) -> Dependency {
        let (kind, Tag(tag)) = match aspect {
            Aspect::Type => (0, Tag(0)),
            Aspect::Value(tag) => (1, tag),
            Aspect::Users => (2, Tag(0)),
            Aspect::UsersOf(tag) => (3, tag),
            Aspect::UsersBy(tag) => (4, tag),
        };
        Dependency(id.0.rotate_left(19) ^ (kind << 16 | u64::from(tag)))
    }

    /// The instance, if one of its values was read. That is exact for numbers of up to 45 bits.
    pub(crate) fn read_instance(self) -> Option<Id> {
        (self.0 >> 16 & 0b111 == 1).then_some(Id(self.0 >> 19))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Aspect {
    /// Its type, or its absence.
    Type,
    /// The value of an attribute.
    Value(Tag),
    /// Which instances refer to it.
    Users,
    /// Which instances of an entity do.
    UsersOf(Tag),
    /// Which instances do so by an attribute.
    UsersBy(Tag),
}

/// The hash of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tag(u16);

impl Tag {
    pub(super) fn of(name: &str) -> Tag {
        Tag(name.bytes().fold(0, |hash: u16, byte| hash.wrapping_mul(31).wrapping_add(byte.into())))
    }
}

/// An instance as it stood at one time, or its absence.
#[derive(Default)]
pub(crate) struct Snapshot {
    /// `None` for a damaged instance too.
    type_id: Option<TypeId>,
    entities: Vec<Tag>,
    /// Values that the built-in MIM has no name for share one tag.
    values: Vec<(Tag, Value)>,
}

impl Snapshot {
    pub(crate) fn of(file: &File, id: Id) -> Snapshot {
        let (Some(type_id), Some(mut instance)) = (file.type_of(id), file.get(id)) else {
            return Snapshot::default();
        };
        let layout = Layout::of(file.type_names(type_id));
        put_product_class_in_order(&layout, &mut instance);
        Snapshot { type_id: Some(type_id), entities: layout.entity_tags(), values: tagged(&layout, instance) }
    }

    /// Adds every dependency that the change from this to `after` affects.
    pub(crate) fn differences(&self, after: &Snapshot, id: Id, affected: &mut Vec<Dependency>) {
        let (old, new) = (self.references(), after.references());
        let references: Vec<_> = if self.type_id == after.type_id {
            for (one, other) in [(self, after), (after, self)] {
                let changed = (one.values.iter().enumerate())
                    .filter(|&(index, value)| other.values.get(index) != Some(value));
                affected
                    .extend(changed.map(|(_, &(attribute, _))| Dependency::on(id, Aspect::Value(attribute))));
            }
            old.symmetric_difference(&new).collect()
        } else {
            affected.push(Dependency::on(id, Aspect::Type));
            old.union(&new).collect()
        };
        for &(target, attribute) in references {
            let entities = self.entities.iter().chain(&after.entities).map(|&entity| Aspect::UsersOf(entity));
            let aspects = entities.chain([Aspect::Users, Aspect::UsersBy(attribute)]);
            affected.extend(aspects.map(|aspect| Dependency::on(target, aspect)));
        }
    }

    fn references(&self) -> BTreeSet<(Id, Tag)> {
        let mut pending: Vec<_> = self.values.iter().map(|(attribute, value)| (*attribute, value)).collect();
        let mut references = BTreeSet::new();
        while let Some((attribute, value)) = pending.pop() {
            match value {
                Value::Reference(target) => references.extend([(*target, attribute)]),
                Value::Typed(_, inner) => pending.push((attribute, inner)),
                Value::List(members) => pending.extend(members.iter().map(|member| (attribute, member))),
                _ => {}
            }
        }
        references
    }
}

fn tagged(layout: &Layout, instance: Instance) -> Vec<(Tag, Value)> {
    let mut values = Vec::new();
    for record in instance.records {
        let numbered = record.values.into_iter().enumerate();
        values.extend(numbered.map(|(index, value)| (layout.tag_at(&record.name, index), value)));
    }
    values
}
