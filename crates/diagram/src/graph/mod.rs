//! The input for drawing a model: nodes, ports and edges.

mod build;

use crate::{Direction, Pins, Scene, Side, Stroke, Tone};

/// Something to draw. Keys of nodes and ports share one name space, and should be unique in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Graph {
    /// The picture's accessible name.
    pub title: String,
    /// A graph with ports always flows to the right.
    pub direction: Direction,
    /// The boxes.
    pub nodes: Vec<Node>,
    /// The lines. One whose end names no node or port is left out.
    pub edges: Vec<Edge>,
    /// A box round all the nodes.
    pub frame: Option<Frame>,
}

/// A box. Text that is too long is shortened, and shown in full as a tooltip.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Names it in edges, in pins and in the SVG's `data-key`.
    pub key: String,
    /// Its first line.
    pub title: String,
    /// A quieter second line, unless empty.
    pub subtitle: String,
    /// Names and values, listed under the title.
    pub rows: Vec<(String, String)>,
    /// Named places on its sides.
    pub ports: Vec<Port>,
    /// Its emphasis.
    pub tone: Tone,
}

/// A named place on the side of a node or frame. Layout orders the ports of a side.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Names it in edges and in the SVG's `data-key`.
    pub key: String,
    /// The text beside it.
    pub name: String,
    /// Where it lies.
    pub side: Side,
    /// Its emphasis.
    pub tone: Tone,
}

/// A line between nodes or ports. Five or more from one node that look alike share a trunk and a label.
///
/// Between nodes it follows the graph's direction, unless it closes a cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// Names it in the SVG's `data-key`.
    pub key: String,
    /// The key of a node or port.
    pub from: String,
    /// The key of a node or port.
    pub to: String,
    /// The text beside it, unless empty.
    pub label: String,
    /// How it is drawn.
    pub stroke: Stroke,
    /// Whether it ends in an open circle, which in EXPRESS-G marks the target.
    pub circle: bool,
    /// Its emphasis.
    pub tone: Tone,
}

/// The box that stands for the assembly of all the nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// Names it in the SVG's `data-key`.
    pub key: String,
    /// The text in its corner.
    pub title: String,
    /// The assembly's own ports.
    pub ports: Vec<Port>,
}

impl Graph {
    /// An empty graph that flows down.
    pub fn new(title: impl Into<String>) -> Graph {
        Graph { title: title.into(), ..Graph::default() }
    }

    /// Lays the graph out.
    pub fn draw(&self, pins: &Pins) -> Scene {
        let mut scene = build::scene(self);
        let direction = if scene.ports.is_empty() { self.direction } else { Direction::Right };
        crate::layout::arrange(&mut scene, direction, pins);
        scene
    }
}

impl Node {
    /// A node with only a title.
    pub fn new(key: impl Into<String>, title: impl Into<String>) -> Node {
        Node { key: key.into(), title: title.into(), ..Node::default() }
    }

    /// Sets the subtitle.
    pub fn subtitle(self, subtitle: impl Into<String>) -> Node {
        Node { subtitle: subtitle.into(), ..self }
    }

    /// Adds a row.
    pub fn row(mut self, name: impl Into<String>, value: impl Into<String>) -> Node {
        self.rows.push((name.into(), value.into()));
        self
    }

    /// Adds a port.
    pub fn port(mut self, port: Port) -> Node {
        self.ports.push(port);
        self
    }

    /// Sets the tone.
    pub fn tone(self, tone: Tone) -> Node {
        Node { tone, ..self }
    }
}

impl Port {
    /// A port on whichever side suits its edges.
    pub fn new(key: impl Into<String>, name: impl Into<String>) -> Port {
        Port { key: key.into(), name: name.into(), ..Port::default() }
    }

    /// Sets the side.
    pub fn side(self, side: Side) -> Port {
        Port { side, ..self }
    }

    /// Sets the tone.
    pub fn tone(self, tone: Tone) -> Port {
        Port { tone, ..self }
    }
}

impl Edge {
    /// A plain line.
    pub fn new(key: impl Into<String>, from: impl Into<String>, to: impl Into<String>) -> Edge {
        Edge { key: key.into(), from: from.into(), to: to.into(), ..Edge::default() }
    }

    /// Sets the label.
    pub fn label(self, label: impl Into<String>) -> Edge {
        Edge { label: label.into(), ..self }
    }

    /// Sets the stroke.
    pub fn stroke(self, stroke: Stroke) -> Edge {
        Edge { stroke, ..self }
    }

    /// Ends the line in an open circle.
    pub fn circle(self) -> Edge {
        Edge { circle: true, ..self }
    }

    /// Sets the tone.
    pub fn tone(self, tone: Tone) -> Edge {
        Edge { tone, ..self }
    }
}

impl Frame {
    /// A frame without ports.
    pub fn new(key: impl Into<String>, title: impl Into<String>) -> Frame {
        Frame { key: key.into(), title: title.into(), ports: Vec::new() }
    }

    /// Adds a port.
    pub fn port(mut self, port: Port) -> Frame {
        self.ports.push(port);
        self
    }
}
