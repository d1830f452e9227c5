//! Classes that a row names after those above them: in a path, or in level columns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::{Line, set};
use super::{Meaning, Table, vocabulary};

/// What parts the steps of a path and hardly stands in a name, the surest first.
const SEPARATORS: [&str; 7] = ["->", " > ", "→", "»", "::", "\\", "|"];
/// These also stand in names, such as `I/O` and `>5 mm`.
const WEAK_SEPARATORS: [&str; 2] = ["/", ">"];
/// A longer path is text that happens to have separators.
const MAX_STEPS: usize = 32;

/// The separator of a column that is known to hold paths, if any has more than one step.
pub(super) fn separator<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Option<&'static str> {
    let distinct: FxHashSet<&str> = cells.collect();
    let count = |separator: &str| distinct.iter().filter(|cell| cell.contains(separator)).count();
    let is_usual = |separator: &&str| {
        count(separator) * 2 >= distinct.len().max(1) || shares_steps(&distinct, separator)
    };
    SEPARATORS
        .into_iter()
        .find(|separator| count(separator) > 0)
        .or_else(|| WEAK_SEPARATORS.into_iter().find(is_usual))
}

/// Whether a column that may hold anything holds paths.
pub(super) fn are_paths<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let distinct: FxHashSet<&str> = cells.clone().collect();
    separator(cells).is_some_and(|separator| {
        let count = distinct.iter().filter(|cell| cell.contains(separator)).count();
        count * 3 >= distinct.len()
            && (["->", " > "].contains(&separator) || shares_steps(&distinct, separator))
    })
}

/// Whether most paths start as another cell does.
fn shares_steps(cells: &FxHashSet<&str>, separator: &str) -> bool {
    let start = |cell: &str| {
        cell.trim_start_matches(separator).split(separator).next().unwrap_or(cell).trim().to_string()
    };
    let mut counts = FxHashMap::<String, usize>::default();
    for cell in cells {
        *counts.entry(start(cell)).or_default() += 1;
    }
    let paths = cells.iter().filter(|cell| cell.contains(separator));
    paths.clone().filter(|cell| counts[&start(cell)] > 1).count() * 2 > paths.count()
}

/// A class as one row names it.
#[derive(Clone, Copy, Default)]
pub(super) struct Step<'a> {
    pub(super) code: &'a str,
    pub(super) name: &'a str,
    pub(super) definition: &'a str,
}

impl Step<'_> {
    fn is_empty(&self) -> bool {
        self.code.is_empty() && self.name.is_empty()
    }
}

/// A class of the tree.
pub(super) struct Node<'a> {
    /// An earlier node.
    pub(super) parent: Option<usize>,
    pub(super) code: String,
    pub(super) name: String,
    pub(super) definition: String,
    /// The first row that names it.
    pub(super) line: Line<'a>,
}

/// The classes of a table, and the one that each row is about.
#[derive(Default)]
pub(super) struct Trails<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) of_rows: Vec<Option<usize>>,
    /// By parent, and by code or name in lower case.
    children: FxHashMap<(Option<usize>, String), usize>,
}

