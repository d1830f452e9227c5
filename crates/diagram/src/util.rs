//! Small tools that the layout stages share.

/// Sorts indices, stably. Every sort goes through here, so that browsers download one copy of the algorithm.
pub(crate) fn sort_by_key(indices: &mut [usize], key: &dyn Fn(usize) -> i64) {
    sort_by(indices, &|a, b| key(a).cmp(&key(b)));
}

pub(crate) fn sort_by(indices: &mut [usize], order: &dyn Fn(usize, usize) -> std::cmp::Ordering) {
    indices.sort_by(|&a, &b| order(a, b));
}

/// The numbers below `count`, in the order of their keys.
pub(crate) fn sorted(count: usize, key: &dyn Fn(usize) -> i64) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    sort_by_key(&mut indices, key);
    indices
}

/// A seeded generator (xorshift): the search is varied, and its result is always the same.
pub(crate) struct Random(u32);

impl Random {
    pub(crate) fn new() -> Random {
        Random(0x9e37_79b9)
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        ((u64::from(self.0) * bound as u64) >> 32) as usize
    }
}

/// Disjoint sets of indices.
pub(crate) struct Sets(Vec<usize>);

impl Sets {
    pub(crate) fn new(count: usize) -> Sets {
        Sets((0..count).collect())
    }

    /// The lowest member of the set.
    pub(crate) fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }
}
