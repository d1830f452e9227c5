//! What each column holds, from its heading, the other headings and its cells.

use rustc_hash::FxHashSet;

use super::vocabulary::*;
use super::{Meaning, codes, depth, looks_like_code, name_and_unit, trails};
use crate::sheet::Row;

/// The meaning of each column. Those in `chosen` are the user's, and the others are found to suit them.
pub(super) fn meanings(headings: &[String], rows: &[Row], chosen: Vec<Option<Meaning>>) -> Vec<Meaning> {
    let plain = headings.iter().map(|heading| plain(heading)).collect();
    let is_free = chosen.iter().map(Option::is_none).collect();
    let mut columns = Columns { headings, plain, rows, found: chosen, is_free };
    columns.levels();
    for (meaning, list) in CERTAIN {
        columns.take(meaning, list);
    }
    if columns.has_attributes() {
        columns.take(Meaning::Unit, UNIT);
        columns.take(Meaning::PropertyCode, "propertyid propertycode");
        columns.take(Meaning::PropertyDescription, "propertydescription propertydefinition");
    }
    let has_parts = columns.lists_parts();
    let (id, name) =
        if has_parts { (Meaning::Part, Meaning::PartName) } else { (Meaning::Class, Meaning::ClassName) };
    columns.replace(Meaning::Id, id);
    columns.replace(Meaning::Name, name);
    if has_parts {
        columns.parts()
    } else {
        columns.classes()
    }
    columns.paths_in_class_column();
    let other = |column| if has_parts { columns.kind_of_values(column) } else { Meaning::Ignored };
    columns.found.iter().enumerate().map(|(column, found)| found.unwrap_or_else(|| other(column))).collect()
}

struct Columns<'a> {
    headings: &'a [String],
    /// The letters of each heading.
    plain: Vec<String>,
    rows: &'a [Row],
    found: Vec<Option<Meaning>>,
    /// Whether the user left each column to be recognised.
    is_free: Vec<bool>,
}

