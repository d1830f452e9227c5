//! What an export lacks, in words: one by one for programs, and thing by thing for people.

mod instances;
mod objects;

use std::collections::BTreeMap;
use std::fmt;

pub(super) use objects::Reasons;

use crate::Model;
use crate::arm::{Key, ObjectType};
use crate::words::{count, type_name};

/// How many of the things of one kind a summary names.
const MAX_NAMED: usize = 5;

/// Something that an export lacks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loss {
    /// The object or instance of the document, unless the loss is of many.
    pub key: Option<Key>,
    /// What is lost: `Justification "why M6"`, or `12 instances of CIRCLE`.
    pub subject: String,
    /// Why, without naming the subject, so that many losses share one reason.
    pub reason: String,
}

impl fmt::Display for Loss {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.subject, self.reason)
    }
}

/// The things of one kind that an export lacks, as a user knows them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LostThings {
    /// `all geometry: 5 solids`, or `3 connectors: shank, bore, head`.
    pub summary: String,
    /// Why, each reason once.
    pub reasons: Vec<String>,
    /// How many objects or instances of each entity they are made of.
    pub entities: BTreeMap<String, usize>,
}

/// Gathers the losses of an export.
#[derive(Default)]
pub(super) struct Losses {
    each: Vec<Loss>,
    kinds: Vec<Kind>,
    /// Those of instances outside the modules, which are summed up at once.
    topics: Vec<LostThings>,
}

/// What one loss is to a user.
pub(super) struct Thing {
    /// `the version of `, or empty for the whole.
    part: String,
    noun: String,
    /// `None` for a detail of a thing that is lost too, such as its version.
    name: Option<String>,
    entity: String,
}

/// The things with one part and noun.
struct Kind {
    part: String,
    noun: String,
    names: Vec<String>,
    things: LostThings,
}

impl Thing {
    pub(super) fn object(model: &Model, key: Key, object_type: ObjectType) -> Thing {
        Thing { name: Some(model.label(key)), ..Thing::detail(type_name(object_type), object_type.name()) }
    }

    /// An instance that is known by its entity alone.
    pub(super) fn instance(entity: &str, name: String) -> Thing {
        Thing { name: Some(name), ..Thing::detail(entity.replace('_', " ").to_lowercase(), entity) }
    }

    fn detail(noun: String, entity: &str) -> Thing {
        Thing { part: String::new(), noun, name: None, entity: entity.into() }
    }

    pub(super) fn part(self, part: &str) -> Thing {
        Thing { part: format!("{part} of "), ..self }
    }
}

impl Losses {
    pub(super) fn add(&mut self, loss: Loss, thing: Thing) {
        let Thing { part, noun, name, entity } = thing;
        let known = self.kinds.iter().position(|kind| kind.part == part && kind.noun == noun);
        let index = known.unwrap_or_else(|| {
            let things =
                LostThings { summary: String::new(), reasons: Vec::new(), entities: BTreeMap::new() };
            self.kinds.push(Kind { part, noun, names: Vec::new(), things });
            self.kinds.len() - 1
        });
        let Kind { names, things, .. } = &mut self.kinds[index];
        if name.is_some() && !things.reasons.contains(&loss.reason) {
            things.reasons.push(loss.reason.clone());
        }
        names.extend(name);
        *things.entities.entry(entity).or_default() += 1;
        self.each.push(loss);
    }

    /// Adds the losses of exporting a converted document, whose keys mean nothing in the original.
    pub(super) fn add_converted(&mut self, later: Losses) {
        self.each.extend(later.each.into_iter().map(|loss| Loss { key: None, ..loss }));
        self.kinds.extend(later.kinds);
        self.topics.extend(later.topics);
    }

    pub(super) fn finish(self) -> (Vec<Loss>, Vec<LostThings>) {
        let kinds = self.kinds.into_iter().map(|kind| LostThings { summary: kind.summary(), ..kind.things });
        (self.each, kinds.chain(self.topics).collect())
    }
}

impl Kind {
    fn summary(&self) -> String {
        let named = self.names.iter().take(MAX_NAMED).map(String::as_str);
        let names: Vec<_> = named.chain((self.names.len() > MAX_NAMED).then_some("…")).collect();
        format!("{}{}: {}", self.part, count(self.names.len(), &self.noun), names.join(", "))
    }
}
