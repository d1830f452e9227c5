//! Finds the x of every box and slot: straight lines first, then a narrow drawing with centred slots.

use super::layers::Layers;
use super::solver::Solver;
use super::{Face, Node, Problem};
use crate::geometry::Size;

pub(super) const NODE_GAP: i32 = 28;
/// Between a label and its own line.
pub(super) const LABEL_GAP: i32 = 5;
/// A sideways step shorter than this looks like a mistake.
const JOG: i32 = 16;
const LINE_GAP: i32 = 14;
const SLOT_GAP: i32 = 20;

const NO_JOG: i32 = 400;
const STRAIGHT: i32 = 24;
const BRANCH: i32 = 8;
const UNSTRETCHED: i32 = 10;
const NARROW: i32 = 12;
const CENTRED: i32 = 2;
const BENT: i32 = 1;

/// Where each label stands: beside a slot, on its left (0) or right (1).
pub(super) struct Labels {
    /// For each edge, its slot and the side of its first label.
    pub places: Vec<(usize, usize)>,
    /// For each slot, the labels on its two sides.
    pub sizes: Vec<[Size; 2]>,
}

impl Labels {
    pub(super) fn new(problem: &Problem, layers: &Layers) -> Labels {
        // More labels than this would stretch a box out of shape.
        const CROWD: usize = 4;
        let siblings = |slot: usize| {
            let slot = &layers.slots[slot];
            &layers.vertices[slot.vertex].slots[slot.face as usize]
        };
        let mut labels = Labels { places: Vec::new(), sizes: vec![Default::default(); layers.slots.len()] };
        for (edge, chain) in problem.edges.iter().zip(&layers.chains) {
            let (source, target) = (chain[0], chain[chain.len() - 1]);
            let crowded = siblings(source).len() > CROWD.max(siblings(target).len()) && edge.bundle.is_none();
            let on_border = problem.nodes[edge.nodes[0]].border.is_some();
            let slot = if edge.labels_at_target || crowded || on_border { target } else { source };
            let side = usize::from(siblings(slot).len() == 1 || siblings(slot)[0] != slot);
            for (label, side) in edge.labels.iter().zip([side, 1 - side]) {
                labels.sizes[slot][side] = label.unwrap_or(labels.sizes[slot][side]);
            }
            labels.places.push((slot, side));
        }
        labels
    }

    fn reach(&self, slot: usize, side: usize) -> i32 {
        match self.sizes[slot][side].width {
            0 => 0,
            width => width + LABEL_GAP,
        }
    }

    /// The least distance between two neighbouring slots.
    fn gap(&self, left: usize, right: usize) -> i32 {
        SLOT_GAP.max(self.reach(left, 1) + self.reach(right, 0) + LINE_GAP + 2)
    }
}

pub(super) struct Places {
    /// The left and right edge of each vertex.
    pub spans: Vec<[i32; 2]>,
    pub slots: Vec<i32>,
    pub width: i32,
}

/// A variable of the solver, plus a constant.
#[derive(Clone, Copy, Default)]
struct At(usize, i32);

impl At {
    fn plus(self, offset: i32) -> At {
        At(self.0, self.1 + offset)
    }
}

struct Spreader<'a> {
    solver: Solver,
    layers: &'a Layers,
    labels: &'a Labels,
    slots: Vec<At>,
    /// How much further than usual a box may stretch, to remove a jog.
    leeway: i32,
}

/// Links that are straight or nearly so in the `draft` are made straight at almost any price. The others
/// bend anyway, so they no longer drag slots into corners or stretch boxes.
pub(super) fn spread(problem: &Problem, layers: &Layers, labels: &Labels, draft: Option<&Places>) -> Places {
    let mut spreader = Spreader {
        solver: Solver::default(),
        layers,
        labels,
        slots: vec![At::default(); layers.slots.len()],
        leeway: if draft.is_some() { 2 * JOG } else { 0 },
    };
    let sheet = [spreader.variable(), spreader.variable()];
    spreader.pull(sheet[0], sheet[1], NARROW);
    let spans: Vec<[At; 2]> =
        (0..layers.vertices.len()).map(|vertex| spreader.span(vertex, problem.nodes.get(vertex))).collect();
    for row in &layers.rows {
        let (mut previous, mut after_node) = (vec![sheet[0]], None);
        for &vertex in row {
            let node = problem.nodes.get(vertex);
            let gap = match (after_node, node.is_some()) {
                (None, _) => 0,
                (Some(true), true) => NODE_GAP,
                (Some(false), false) => LINE_GAP,
                _ => SLOT_GAP,
            };
            for start in spreader.extremes(vertex, spans[vertex], node, 0) {
                previous.iter().for_each(|end| spreader.separate(end.plus(gap), start));
            }
            previous.clear();
            previous.extend(spreader.extremes(vertex, spans[vertex], node, 1));
            after_node = Some(node.is_some());
        }
        previous.iter().for_each(|&end| spreader.separate(end, sheet[1]));
    }
    spreader.straighten(problem.nodes.len(), draft);
    let values = spreader.solver.solve();
    let value = |at: At| values[at.0] + at.1 - values[sheet[0].0];
    Places {
        spans: spans.iter().map(|span| span.map(value)).collect(),
        slots: spreader.slots.iter().map(|&at| value(at)).collect(),
        width: value(sheet[1]),
    }
}

