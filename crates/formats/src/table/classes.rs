//! The classes that rows name.

use rustc_hash::FxHashMap;

use super::line::{Line, set};
use super::trails::{Node, Trails};
use super::{Meaning, Table};
use crate::words::{namesake, naming_some};
use crate::{Catalogue, Class, Parent, System};

/// A lone cell of this many words below a table is a remark, not a code.
const REMARK_WORDS: usize = 3;

/// Finds the classes of a catalogue by what rows call them, in any letter case.
#[derive(Default)]
pub(super) struct Classes {
    by_code: FxHashMap<String, Vec<usize>>,
    by_name: FxHashMap<String, usize>,
    /// The codes that the table at hand gives to classes of different names.
    shared_codes: Vec<String>,
}

impl Classes {
    /// Adds a table's classes, and gives the index of each row's.
    pub(super) fn read(&mut self, table: &Table, catalogue: &mut Catalogue) -> Vec<Option<usize>> {
        let is_list = !table.is_statements() && !table.has_parts();
        let of_rows: Vec<Option<usize>> = match Trails::of(table) {
            Some(trails) => self.add_trails(&trails, is_list, catalogue),
            None => table.lines().map(|line| self.add_row(line, is_list, catalogue)).collect(),
        };
        let mut unused = Vec::new();
        for (line, &class) in table.lines().zip(&of_rows) {
            let is_of_part =
                table.has_parts() && line.has_any(&[Meaning::Part, Meaning::PartName, Meaning::Quantity]);
            match class {
                Some(_) if is_of_part || line.has_any(&[Meaning::Attribute, Meaning::AttributeName]) => {}
                Some(class) => set(&mut catalogue.classes[class].definition, line.get(Meaning::Description)),
                None if table.has_parts() => {}
                None => unused.push(line.row.number.to_string()),
            }
            add_system(line, catalogue);
        }
        catalogue
            .notes
            .extend(naming_some(&format!("Rows{} left out, which name no class", table.of_sheet()), &unused));
        let outcome = if is_list { "and each is kept" } else { "of which the last is kept" };
        let lead = format!("Codes{} with several names, {outcome}", table.of_sheet());
        catalogue.notes.extend(naming_some(&lead, &std::mem::take(&mut self.shared_codes)));
        of_rows
    }

    /// The class with this code or else this name, preferably in this system.
    pub(super) fn named(&self, classes: &[Class], system: &str, text: &str) -> Option<usize> {
        let text = text.to_lowercase();
        let Some(found) = self.by_code.get(&text) else { return self.by_name.get(&text).copied() };
        found.iter().find(|&&index| is_same(&classes[index].system, system)).or(found.first()).copied()
    }

    fn add_row(&mut self, line: Line<'_>, is_list: bool, catalogue: &mut Catalogue) -> Option<usize> {
        let code = line.first(&[Meaning::Class, Meaning::FlatClass]);
        let name = line.get(Meaning::ClassName);
        if code.is_empty() && name.is_empty() || is_list && is_remark(line) {
            return None;
        }
        let system = line.get(Meaning::System);
        let id = if code.is_empty() { name } else { code };
        let may_be_name =
            (code.is_empty() || name.is_empty()) && system.is_empty() && !(is_list && name.is_empty());
        Some(self.add(&mut catalogue.classes, [system, id, name], may_be_name, is_list))
    }

    /// Finds or adds a class. In a list, where each row is a class, two names make two classes of one code.
    fn add(
        &mut self,
        classes: &mut Vec<Class>,
        [system, code, name]: [&str; 3],
        may_be_name: bool,
        is_list: bool,
    ) -> usize {
        let mut code = code.to_string();
        let mut known = self.claim(classes, system, &code);
        let differs =
            |class: &Class| !name.is_empty() && !class.name.is_empty() && !is_same(&class.name, name);
        if known.is_some_and(|index| differs(&classes[index])) {
            self.shared_codes.push(code.clone());
            if is_list {
                // Numbering by the count of such codes keeps this quick when thousands of rows share one.
                let taken =
                    |number: &usize| self.by_code.contains_key(&namesake(&code, *number).to_lowercase());
                let number = (2..10).find(|number| !taken(number)).unwrap_or(self.shared_codes.len() + 1);
                code = namesake(&code, number);
                known = None;
            }
        }
        let by_name = || self.by_name.get(&code.to_lowercase()).copied().filter(|_| may_be_name);
        let index = known.or_else(by_name).unwrap_or(classes.len());
        if index == classes.len() {
            self.by_code.entry(code.to_lowercase()).or_default().push(index);
            classes.push(Class { system: system.into(), code, ..Class::default() });
        }
        if !name.is_empty() {
            self.by_name.entry(name.to_lowercase()).or_insert(index);
            classes[index].name = name.into();
        }
        index
    }

