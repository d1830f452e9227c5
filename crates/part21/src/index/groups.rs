//! Many short lists in two flat arrays.

/// Lists of numbers, each under a key counted from zero.
#[derive(Default)]
pub(crate) struct Groups {
    /// Where each key's list starts in `members`, and then where the last one ends.
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    /// Groups `(key, member)` pairs with a counting sort, which keeps their order within a key.
    pub(crate) fn new(key_count: usize, pairs: impl Iterator<Item = (usize, u32)> + Clone) -> Self {
        // Counting two places up and filling one place up leaves each start in its own place.
        let mut starts = vec![0u32; key_count + 2];
        in_stretches(pairs.clone(), |(key, _)| starts[key + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut members = vec![0; total as usize];
        in_stretches(pairs, |(key, member)| {
            members[starts[key + 1] as usize] = member;
            starts[key + 1] += 1;
        });
        starts.pop();
        Self { starts, members }
    }

    /// The members under a key. An unknown key has none.
    #[inline]
    pub(crate) fn get(&self, key: usize) -> &[u32] {
        match self.starts.get(key..) {
            Some([start, end, ..]) => &self.members[*start as usize..*end as usize],
            _ => &[],
        }
    }

    /// All members, in the order of their keys.
    pub(crate) fn members(&self) -> &[u32] {
        &self.members
    }

    /// The lists that have more than one member.
    pub(crate) fn for_each_crowded(&mut self, mut visit: impl FnMut(&mut [u32])) {
        for bounds in self.starts.windows(2).filter(|bounds| bounds[1] - bounds[0] > 1) {
            visit(&mut self.members[bounds[0] as usize..bounds[1] as usize]);
        }
    }
}

/// Visits the items in many calls: browsers optimise a WebAssembly function between calls, never during one.
fn in_stretches<T>(mut items: impl Iterator<Item = T>, mut visit: impl FnMut(T)) {
    #[inline(never)]
    fn stretch<T>(items: &mut impl Iterator<Item = T>, visit: &mut impl FnMut(T)) -> usize {
        items.take(1 << 14).map(visit).count()
    }
    if cfg!(target_family = "wasm") {
        while stretch(&mut items, &mut visit) > 0 {}
    } else {
        items.for_each(visit);
    }
}
