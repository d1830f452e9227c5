//! What the scanner notes about each instance, in file order, in as few bytes as will do.

use super::{TypeId, Types};
use crate::Id;
use crate::syntax::Span;

/// An instance's place in the [`Table`].
pub(crate) type Slot = u32;

#[derive(Default)]
pub(crate) struct Table {
    pub(crate) entries: Vec<Entry>,
    /// The targets of all references, instance after instance.
    pub(crate) references: Vec<Number>,
    pub(crate) types: Types,
    /// The numbers that do not fit in a [`Number`].
    wide: Vec<u64>,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    number: Number,
    start: u32,
    end: u32,
    type_and_flags: u32,
    /// Where its references end in the table. They start where those of the entry before end.
    references_end: u32,
}

/// An instance number below 2^31 as it is, or a place among the table's wide numbers.
#[derive(Clone, Copy)]
pub(crate) struct Number(u32);

const WIDE: u32 = 1 << 31;

impl Entry {
    /// Its text cannot be decoded.
    pub(crate) const DAMAGED: u32 = 1 << 31;
    /// An earlier instance has its number, so it is only text.
    pub(crate) const REPEATED: u32 = 1 << 30;
    /// It owns a scope, and its span is only what follows the scope.
    pub(crate) const SCOPED: u32 = 1 << 29;
    const FLAGS: u32 = Self::DAMAGED | Self::REPEATED | Self::SCOPED;

    pub(crate) fn span(&self) -> Span {
        self.start as usize..self.end as usize
    }

    pub(crate) fn type_id(&self) -> TypeId {
        TypeId(self.type_and_flags & !Self::FLAGS)
    }

    pub(crate) fn is(&self, flag: u32) -> bool {
        self.type_and_flags & flag != 0
    }

    pub(crate) fn mark(&mut self, flag: u32) {
        self.type_and_flags |= flag;
    }
}

impl Table {
    /// Makes room for what an ordinary file of this size holds, since growing means copying in a browser.
    #[cfg(target_family = "wasm")]
    pub(crate) fn reserve_for(&mut self, bytes: usize) {
        // Without the room, the lists grow as they are filled.
        let _ = (self.entries.try_reserve(bytes / 50), self.references.try_reserve(bytes / 25));
    }

    /// Adds an instance, which owns the references added since the one before.
    #[inline]
    pub(crate) fn push(&mut self, id: Id, span: Span, type_id: TypeId, flags: u32) {
        let number = self.pack(id);
        self.entries.push(Entry {
            number,
            start: span.start as u32,
            end: span.end as u32,
            type_and_flags: type_id.0 | flags,
            references_end: self.references.len() as u32,
        });
    }

    #[inline]
    pub(crate) fn push_reference(&mut self, target: Id) {
        let number = self.pack(target);
        self.references.push(number);
    }

    #[inline]
    pub(crate) fn entry(&self, slot: Slot) -> &Entry {
        &self.entries[slot as usize]
    }

    #[inline]
    pub(crate) fn id(&self, slot: Slot) -> Id {
        self.unpack(self.entry(slot).number)
    }

    #[inline]
    pub(crate) fn references_of(&self, slot: Slot) -> impl Iterator<Item = Id> + Clone {
        let start = slot.checked_sub(1).map_or(0, |previous| self.entry(previous).references_end);
        let numbers = &self.references[start as usize..self.entry(slot).references_end as usize];
        numbers.iter().map(|&number| self.unpack(number))
    }

    /// Adds the instances of the text that follows.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn append(&mut self, later: Self) {
        let types: Vec<_> =
            later.types.ids().map(|id| self.types.intern(later.types.names(id).to_vec())).collect();
        let (wide, references) = (self.wide.len() as u32, self.references.len() as u32);
        let moved = |Number(number)| Number(if number < WIDE { number } else { number + wide });
        self.wide.extend(later.wide);
        self.references.extend(later.references.into_iter().map(moved));
        self.entries.extend(later.entries.into_iter().map(|entry| Entry {
            number: moved(entry.number),
            type_and_flags: types[entry.type_id().index()].0 | entry.type_and_flags & Entry::FLAGS,
            references_end: entry.references_end + references,
            ..entry
        }));
    }

    pub(crate) fn slots(&self) -> std::ops::Range<Slot> {
        0..self.entries.len() as Slot
    }

    #[inline]
    fn pack(&mut self, id: Id) -> Number {
        if id.0 < u64::from(WIDE) {
            return Number(id.0 as u32);
        }
        self.wide.push(id.0);
        Number(WIDE | (self.wide.len() as u32 - 1))
    }

    #[inline]
    fn unpack(&self, Number(number): Number) -> Id {
        Id(if number < WIDE { number.into() } else { self.wide[(number - WIDE) as usize] })
    }
}