    /// The class with this code in a system. A class in no system joins the first that claims it.
    fn claim(&self, classes: &mut [Class], system: &str, code: &str) -> Option<usize> {
        let found = self.by_code.get(&code.to_lowercase())?;
        let same = found.iter().find(|&&index| is_same(&classes[index].system, system));
        let &index = same
            .or_else(|| found.iter().find(|&&index| classes[index].system.is_empty() || system.is_empty()))?;
        if classes[index].system.is_empty() {
            classes[index].system = system.into();
        }
        Some(index)
    }

    fn add_trails(
        &mut self,
        trails: &Trails<'_>,
        is_list: bool,
        catalogue: &mut Catalogue,
    ) -> Vec<Option<usize>> {
        let called =
            |node: &Node<'_>| if node.code.is_empty() { &node.name } else { &node.code }.to_lowercase();
        let mut counts = FxHashMap::<String, usize>::default();
        for node in &trails.nodes {
            *counts.entry(called(node)).or_default() += 1;
        }
        let classes = &mut catalogue.classes;
        let mut indices: Vec<Option<usize>> = Vec::new();
        for node in &trails.nodes {
            if is_list && is_remark(node.line) && node.name.is_empty() {
                indices.push(None);
                continue;
            }
            let parent =
                node.parent.and_then(|parent| indices[parent]).map(|parent| classes[parent].code.clone());
            let own = if node.code.is_empty() { &node.name } else { &node.code };
            let is_whole_code =
                !node.code.is_empty() && node.code == node.line.first(&[Meaning::Class, Meaning::FlatClass]);
            // A name such as "Other", or a piece of a code, tells a class only from its siblings.
            let code = match &parent {
                Some(parent) if counts[&called(node)] > 1 && !is_whole_code => {
                    format!("{parent}{}{own}", if node.code.is_empty() { " > " } else { "." })
                }
                _ => own.clone(),
            };
            let may_be_name = node.code.is_empty() && node.line.table.has_parts();
            let index =
                self.add(classes, [node.line.get(Meaning::System), &code, &node.name], may_be_name, is_list);
            let class = &mut classes[index];
            set(&mut class.definition, &node.definition);
            if let Some(code) = parent.filter(|code| class.parents.iter().all(|parent| parent.code != *code))
            {
                class.parents.push(Parent { code, place: node.line.place(Meaning::Path) });
            }
            indices.push(Some(index));
        }
        trails.of_rows.iter().map(|node| indices[(*node)?]).collect()
    }
}

/// Whether a row is one sentence, such as a copyright, in a table whose rows have a code and a name.
fn is_remark(line: Line<'_>) -> bool {
    let is_word = |word: &&str| word.chars().any(char::is_alphabetic);
    line.row.filled().count() == 1
        && line.table.has_any(&[Meaning::ClassName, Meaning::LevelName])
        && line.get(Meaning::Class).split_whitespace().filter(is_word).count() >= REMARK_WORDS
}

fn add_system(line: Line<'_>, catalogue: &mut Catalogue) {
    let id = line.get(Meaning::System);
    if id.is_empty() {
        return;
    }
    let systems = &mut catalogue.systems;
    let index = systems.iter().rposition(|system| is_same(&system.id, id)).unwrap_or(systems.len());
    if index == systems.len() {
        systems.push(System { id: id.into(), description: String::new() });
    }
    set(&mut systems[index].description, line.get(Meaning::SystemDescription));
}

fn is_same(one: &str, other: &str) -> bool {
    one.chars().flat_map(char::to_lowercase).eq(other.chars().flat_map(char::to_lowercase))
}
