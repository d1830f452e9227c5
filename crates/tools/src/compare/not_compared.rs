//! What a comparison cannot see.

use std::fmt;

use armim_core::Document;
use armim_core::words::{count, grouped};
use armim_part21::TypeId;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::inspect::Dictionary;

const GEOMETRY: [&str; 2] = ["geometric_representation_item", "topological_representation_item"];

/// How many instances of two versions are outside the model. `Display` says so in a sentence.
#[derive(Clone, Copy, Debug)]
pub struct NotCompared {
    old: Outside,
    new: Outside,
}

#[derive(Clone, Copy, Debug, Default)]
struct Outside {
    geometry: usize,
    other: usize,
}

impl NotCompared {
    /// Counts them.
    pub fn between(old: &Document, new: &Document) -> NotCompared {
        NotCompared { old: Outside::of(old), new: Outside::of(new) }
    }

    /// Whether the objects are all that both versions hold.
    pub fn is_empty(&self) -> bool {
        [self.old, self.new].iter().all(|outside| outside.geometry + outside.other == 0)
    }

    /// The JSON form.
    pub fn to_json(&self) -> Value {
        let [old, new] =
            [self.old, self.new].map(|side| json!({ "geometry": side.geometry, "other": side.other }));
        json!({ "old": old, "new": new })
    }
}

impl fmt::Display for NotCompared {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let NotCompared { old, new } = self;
        let kinds =
            [("instance of geometry", old.geometry, new.geometry), ("other instance", old.other, new.other)];
        let phrases = kinds
            .into_iter()
            .filter(|(_, old, new)| old + new > 0)
            .map(|(noun, old, new)| format!("{} (earlier {})", count(new, noun), grouped(old)));
        match phrases.collect::<Vec<_>>().join(" and ").as_str() {
            "" => out.write_str("Nothing is outside the model, so all was compared."),
            all => write!(out, "Not compared, being outside the model: {all}."),
        }
    }
}

impl Outside {
    fn of(document: &Document) -> Outside {
        let file = document.file();
        let mut by_type = FxHashMap::<TypeId, usize>::default();
        for of_type in document.instances_outside_model().into_iter().filter_map(|id| file.type_of(id)) {
            *by_type.entry(of_type).or_default() += 1;
        }
        let dictionary = Dictionary::new(file, None);
        let is_geometry = |name: &String| {
            dictionary.entity(name).is_some_and(|(schemas, entity)| {
                GEOMETRY
                    .iter()
                    .filter_map(|name| schemas.entity(name))
                    .any(|above| schemas.is_subtype(entity, above))
            })
        };
        let mut outside = Outside::default();
        for (of_type, number) in by_type {
            match file.type_names(of_type).iter().any(is_geometry) {
                true => outside.geometry += number,
                false => outside.other += number,
            }
        }
        outside
    }
}
