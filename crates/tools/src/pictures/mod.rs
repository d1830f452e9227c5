//! Diagrams of a model, as graphs for `armim-diagram` to lay out. A box's key is its object's key.

mod classes;
mod instances;
mod interfaces;
mod objects;
mod options;
mod piece;
pub mod places;
mod rationale;
mod slots;
mod structure;

use std::collections::BTreeSet;

use armim_core::arm::{Key, ObjectType};
use armim_core::{Document, Model};
use armim_diagram::{Graph, Node, Scene, Tone};
pub use classes::{classes, classes_piece};
pub use instances::instances_around;
pub use interfaces::interfaces;
use objects::all_objects;
pub use objects::objects_around;
pub use options::options;
pub use piece::Piece;
pub use rationale::rationale;
pub use slots::{life_cycle, slots};
pub use structure::{structure, structure_piece};

use crate::wiring::Level;
use crate::{assembly, catalogue};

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
    ("structure", |model| (structure(model, assembly::roots(model)), "structure".into())),
    ("classes", |model| {
        // The editor draws one system or tree at a time, so its places serve where there is only one.
        let roots = catalogue::root_classes(model);
        let top = |&root: &Key| catalogue::system_of(model, root).unwrap_or(root);
        let only = roots.first().map(top).filter(|&first| roots.iter().all(|root| top(root) == first));
        (classes(model, roots), only.map_or("classes".into(), |top| format!("classes {top}")))
    }),
    ("interfaces", |model| {
        let level = Level::first_wired(model);
        let name = level.frame.as_ref().map_or("top".into(), |frame| frame.part.to_string());
        (interfaces(model, &level), format!("interfaces {name}"))
    }),
    ("slots", |model| {
        (slots(model, &model.keys(ObjectType::AttachmentSlot).collect::<Vec<_>>()), "slots".into())
    }),
    ("options", |model| (options(model), "options".into())),
    ("rationale", |model| (rationale(model, None), "rationale".into())),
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

/// The objects nearest to `start` by the steps that `next` gives, and whether there were more than `limit`.
pub fn nearest(start: Vec<Key>, limit: usize, mut next: impl FnMut(Key) -> Vec<Key>) -> (Vec<Key>, bool) {
    let mut seen = BTreeSet::new();
    let mut found: Vec<Key> = start.into_iter().filter(|&key| seen.insert(key)).take(limit + 1).collect();
    let mut done = 0;
    while let Some(&key) = found.get(done).filter(|_| found.len() <= limit) {
        found.extend(next(key).into_iter().filter(|&other| seen.insert(other)));
        done += 1;
    }
    let is_partial = found.len() > limit;
    found.truncate(limit);
    (found, is_partial)
}
