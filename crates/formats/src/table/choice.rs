//! Choosing the sheets that hold the data, among introductions, copies and lookup lists.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::line::Line;
use super::{Meaning, Table, codes, headings};
use crate::sheet::Book;
use crate::words::naming;
use crate::{Error, Options};

/// The tables to read, in the workbook's order, and notes on the other sheets.
pub(crate) struct Chosen {
    pub(crate) tables: Vec<Table>,
    pub(crate) notes: Vec<String>,
}

pub(crate) fn choose(book: Book, options: &Options) -> Result<Chosen, Error> {
    let mut notes: Vec<String> = book.guess_note().into_iter().collect();
    let names: Vec<String> = book.sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let is_same = |one: &String, other: &String| one.trim().to_lowercase() == other.trim().to_lowercase();
    if let Some(missing) =
        options.sheets.iter().find(|wanted| !names.iter().any(|name| is_same(name, wanted)))
    {
        let known = naming("Its sheets", &names).filter(|_| names != [""]).unwrap_or("It is text.".into());
        return Err(format!("The file has no sheet \"{missing}\". {known}").into());
    }
    let mut reasons = Vec::new();
    let mut tables = Vec::new();
    for sheet in book.sheets {
        if options.sheets.is_empty() && sheet.is_hidden {
            reasons.push((sheet.name, "hidden".to_string()));
        } else if options.sheets.is_empty()
            || options.sheets.iter().any(|wanted| is_same(&sheet.name, wanted))
        {
            tables.extend(headings::table(sheet, &options.columns));
        }
    }
    if tables.is_empty() {
        return Err("The table is empty.".into());
    }
    check_columns(&tables, options)?;
    if tables.iter().any(Table::has_subject) {
        let lacking = tables.extract_if(.., |table| !table.has_subject());
        reasons.extend(lacking.map(|table| (table.name, "no classes or parts".into())));
        if options.sheets.is_empty() {
            reasons.extend(spare(&tables));
            tables.retain(|table| reasons.iter().all(|(name, _)| *name != table.name));
        }
    }
    let left_out = names.into_iter().filter(|name| tables.iter().all(|table| table.name != *name));
    let with_reason = |name: String| match reasons.iter().find(|reason| reason.0 == name) {
        Some((_, reason)) => format!("{name} ({reason})"),
        None => name,
    };
    notes.extend(naming("Sheets left out", &left_out.map(with_reason).collect::<Vec<_>>()));
    Ok(Chosen { tables, notes })
}

fn check_columns(tables: &[Table], options: &Options) -> Result<(), Error> {
    let headings = |table: &Table| table.columns.iter().map(|column| column.0.clone()).collect::<Vec<_>>();
    let has = |table: &Table, wanted: &str| {
        let all = headings(table);
        all.iter()
            .enumerate()
            .any(|(column, heading)| headings::names_column(wanted, &table.name, &all, column, heading))
    };
    let missing = options.columns.iter().find(|(wanted, _)| !tables.iter().any(|table| has(table, wanted)));
    let Some((wanted, _)) = missing else { return Ok(()) };
    let mut known: Vec<String> = tables.iter().flat_map(headings).collect();
    known.retain(|heading| !heading.is_empty() && heading.len() < 100);
    let known = naming(" The headings", &known).unwrap_or_default();
    Err(format!("The table has no column \"{wanted}\".{known}").into())
}

/// What tells a sheet of data from a copy or a lookup list.
struct Profile<'a> {
    table: &'a Table,
    classes: FxHashSet<&'a str>,
    parts: FxHashSet<&'a str>,
    /// Whether it has what no lookup list has: a tree, attributes or parts.
    is_substantial: bool,
}

impl<'a> Profile<'a> {
    fn of(table: &'a Table) -> Profile<'a> {
        use Meaning::*;
        let cells = |meanings: &[Meaning]| -> Vec<&'a str> {
            table.lines().map(|line| line.first(meanings)).filter(|cell| !cell.is_empty()).collect()
        };
        let classes = cells(&[Class, FlatClass, ClassName, Path]);
        let is_substantial = table.has_parts()
            || table.is_statements()
            || table.has_any(&[Parent, Path, LevelCode, LevelName, Depth])
            || codes::parents(&classes).is_some();
        let parts = cells(&[Part, PartName]).into_iter().collect();
        Profile { table, classes: classes.into_iter().collect(), parts, is_substantial }
    }

    /// Reading a copy would rename classes after another edition, or count parts twice.
    fn is_copy_of(&self, other: &Profile<'_>) -> bool {
        let is_mostly_in = |own: &FxHashSet<&str>, others: &FxHashSet<&str>| {
            own.iter().filter(|id| others.contains(*id)).count() * 2 > own.len()
        };
        let is_bill = |profile: &Profile<'_>| profile.table.has_any(&[Meaning::Quantity]);
        match self.table.has_parts() {
            true => is_bill(self) && is_bill(other) && self.parts.is_subset(&other.parts),
            false => {
                !self.table.is_statements()
                    && !other.table.has_parts()
                    && is_mostly_in(&self.classes, &other.classes)
            }
        }
    }

    fn goes_with(&self, other: &Profile<'_>) -> bool {
        let is_named = |line: Line<'_>| other.classes.contains(line.get(Meaning::ClassName));
        self.table.columns == other.table.columns
            || !self.classes.is_disjoint(&other.classes)
            || self.table.lines().any(is_named)
    }
}

/// The names of the copies and the lookup lists, each with what it is.
fn spare(tables: &[Table]) -> Vec<(String, String)> {
    if tables.len() == 1 {
        return Vec::new();
    }
    let mut profiles: Vec<Profile<'_>> = tables.iter().map(Profile::of).collect();
    profiles.sort_by_key(|Profile { table, is_substantial, .. }| {
        let size = if *is_substantial { 0 } else { table.rows.len() };
        Reverse((*is_substantial, table.has_any(&[Meaning::Description, Meaning::LevelDefinition]), size))
    });
    let mut kept: Vec<Profile<'_>> = Vec::new();
    let mut spare = Vec::new();
    for profile in profiles {
        let name = profile.table.name.clone();
        if let Some(original) = kept.iter().find(|other| profile.is_copy_of(other)) {
            spare.push((name, format!("repeats {}", original.table.name)));
        } else if profile.is_substantial
            || kept.is_empty()
            || kept.iter().any(|other| profile.goes_with(other))
        {
            kept.push(profile);
        } else {
            spare.push((name, "a lookup list".into()));
        }
    }
    spare
}
