//! Finds one line's way between boxes and other lines: A* on the grid that their edges span.

use crate::geometry::{Point, Rect, point, segments, simplify};
use crate::scene::{Kind, Line, Role, Scene, Side};
use crate::util::sorted;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How far lines keep from boxes, and how far they run straight from their own.
const CLEARANCE: i32 = 16;
const LINE_GAP: i32 = 10;
/// How far beyond its ends a line first looks for its way.
const REACH: i32 = 120;
const BEND: u64 = 60;

// What a pixel of line costs on top of its length.
const NEAR_BOX: u32 = 3;
const AGAINST_BOX: u32 = 16;
const THROUGH_LABEL: u32 = 8;
const ACROSS_LINE: u32 = 4;
const ALONG_LINE: u32 = 30;
/// Not forbidden, so that there is a way even between boxes pinned on top of each other.
const THROUGH_BOX: u32 = 1_000_000;

/// Right, down, left, up.
const HEADINGS: [Point; 4] = [point(1, 0), point(0, 1), point(-1, 0), point(0, -1)];

/// A place on a box where the line may end.
#[derive(Clone, Copy)]
struct Gate {
    at: Point,
    /// The heading away from the box.
    outward: usize,
    cost: u64,
}

/// `homeless` marks the lines whose labels have no place yet.
pub(super) fn route(scene: &Scene, index: usize, homeless: &[bool]) -> Vec<Point> {
    let line = &scene.lines[index];
    let gates = [0, 1].map(|end| gates(scene, line, end));
    if line.ports[0].is_some() && line.ports[0] == line.ports[1] {
        return gates[0][0].small_loop();
    }
    let [from, to] = line.shapes.map(|shape| scene.shapes[shape].rect);
    let search = |window: Rect| Grid::new(scene, line, homeless, &gates, window).search(&gates);
    let (cost, mut path) = search(from.union(to).grown(REACH));
    if cost >= THROUGH_BOX.into() {
        path = search(scene.shapes.iter().map(|shape| shape.rect).fold(from, Rect::union).grown(REACH)).1;
    }
    simplify(&mut path);
    path
}

fn gates(scene: &Scene, line: &Line, end: usize) -> Vec<Gate> {
    let shape = &scene.shapes[line.shapes[end]];
    if let Some(port) = line.ports[end].map(|port| &scene.ports[port]) {
        let leftwards = (port.side == Side::Left) == shape.is_drawn();
        return vec![Gate { at: port.at, outward: if leftwards { 2 } else { 0 }, cost: 0 }];
    }
    if shape.role == Role::Junction {
        return vec![Gate { at: shape.rect.centre(), outward: [1, 3][end], cost: 0 }];
    }
    // A branch starts where the rest of its tree does.
    let sibling = scene
        .lines
        .iter()
        .find(|other| other.bundle.is_some() && other.bundle == line.bundle && other.points.len() > 1);
    if let (0, Some([first, second, ..])) = (end, sibling.map(|other| &other.points[..])) {
        let outward = HEADINGS.iter().position(|&heading| first.moved(heading) == first.towards(*second, 1));
        return vec![Gate { at: *first, outward: outward.unwrap_or(1), cost: 0 }];
    }
    let (rect, other) = (shape.rect, scene.shapes[line.shapes[1 - end]].rect.centre());
    let returns = line.shapes[0] == line.shapes[1];
    let tips =
        scene.lines.iter().flat_map(|other| other.points.first().into_iter().chain(other.points.last()));
    let taken: Vec<Point> = tips.copied().filter(|&tip| Rect::around(tip, 1).overlaps(rect)).collect();
    let mut gates = Vec::new();
    for outward in (0..4).filter(|outward| !returns || outward % 2 == end) {
        let level = outward % 2 == 0;
        let (middle, half, facing) = if level {
            (rect.centre().y, rect.height / 2, other.y)
        } else {
            (rect.centre().x, rect.width / 2, other.x)
        };
        let reach = if shape.kind == Kind::Constraint { 0 } else { (half - 6).clamp(0, 12 * LINE_GAP) };
        let steps = (-reach / LINE_GAP..=reach / LINE_GAP).map(|step| step * LINE_GAP);
        for offset in steps.chain(Some(facing - middle).filter(|offset| offset.abs() <= reach)) {
            let along = middle + offset;
            let at = [
                point(rect.right(), along),
                point(along, rect.bottom()),
                point(rect.x, along),
                point(along, rect.y),
            ][outward];
            let against_tree = line.bundle.is_some() && outward != [1, 3][end];
            let is_taken = taken.iter().any(|tip| tip.distance(at) < LINE_GAP);
            let cost = offset.unsigned_abs() as u64 * 5 / 4
                + BEND * (3 * u64::from(against_tree) + 50 * u64::from(is_taken));
            gates.push(Gate { at, outward, cost });
        }
    }
    gates
}

