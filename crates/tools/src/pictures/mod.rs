//! Diagrams of a model, as graphs for `armim-diagram` to lay out. A box's key is its object's key.

mod instances;
mod objects;
mod piece;
pub mod places;

use armim_core::arm::{Key, ObjectType};
use armim_core::{Document, Model};
use armim_diagram::{Graph, Node, Scene, Tone};
pub use instances::instances_around;
use objects::all_objects;
pub use objects::objects_around;
pub use piece::Piece;

use crate::modules::classification::catalogue;
use crate::modules::interface::wiring::Level;
use crate::modules::part::assembly;
use crate::modules::{attachment_slot, classification, interface, justification, part, product_class};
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

/// Makes a picture of a whole model, and gives the name under which the editor keeps its places.
type Overview = fn(&Model) -> (Picture, String);

/// The views of a whole model, by name.
pub(crate) const OVERVIEWS: &[(&str, Overview)] = &[
    ("structure", |model| (part::picture::structure(model, assembly::roots(model)), "structure".into())),
    ("classes", |model| {
        // The editor draws one system or tree at a time, so its places serve where there is only one.
        let roots = catalogue::root_classes(model);
        let top = |&root: &Key| catalogue::system_of(model, root).unwrap_or(root);
        let only = roots.first().map(top).filter(|&first| roots.iter().all(|root| top(root) == first));
        (
            classification::picture::classes(model, roots),
            only.map_or("classes".into(), |top| format!("classes {top}")),
        )
    }),
    ("interfaces", |model| {
        let level = Level::first_wired(model);
        let name = level.frame.as_ref().map_or("top".into(), |frame| frame.part.to_string());
        (interface::picture::interfaces(model, &level), format!("interfaces {name}"))
    }),
    ("slots", |model| {
        (
            attachment_slot::picture::slots(
                model,
                &model.keys(ObjectType::AttachmentSlot).collect::<Vec<_>>(),
            ),
            "slots".into(),
        )
    }),
    ("options", |model| (product_class::picture::options(model), "options".into())),
    ("rationale", |model| (justification::picture::rationale(model, None), "rationale".into())),
    ("objects", |model| (all_objects(model), "objects".into())),
];

/// Lays out the overview of this name, with the boxes where the user put them.
pub fn overview(document: &Document, view: &str) -> Result<Scene, String> {
    let Some((_, build)) = OVERVIEWS.iter().find(|(name, _)| name.eq_ignore_ascii_case(view)) else {
        let names: Vec<_> = OVERVIEWS.iter().map(|(name, _)| *name).collect();
        return Err(format!("There is no view named \"{view}\". The views are {}.", names.join(", ")));
    };
    let (mut picture, name) = build(document.model());
    if picture.graph.nodes.is_empty() {
        picture.graph.nodes.push(Node::new("empty", format!("The model has no {view}")).tone(Tone::Muted));
    } else if picture.is_partial {
        picture.graph.nodes.push(Node::new("partial", "There is more than is drawn here").tone(Tone::Muted));
    }
    Ok(picture.graph.draw(&places::read(document.file(), &name)))
}
