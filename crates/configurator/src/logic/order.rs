//! The order in which counting branches on variables.
//!
//! Eliminating variables by least degree gives a tree decomposition of small width. Branching on the
//! last eliminated first cuts the formula along it, into parts that come up again and again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use super::propagator::Propagator;
use crate::task::Meter;

/// For each variable, when it is eliminated.
pub(super) async fn ranks(propagator: &Propagator<'_>, meter: &Meter) -> Vec<usize> {
    let variables = propagator.formula.variables();
    let mut graph = Graph::new(propagator);
    // Lower bounds: a degree is computed only when its variable may be the next.
    let mut degrees = vec![0; variables];
    let mut queue: BinaryHeap<_> = (0..variables).map(|variable| Reverse((0, variable))).collect();
    let (mut ranks, mut eliminated) = (vec![0; variables], 0);
    while let Some(Reverse((bound, variable))) = queue.pop() {
        if ranks[variable] > 0 || bound != degrees[variable] {
            continue;
        }
        let neighbours = graph.neighbours(variable);
        meter.spend(10 * neighbours.len()).await;
        if neighbours.len() > bound {
            degrees[variable] = neighbours.len();
            queue.push(Reverse((neighbours.len(), variable)));
            continue;
        }
        eliminated += 1;
        ranks[variable] = eliminated;
        for &neighbour in &neighbours {
            degrees[neighbour] = degrees[neighbour].saturating_sub(1);
            queue.push(Reverse((degrees[neighbour], neighbour)));
        }
        graph.eliminate(variable, neighbours);
    }
    ranks
}

/// Which variables share a constraint, kept as cliques because a large group has too many pairs.
struct Graph {
    cliques: Vec<Vec<usize>>,
    cliques_of: Vec<Vec<usize>>,
    is_marked: Vec<bool>,
}

impl Graph {
    fn new(propagator: &Propagator<'_>) -> Graph {
        let variables = propagator.formula.variables();
        let mut graph = Graph {
            cliques: Vec::new(),
            cliques_of: vec![Vec::new(); variables],
            is_marked: vec![false; variables],
        };
        for (index, constraint) in propagator.formula.constraints.iter().enumerate() {
            if propagator.is_active(index) {
                let open = constraint.literals.iter().filter(|&&literal| propagator.is_open(literal));
                graph.add_clique(open.map(|literal| literal.variable()).collect());
            }
        }
        graph
    }

    fn add_clique(&mut self, members: Vec<usize>) {
        for &member in &members {
            self.cliques_of[member].push(self.cliques.len());
        }
        self.cliques.push(members);
    }

    fn neighbours(&mut self, variable: usize) -> Vec<usize> {
        self.cliques_of[variable].retain(|&clique| !self.cliques[clique].is_empty());
        let members = self.cliques_of[variable].iter().flat_map(|&clique| &self.cliques[clique]).copied();
        let neighbours: Vec<usize> = members
            .filter(|&member| member != variable && !std::mem::replace(&mut self.is_marked[member], true))
            .collect();
        neighbours.iter().for_each(|&neighbour| self.is_marked[neighbour] = false);
        neighbours
    }

    fn eliminate(&mut self, variable: usize, neighbours: Vec<usize>) {
        take(&mut self.cliques_of[variable]).into_iter().for_each(|clique| self.cliques[clique] = Vec::new());
        self.add_clique(neighbours);
    }
}