impl<'a> Trails<'a> {
    /// `None` if the table has neither paths nor levels.
    pub(super) fn of(table: &'a Table) -> Option<Trails<'a>> {
        let levels = levels(table);
        let path = table.column_of(Meaning::Path);
        if levels.is_empty() && path.is_none() {
            return None;
        }
        let separator = path.and_then(|column| separator(table.cells(column)));
        // Paths that differ from row to row are those of the rows' own classes, not of their parents.
        let ends_in_row = path.is_some_and(|column| {
            let distinct = table.cells(column).collect::<FxHashSet<_>>().len();
            distinct > 1 && distinct == table.rows.len()
        });
        let mut trails = Trails::default();
        let mut before: Vec<Option<usize>> = Vec::new();
        for line in table.lines() {
            let mut steps = match path {
                Some(column) => path_steps(line.row.cell(column), separator),
                None => levels.iter().map(|columns| level_step(line, columns)).collect(),
            };
            steps.truncate(steps.iter().rposition(|step| !step.is_empty()).map_or(0, |last| last + 1));
            add_own_class(&mut steps, line, ends_in_row);
            // In a staircase, the levels left of a row's first are those of the rows above.
            let indent = steps.iter().position(|step| !step.is_empty());
            let Some(indent) = indent else {
                trails.of_rows.push(None);
                continue;
            };
            before.resize(indent, None);
            for step in &steps[indent..] {
                let parent = before.iter().rev().find_map(|&node| node);
                before.push((!step.is_empty()).then(|| trails.node(parent, step, line)));
            }
            trails.of_rows.push(before.last().copied().flatten());
        }
        Some(trails)
    }

    fn node(&mut self, parent: Option<usize>, step: &Step<'_>, line: Line<'a>) -> usize {
        let keys =
            [step.code, step.name].map(|text| (!text.is_empty()).then(|| (parent, text.to_lowercase())));
        let is_same = |&index: &usize| {
            let code = &self.nodes[index].code;
            code.is_empty() || step.code.is_empty() || code == step.code
        };
        let known = keys.iter().flatten().filter_map(|key| self.children.get(key).copied()).find(is_same);
        let index = known.unwrap_or(self.nodes.len());
        if known.is_none() {
            self.nodes.push(Node {
                parent,
                code: String::new(),
                name: String::new(),
                definition: String::new(),
                line,
            });
        }
        self.children.extend(keys.into_iter().flatten().map(|key| (key, index)));
        let node = &mut self.nodes[index];
        set(&mut node.code, step.code);
        set(&mut node.name, step.name);
        set(&mut node.definition, step.definition);
        index
    }
}

/// The row's own code and name are those of its last step, or of one more.
fn add_own_class<'a>(steps: &mut Vec<Step<'a>>, line: Line<'a>, ends_in_row: bool) {
    let code = line.first(&[Meaning::Class, Meaning::FlatClass]);
    let name = line.get(Meaning::ClassName);
    let agrees = |own: &str, other: &str| {
        own.is_empty() || other.is_empty() || own.to_lowercase() == other.to_lowercase()
    };
    let is_own = |last: &&mut Step<'_>| {
        ends_in_row
            || !code.is_empty() && code == last.code
            || agrees(code, last.code) && agrees(name, last.name)
    };
    match steps.last_mut().filter(is_own) {
        Some(last) => {
            // A step that is not the row's name is what the paths below call the class.
            let known_as =
                if last.code.is_empty() && !agrees(name, last.name) { last.name } else { last.code };
            last.code = if code.is_empty() { known_as } else { code };
            last.name =
                if name.is_empty() || !code.is_empty() && !last.name.is_empty() { last.name } else { name };
        }
        None => steps.push(Step { code, name, definition: "" }),
    }
}

fn path_steps<'a>(path: &'a str, separator: Option<&str>) -> Vec<Step<'a>> {
    let names: Vec<&str> =
        separator.map_or(vec![path], |separator| path.splitn(MAX_STEPS, separator).collect());
    let steps = names.into_iter().map(|name| Step { name: name.trim(), ..Step::default() });
    steps.filter(|step| !step.is_empty()).collect()
}

/// A level's columns for its code, its name and its definition.
type Level = [Option<usize>; 3];

fn level_step<'a>(line: Line<'a>, level: &Level) -> Step<'a> {
    let [code, name, definition] = level.map(|column| column.map_or("", |column| line.row.cell(column)));
    Step { code, name, definition }
}

/// Columns are of one level if their headings say so, or else if they are the same in order among their kind.
fn levels(table: &Table) -> Vec<Level> {
    let kinds = [Meaning::LevelCode, Meaning::LevelName, Meaning::LevelDefinition];
    let mut counts = [0; 3];
    let mut levels: Vec<(String, Level)> = Vec::new();
    for (column, (heading, meaning)) in table.columns.iter().enumerate() {
        let Some(kind) = kinds.iter().position(|kind| kind == meaning) else { continue };
        counts[kind] += 1;
        let rank = vocabulary::level(heading).map_or_else(|| counts[kind].to_string(), |level| level.0);
        match levels.iter_mut().find(|(other, level)| *other == rank && level[kind].is_none()) {
            Some((_, level)) => level[kind] = Some(column),
            None => levels.push((rank, std::array::from_fn(|index| (index == kind).then_some(column)))),
        }
    }
    levels.into_iter().map(|(_, level)| level).collect()
}
