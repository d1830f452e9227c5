//! What a picture consists of. Builders fill in the content and sizes, and layout the places.

pub(crate) mod export;

use crate::geometry::{Point, Rect, Size, segments};
use crate::text::Font;
use serde::Serialize;

/// Half the side of a port's square.
pub(crate) const PORT_RADIUS: i32 = 5;
/// Between the middle of a port and its name.
pub(crate) const PORT_NAME_GAP: i32 = 10;

/// One laid-out picture.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub(crate) title: String,
    /// Whether the title is printed under the picture, as on a figure of the standard.
    pub(crate) captioned: bool,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) ports: Vec<Socket>,
    pub(crate) lines: Vec<Line>,
    /// A box round all the others.
    pub(crate) frame: Option<Shape>,
}

/// What a box stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// A node of a [`Graph`](crate::Graph).
    #[default]
    Node,
    /// An entity.
    Entity,
    /// A simple type such as `STRING`, or a generic one.
    Simple,
    /// A defined type.
    Defined,
    /// A select type.
    Select,
    /// An enumeration type.
    Enumeration,
    /// A subtype constraint.
    Constraint,
    /// A schema.
    Schema,
    /// A reference to a definition on another page.
    PageReference,
    /// The other end of page references: it lists the pages that refer to a definition.
    PageAnchor,
    /// A definition imported by `USE FROM`.
    Used,
    /// A definition imported by `REFERENCE FROM`.
    Referenced,
}

/// The emphasis of a node, port or edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// No emphasis.
    #[default]
    Normal,
    /// What the picture is about.
    Accent,
    /// Needs attention.
    Warning,
    /// Shown only as context.
    Muted,
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stroke {
    /// Thin and solid.
    #[default]
    Plain,
    /// Thin and dashed.
    Dashed,
    /// Thick. The target comes after the source, and such lines from one source branch from one trunk.
    Tree,
}

/// The way in which edges mostly point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// For trees of classes and graphs of objects.
    #[default]
    Down,
    /// For block diagrams.
    Right,
}

/// The side of its box that a port lies on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// Whichever faces most of the port's edges.
    #[default]
    Auto,
    /// The left side.
    Left,
    /// The right side.
    Right,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    pub key: String,
    /// The full name, which `heading` may shorten or decorate.
    pub name: String,
    pub kind: Kind,
    pub role: Role,
    pub tone: Tone,
    pub heading: Vec<(String, Font)>,
    /// Names and values under the heading.
    pub rows: Vec<[String; 2]>,
    /// The new name of an import, which stands under the old one.
    pub footer: String,
    pub tooltip: String,
    /// More `data-` attributes, by the rest of their names.
    pub data: Vec<(&'static str, String)>,
    pub rect: Rect,
}

/// How layout treats a shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Main,
    /// Hangs on the side of its neighbour if it has only one line.
    Minor,
    /// Not drawn: carries one port of the frame.
    Terminal,
    /// Not drawn: a point where a tree branches again.
    Junction,
}

/// A port, as it is drawn.
#[derive(Clone, Debug)]
pub(crate) struct Socket {
    pub key: String,
    pub name: String,
    pub shown: String,
    pub tone: Tone,
    pub shape: usize,
    pub side: Side,
    pub at: Point,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    pub key: String,
    /// The source and the target.
    pub shapes: [usize; 2],
    pub ports: [Option<usize>; 2],
    pub stroke: Stroke,
    pub tip: Tip,
    pub tone: Tone,
    /// Lines of one bundle leave their common source as one trunk.
    pub bundle: Option<usize>,
    /// The label, and the one on the other side of the line.
    pub labels: [Option<Label>; 2],
    /// Whether the label speaks of the whole bundle, and so stands at its trunk.
    pub labels_trunk: bool,
    /// Whether its direction has a meaning, so that the layout may turn it round only to break a cycle.
    pub follows_flow: bool,
    pub tooltip: String,
    /// Empty until the line is routed.
    pub points: Vec<Point>,
}

/// What a line ends in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tip {
    #[default]
    None,
    Circle,
    Arrow,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub text: String,
    pub rect: Rect,
}

impl Label {
    pub(crate) fn new(text: String) -> Label {
        Label { rect: Font::SMALL.measure(&text).at(0, 0), text }
    }
}

impl Shape {
    pub(crate) const ROW_HEIGHT: i32 = 16;
    pub(crate) const PADDING: i32 = 10;
    /// Between the two strokes of a double bar.
    pub(crate) const BAR: i32 = 6;

    pub(crate) fn is_drawn(&self) -> bool {
        matches!(self.role, Role::Main | Role::Minor)
    }

    pub(crate) fn heading_size(&self) -> Size {
        Size {
            width: self.heading.iter().map(|(text, font)| font.width(text)).max().unwrap_or(0),
            height: self.heading.iter().map(|(_, font)| font.height() + 1).sum(),
        }
    }

    /// The height of the band that the heading takes above rows or ports.
    pub(crate) fn header_height(&self) -> i32 {
        self.heading_size().height + 12
    }

    pub(crate) fn rows_height(&self) -> i32 {
        if self.rows.is_empty() { 0 } else { self.rows.len() as i32 * Shape::ROW_HEIGHT + 8 }
    }

    /// Where a column of the rows ends, measured from its start.
    pub(crate) fn column_width(&self, column: usize) -> i32 {
        self.rows.iter().map(|row| Font::SMALL.width(&row[column])).max().unwrap_or(0)
    }
}

impl Line {
    pub(crate) fn label_sizes(&self) -> [Option<Size>; 2] {
        [0, 1].map(|side| self.labels[side].as_ref().map(|label| label.rect.size()))
    }

    pub(crate) fn label_rects(&self) -> impl Iterator<Item = Rect> {
        self.labels.iter().flatten().map(|label| label.rect)
    }

    pub(crate) fn set_route(&mut self, points: Vec<Point>, label_rects: [Rect; 2]) {
        self.points = points;
        for (label, rect) in self.labels.iter_mut().zip(label_rects) {
            label.iter_mut().for_each(|label| label.rect = rect);
        }
    }

    pub(crate) fn shift(&mut self, by: Point) {
        self.points.iter_mut().for_each(|point| *point = point.moved(by));
        self.labels.iter_mut().flatten().for_each(|label| label.rect = label.rect.moved(by));
    }

    /// The rectangles that the line and its labels cover.
    pub(crate) fn extents(&self) -> impl Iterator<Item = Rect> {
        segments(&self.points).chain(self.label_rects())
    }
}

impl Scene {
    /// What the picture shows, in words.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Where a port's name is written: inside a block, but outside the frame.
    pub(crate) fn port_name_rect(&self, port: &Socket) -> Rect {
        let size = Font::SMALL.measure(&port.shown);
        let rightwards = (port.side == Side::Left) == self.shapes[port.shape].is_drawn();
        let x = if rightwards { port.at.x + PORT_NAME_GAP } else { port.at.x - PORT_NAME_GAP - size.width };
        size.at(x, port.at.y - size.height / 2)
    }

    /// The rectangle round everything that is drawn.
    pub(crate) fn bounds(&self) -> Rect {
        let shapes = self.shapes.iter().chain(&self.frame).map(|shape| shape.rect);
        let ports = self.ports.iter().map(|port| self.port_name_rect(port));
        shapes
            .chain(ports)
            .chain(self.lines.iter().flat_map(Line::extents))
            .reduce(Rect::union)
            .unwrap_or_default()
    }
}
