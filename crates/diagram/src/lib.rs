//! Right-angled diagrams of models and of EXPRESS schemas, as SVG.
//!
//! A [`Graph`] of nodes, ports and edges is laid out into a [`Scene`], which writes itself as SVG or gives
//! its [`Geometry`]. No boxes overlap, no line runs through a box, and the same input gives the same bytes.
//!
//! ```
//! use armim_diagram::{Edge, Graph, Node, Pins, Stroke, SvgOptions};
//!
//! let mut graph = Graph::new("Fasteners");
//! graph.nodes.push(Node::new("fastener", "Fastener"));
//! graph.nodes.push(Node::new("screw", "Screw").subtitle("Class").row("length", "5 to 80 mm"));
//! graph.edges.push(Edge::new("is-a", "fastener", "screw").stroke(Stroke::Tree).circle());
//!
//! let svg = graph.draw(&Pins::new()).svg(&SvgOptions::default());
//! assert!(svg.contains(r#"data-key="screw""#));
//! ```
//!
//! Compiled schemas are drawn as EXPRESS-G by [`Pages`], [`Neighbourhood`] and [`schema_level`].
//!
//! ```
//! use armim_diagram::{Pages, SvgOptions, main_schema, pages_svg};
//! use armim_express::{Schemas, Source};
//!
//! let text = "SCHEMA shop; ENTITY item; tags : SET [1:?] OF STRING; END_ENTITY; END_SCHEMA;";
//! let schemas = Schemas::compile([Source::new("shop.exp", text)]);
//! let pages = Pages::new(&schemas, main_schema(&schemas).unwrap());
//! assert_eq!(pages.page_of(&schemas, "ITEM"), Some(1));
//!
//! let svg = pages_svg(&pages.draw_all(&schemas), "Shop", &SvgOptions::default());
//! assert!(svg.contains("tags S[1:?]"));
//! ```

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
