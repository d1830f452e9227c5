//! Finds the original instances by number, by type and by what they refer to.

mod groups;
pub(crate) mod lines;
mod table;
mod types;

use std::ops::Range;

use groups::Groups;
pub use lines::Position;
pub(crate) use table::{Entry, Slot, Table};
pub use types::TypeId;
pub(crate) use types::Types;

use crate::Id;

/// Every list that it gives is in the order of instance numbers.
pub(crate) struct Index {
    pub(crate) table: Table,
    by_number: Directory,
    by_type: Groups,
    /// For each slot, the slots that refer to it, once for each reference.
    users: Groups,
    /// References to numbers that no instance has, as sorted pairs of target and user.
    dangling: Vec<(Id, Id)>,
    /// The instances whose number an earlier one has, sorted by number.
    pub(crate) repeats: Vec<Slot>,
}

impl Index {
    pub(crate) fn new(mut table: Table) -> Self {
        let mut by_number = Directory::new(&table);
        let repeats = by_number.sort(&table);
        for &slot in &repeats {
            table.entries[slot as usize].mark(Entry::REPEATED);
        }
        let (by_type, users) = Default::default();
        let mut index = Self { table, by_number, by_type, users, dangling: Vec::new(), repeats };
        index.by_type = index.group_by_type();
        (index.users, index.dangling) = index.reverse_references();
        index.table.references = Vec::new();
        index
    }

    fn group_by_type(&self) -> Groups {
        let pairs = self.slots_from(Id(0)).map(|slot| (self.table.entry(slot).type_id().index(), slot));
        Groups::new(self.table.types.ids().len(), pairs)
    }

    fn reverse_references(&self) -> (Groups, Vec<(Id, Id)>) {
        let absent = self.table.entries.len();
        let pairs = self.slots_from(Id(0)).flat_map(|user| {
            let key = move |target| self.slot(target).map_or(absent, |slot| slot as usize);
            self.table.references_of(user).map(move |target| (key(target), user))
        });
        let users = Groups::new(absent + 1, pairs);
        let mut dangling = Vec::new();
        for user in distinct(users.get(absent)) {
            let targets = self.table.references_of(user).filter(|&target| self.slot(target).is_none());
            dangling.extend(targets.map(|target| (target, self.table.id(user))));
        }
        dangling.sort_unstable();
        dangling.dedup();
        (users, dangling)
    }

    pub(crate) fn len(&self) -> usize {
        self.table.entries.len() - self.repeats.len()
    }

    #[inline(always)]
    pub(crate) fn slot(&self, id: Id) -> Option<Slot> {
        let bucket = self.by_number.buckets.get(self.by_number.key(id)?);
        let first =
            if bucket.len() > 1 { bucket.partition_point(|&slot| self.table.id(slot) < id) } else { 0 };
        bucket.get(first).copied().filter(|&slot| self.table.id(slot) == id)
    }

    #[inline]
    pub(crate) fn entry(&self, id: Id) -> Option<&Entry> {
        self.slot(id).map(|slot| self.table.entry(slot))
    }

    fn slots_from(&self, first: Id) -> impl Iterator<Item = Slot> + Clone {
        let slots = self.by_number.buckets.members();
        let slots = &slots[slots.partition_point(|&slot| self.table.id(slot) < first)..];
        slots.iter().copied().filter(|&slot| !self.table.entry(slot).is(Entry::REPEATED))
    }

    pub(crate) fn ids_from(&self, first: Id) -> impl Iterator<Item = Id> {
        self.slots_from(first).map(|slot| self.table.id(slot))
    }

    pub(crate) fn of_type(&self, type_id: TypeId) -> &[Slot] {
        self.by_type.get(type_id.index())
    }

    pub(crate) fn users(&self, target: Id) -> impl Iterator<Item = Id> {
        let present = self.slot(target).map_or(&[][..], |slot| self.users.get(slot as usize));
        let absent = &self.dangling[self.dangling.partition_point(|pair| pair.0 < target)..];
        let absent = absent.iter().take_while(move |pair| pair.0 == target).map(|pair| pair.1);
        distinct(present).map(|slot| self.table.id(slot)).chain(absent)
    }

    /// The later instances that have the same number.
    pub(crate) fn repeats_of(&self, id: Id) -> impl Iterator<Item = Slot> {
        let first = self.repeats.partition_point(|&slot| self.table.id(slot) < id);
        self.repeats[first..].iter().copied().take_while(move |&slot| self.table.id(slot) == id)
    }

    /// The numbers for new instances: those past all that are in use, or a wide gap if too few are left there.
    pub(crate) fn free_numbers(&self, reserved: &[Id]) -> Range<u64> {
        const ROOM: u64 = 1 << 32;
        let slots = self.by_number.buckets.members();
        let last = [slots.last().map(|&slot| self.table.id(slot)), self.dangling.last().map(|pair| pair.0)];
        let highest = last.iter().flatten().chain(reserved).max().map_or(0, |id| id.0);
        if highest < u64::MAX - ROOM {
            return highest + 1..u64::MAX;
        }
        let targets = self.dangling.iter().map(|pair| pair.0).chain(reserved.iter().copied());
        let mut used: Vec<Id> = self.ids_from(Id(0)).chain(targets).chain([Id(0)]).collect();
        used.sort_unstable();
        let gap = used.windows(2).find(|pair| pair[1].0 - pair[0].0 > ROOM);
        gap.map_or(1..u64::MAX, |pair| pair[0].0 + 1..pair[1].0)
    }
}

fn distinct(slots: &[Slot]) -> impl Iterator<Item = Slot> {
    slots.chunk_by(|a, b| a == b).map(|run| run[0])
}

/// Slots in buckets by the high bits of their numbers. Numbers that are close to consecutive get a bucket each.
struct Directory {
    lowest: u64,
    shift: u32,
    buckets: Groups,
}

impl Directory {
    fn new(table: &Table) -> Self {
        let numbers = table.slots().map(|slot| table.id(slot).0);
        let (lowest, highest) =
            numbers.fold((u64::MAX, 0), |(low, high), number| (low.min(number), high.max(number)));
        let span = highest.saturating_sub(lowest);
        let shift = (0..63).find(|shift| span >> shift <= 2 * table.entries.len() as u64).unwrap_or(63);
        let pairs = table.slots().map(|slot| (((table.id(slot).0 - lowest) >> shift) as usize, slot));
        Self { lowest, shift, buckets: Groups::new((span >> shift) as usize + 1, pairs) }
    }

    /// Sorts each bucket, and gives the slots that repeat a number.
    fn sort(&mut self, table: &Table) -> Vec<Slot> {
        let mut repeats = Vec::new();
        self.buckets.for_each_crowded(|bucket| {
            bucket.sort_unstable_by_key(|&slot| (table.id(slot), slot));
            let same = bucket.windows(2).filter(|pair| table.id(pair[0]) == table.id(pair[1]));
            repeats.extend(same.map(|pair| pair[1]));
        });
        repeats
    }

    #[inline]
    fn key(&self, id: Id) -> Option<usize> {
        usize::try_from(id.0.checked_sub(self.lowest)? >> self.shift).ok()
    }
}
