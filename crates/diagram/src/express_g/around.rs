//! The partial entity-level diagram round one definition.

use super::figure::Figure;
use super::links::{self, Link, Relation};
use super::{definitions, has_symbol, symbols};
use crate::scene::{Role, Shape, Tone};
use crate::{Pins, Scene};
use armim_express::{Declaration, SchemaId, Schemas};
use rustc_hash::FxHashMap;

/// Past this many lines nobody can read the picture, and no more neighbours are opened unasked.
const MOST_LINES: usize = 400;

/// The view round one entity or type.
///
/// An *open* definition is drawn with all its lines: its attributes or members, its supertypes and subtypes,
/// and what uses it. The boxes at the far ends of those lines are one step away, and carry `data-more` in the
/// SVG if opening them would show more.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbourhood {
    /// The name of the entity or type in the middle, in any letter case.
    pub name: String,
    /// How many steps the view reaches. At 0 it shows only what the definition's own text names.
    pub depth: usize,
    /// The names of more definitions to open.
    pub expanded: Vec<String>,
}

/// Which of a definition's lines are drawn: those that it states, and those that others state about it.
type Opening = [bool; 2];

struct Walk<'a> {
    schemas: &'a Schemas,
    /// Every link of every schema.
    links: Vec<Link<'a>>,
    /// For each definition, the links that it states and those that others state about it.
    touching: FxHashMap<Declaration, usize>,
    lists: Vec<[Vec<usize>; 2]>,
    chosen: Vec<bool>,
    lines: usize,
}

impl Neighbourhood {
    /// A view with nothing expanded.
    pub fn new(name: impl Into<String>, depth: usize) -> Neighbourhood {
        Neighbourhood { name: name.into(), depth, expanded: Vec::new() }
    }

    /// Lays the view out, if the name is known. Names are looked up in `schema` first, then in all others.
    pub fn draw(&self, schemas: &Schemas, schema: SchemaId, pins: &Pins) -> Option<Scene> {
        let find = |name: &str| {
            let anywhere = || {
                schemas
                    .entity(name)
                    .map(Declaration::Entity)
                    .or(schemas.defined_type(name).map(Declaration::Type))
            };
            schemas.lookup(schema, name).filter(|&found| has_symbol(found)).or_else(anywhere)
        };
        let centre = find(self.name.trim())?;
        let home = schemas.schema_of(centre);
        let mut walk = Walk::new(schemas);
        let (mut open, cut_short) = walk.spread(centre, self.depth);
        for definition in self.expanded.iter().filter_map(|name| find(name)) {
            walk.open(definition, [true; 2]);
            open.push((definition, [true; 2]));
        }
        let is_open = |definition, side: usize| {
            open.iter().any(|&(other, opening)| other == definition && opening[side])
        };
        let shape = |definition: Declaration| {
            let is_foreign = schemas.schema_of(definition) != home && !is_open(definition, 0);
            let mut shape = if is_foreign {
                symbols::imported(schemas, home, links::End::Declared(definition))
            } else {
                symbols::definition(schemas, definition)
            };
            shape.data.extend(walk.has_more(definition).then(|| ("more", "true".to_owned())));
            match definition {
                _ if definition == centre => Shape { tone: Tone::Accent, role: Role::Main, ..shape },
                _ if is_open(definition, 0) => shape,
                _ => Shape { role: Role::Minor, ..shape },
            }
        };
        let is_repeated = |definition| links::is_plain_value(schemas, definition) && !is_open(definition, 0);
        let stand_in = |link: &Link, side: usize| {
            link.to.declaration().filter(|&to| side == 1 && is_repeated(to)).map(shape)
        };

        let links: Vec<Link> = walk
            .links
            .iter()
            .zip(&walk.chosen)
            .filter(|(_, chosen)| **chosen)
            .map(|(link, _)| *link)
            .collect();
        let targets = links.iter().filter_map(|link| link.to.declaration()).filter(|&to| !is_repeated(to));
        let sources = links.iter().filter_map(|link| link.from.declaration());
        let mut figure = Figure::new(schemas, home, &stand_in);
        let mut shown = Vec::new();
        for definition in open.iter().map(|&(definition, _)| definition).chain(sources).chain(targets) {
            if !shown.contains(&definition) {
                shown.push(definition);
                figure.define(definition, shape(definition));
            }
        }
        figure.connect(&links, &|definition| is_open(definition, 1));
        Some(figure.finish(self.title(schemas, centre, cut_short), pins))
    }