struct Grid {
    xs: Vec<i32>,
    ys: Vec<i32>,
    /// For each crossing of the grid, the surcharge on the step to the right and on the step down.
    tolls: Vec<[u32; 2]>,
}

impl Grid {
    fn new(scene: &Scene, own: &Line, homeless: &[bool], gates: &[Vec<Gate>; 2], window: Rect) -> Grid {
        // Each area with its surcharge on level and on plumb steps, and the distance at which to pass it.
        let mut areas: Vec<(Rect, [u32; 2], i32)> = Vec::new();
        for shape in scene.shapes.iter().filter(|shape| shape.is_drawn()) {
            areas.push((shape.rect.grown(1), [THROUGH_BOX; 2], 3));
            areas.push((shape.rect.grown(LINE_GAP), [AGAINST_BOX; 2], 0));
            areas.push((shape.rect.grown(CLEARANCE), [NEAR_BOX; 2], 0));
        }
        for (line, &homeless) in scene.lines.iter().zip(homeless) {
            areas.extend(
                line.label_rects().filter(|_| !homeless).map(|rect| (rect.grown(2), [THROUGH_LABEL; 2], 2)),
            );
            let shares_port = line.ports.iter().any(|port| port.is_some() && own.ports.contains(port));
            let is_kin = shares_port || (line.bundle.is_some() && line.bundle == own.bundle);
            for segment in segments(&line.points) {
                let tolls =
                    if segment.height == 0 { [ALONG_LINE, ACROSS_LINE] } else { [ACROSS_LINE, ALONG_LINE] };
                areas.push(if is_kin { (segment, [0; 2], 0) } else { (segment.grown(LINE_GAP), tolls, 0) });
            }
        }
        areas.retain(|area| area.0.overlaps(window));
        let mut marks = vec![window];
        marks.extend(areas.iter().map(|&(rect, _, distance)| rect.grown(distance)));
        marks.extend(gates.iter().flatten().map(|gate| Rect::spanning(gate.at, gate.step(CLEARANCE))));
        let axis = |values: Vec<i32>, low: i32, high: i32| {
            let mut axis: Vec<i32> = sorted(values.len(), &|index| values[index].into())
                .iter()
                .map(|&index| values[index].clamp(low, high))
                .collect();
            axis.dedup();
            axis
        };
        let xs =
            axis(marks.iter().flat_map(|rect| [rect.x, rect.right()]).collect(), window.x, window.right());
        let ys =
            axis(marks.iter().flat_map(|rect| [rect.y, rect.bottom()]).collect(), window.y, window.bottom());
        let mut grid = Grid { tolls: vec![[0; 2]; xs.len() * ys.len()], xs, ys };
        areas.into_iter().for_each(|(rect, tolls, _)| grid.charge(rect, tolls));
        grid
    }

    /// Adds the surcharges to the steps that reach into the area.
    fn charge(&mut self, area: Rect, tolls: [u32; 2]) {
        let within = |axis: &[i32], low: i32, high: i32| {
            (axis.partition_point(|&v| v <= low), axis.partition_point(|&v| v < high))
        };
        let (left, right) = within(&self.xs, area.x, area.right());
        let (top, bottom) = within(&self.ys, area.y, area.bottom());
        for row in top.saturating_sub(1)..bottom {
            for column in left.saturating_sub(1)..right {
                let step = &mut self.tolls[row * self.xs.len() + column];
                step[0] = step[0].saturating_add(if row >= top { tolls[0] } else { 0 });
                step[1] = step[1].saturating_add(if column >= left { tolls[1] } else { 0 });
            }
        }
    }

    fn cell(&self, at: Point) -> usize {
        self.ys.partition_point(|&y| y < at.y) * self.xs.len() + self.xs.partition_point(|&x| x < at.x)
    }

    fn point(&self, cell: usize) -> Point {
        point(self.xs[cell % self.xs.len()], self.ys[cell / self.xs.len()])
    }

