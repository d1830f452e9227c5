//! The complete entity-level diagram of a schema.

use super::figure::Figure;
use super::links::{self, End, Link, Relation};
use super::partition::{self, Bond};
use super::{definitions, has_symbol, symbols};
use crate::scene::Shape;
use crate::{Pins, Scene};
use armim_express::{Declaration, SchemaId, Schemas};
use rustc_hash::FxHashMap;

/// A select with more members, or a plain value with more users, would pull lines across the whole sheet.
/// In a diagram of several pages those lines are always page references.
const MOST_DIRECT_LINES: usize = 5;

/// The complete entity-level diagram of one schema, split into pages that are numbered from 1.
///
/// Splitting is quick, and a page is laid out only when it is drawn. Every method must be given the
/// [`Schemas`] that the pages were made from.
#[derive(Clone, Debug)]
pub struct Pages {
    schema: SchemaId,
    entries: Vec<Entry>,
    numbers: FxHashMap<Declaration, usize>,
    /// The entries on each page.
    pages: Vec<Vec<usize>>,
}

#[derive(Clone, Debug)]
struct Entry {
    definition: Declaration,
    page: usize,
    /// How many links lead to it and from it, inheritance apart.
    degrees: [usize; 2],
    /// The entries that inherit from it.
    heirs: Vec<usize>,
    /// For thin and for thick lines, the reference's number on its page and the pages that use it.
    anchors: [(usize, Vec<usize>); 2],
}

impl Pages {
    /// Splits the schema. One of about the size of an application module stays on one page.
    pub fn new(schemas: &Schemas, schema: SchemaId) -> Pages {
        let entry = |definition| Entry {
            definition,
            page: 0,
            degrees: [0; 2],
            heirs: Vec::new(),
            anchors: Default::default(),
        };
        let entries: Vec<Entry> = definitions(schemas, schema).map(entry).collect();
        let numbers = entries.iter().enumerate().map(|(number, entry)| (entry.definition, number)).collect();
        let mut pages = Pages { schema, entries, numbers, pages: Vec::new() };
        let mut weights = Vec::new();
        let mut inner: Vec<([usize; 2], Relation)> = Vec::new();
        for number in 0..pages.entries.len() {
            let links = pages.own_links(schemas, number);
            weights.push(2 + links.len());
            inner.extend(links.iter().filter_map(|link| Some((pages.ends(link)?, link.relation))));
        }
        for &([from, to], relation) in &inner {
            if relation == Relation::Inheritance {
                pages.entries[from].heirs.push(to);
                // Most subtypes of a large family end up as references on its page.
                weights[from] += usize::from(pages.entries[from].heirs.len() > 8);
            } else {
                pages.entries[from].degrees[0] += 1;
                pages.entries[to].degrees[1] += 1;
            }
        }
        let mut bonds: Vec<Bond> =
            inner.iter().filter_map(|&(ends, relation)| pages.bond(schemas, ends, relation)).collect();
        // The plain values that all pages use share a page.
        let values: Vec<usize> =
            (0..weights.len()).filter(|&number| pages.is_common_value(schemas, number)).collect();
        bonds.extend(values.windows(2).map(|pair| Bond { ends: [pair[0], pair[1]], strength: 1000 }));
        pages.pages = partition::pages(&weights, &bonds);
        pages.number_references(schemas, &inner);
        pages
    }

    /// The number of pages, which is at least 1.
    pub fn count(&self) -> usize {
        self.pages.len()
    }

    /// The page that defines a name, in any letter case. Its box there has the name in lower case as its key.
    pub fn page_of(&self, schemas: &Schemas, name: &str) -> Option<usize> {
        Some(self.entries[*self.numbers.get(&schemas.lookup(self.schema, name)?)?].page)
    }

    /// Lays out one page, if there is a page of that number.
    pub fn draw(&self, schemas: &Schemas, page: usize, pins: &Pins) -> Option<Scene> {
        let members = self.pages.get(page.checked_sub(1)?)?;
        let stand_in = |link: &Link, side: usize| self.reference(schemas, link).filter(|_| side == 1);
        let mut figure = Figure::new(schemas, self.schema, &stand_in);
        if page > 1 {
            figure.page_suffix = format!(":page{page}");
        }
        let mut links = Vec::new();
        for &number in members {
            let Entry { definition, heirs, .. } = &self.entries[number];
            figure.define(*definition, symbols::definition(schemas, *definition));
            // Inheritance within the schema is drawn on the supertype's page.
            let drawn_here =
                |link: &Link| link.relation != Relation::Inheritance || self.ends(link).is_none();
            links.extend(self.own_links(schemas, number).into_iter().filter(drawn_here));
            let to = |&heir: &usize| End::Declared(self.entries[heir].definition);
            links.extend(heirs.iter().map(|heir| Link {
                from: End::Declared(*definition),
                to: to(heir),
                relation: Relation::Inheritance,
            }));
        }
        figure.connect(&links, &|_| true);
        members.iter().for_each(|&number| self.add_anchors(schemas, &self.entries[number], &mut figure));
        if page == 1 {
            self.add_unused_imports(schemas, &mut figure);
        }
        let name = &schemas[self.schema].name;
        Some(figure.finish(
            format!("Complete entity-level diagram of {name} — Page {page} of {}", self.count()),
            pins,
        ))
    }

