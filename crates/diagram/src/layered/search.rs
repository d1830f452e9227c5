//! Tries many layerings of a graph, and keeps the best drawing.

use super::layers::Layers;
use super::place::{Labels, Places};
use super::rank::{self, Plan};
use super::{Drawing, Edge, Node, Problem, Route, order, place, route};
use crate::util::Random;

/// While crossings remain, the search goes on this many times as long.
const PERSISTENCE: usize = 4;
/// A graph with more edges is seen from too far away for small jogs to matter.
const MOST_POLISHED: usize = 200;

struct Candidate {
    plan: Plan,
    layers: Layers,
    labels: Labels,
    places: Places,
    drawing: Drawing,
    cost: i64,
}

pub(crate) fn draw(problem: &Problem) -> Drawing {
    let mut random = Random::new();
    let (edges, natural_width) = (problem.edges.len(), natural_width(problem));
    let mut plan = Plan { flipped: vec![false; edges], long: vec![false; edges], width: natural_width };
    let (layers, mut tangle) = arrange(problem, &plan, &mut random);
    let mut best = Candidate::new(problem, plan.clone(), layers);
    let (mut untangling, mut refining) = (PERSISTENCE * attempts(edges), attempts(edges).min(2 * edges));
    // First wander among plans that are no more tangled; then look for a neater one near the best.
    while refining > 0 {
        let is_untangling = best.drawing.crossings > 0 && untangling > 0;
        *if is_untangling { &mut untangling } else { &mut refining } -= 1;
        let varied = vary(
            problem,
            if is_untangling { &plan } else { &best.plan },
            natural_width,
            is_untangling,
            &mut random,
        );
        let (layers, crossings) = arrange(problem, &varied, &mut random);
        if crossings <= tangle {
            (plan, tangle) = (varied.clone(), crossings);
        }
        if crossings < best.drawing.crossings + usize::from(!is_untangling) {
            let candidate = Candidate::new(problem, varied, layers);
            best = if candidate.cost < best.cost { candidate } else { best };
        }
    }
    if edges > MOST_POLISHED { best.drawing } else { best.polish(problem) }
}

impl Candidate {
    fn new(problem: &Problem, plan: Plan, layers: Layers) -> Candidate {
        let labels = Labels::new(problem, &layers);
        let places = place::spread(problem, &layers, &labels, None);
        let drawing = route::draw(problem, &layers, &labels, &places);
        Candidate { cost: cost(problem, &drawing), plan, layers, labels, places, drawing }
    }

    /// Finds the places a second time, knowing from the first which lines can be straight.
    fn polish(self, problem: &Problem) -> Drawing {
        let places = place::spread(problem, &self.layers, &self.labels, Some(&self.places));
        let polished = route::draw(problem, &self.layers, &self.labels, &places);
        if polished.crossings <= self.drawing.crossings { polished } else { self.drawing }
    }
}

/// Returns the ordered layers, and about how many crossings they have.
fn arrange(problem: &Problem, plan: &Plan, random: &mut Random) -> (Layers, usize) {
    let mut layers = Layers::new(problem, &rank::assign(problem, plan, random));
    let crossings = order::untangle(&mut layers, random) + layers.detours();
    (layers, crossings)
}

/// Fewer for larger graphs, so that the time stays about level.
fn attempts(edges: usize) -> usize {
    if edges < 2 { 0 } else { (40_000 / edges / edges).min(40) }
}

fn natural_width(problem: &Problem) -> i32 {
    const LAYER_GAP: i32 = 70;
    let area = |node: &Node| i64::from(node.breadth()) * i64::from(node.size.height + LAYER_GAP);
    let total: i64 = problem.nodes.iter().map(area).sum();
    // Deferring nodes lengthens edges, which tangles a large graph more than its width harms it.
    let slack = 100 + problem.nodes.len() as i64 * 2;
    ((total * problem.aspect / 100).isqrt() * slack / 100).clamp(problem.aspect * 6, 1 << 24) as i32
}

fn vary(problem: &Problem, plan: &Plan, natural_width: i32, untangling: bool, random: &mut Random) -> Plan {
    let mut plan = plan.clone();
    match random.below(8) {
        0 => plan.width = i32::MAX,
        1 | 2 => plan.width = natural_width / 10 * (7 + random.below(12) as i32),
        3 if untangling => plan.long[random.below(problem.edges.len())] = true,
        3 | 4 => plan.long.iter_mut().for_each(|long| *long &= random.below(2) == 0),
        _ => {}
    }
    let free: Vec<&Edge> = problem.edges.iter().filter(|edge| !edge.downward).collect();
    for _ in 0..if free.is_empty() { 0 } else { random.below(5).div_ceil(3) } {
        // Turn all the edges between two nodes, or all that leave one.
        let Edge { nodes: chosen, bundle, .. } = *free[random.below(free.len())];
        let whole = random.below(if bundle.is_some() { 4 } else { 2 }) > 0;
        for (edge, flipped) in problem.edges.iter().zip(&mut plan.flipped) {
            *flipped ^= !edge.downward && (edge.nodes == chosen || (whole && edge.nodes[0] == chosen[0]));
        }
    }
    plan
}

/// How bad a drawing is, in pixels of line.
fn cost(problem: &Problem, drawing: &Drawing) -> i64 {
    const CROSSING: i64 = 2500;

    const UPWARDS: i64 = 50;
    const BEND: i64 = 25;
    let line = |(route, edge): (&Route, &Edge)| {
        let (first, last) = (route.points[0], route.points[route.points.len() - 1]);
        let length: i32 = route.points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        let upwards = i64::from(first.y > last.y) * if edge.bundle.is_some() { 4 } else { 1 };
        i64::from(length) / if edge.downward { 1 } else { 2 }
            + BEND * (route.points.len() as i64 - 2)
            + UPWARDS * upwards
    };
    let (width, height) =
        (i64::from(drawing.size.width), i64::from(drawing.size.height) * problem.aspect / 100);
    let sheet = width + height + 2 * width.max(height);
    CROSSING * drawing.crossings as i64
        + drawing.edges.iter().zip(&problem.edges).map(line).sum::<i64>()
        + sheet
}
