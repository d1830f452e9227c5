//! Tables of classes and lists of parts.
//!
//! Each row states what its cells say: a class, an attribute of that class, a part in that class, or values of
//! that part. [`read`](crate::read) does all that is here; this is for programs that change a table in between.

mod attributes;
mod bill;
mod choice;
mod classes;
pub(crate) mod codes;
mod depth;
mod doubts;
mod headings;
mod line;
mod meaning;
mod parts;
mod recognise;
mod trails;
mod tree;
mod vocabulary;

pub(crate) use choice::choose;
pub use doubts::needs_quotes;
pub use meaning::Meaning;
pub(crate) use vocabulary::is_known_heading;

use crate::sheet::{Row, Sheet, column_letters};
use crate::words::{letters, naming, naming_some};
use crate::{Catalogue, Error, Options};
use line::Line;

/// A sheet with its columns recognised.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// Its name in the workbook; empty for text.
    pub name: String,
    /// The heading of each column, and what the column holds.
    pub columns: Vec<(String, Meaning)>,
    /// The rows below the headings.
    pub rows: Vec<Row>,
    /// The rows above them.
    titles: Vec<Row>,
    /// The number of the row of headings, if there is one.
    heading_row: Option<usize>,
}

impl Table {
    /// Finds a sheet's headings and what its columns hold. `None` if it is empty.
    pub fn new(sheet: Sheet) -> Option<Table> {
        headings::table(sheet, &[])
    }

    /// Whether a column holds classes or parts.
    pub fn has_subject(&self) -> bool {
        use Meaning::*;
        self.has_parts() || self.has_any(&[Class, FlatClass, ClassName, Path, LevelCode, LevelName])
    }

    pub(crate) fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn column_of(&self, meaning: Meaning) -> Option<usize> {
        self.columns.iter().position(|column| column.1 == meaning)
    }

    fn has_any(&self, meanings: &[Meaning]) -> bool {
        self.columns.iter().any(|(_, meaning)| meanings.contains(meaning))
    }

    fn has_parts(&self) -> bool {
        self.has_any(&[Meaning::Part, Meaning::PartName, Meaning::Designators, Meaning::Quantity])
    }

    /// Whether it is laid out as Armim's own tables are, in which many rows may speak of one class.
    fn is_statements(&self) -> bool {
        let is_own = |(heading, meaning): &(String, Meaning)| {
            *meaning == Meaning::Class && vocabulary::has(vocabulary::CLASS, &letters(heading))
        };
        self.columns.iter().any(is_own) || self.has_any(&[Meaning::Attribute, Meaning::AttributeName])
    }

    fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        self.rows.iter().map(move |row| Line { table: self, row })
    }

    /// What follows a cell's or a column's name to say which sheet it is of.
    fn of_sheet(&self) -> String {
        if self.name.is_empty() { String::new() } else { format!(" of {}", self.name) }
    }

    fn column_name(&self, column: usize) -> String {
        let heading = self.columns[column].0.split_whitespace().collect::<Vec<_>>().join(" ");
        if heading.is_empty() { format!("column {}", column_letters(column)) } else { heading }
    }

    /// Says what each column that has cells was taken for, and names the others.
    fn describe(&self, catalogue: &mut Catalogue) {
        let filled = (0..self.columns.len()).filter(|&column| self.cells(column).next().is_some());
        let (left_out, read): (Vec<_>, Vec<_>) =
            filled.partition(|&column| self.columns[column].1 == Meaning::Ignored);
        let taken = |column| match (self.column_name(column), self.columns[column].1.word()) {
            (name, word) if letters(&name) == letters(word) => name,
            (name, word) => format!("{name} as {word}"),
        };
        let lead = match self.heading_row {
            Some(number) => format!("Headings in row {number}{}", self.of_sheet()),
            None => format!("No known headings{}, so by their cells", self.of_sheet()),
        };
        catalogue.recognised.extend(naming(&lead, &read.into_iter().map(taken).collect::<Vec<_>>()));
        let left_out: Vec<_> = left_out.into_iter().map(|column| self.column_name(column)).collect();
        catalogue.notes.extend(naming(&format!("Columns{} left out", self.of_sheet()), &left_out));
        let titles: Vec<_> = self.titles.iter().map(|row| row.number.to_string()).collect();
        catalogue.notes.extend(naming_some(&format!("Title rows{} left out", self.of_sheet()), &titles));
    }
}

/// What some tables say together. Of the options, only `name` and `assembly` count.
///
/// # Errors
///
/// If no table has classes or parts, or any cell is in doubt.
pub fn catalogue(tables: &[Table], options: &Options) -> Result<Catalogue, Error> {
    let tables: Vec<&Table> = tables.iter().filter(|table| table.has_subject()).collect();
    let first = tables.first().ok_or(
        "No column holds classes or parts. Head one \"Class\" or \"Part\", or say what the columns hold.",
    )?;
    let title = first.titles.last().and_then(|row| row.filled().next()?.lines().next());
    let mut catalogue = Catalogue { title: title.unwrap_or_default().into(), ..Catalogue::default() };
    for table in &tables {
        table.describe(&mut catalogue);
    }
    let cell_notes = doubts::check(&tables)?;
    catalogue.notes.extend(cell_notes);

    // Each kind of thing has a pass of its own, so that rows and sheets may come in any order.
    let mut classes = classes::Classes::default();
    let mut by_kind: Vec<usize> = (0..tables.len()).collect();
    by_kind.sort_by_key(|&index| tables[index].has_parts() && !tables[index].has_any(&[Meaning::ClassName]));
    let mut of_rows = vec![Vec::new(); tables.len()];
    for index in by_kind {
        of_rows[index] = classes.read(tables[index], &mut catalogue);
    }
    let mut parts = parts::Parts::default();
    for (table, of_rows) in tables.iter().zip(&of_rows) {
        tree::link(table, of_rows, &classes, &mut catalogue);
        attributes::read(table, of_rows, &mut catalogue)?;
        parts.read(table, of_rows, options, &mut catalogue)?;
    }
    Ok(catalogue)
}

/// The name and the unit of a heading such as `Length (mm)`, `Length [mm]` or `Length, mm`.
pub fn name_and_unit(heading: &str) -> (&str, &str) {
    let within = |open, close| heading.strip_suffix(close)?.rsplit_once(open);
    let split = within('(', ')').or(within('（', '）')).or(within('[', ']')).or(heading.rsplit_once(", "));
    split.map_or((heading, ""), |(name, unit)| (name.trim(), unit.trim()))
}

/// Whether text would be read as a number and so be changed: `0603`, `12E3`, or more digits than a number keeps.
pub fn looks_like_code(text: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match text.split_once('E') {
        Some((before, after)) => is_digits(before) && is_digits(after),
        None => is_digits(text) && text.parse::<f64>().is_ok_and(|number| number.to_string() != text),
    }
}
