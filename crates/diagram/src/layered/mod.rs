//! Layered layout of one connected graph, flowing downwards, with right-angled edges.
//!
//! Nodes go into layers ([`rank`]), long edges become chains of waypoints ([`layers`]), each layer is put in
//! order ([`order`]) and spaced out ([`place`]), and edges run in the channels between layers ([`channel`],
//! [`route`]). Room for labels is set aside beside the ends of edges, so nothing can collide.
//! Small graphs are laid out many times with variations, and the best drawing is kept.

mod channel;
mod layers;
mod order;
mod place;
mod rank;
mod route;
mod solver;

use crate::geometry::{Point, Rect, Size};
use crate::util::Random;
use layers::Layers;

#[derive(Default)]
pub(crate) struct Problem {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub ports: Vec<Port>,
    /// The wished-for ratio of width to height, in percent.
    pub aspect: i64,
}

/// A box, with whatever hangs on its left and right.
#[derive(Clone, Default)]
pub(crate) struct Node {
    pub size: Size,
    /// The room that is kept free to the left and right of the box.
    pub wings: [i32; 2],
    /// How far edges keep from the box's left and right corners.
    pub margins: [i32; 2],
    /// How much wider the box may grow to straighten edges.
    pub stretch: i32,
    /// Holds the node in a first or last layer that is kept for such nodes.
    pub border: Option<Face>,
}

/// The top or bottom of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    Top,
    Bottom,
}

/// A named place on a node, where any number of edges meet.
pub(crate) struct Port {
    pub node: usize,
    pub face: Option<Face>,
}

#[derive(Clone)]
pub(crate) struct Edge {
    /// The source and the target, which differ.
    pub nodes: [usize; 2],
    pub ports: [Option<usize>; 2],
    /// Edges of one bundle have the same source, and leave it as one line that branches.
    pub bundle: Option<usize>,
    /// Whether the target belongs below the source.
    pub downward: bool,
    /// The label, and the one on the other side of the line.
    pub labels: [Option<Size>; 2],
    /// Whether the labels must stand at the target; otherwise they go where there is room.
    pub labels_at_target: bool,
}

pub(crate) struct Drawing {
    pub size: Size,
    pub nodes: Vec<Rect>,
    pub ports: Vec<(Face, Point)>,
    pub edges: Vec<Route>,
    crossings: usize,
}

#[derive(Default)]
pub(crate) struct Route {
    /// From source to target. Empty where a port faces away from the edge, which leaves it to the caller.
    pub points: Vec<Point>,
    pub labels: [Rect; 2],
}

/// The choices that one attempt starts from.
#[derive(Clone)]
struct Plan {
    /// For each edge, whether it should point upwards.
    flipped: Vec<bool>,
    /// The most that the nodes of one layer may measure together.
    width: i32,
}

pub(crate) fn draw(problem: &Problem) -> Drawing {
    let mut random = Random::new();
    let natural_width = natural_width(problem);
    let mut plan = Plan { flipped: vec![false; problem.edges.len()], width: natural_width };
    let mut chosen = arrange(problem, &plan, &mut random).0;
    let mut best = finish(problem, &chosen, false);
    let mut lowest = cost(problem, &best);
    for attempt in 1..attempts(problem) {
        if best.crossings == 0 && attempt > problem.edges.len() {
            break;
        }
        let varied = vary(problem, &plan, natural_width, attempt, &mut random);
        let (layers, crossings) = arrange(problem, &varied, &mut random);
        if crossings > best.crossings + best.crossings / 2 {
            continue;
        }
        let drawing = finish(problem, &layers, false);
        let cost = cost(problem, &drawing);
        if cost < lowest {
            (plan, chosen, best, lowest) = (varied, layers, drawing, cost);
        }
    }
    let polished = finish(problem, &chosen, true);
    if polished.crossings <= best.crossings { polished } else { best }
}

fn arrange(problem: &Problem, plan: &Plan, random: &mut Random) -> (Layers, usize) {
    let mut layers = Layers::new(problem, &rank::assign(problem, plan, random));
    let crossings = order::untangle(&mut layers, random);
    (layers, crossings)
}

/// To `polish`, the places are found a second time, knowing from the first which lines can be straight.
fn finish(problem: &Problem, layers: &Layers, polish: bool) -> Drawing {
    let labels = place::Labels::new(problem, layers);
    let draft = polish.then(|| place::spread(problem, layers, &labels, None));
    route::draw(problem, layers, &labels, &place::spread(problem, layers, &labels, draft.as_ref()))
}

/// Fewer for larger graphs, so that the time stays about level.
fn attempts(problem: &Problem) -> usize {
    let edges = problem.edges.len();
    if edges < 2 { 1 } else { (3000 / edges).min(100_000 / edges / edges).clamp(1, 64) }
}

fn natural_width(problem: &Problem) -> i32 {
    const LAYER_GAP: i32 = 70;
    let area = |node: &Node| i64::from(node.breadth()) * i64::from(node.size.height + LAYER_GAP);
    let total: i64 = problem.nodes.iter().map(area).sum();
    // Deferring nodes lengthens edges, which tangles a large graph more than its width harms it.
    let slack = 100 + problem.nodes.len() as i64 * 2;
    ((total * problem.aspect / 100).isqrt() * slack / 100).clamp(problem.aspect * 6, 1 << 24) as i32
}

fn vary(problem: &Problem, plan: &Plan, natural_width: i32, attempt: usize, random: &mut Random) -> Plan {
    let mut plan = plan.clone();
    if attempt == 1 {
        plan.width = i32::MAX;
    } else if random.below(3) == 0 {
        plan.width = natural_width / 10 * (7 + random.below(12) as i32);
    }
    let free: Vec<&Edge> = problem.edges.iter().filter(|edge| !edge.downward).collect();
    for _ in 0..if attempt == 1 || free.is_empty() { 0 } else { 1 + random.below(2) } {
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
    const CROSSING: i64 = 1500;
    const BEND: i64 = 25;
    const UNROUTED: i64 = 1200;
    const UPWARDS: i64 = 50;
    let line = |(route, edge): (&Route, &Edge)| match route.points.len() {
        0 => UNROUTED,
        count => {
            let length: i32 = route.points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
            let upwards = i64::from(route.points[0].y > route.points[count - 1].y)
                * if edge.bundle.is_some() { 4 } else { 1 };
            i64::from(length) / if edge.downward { 1 } else { 2 }
                + BEND * (count as i64 - 2)
                + UPWARDS * upwards
        }
    };
    let (width, height) =
        (i64::from(drawing.size.width), i64::from(drawing.size.height) * problem.aspect / 100);
    let sheet = width + height + 2 * width.max(height);
    CROSSING * drawing.crossings as i64
        + drawing.edges.iter().zip(&problem.edges).map(line).sum::<i64>()
        + sheet
}

impl Node {
    /// The room that the node takes in its layer.
    fn breadth(&self) -> i32 {
        self.wings[0] + self.size.width + self.wings[1] + place::NODE_GAP
    }
}