impl Spreader<'_> {
    fn variable(&mut self) -> At {
        At(self.solver.variable(), 0)
    }

    fn separate(&mut self, before: At, after: At) {
        if before.0 != after.0 {
            self.solver.separate(before.0, after.0, before.1 - after.1);
        }
    }

    fn pull(&mut self, a: At, b: At, weight: i32) {
        self.solver.pull(a.0, b.0, a.1 - b.1, weight);
    }

    /// Makes the variables of a vertex and its slots, and returns its left and right edge.
    fn span(&mut self, vertex: usize, node: Option<&Node>) -> [At; 2] {
        let faces = &self.layers.vertices[vertex].slots;
        let left = self.variable();
        let Some(node) = node else {
            faces.iter().flatten().for_each(|&slot| self.slots[slot] = left);
            return [left; 2];
        };
        let (labels, layers) = (self.labels, self.layers);
        let faces = [0, 1].map(|face| layers.split_slots(vertex, face).0);
        let needs =
            [0, 1].map(|face| faces[face].windows(2).map(|pair| labels.gap(pair[0], pair[1])).sum::<i32>());
        let margins = node.margins[0] + node.margins[1];
        let width = node.size.width.max(margins + needs[0].max(needs[1]));
        let mut right = left.plus(width);
        if node.stretch > 0 && faces.iter().any(|slots| slots.len() > 1) {
            let least = std::mem::replace(&mut right, self.variable());
            self.separate(least, right);
            self.separate(right, least.plus(node.stretch + self.leeway));
            self.pull(least, right, UNSTRETCHED);
        }
        for (slots, need) in faces.iter().zip(needs) {
            let has_ports = slots.iter().any(|&slot| self.layers.slots[slot].port.is_some());
            let spare = if has_ports { 0 } else { (width - margins - need) / (slots.len() as i32 + 1) };
            let mut lowest = left.plus(node.margins[0]);
            let mut ideal = lowest;
            for (index, &slot) in slots.iter().enumerate() {
                ideal = ideal.plus(spare);
                // A lone tree line leaves from the very middle.
                let fixed = width == margins || (slots.len() == 1 && self.layers.slots[slot].links.len() > 1);
                let at = if fixed { ideal } else { self.variable() };
                if !fixed {
                    self.separate(lowest, at);
                    self.pull(ideal, at, CENTRED);
                }
                self.slots[slot] = at;
                match slots.get(index + 1).map(|&next| labels.gap(slot, next)) {
                    Some(gap) => (lowest, ideal) = (at.plus(gap), ideal.plus(gap)),
                    None => self.separate(at.plus(node.margins[1]), right),
                }
            }
        }
        self.add_detours(vertex, right);
        [left, right]
    }

    /// Gives each detour a lane of its own beside the box.
    fn add_detours(&mut self, vertex: usize, right: At) {
        let mut lane = right;
        for face in 0..2 {
            let (on_box, detours) = self.layers.split_slots(vertex, face);
            let mut previous = on_box.last();
            for slot in detours {
                let next = self.variable();
                self.separate(lane.plus(LINE_GAP), next);
                self.pull(right, next, CENTRED);
                if let Some(&previous) = previous {
                    self.separate(self.slots[previous].plus(self.labels.gap(previous, *slot)), next);
                }
                (self.slots[*slot], lane, previous) = (next, next, Some(slot));
            }
        }
    }

    /// What may stick out furthest on one side of a vertex: its wing, and the labels of its outer slots.
    fn extremes(
        &self,
        vertex: usize,
        span: [At; 2],
        node: Option<&Node>,
        side: usize,
    ) -> impl Iterator<Item = At> + use<> {
        let sign = if side == 0 { -1 } else { 1 };
        let wing = node.map_or(0, |node| node.wings[side]);
        let labels = [0, 1].map(|face| {
            let slots = &self.layers.vertices[vertex].slots[face];
            let &slot = if side == 0 { slots.first() } else { slots.last() }?;
            let reach = self.labels.reach(slot, side);
            (reach > wing || self.layers.slots[slot].detour.is_some())
                .then(|| self.slots[slot].plus(sign * reach))
        });
        labels.into_iter().flatten().chain([span[side].plus(sign * wing)])
    }

    fn straighten(&mut self, nodes: usize, draft: Option<&Places>) {
        let slots = &self.layers.slots;
        for (upper, slot) in slots.iter().enumerate().filter(|(_, slot)| slot.face == Face::Bottom) {
            for &lower in &slot.links {
                let (from, to) = (self.slots[upper], self.slots[lower]);
                let waypoints = i32::from(slot.vertex >= nodes) + i32::from(slots[lower].vertex >= nodes);
                let branches = slot.links.len() > 1 || slots[lower].links.len() > 1;
                let weight = match draft.map(|draft| draft.slots[lower] - draft.slots[upper]) {
                    None if branches => BRANCH * (1 + waypoints * waypoints * 2),
                    None => STRAIGHT * (1 + waypoints),
                    Some(step) if step.abs() < JOG => NO_JOG,
                    Some(step) => {
                        let (left, right) = if step > 0 { (from, to) } else { (to, from) };
                        self.separate(left.plus(JOG), right);
                        BENT
                    }
                };
                self.pull(from, to, weight);
            }
        }
    }
}
