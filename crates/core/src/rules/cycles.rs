//! Finding the cycles among links between objects, in linear time and without recursion.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::Model;
use crate::arm::Key;

/// An object `by` that leads from one object to another.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) by: Key,
    pub(crate) from: Key,
    pub(crate) to: Key,
}

pub(crate) struct Cycle {
    /// The newest link, which is most likely the mistake.
    pub(crate) last: Link,
    /// The objects on a shortest way round, from `last.from` back to it.
    path: Vec<Key>,
}

impl Cycle {
    /// `a → b → a`, without the middle of a long way.
    pub(crate) fn describe(&self, label: impl Fn(Key) -> String) -> String {
        let labels = |keys: &[Key]| keys.iter().map(|&key| label(key)).collect::<Vec<_>>().join(" → ");
        match self.path.len() {
            ..=7 => labels(&self.path),
            length => format!("{} → … → {}", labels(&self.path[..4]), labels(&self.path[length - 2..])),
        }
    }

    pub(crate) fn labels(&self, model: &Model) -> String {
        self.describe(|key| model.label(key))
    }
}

/// One cycle for each set of objects that all lead to each other.
pub(crate) fn cycles(links: impl Iterator<Item = Link>) -> Vec<Cycle> {
    let graph = Graph::new(links.collect());
    let component = graph.components();
    let mut newest = vec![None::<usize>; graph.keys.len()];
    for (index, &(from, to)) in graph.ends.iter().enumerate() {
        let held = &mut newest[component[from]];
        if component[from] == component[to]
            && held.is_none_or(|held| graph.links[held].by <= graph.links[index].by)
        {
            *held = Some(index);
        }
    }
    let cycle = |index: usize| Cycle { last: graph.links[index], path: graph.way_round(index, &component) };
    newest.into_iter().flatten().map(cycle).collect()
}

/// The links over objects that are numbered from 0.
#[derive(Default)]
struct Graph {
    links: Vec<Link>,
    ends: Vec<(usize, usize)>,
    keys: Vec<Key>,
    successors: Vec<Vec<usize>>,
    predecessors: Vec<Vec<usize>>,
}

impl Graph {
    fn new(links: Vec<Link>) -> Graph {
        let (mut graph, mut numbers) = (Graph::default(), FxHashMap::default());
        for link in &links {
            let [from, to] = [link.from, link.to].map(|key| {
                *numbers.entry(key).or_insert_with(|| {
                    graph.keys.push(key);
                    graph.successors.push(Vec::new());
                    graph.predecessors.push(Vec::new());
                    graph.keys.len() - 1
                })
            });
            graph.ends.push((from, to));
            graph.successors[from].push(to);
            graph.predecessors[to].push(from);
        }
        Graph { links, ..graph }
    }

    /// For each object, one object of its strongly connected component (Kosaraju's algorithm).
    fn components(&self) -> Vec<usize> {
        let mut component = vec![None; self.keys.len()];
        for root in self.finishing_order().into_iter().rev() {
            let mut pending = vec![root];
            while let Some(node) = pending.pop() {
                if component[node].is_none() {
                    component[node] = Some(root);
                    pending.extend(&self.predecessors[node]);
                }
            }
        }
        component.into_iter().flatten().collect()
    }

    fn finishing_order(&self) -> Vec<usize> {
        let (mut order, mut entered) = (Vec::new(), vec![false; self.keys.len()]);
        let mut pending: Vec<_> = (0..self.keys.len()).map(|node| (node, false)).collect();
        while let Some((node, is_finished)) = pending.pop() {
            if is_finished {
                order.push(node);
            } else if !std::mem::replace(&mut entered[node], true) {
                pending.push((node, true));
                pending.extend(self.successors[node].iter().map(|&next| (next, false)));
            }
        }
        order
    }

    fn way_round(&self, link: usize, component: &[usize]) -> Vec<Key> {
        let (from, to) = self.ends[link];
        // Searching backwards leaves each object with its next step towards `from`.
        let (mut next_step, mut pending) = (FxHashMap::default(), VecDeque::from([from]));
        while let Some(node) = pending.pop_front() {
            for &before in
                self.predecessors[node].iter().filter(|&&before| component[before] == component[from])
            {
                next_step.entry(before).or_insert_with(|| {
                    pending.push_back(before);
                    node
                });
            }
        }
        let onward = std::iter::successors(Some(to), |&node| (node != from).then(|| next_step[&node]));
        std::iter::once(from).chain(onward).map(|node| self.keys[node]).collect()
    }
}

#[cfg(test)]
mod tests {
    use armim_part21::Id;

    use super::*;

    fn described(ends: impl IntoIterator<Item = (u64, u64)>) -> Vec<String> {
        let link = |(by, (from, to))| Link { by: Id(by).into(), from: Id(from).into(), to: Id(to).into() };
        let found = cycles((0..).zip(ends).map(link));
        let mut texts: Vec<_> = found.iter().map(|cycle| cycle.describe(|key| key.to_string())).collect();
        texts.sort();
        texts
    }

    #[test]
    fn a_diamond_is_no_cycle() {
        assert_eq!(described([(1, 2), (1, 3), (2, 4), (3, 4), (1, 4)]), [""; 0]);
    }

    #[test]
    fn each_knot_is_told_once_from_its_newest_link() {
        let ends = [(1, 2), (2, 3), (3, 1), (3, 4), (5, 5), (2, 1), (4, 5)];
        assert_eq!(described(ends), ["#2 → #1 → #2", "#5 → #5"]);
    }

    #[test]
    fn a_long_ring_needs_no_stack() {
        let ring = (0..50_000).map(|node| (node, (node + 1) % 50_000));
        assert_eq!(described(ring), ["#49999 → #0 → #1 → #2 → … → #49998 → #49999"]);
    }
}
