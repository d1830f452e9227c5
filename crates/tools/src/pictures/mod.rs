//! Diagrams of a model, as graphs for `armim-diagram` to lay out. A box's key is its object's key.

mod instances;
mod objects;
mod piece;
pub mod places;

use armim_core::{Document, Model};
use armim_diagram::{Graph, Node, Scene, Tone};
pub use instances::instances_around;
use objects::all_objects;
pub use objects::objects_around;
pub use piece::Piece;

use crate::modules::MODULES;
#[doc(hidden)]
#[deprecated(note = "each picture is in its module")]
pub use crate::released::pictures::*;

/// More boxes than this cannot be read, and take long to lay out.
pub const MAX_BOXES: usize = 120;

/// A graph, and whether it shows all that it is about.
pub struct Picture {
    /// What to draw.
    pub graph: Graph,
    /// Whether boxes were left out to keep it readable.
    pub is_partial: bool,
}

/// A picture of a whole model.
#[derive(Clone, Copy)]
pub(crate) struct Overview {
    /// Its name on the command line.
    pub(crate) name: &'static str,
    /// Makes it, and gives the name under which the editor keeps its places.
    pub(crate) draw: fn(&Model) -> (Picture, String),
}

fn overviews() -> impl Iterator<Item = Overview> {
    let objects = Overview { name: "objects", draw: |model| (all_objects(model), "objects".into()) };
    MODULES.iter().filter_map(|module| module.overview).chain([objects])
}

/// The names that [`overview`] takes.
pub fn overview_names() -> Vec<&'static str> {
    overviews().map(|overview| overview.name).collect()
}

/// Lays out the overview of this name, with the boxes where the user put them.
pub fn overview(document: &Document, view: &str) -> Result<Scene, String> {
    overview_and_extent(document, view).map(|(scene, _)| scene)
}

/// The same, and whether boxes were left out. The drawing says so too.
pub fn overview_and_extent(document: &Document, view: &str) -> Result<(Scene, bool), String> {
    let Some(overview) = overviews().find(|overview| overview.name.eq_ignore_ascii_case(view)) else {
        return Err(format!(
            "There is no view named \"{view}\". The views are {}.",
            overview_names().join(", ")
        ));
    };
    let (mut picture, name) = (overview.draw)(document.model());
    if picture.graph.nodes.is_empty() {
        picture.graph.nodes.push(Node::new("empty", format!("The model has no {view}")).tone(Tone::Muted));
    } else if picture.is_partial {
        picture.graph.nodes.push(Node::new("partial", "There is more than is drawn here").tone(Tone::Muted));
    }
    Ok((picture.graph.draw(&places::read(document.file(), &name)), picture.is_partial))
}
