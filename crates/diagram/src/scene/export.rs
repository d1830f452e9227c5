//! The geometry of a scene, for programs.

use super::{Kind, Line, Scene, Shape};
use crate::geometry::Rect;
use serde::Serialize;

/// Where everything in a [`Scene`] lies, in the coordinates of its SVG. It serialises as one page of
/// `armim diagram --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Geometry {
    /// What the picture shows.
    pub title: String,
    /// The boxes, without ports and frame.
    pub boxes: Vec<BoxGeometry>,
    /// The lines. Each branch of a tree is a line of its own, from the tree's source.
    pub lines: Vec<LineGeometry>,
}

/// One box.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BoxGeometry {
    /// Its `data-key` in the SVG, and its key in [`Pins`](crate::Pins).
    pub key: String,
    /// The name of what it stands for, without marks.
    pub name: String,
    /// Its symbol.
    pub kind: Kind,
    /// Its place.
    #[serde(flatten)]
    pub rect: Rect,
}

/// One line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LineGeometry {
    /// Its `data-key` in the SVG.
    pub key: String,
    /// The key of the box or port that it starts at.
    pub from: String,
    /// The key of the box or port that it ends at.
    pub to: String,
    /// Its ends and corners, as x and y.
    pub points: Vec<[i32; 2]>,
    /// The text beside it.
    pub labels: Vec<LabelGeometry>,
}

/// One label.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LabelGeometry {
    /// The text as it is shown.
    pub text: String,
    /// Its place.
    #[serde(flatten)]
    pub rect: Rect,
}

impl Scene {
    /// The places of the boxes, lines and labels.
    pub fn geometry(&self) -> Geometry {
        let shape = |shape: &Shape| BoxGeometry {
            key: shape.key.clone(),
            name: shape.name.clone(),
            kind: shape.kind,
            rect: shape.rect,
        };
        let line = |line: &Line| LineGeometry {
            key: line.key.clone(),
            from: self.end_key(line, 0).to_owned(),
            to: self.end_key(line, 1).to_owned(),
            points: line.points.iter().map(|point| [point.x, point.y]).collect(),
            labels: line
                .labels
                .iter()
                .flatten()
                .map(|label| LabelGeometry { text: label.text.clone(), rect: label.rect })
                .collect(),
        };
        Geometry {
            title: self.title.clone(),
            boxes: self.shapes.iter().filter(|shape| shape.is_drawn()).map(shape).collect(),
            lines: self.lines.iter().map(line).collect(),
        }
    }

    pub(crate) fn end_key(&self, line: &Line, end: usize) -> &str {
        line.ports[end].map_or(&self.shapes[line.shapes[end]].key, |port| &self.ports[port].key)
    }
}
