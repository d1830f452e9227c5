//! Shares a schema's definitions out among pages, so that few lines have to become page references.

use crate::util::{Sets, sort_by_key, sorted};

/// How much a page holds, where a box with one line weighs about one.
const PAGE: usize = 56;
/// A schema up to this weight is not split.
const WHOLE: usize = 110;
const ROUNDS: usize = 4;

/// A reason for two definitions to share a page.
pub(super) struct Bond {
    pub ends: [usize; 2],
    pub strength: i64,
}

/// The definitions of each page, given each definition's weight.
pub(super) fn pages(weights: &[usize], bonds: &[Bond]) -> Vec<Vec<usize>> {
    let count = weights.len();
    if weights.iter().sum::<usize>() <= WHOLE {
        return vec![(0..count).collect()];
    }
    let mut groups = Groups { sets: Sets::new(count), weights: weights.to_vec() };
    // Groups grow in step, so that none swallows half of a family that would have filled a page itself.
    for round in 1..=ROUNDS {
        for bond in between_groups(bonds, &mut groups) {
            groups.join_within(bond.ends, PAGE * (round + 1) / (ROUNDS + 1));
        }
    }
    // What is left small shares a page with its neighbours in the source.
    let mut open: Vec<usize> = Vec::new();
    for group in 0..count {
        if groups.sets.find(group) == group && groups.weights[group] < PAGE * 3 / 4 {
            open.retain(|&other| groups.weights[other] < PAGE - 2);
            if !open.iter().any(|&other| groups.join_within([other, group], PAGE)) {
                open.push(group);
            }
        }
    }
    let mut pages = vec![Vec::new(); count];
    (0..count).for_each(|definition| pages[groups.sets.find(definition)].push(definition));
    pages.retain(|page| !page.is_empty());
    pages
}

struct Groups {
    sets: Sets,
    /// The weight of each group, under its lowest member.
    weights: Vec<usize>,
}

impl Groups {
    fn join_within(&mut self, members: [usize; 2], limit: usize) -> bool {
        let [a, b] = members.map(|member| self.sets.find(member));
        let weight = self.weights[a] + self.weights[b];
        let fits = a != b && weight <= limit;
        if fits {
            self.sets.join(a, b);
            self.weights[a.min(b)] = weight;
        }
        fits
    }
}

/// The bonds summed up by pair of groups, the strongest first.
fn between_groups(bonds: &[Bond], groups: &mut Groups) -> Vec<Bond> {
    let ends: Vec<[usize; 2]> = bonds.iter().map(|bond| bond.ends.map(|end| groups.sets.find(end))).collect();
    let pair = |bond: usize| {
        ((ends[bond][0].min(ends[bond][1]) as i64) << 32) + ends[bond][0].max(ends[bond][1]) as i64
    };
    let by_pair = sorted(bonds.len(), &pair);
    let mut strengths = vec![0; bonds.len()];
    let mut leaders = Vec::new();
    for run in by_pair.chunk_by(|&a, &b| pair(a) == pair(b)) {
        strengths[run[0]] = run.iter().map(|&bond| bonds[bond].strength).sum();
        leaders.push(run[0]);
    }
    sort_by_key(&mut leaders, &|bond| -strengths[bond]);
    leaders.into_iter().map(|bond| Bond { ends: ends[bond], strength: strengths[bond] }).collect()
}