    /// Lays out every page.
    pub fn draw_all(&self, schemas: &Schemas) -> Vec<Scene> {
        (1..=self.count()).filter_map(|page| self.draw(schemas, page, &Pins::new())).collect()
    }

    /// The links that a definition states, without the forward lines of its direct inverses.
    fn own_links<'a>(&self, schemas: &'a Schemas, number: usize) -> Vec<Link<'a>> {
        let definition = self.entries[number].definition;
        let mut seen = Vec::new();
        let mut links = links::stated(schemas, definition);
        links.retain(|link| match link.relation {
            Relation::Attribute(id) if link.from.declaration() != Some(definition) || seen.contains(&id) => {
                false
            }
            Relation::Attribute(id) => {
                seen.push(id);
                true
            }
            _ => true,
        });
        links
    }

    /// The entries at the ends of a link that stays within the schema.
    fn ends(&self, link: &Link) -> Option<[usize; 2]> {
        let number = |end: End| self.numbers.get(&end.declaration()?).copied();
        Some([number(link.from)?, number(link.to)?])
    }

    fn is_far_reaching(&self, schemas: &Schemas, [from, to]: [usize; 2], relation: Relation) -> bool {
        (relation == Relation::Member && self.entries[from].degrees[0] > MOST_DIRECT_LINES)
            || self.is_common_value(schemas, to)
    }

    fn is_common_value(&self, schemas: &Schemas, number: usize) -> bool {
        let entry = &self.entries[number];
        entry.degrees[1] > MOST_DIRECT_LINES && links::is_plain_value(schemas, entry.definition)
    }

    /// A link binds the more, the fewer others compete for its ends.
    fn bond(&self, schemas: &Schemas, ends: [usize; 2], relation: Relation) -> Option<Bond> {
        let [from, to] = ends.map(|end| &self.entries[end]);
        let strength = match relation {
            Relation::Inheritance => 1000 + 6000 / (from.heirs.len() + 3),
            _ => 100 + 6000 / (to.degrees[1] + 2),
        };
        (!self.is_far_reaching(schemas, ends, relation)).then_some(Bond { ends, strength: strength as i64 })
    }

    fn is_reference(&self, schemas: &Schemas, [from, to]: [usize; 2], relation: Relation) -> bool {
        self.entries[from].page != self.entries[to].page
            || (self.count() > 1 && self.is_far_reaching(schemas, [from, to], relation))
    }

    fn number_references(&mut self, schemas: &Schemas, inner: &[([usize; 2], Relation)]) {
        for (page, members) in (1..).zip(&self.pages) {
            members.iter().for_each(|&number| self.entries[number].page = page);
        }
        for &([from, to], relation) in inner {
            if self.is_reference(schemas, [from, to], relation) {
                let page = self.entries[from].page;
                let referring =
                    &mut self.entries[to].anchors[usize::from(relation == Relation::Inheritance)].1;
                if let Err(place) = referring.binary_search(&page) {
                    referring.insert(place, page);
                }
            }
        }
        let mut counts = vec![0; self.count() + 1];
        for Entry { page, anchors, .. } in &mut self.entries {
            for (number, _) in anchors.iter_mut().filter(|(_, referring)| !referring.is_empty()) {
                counts[*page] += 1;
                *number = counts[*page];
            }
        }
    }

    fn reference(&self, schemas: &Schemas, link: &Link) -> Option<Shape> {
        let [_, to] = self.ends(link).filter(|&ends| self.is_reference(schemas, ends, link.relation))?;
        let Entry { definition, page, anchors, .. } = &self.entries[to];
        Some(symbols::page_reference(
            schemas.name(*definition),
            *page,
            anchors[usize::from(link.relation == Relation::Inheritance)].0,
        ))
    }

    fn add_anchors(&self, schemas: &Schemas, entry: &Entry, figure: &mut Figure) {
        for ((number, referring), thick) in
            entry.anchors.iter().zip([false, true]).filter(|(anchor, _)| anchor.0 > 0)
        {
            let mut anchor = symbols::page_anchor(entry.page, *number, referring);
            let elsewhere = |link: &Link| {
                self.ends(link).map(|[from, _]| &self.entries[from]).filter(|from| from.page != entry.page)
            };
            let stated = links::stated(schemas, entry.definition);
            let mut parents = stated
                .iter()
                .filter(|link| thick && link.relation == Relation::Inheritance)
                .filter_map(elsewhere);
            // It leads to the supertype itself, whose name the notation leaves out.
            if let Some(parent) = parents.next() {
                let Shape { data, tooltip, .. } =
                    symbols::page_reference(schemas.name(parent.definition), parent.page, 0);
                (anchor.data, anchor.tooltip) = (data, tooltip);
            }
            figure.anchor(anchor, entry.definition, thick);
        }
    }

    /// Imports that are listed by name belong to the schema even if no line leads to them.
    fn add_unused_imports(&self, schemas: &Schemas, figure: &mut Figure) {
        for item in schemas[self.schema].imports.iter().flat_map(|import| &import.items) {
            let end = item
                .item
                .target
                .map_or(End::Missing(item.rename.as_ref().unwrap_or(&item.item.name)), End::Declared);
            if item.item.target.is_none_or(has_symbol) && !figure.shows(&item.item.name) {
                figure.import(end);
            }
        }
    }
}
