//! Assigns nodes to layers: short edges, no edge within a layer, and no layer much too wide.

use super::solver::Solver;
use super::{Face, Problem};
use crate::util::{Random, sort_by_key, sorted};

/// The choices that one layering starts from.
#[derive(Clone)]
pub(super) struct Plan {
    /// For each edge, whether it should point upwards.
    pub flipped: Vec<bool>,
    /// For each edge, whether it should skip a layer.
    pub long: Vec<bool>,
    /// The most that the nodes of one layer may measure together.
    pub width: i32,
}

/// The layer of each node, counted from zero without gaps.
pub(super) fn assign(problem: &Problem, plan: &Plan, random: &mut Random) -> Vec<usize> {
    let below = orient(problem, plan);
    let mut solver = Solver::default();
    for (upper, lowers) in below.iter().enumerate() {
        solver.variable();
        for &lower in lowers {
            solver.separate(upper, lower, 1);
            solver.pull(upper, lower, 0, 1);
        }
    }
    for (edge, _) in problem.edges.iter().zip(&plan.long).filter(|(_, long)| **long) {
        let [from, to] = edge.nodes;
        let (upper, lower) = if below[from].contains(&to) { (from, to) } else { (to, from) };
        solver.separate(upper, lower, 2);
    }
    let mut ranks = limit_width(problem, &below, &solver.solve(), plan.width, random);
    let last = ranks.iter().max().map_or(0, |last| last + 2);
    for (node, rank) in problem.nodes.iter().zip(&mut ranks) {
        *rank = match node.border {
            Some(Face::Top) => 0,
            Some(Face::Bottom) => last,
            None => *rank + 1,
        };
    }
    close_gaps(&mut ranks);
    ranks
}

/// For each node, the nodes that go below it. Edges that would close a cycle are turned round.
fn orient(problem: &Problem, plan: &Plan) -> Vec<Vec<usize>> {
    let mut below = vec![Vec::new(); problem.nodes.len()];
    let mut visited = vec![usize::MAX; problem.nodes.len()];
    let mut pending = Vec::new();
    // A free port takes the face that its first edge needs, and its other edges follow.
    let mut faces: Vec<Option<Face>> = problem.ports.iter().map(|port| port.face).collect();
    for index in sorted(problem.edges.len(), &|index| i64::from(!problem.edges[index].downward)) {
        let edge = &problem.edges[index];
        let face = |end: usize| {
            let inward = |border| if border == Face::Top { Face::Bottom } else { Face::Top };
            let port = edge.ports[end].and_then(|port| faces[port]);
            problem.nodes[edge.nodes[end]].border.map(inward).or(port)
        };
        let flipped = match (face(0), face(1)) {
            (Some(Face::Top), None | Some(Face::Bottom)) | (None, Some(Face::Bottom)) => true,
            (Some(Face::Bottom), None | Some(Face::Top)) | (None, Some(Face::Top)) => false,
            _ => plan.flipped[index],
        };
        let (upper, lower) = (edge.nodes[usize::from(flipped)], edge.nodes[usize::from(!flipped)]);
        pending.clear();
        pending.push(lower);
        while let Some(node) = pending.pop().filter(|_| visited[upper] != index) {
            if std::mem::replace(&mut visited[node], index) != index {
                pending.extend_from_slice(&below[node]);
            }
        }
        let top = usize::from(flipped != (visited[upper] == index));
        below[edge.nodes[top]].push(edge.nodes[1 - top]);
        for (end, face) in [(top, Face::Bottom), (1 - top, Face::Top)] {
            edge.ports[end].into_iter().for_each(|port| faces[port] = faces[port].or(Some(face)));
        }
    }
    below
}

/// Fills the layers from the top, and defers the nodes for which a layer has no room.
fn limit_width(
    problem: &Problem,
    below: &[Vec<usize>],
    ideal: &[i32],
    limit: i32,
    random: &mut Random,
) -> Vec<usize> {
    let count = below.len();
    let mut waiting = vec![0; count];
    below.iter().flatten().for_each(|&lower| waiting[lower] += 1);
    // Deferring a node lengthens the edges that come into it, and holds up those below it.
    let urgency: Vec<i64> =
        (0..count).map(|node| (4 * (waiting[node] + below[node].len()) + random.below(4)) as i64).collect();
    let mut ready: Vec<usize> = (0..count).filter(|&node| waiting[node] == 0).collect();
    let mut ranks = vec![0; count];
    let mut rank = 0;
    while !ready.is_empty() {
        sort_by_key(&mut ready, &|node| i64::from(ideal[node]) * 1000 - urgency[node]);
        let mut width = 0;
        for node in std::mem::take(&mut ready) {
            let breadth = problem.nodes[node].breadth();
            if ideal[node] as usize > rank || (width > 0 && breadth > limit - width) {
                ready.push(node);
                continue;
            }
            width += breadth;
            ranks[node] = rank;
            for &lower in &below[node] {
                waiting[lower] -= 1;
                if waiting[lower] == 0 {
                    ready.push(lower);
                }
            }
        }
        rank += 1;
    }
    lower_sources(problem, below, &mut ranks, limit);
    ranks
}

/// Lets a node that nothing leads to follow the deferred nodes below it, where there is room.
fn lower_sources(problem: &Problem, below: &[Vec<usize>], ranks: &mut [usize], limit: i32) {
    let mut widths = vec![0; ranks.iter().max().map_or(0, |last| last + 1)];
    let mut is_source = vec![true; ranks.len()];
    for (node, lowers) in below.iter().enumerate() {
        widths[ranks[node]] += problem.nodes[node].breadth();
        lowers.iter().for_each(|&lower| is_source[lower] = false);
    }
    for node in (0..ranks.len()).filter(|&node| is_source[node]) {
        let breadth = problem.nodes[node].breadth();
        let nearest = below[node].iter().map(|&lower| ranks[lower]).min().unwrap_or(0);
        if let Some(rank) = (ranks[node] + 1..nearest).rfind(|&rank| widths[rank] + breadth / 2 <= limit) {
            widths[ranks[node]] -= breadth;
            widths[rank] += breadth;
            ranks[node] = rank;
        }
    }
}

fn close_gaps(ranks: &mut [usize]) {
    let mut renumbered = vec![0; ranks.iter().max().map_or(0, |last| last + 1)];
    ranks.iter().for_each(|&rank| renumbered[rank] = 1);
    let mut used = 0;
    for entry in &mut renumbered {
        used += std::mem::replace(entry, used);
    }
    ranks.iter_mut().for_each(|rank| *rank = renumbered[*rank]);
}