    fn title(&self, schemas: &Schemas, centre: Declaration, cut_short: bool) -> String {
        let (name, schema) = (schemas.name(centre), &schemas[schemas.schema_of(centre)].name);
        let omitted = match self.depth {
            0 => "its subtypes, its users and the details of its neighbours".to_owned(),
            1 => "whatever is more than 1 step away".to_owned(),
            depth => format!("whatever is more than {depth} steps away"),
        };
        let more = if cut_short { ", and some of what is nearer, for lack of room" } else { "" };
        format!("Partial entity-level diagram of {schema} around {name} — Leaves out {omitted}{more}")
    }
}

impl<'a> Walk<'a> {
    fn new(schemas: &'a Schemas) -> Walk<'a> {
        let all: Vec<Declaration> =
            schemas.schemas().flat_map(|schema| definitions(schemas, schema)).collect();
        let touching: FxHashMap<Declaration, usize> = all.iter().copied().zip(0..).collect();
        let mut walk = Walk {
            schemas,
            links: Vec::new(),
            touching,
            lists: vec![Default::default(); all.len()],
            chosen: Vec::new(),
            lines: 0,
        };
        for (number, &definition) in all.iter().enumerate() {
            for link in links::stated(schemas, definition) {
                // Both ends of a direct inverse state the same line.
                let is_same = |&known: &usize| {
                    matches!(link.relation, Relation::Attribute(_))
                        && walk.links[known].relation == link.relation
                };
                let index =
                    walk.lists[number].iter().flatten().copied().find(is_same).unwrap_or(walk.links.len());
                walk.lists[number][0].push(index);
                if index == walk.links.len() {
                    walk.links.push(link);
                    let other = far_end(&link, definition).and_then(|other| walk.touching.get(&other));
                    other.into_iter().for_each(|&other| walk.lists[other][1].push(index));
                }
            }
        }
        walk.chosen = vec![false; walk.links.len()];
        walk
    }

    /// Opens definitions breadth first. Returns them, and whether room ran out.
    fn spread(&mut self, centre: Declaration, depth: usize) -> (Vec<(Declaration, Opening)>, bool) {
        let mut open = vec![(centre, [true, depth > 0])];
        let mut frontier = self.open(centre, open[0].1);
        let mut cut_short = false;
        for _ in 1..depth.min(MOST_LINES) {
            for (definition, side) in std::mem::take(&mut frontier) {
                // A type is only passed through: a select's other members and a label's other users are unrelated.
                let opening = if definition.entity().is_some() { [true; 2] } else { [side == 0, side == 1] };
                if open.contains(&(definition, opening))
                    || definition == centre
                    || links::is_plain_value(self.schemas, definition)
                {
                    continue;
                }
                if self.lines + self.unchosen(definition, opening).count() > MOST_LINES {
                    cut_short = true;
                    continue;
                }
                open.push((definition, opening));
                frontier.extend(self.open(definition, opening));
            }
        }
        (open, cut_short)
    }

    /// The definition's links that are not drawn yet, each with the side of the opening that it is on.
    fn unchosen(&self, definition: Declaration, opening: Opening) -> impl Iterator<Item = (usize, usize)> {
        let lists = self
            .touching
            .get(&definition)
            .into_iter()
            .flat_map(|&number| self.lists[number].iter().enumerate());
        let links = lists
            .filter(move |&(side, _)| opening[side])
            .flat_map(|(side, list)| list.iter().map(move |&link| (link, side)));
        links.filter(|&(link, _)| !self.chosen[link])
    }

    /// Returns the neighbours that this reaches.
    fn open(&mut self, definition: Declaration, opening: Opening) -> Vec<(Declaration, usize)> {
        let fresh: Vec<(usize, usize)> = self.unchosen(definition, opening).collect();
        self.lines += fresh.len();
        fresh.iter().for_each(|&(link, _)| self.chosen[link] = true);
        fresh
            .into_iter()
            .filter_map(|(link, side)| Some((far_end(&self.links[link], definition)?, side)))
            .collect()
    }

    fn has_more(&self, definition: Declaration) -> bool {
        self.unchosen(definition, [true; 2]).next().is_some()
    }
}

fn far_end(link: &Link, near: Declaration) -> Option<Declaration> {
    if link.from.declaration() == Some(near) { link.to.declaration() } else { link.from.declaration() }
}
