//! Layered layout of one connected graph, flowing downwards, with right-angled edges.
//!
//! Nodes go into layers ([`rank`]), long edges become chains of waypoints ([`layers`]), each layer is put in
//! order ([`order`]) and spaced out ([`place`]), and edges run in the channels between layers ([`channel`],
//! [`route`]). Room for labels is set aside beside the ends of edges, so nothing can collide.
//! Small graphs are laid out many times with variations, and the best drawing is kept ([`search`]).

mod channel;
mod layers;
mod order;
mod place;
mod rank;
mod route;
mod search;
mod solver;

pub(crate) use search::draw;

use crate::geometry::{Point, Rect, Size};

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

pub(crate) struct Route {
    /// From source to target.
    pub points: Vec<Point>,
    pub labels: [Rect; 2],
}

impl Node {
    /// The room that the node takes in its layer.
    fn breadth(&self) -> i32 {
        self.wings[0] + self.size.width + self.wings[1] + place::NODE_GAP
    }
}