impl<'a> Columns<'a> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn column_of(&self, meaning: Meaning) -> Option<usize> {
        self.found.iter().position(|found| *found == Some(meaning))
    }

    fn has(&self, meaning: Meaning) -> bool {
        self.column_of(meaning).is_some() || meaning == Meaning::Class && self.has(Meaning::FlatClass)
    }

    fn has_attributes(&self) -> bool {
        self.has(Meaning::Attribute) || self.has(Meaning::AttributeName)
    }

    fn has_heading(&self, list: &str) -> bool {
        self.open().any(|column| has(list, &self.plain[column]))
    }

    /// The columns without a meaning yet.
    fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.found.len()).filter(|&column| self.found[column].is_none())
    }

    fn give(&mut self, meaning: Meaning, column: Option<usize>) {
        if let Some(column) = column.filter(|_| meaning.repeats() || !self.has(meaning)) {
            self.found[column] = Some(meaning);
        }
    }

    /// Gives a meaning, unless a column has it, to the surest heading of a list.
    fn take(&mut self, meaning: Meaning, list: &str) {
        self.take_if(meaning, list, |_, _| true);
    }

    fn take_if(&mut self, meaning: Meaning, list: &str, fits: impl Fn(&Self, usize) -> bool) {
        let plain = &self.plain;
        let open: Vec<usize> = self.open().collect();
        let headed = |word| open.iter().copied().filter(move |&column| plain[column] == word);
        let fitting: Vec<usize> =
            list.split(' ').flat_map(headed).filter(|&column| fits(self, column)).collect();
        let filled = fitting.iter().find(|&&column| self.cells(column).next().is_some());
        self.give(meaning, filled.or(fitting.first()).copied());
    }

    /// Gives a meaning to the first filled column whose heading ends in a word for `ending`.
    fn take_by_ending(&mut self, meaning: Meaning, ending: Meaning) {
        let needed = if meaning == Meaning::Class { self.rows.len().div_ceil(2) } else { 1 };
        let is_filled = |column| self.cells(column).collect::<FxHashSet<_>>().len() >= needed;
        let column = self
            .open()
            .find(|&column| by_ending(&self.headings[column]) == Some(ending) && is_filled(column));
        self.give(meaning, column);
    }

    /// Turns one meaning into another, which then no other column has.
    fn replace(&mut self, old: Meaning, new: Meaning) {
        let Some(column) = self.column_of(old) else { return };
        if let Some(other) = self.column_of(new) {
            self.found[other] = None;
        }
        self.found[column] = Some(new);
    }

    /// Finds columns such as `Level 1`, `Level 2` or `Segment`, `Segment title`, `Family`, `Family title`.
    fn levels(&mut self) {
        let levels: Vec<_> =
            self.open().filter_map(|column| Some((column, level(&self.headings[column])?))).collect();
        let mut ranks: Vec<&str> = Vec::new();
        for (_, (rank, _)) in &levels {
            ranks.extend((!ranks.contains(&rank.as_str())).then_some(rank.as_str()));
        }
        let is_class_and_remark = ranks.first() == Some(&"class") && !ranks.contains(&"subclass");
        let has_tree = self.has(Meaning::Parent) || self.has_heading(PARENT);
        if ranks.len() < 2 || is_class_and_remark || has_tree {
            return;
        }
        let says = |rank: &str, said| levels.iter().any(|(_, level)| level.0 == rank && level.1 == said);
        let has_bare_names = |rank: &str| {
            let mut bare = levels.iter().filter(|(_, level)| level.0 == rank && level.1.is_none());
            !says(rank, Some(Meaning::Name))
                && bare.any(|&(column, _)| !self.cells(column).all(codes::is_code))
        };
        let meaning = |(rank, said): &(String, Option<Meaning>)| match said {
            Some(Meaning::Name) => Meaning::LevelName,
            Some(Meaning::Description) if says(rank, Some(Meaning::Name)) || has_bare_names(rank) => {
                Meaning::LevelDefinition
            }
            Some(Meaning::Description) => Meaning::LevelName,
            None if has_bare_names(rank) => Meaning::LevelName,
            _ => Meaning::LevelCode,
        };
        let filled = levels.iter().filter(|(column, _)| self.cells(*column).next().is_some());
        let meanings: Vec<_> = filled.map(|(column, level)| (*column, meaning(level))).collect();
        // Beside a whole code, levels without names only repeat its pieces.
        let has_code = self.has_heading(CODE) || self.has(Meaning::Class) || self.has(Meaning::Id);
        if !has_code || meanings.iter().any(|(_, meaning)| *meaning == Meaning::LevelName) {
            for (column, meaning) in meanings {
                self.found[column] = Some(meaning);
            }
        }
    }

    fn lists_parts(&self) -> bool {
        let of_parts =
            [Meaning::Part, Meaning::PartName, Meaning::Quantity, Meaning::Designators, Meaning::Assembly];
        let is_of_components = self.has_heading(DESIGNATORS) && self.has_heading("footprint package");
        of_parts.into_iter().any(|meaning| self.has(meaning))
            || !self.has_attributes()
                && (self.has_heading(QUANTITY) || self.has_heading(MAKERS_NUMBER) || is_of_components)
    }

    fn classes(&mut self) {
        self.take(Meaning::Parent, PARENT);
        self.take_by_ending(Meaning::Parent, Meaning::Parent);
        let has_paths = |columns: &Self, column| trails::separator(columns.cells(column)).is_some();
        if !self.has(Meaning::Parent) {
            self.take(Meaning::Path, PATH);
            self.take_if(Meaning::Path, CATEGORY, has_paths);
        }
        self.take(Meaning::Class, CODE);
        if !self.has(Meaning::LevelCode) {
            self.take_by_ending(Meaning::Class, Meaning::Id);
            self.take(Meaning::Class, KEY);
            self.take_by_ending(Meaning::Class, Meaning::Key);
        }
        self.take(Meaning::ClassName, NAME);
        let has_names = self.has(Meaning::LevelName) || self.has(Meaning::Path);
        if !has_names {
            self.take(Meaning::ClassName, CATEGORY);
        }
        if self.has(Meaning::Class) || self.has(Meaning::Parent) || self.has(Meaning::LevelCode) {
            if !has_names {
                self.take_by_ending(Meaning::ClassName, Meaning::Name);
            }
            self.take_by_ending(Meaning::Description, Meaning::Description);
        }
        if self.has(Meaning::Parent) {
            self.take(Meaning::Key, KEY);
            self.take_by_ending(Meaning::Key, Meaning::Key);
        } else if !has_names {
            self.take_if(Meaning::Depth, DEPTH, |columns, column| depth::is_outline(columns.cells(column)));
        }
        if !has_names && !self.has(Meaning::ClassName) {
            self.description_as_name();
        }
    }

    /// In a list of codes and descriptions, those are the names. Under Armim's own `Class` they are not.
    fn description_as_name(&mut self) {
        let is_own = self.column_of(Meaning::Class).is_some_and(|column| has(CLASS, &self.plain[column]));
        let has_codes = self.has(Meaning::Class) || self.has(Meaning::LevelCode);
        let is_name = |&column: &usize| self.is_free[column] && self.plain[column] != "definition";
        if has_codes && !is_own && !self.has_attributes() {
            self.give(Meaning::ClassName, self.column_of(Meaning::Description).filter(is_name));
        }
    }

    fn parts(&mut self) {
        let has_classes = self.has(Meaning::Class) || self.has(Meaning::ClassName);
        if has_classes {
            self.take(Meaning::Parent, PARENT);
        } else if !self.has(Meaning::LevelName) && !self.has(Meaning::LevelCode) {
            self.take(Meaning::Path, CATEGORY);
        }
        if self.has_attributes() {
            self.take(Meaning::Value, VALUE);
        } else {
            self.bill();
        }
        self.take(Meaning::Part, CODE);
        self.take(Meaning::Part, ITEM);
        self.take(Meaning::Part, KEY);
        self.take(Meaning::Part, MAKERS_NUMBER);
        self.take(Meaning::PartName, NAME);
        if self.has(Meaning::Designators) || !self.has(Meaning::Part) {
            self.take(Meaning::PartName, COMPONENT);
        } else {
            self.take(Meaning::PartName, "part itemname componentname");
        }
        if self.has(Meaning::Assembly) {
            self.take(Meaning::Key, KEY);
        }
    }

    /// Finds what a bill of materials has beyond its parts.
    fn bill(&mut self) {
        self.take(Meaning::Quantity, QUANTITY);
        self.take(Meaning::Assembly, ASSEMBLY);
        self.take(Meaning::Assembly, PARENT);
        self.take_if(Meaning::Designators, DESIGNATORS, |columns, column| {
            columns.cells(column).all(is_designators)
        });
        if self.has(Meaning::Quantity) {
            self.take(Meaning::Unit, UNIT);
        }
        let counts_lines = |columns: &Self, column| depth::are_line_numbers(columns.cells(column));
        if self.has(Meaning::Assembly) {
            self.take_if(Meaning::Key, ITEM, counts_lines);
            return;
        }
        if self.has(Meaning::Quantity) || !self.has(Meaning::Class) {
            self.take_if(Meaning::Depth, DEPTH, |columns, column| depth::is_outline(columns.cells(column)));
        }
        let numbering = |&column: &usize| {
            let heading = &self.plain[column];
            (has(ITEM, heading) || has(KEY, heading) || heading.is_empty()) && counts_lines(self, column)
        };
        let has_other_id = [Meaning::Part, Meaning::Designators].into_iter().any(|meaning| self.has(meaning))
            || self.has(Meaning::Quantity);
        for column in self.open().filter(numbering).filter(|_| has_other_id).collect::<Vec<_>>() {
            let is_tree = self.cells(column).any(|cell| cell.trim_end_matches('.').contains('.'));
            self.found[column] =
                Some(if is_tree && !self.has(Meaning::Depth) { Meaning::Depth } else { Meaning::Ignored });
        }
    }

    /// A column of classes may hold their paths, in a table that has no other way to name them or their tree.
    fn paths_in_class_column(&mut self) {
        let others = [Meaning::Parent, Meaning::Path, Meaning::LevelName, Meaning::LevelCode];
        let column = match (self.column_of(Meaning::Class), self.column_of(Meaning::ClassName)) {
            (Some(column), None) | (_, Some(column)) => column,
            (None, None) => return,
        };
        if self.is_free[column]
            && !others.into_iter().any(|other| self.has(other))
            && trails::are_paths(self.cells(column))
        {
            self.found[column] = Some(Meaning::Path);
        }
    }

    /// One cell such as `0603` shows that the `1206` below it is a code too.
    fn kind_of_values(&self, column: usize) -> Meaning {
        let heading = &self.headings[column];
        let has_unit = !name_and_unit(heading).1.is_empty();
        match heading.is_empty() {
            true => Meaning::Ignored,
            false if !has_unit && (is_textual(heading) || self.cells(column).any(looks_like_code)) => {
                Meaning::NamedText
            }
            false => Meaning::NamedValue,
        }
    }
}

/// Whether a cell starts like `R1` or `SW12`.
fn is_designators(cell: &str) -> bool {
    let first = cell.split([',', ' ', ';']).next().unwrap_or(cell);
    first.starts_with(|character: char| !character.is_ascii_digit()) && !first.contains(['/', ':'])
}
