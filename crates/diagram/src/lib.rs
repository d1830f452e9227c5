#![doc = include_str!("../README.md")]

mod express_g;
mod geometry;
mod graph;
mod layered;
mod layout;
mod reroute;
mod scene;
mod svg;
mod text;
mod util;

pub use express_g::{Neighbourhood, Pages, main_schema, schema_level};
pub use geometry::Rect;
pub use graph::{Edge, Frame, Graph, Node, Port};
pub use reroute::Pins;
pub use scene::export::{BoxGeometry, Geometry, LabelGeometry, LineGeometry};
pub use scene::{Direction, Kind, Scene, Side, Stroke, Tone};
pub use svg::{SvgOptions, pages_svg};