    /// The next cell on a heading, and what the step costs.
    fn step(&self, cell: usize, heading: usize) -> Option<(usize, u64)> {
        let width = self.xs.len();
        let next = match heading {
            0 => Some(cell + 1).filter(|next| next % width != 0),
            1 => Some(cell + width).filter(|&next| next < self.tolls.len()),
            2 => cell.checked_sub(1).filter(|_| !cell.is_multiple_of(width)),
            _ => cell.checked_sub(width),
        }?;
        let length = self.point(cell).distance(self.point(next)) as u64;
        Some((next, length * (1 + u64::from(self.tolls[cell.min(next)][heading % 2]))))
    }

    /// The cell one step out of a gate, and the cost of going through the gate to it.
    fn doorstep(&self, gate: &Gate) -> Option<(usize, u64)> {
        let (mut cell, mut cost) = (self.cell(gate.at), gate.cost);
        while self.point(cell).distance(gate.at) < 4 {
            let (next, price) = self.step(cell, gate.outward)?;
            let length = self.point(cell).distance(self.point(next)) as u64;
            // The first step starts on the box's own edge.
            let own = if self.point(cell) == gate.at { length * u64::from(THROUGH_BOX) } else { 0 };
            (cell, cost) = (next, cost + price.checked_sub(own).unwrap_or(price));
        }
        Some((cell, cost))
    }

    /// The cheapest path and its cost. A state is a cell and the heading on which it was entered.
    fn search(&self, [starts, ends]: &[Vec<Gate>; 2]) -> (u64, Vec<Point>) {
        let goal = ends.iter().map(|gate| Rect::around(gate.at, 0)).reduce(Rect::union).unwrap_or_default();
        // On a large grid an overestimate finds a good path far sooner than the best one is proven.
        let haste = 1 + (self.tolls.len() as u64 / 40_000).min(3);
        let estimate = |cell: usize| {
            let at = self.point(cell);
            at.distance(point(at.x.clamp(goal.x, goal.right()), at.y.clamp(goal.y, goal.bottom()))) as u64
                * haste
        };
        let exits: Vec<(usize, u64, &Gate)> = ends
            .iter()
            .filter_map(|gate| self.doorstep(gate).map(|(cell, cost)| (cell, cost, gate)))
            .collect();
        let states = 4 * self.tolls.len();
        // Where each state was reached from: another state or, from `states` on, a start gate.
        let mut origins = vec![u32::MAX; states];
        let mut queue = BinaryHeap::new();
        for (index, gate) in starts.iter().enumerate() {
            let entry = |(cell, cost): (usize, u64)| {
                Reverse((cost + estimate(cell), 4 * cell + gate.outward, states + index))
            };
            queue.extend(self.doorstep(gate).map(entry));
        }
        let mut best = (u64::MAX, 0, ends[0].at);
        while let Some(Reverse((rating, state, origin))) = queue.pop().filter(|entry| entry.0.0 < best.0) {
            if origins[state] != u32::MAX {
                continue;
            }
            origins[state] = origin as u32;
            let (cell, heading) = (state / 4, state % 4);
            let cost = rating - estimate(cell);
            let turn = |to: usize| if to == heading { 0 } else { BEND };
            for &(_, price, gate) in exits.iter().filter(|exit| exit.0 == cell && exit.2.outward != heading) {
                let total = cost + price + turn(gate.outward ^ 2);
                best = if total < best.0 { (total, state, gate.at) } else { best };
            }
            for to in (0..4).filter(|&to| to != heading ^ 2) {
                if let Some((next, price)) =
                    self.step(cell, to).filter(|(next, _)| origins[4 * next + to] == u32::MAX)
                {
                    queue.push(Reverse((cost + price + turn(to) + estimate(next), 4 * next + to, state)));
                }
            }
        }
        let (cost, mut state, end) = best;
        let mut path = vec![end];
        while state < states {
            path.push(self.point(state / 4));
            state = origins[state] as usize;
        }
        path.extend(starts.get(state - states).map(|gate| gate.at));
        path.reverse();
        (cost, path)
    }
}

impl Gate {
    /// A line from a port to itself, whose shortest way would be too small to see.
    fn small_loop(self) -> Vec<Point> {
        let (near, far, up) = (self.step(CLEARANCE / 2), self.step(CLEARANCE + 1), point(0, -12));
        vec![self.at, far, far.moved(up), near.moved(up), near, self.at]
    }

    fn step(self, length: i32) -> Point {
        self.at.towards(self.at.moved(HEADINGS[self.outward]), length)
    }
}
