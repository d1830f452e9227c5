//! Places variables on a line: keeps minimum gaps, and minimises the weighted stretch of pulls.
//!
//! This linear programme is the dual of a minimum-cost circulation, which the network simplex method
//! solves. The values are the circulation's node potentials, so they are whole numbers.

const UNBOUNDED: i32 = i32::MAX / 2;
const NONE: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Solver {
    variables: usize,
    /// Arcs come in pairs: `index ^ 1` is the residual arc in the other direction.
    arcs: Vec<Arc>,
}

#[derive(Clone, Copy)]
struct Arc {
    head: u32,
    cost: i32,
    room: i32,
}

impl Solver {
    pub(super) fn variable(&mut self) -> usize {
        self.variables += 1;
        self.variables - 1
    }

    /// Demands `after - before >= gap`. The demands must not contradict each other.
    pub(super) fn separate(&mut self, before: usize, after: usize, gap: i32) {
        self.add(after, before, -gap, UNBOUNDED, 0);
    }

    /// Charges `weight` for each unit by which `b - a` differs from `offset`.
    pub(super) fn pull(&mut self, a: usize, b: usize, offset: i32, weight: i32) {
        self.add(a, b, offset, weight, weight);
    }

    fn add(&mut self, tail: usize, head: usize, cost: i32, room: i32, room_back: i32) {
        self.arcs.push(Arc { head: head as u32, cost, room });
        self.arcs.push(Arc { head: tail as u32, cost: -cost, room: room_back });
    }

    /// The best values, of which the lowest is zero.
    pub(super) fn solve(mut self) -> Vec<i32> {
        let real = self.arcs.len();
        let root = self.variables;
        let mut tree = Tree { nodes: vec![Node::default(); root + 1], pending: Vec::new() };
        for variable in 0..root {
            tree.attach(variable, root, self.arcs.len());
            tree.nodes[variable].depth = 1;
            self.add(variable, root, 0, UNBOUNDED, 0);
        }
        let mut cursor = 0;
        while let Some(arc) = self.entering(&tree, real, &mut cursor) {
            self.pivot(&mut tree, arc);
        }
        let values = tree.nodes[..root].iter().map(|node| node.value);
        let lowest = values.clone().min().unwrap_or(0);
        values.map(|value| value - lowest).collect()
    }

    fn ends(&self, arc: usize) -> (usize, usize) {
        (self.arcs[arc ^ 1].head as usize, self.arcs[arc].head as usize)
    }

    fn slack(&self, tree: &Tree, arc: usize) -> i32 {
        let (tail, head) = self.ends(arc);
        self.arcs[arc].cost + tree.nodes[tail].value - tree.nodes[head].value
    }

    /// The most violated arc in the next block of arcs that has one.
    fn entering(&self, tree: &Tree, count: usize, cursor: &mut usize) -> Option<usize> {
        const BLOCK: usize = 16;
        let (mut best, mut worst) = (None, 0);
        for seen in 1..=count / 2 {
            let slack = self.slack(tree, *cursor);
            let arc = *cursor + usize::from(slack > 0);
            if slack.abs() > worst && self.arcs[arc].room > 0 {
                (best, worst) = (Some(arc), slack.abs());
            }
            *cursor = if *cursor + 2 == count { 0 } else { *cursor + 2 };
            if seen % BLOCK == 0 && best.is_some() {
                break;
            }
        }
        best
    }

    /// Sends flow round the cycle that `arc` closes, and swaps it for the last arc that fills up.
    /// Taking the last one keeps the tree strongly feasible, which rules out cycling.
    fn pivot(&mut self, tree: &mut Tree, arc: usize) {
        let (tail, head) = self.ends(arc);
        let apex = tree.common_ancestor(tail, head);
        let mut flow = self.arcs[arc].room;
        let mut leaving = None;
        for (start, downwards) in [(tail, true), (head, false)] {
            for node in tree.path(start, apex) {
                let room = self.arcs[tree.nodes[node].up ^ usize::from(downwards)].room;
                if room < flow || (room == flow && !downwards) {
                    (flow, leaving) = (room, Some((node, downwards)));
                }
            }
        }
        if flow > 0 {
            let down = tree.path(tail, apex).map(|node| tree.nodes[node].up ^ 1);
            for used in down.chain(tree.path(head, apex).map(|node| tree.nodes[node].up)).chain([arc]) {
                self.arcs[used].room -= flow;
                self.arcs[used ^ 1].room += flow;
            }
        }
        let slack = self.slack(tree, arc);
        match leaving {
            Some((cut, true)) => tree.rehang(tail, cut, head, arc, -slack),
            Some((cut, false)) => tree.rehang(head, cut, tail, arc ^ 1, slack),
            None => {}
        }
    }
}

/// The spanning tree of arcs without slack.
struct Tree {
    nodes: Vec<Node>,
    pending: Vec<usize>,
}

#[derive(Clone)]
struct Node {
    value: i32,
    depth: u32,
    parent: usize,
    /// The arc to the parent.
    up: usize,
    first_child: usize,
    previous: usize,
    next: usize,
}

impl Default for Node {
    fn default() -> Node {
        Node { value: 0, depth: 0, parent: NONE, up: NONE, first_child: NONE, previous: NONE, next: NONE }
    }
}

impl Tree {
    fn common_ancestor(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            let deeper = if self.nodes[a].depth > self.nodes[b].depth { &mut a } else { &mut b };
            *deeper = self.nodes[*deeper].parent;
        }
        a
    }

    fn path(&self, start: usize, ancestor: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), |&node| Some(self.nodes[node].parent))
            .take_while(move |&node| node != ancestor)
    }

    fn attach(&mut self, node: usize, parent: usize, up: usize) {
        let next = std::mem::replace(&mut self.nodes[parent].first_child, node);
        if next != NONE {
            self.nodes[next].previous = node;
        }
        self.nodes[node] = Node { parent, up, previous: NONE, next, ..self.nodes[node] };
    }

    fn detach(&mut self, node: usize) {
        let Node { parent, previous, next, .. } = self.nodes[node];
        if previous == NONE {
            self.nodes[parent].first_child = next;
        } else {
            self.nodes[previous].next = next;
        }
        if next != NONE {
            self.nodes[next].previous = previous;
        }
    }

    /// Cuts off the subtree of `cut`, hangs it from `parent` by its member `top`, and shifts its values.
    fn rehang(&mut self, top: usize, cut: usize, mut parent: usize, mut up: usize, shift: i32) {
        let mut node = top;
        while parent != cut {
            let old = (self.nodes[node].parent, self.nodes[node].up ^ 1);
            self.detach(node);
            self.attach(node, parent, up);
            parent = node;
            (node, up) = old;
        }
        self.pending.push(top);
        while let Some(node) = self.pending.pop() {
            self.nodes[node].value += shift;
            self.nodes[node].depth = self.nodes[self.nodes[node].parent].depth + 1;
            let mut child = self.nodes[node].first_child;
            while child != NONE {
                self.pending.push(child);
                child = self.nodes[child].next;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stronger_pull_wins_and_gaps_hold() {
        let mut solver = Solver::default();
        let [a, b, c] = [(); 3].map(|()| solver.variable());
        solver.separate(a, b, 10);
        solver.pull(a, c, 0, 1);
        solver.pull(b, c, 3, 2);
        assert_eq!(solver.solve(), [0, 10, 13]);
    }
}
