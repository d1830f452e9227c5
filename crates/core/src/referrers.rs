//! The objects that refer to one object, by type and then by key.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::arm::{Key, ObjectType};

type Referrer = (ObjectType, Key);

/// A list is quicker and smaller up to this length, and shifting a longer one would make bulk edits quadratic.
const FEW: usize = 64;

/// One of the two is empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Referrers {
    few: Vec<Referrer>,
    many: BTreeSet<Referrer>,
}

impl Referrers {
    pub(crate) const NONE: Referrers = Referrers { few: Vec::new(), many: BTreeSet::new() };

    pub(crate) fn within(&self, range: RangeInclusive<Referrer>) -> impl Iterator<Item = Key> {
        let start = self.few.partition_point(|referrer| referrer < range.start());
        let length = self.few[start..].partition_point(|referrer| referrer <= range.end());
        self.few[start..start + length].iter().chain(self.many.range(range)).map(|&(_, key)| key)
    }

    /// Those of some types, by key.
    pub(crate) fn among(&self, types: &[ObjectType]) -> Vec<Key> {
        let mut keys: Vec<Key> =
            self.few.iter().filter(|(of_type, _)| types.contains(of_type)).map(|&(_, key)| key).collect();
        for &of_type in types.iter().filter(|_| !self.many.is_empty()) {
            keys.extend(self.within((of_type, Key::FIRST)..=(of_type, Key::LAST)));
        }
        keys.sort();
        keys
    }

    pub(crate) fn insert(&mut self, referrer: Referrer) {
        if self.few.len() == FEW || !self.many.is_empty() {
            self.many.extend(std::mem::take(&mut self.few).into_iter().chain([referrer]));
        } else if let Err(position) = self.few.binary_search(&referrer) {
            self.few.reserve_exact(usize::from(self.few.is_empty()));
            self.few.insert(position, referrer);
        }
    }

    /// Returns whether none is left.
    pub(crate) fn remove(&mut self, referrer: Referrer) -> bool {
        self.few.retain(|&other| other != referrer);
        self.many.remove(&referrer);
        self.few.is_empty() && self.many.is_empty()
    }
}
