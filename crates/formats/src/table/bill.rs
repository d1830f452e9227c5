//! What a bill of materials says is in what, and how often.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::line::Line;
use super::parts::Parts;
use super::{Meaning, Table, depth, name_and_unit};
use crate::words::{letters, naming_some};
use crate::{Catalogue, Error, Options, PartValue, Usage, Value};

/// The units that mean a count.
const PIECES: [&str; 13] =
    ["each", "ea", "pcs", "pc", "pce", "piece", "pieces", "x", "off", "st", "stk", "stück", "шт"];

/// A row with a part.
struct Entry<'a> {
    line: Line<'a>,
    part: usize,
    /// The assembly, and the row that lists its components, which tells apart its occurrences.
    within: Option<(usize, Option<usize>)>,
}

pub(super) fn read(
    table: &Table,
    of_rows: &[Option<usize>],
    parts: &mut Parts,
    options: &Options,
    catalogue: &mut Catalogue,
) -> Result<(), Error> {
    let above = match table.column_of(Meaning::Assembly) {
        Some(_) => by_assemblies(table, of_rows, parts, catalogue),
        None => by_depth(table, of_rows)?,
    };
    let rows = table.lines().zip(of_rows).zip(above);
    let mut entries: Vec<Entry<'_>> =
        rows.filter_map(|((line, &part), within)| Some(Entry { line, part: part?, within })).collect();
    let is_tree = entries.iter().any(|entry| entry.within.is_some());
    if let Some(top) = top_assembly(table, &entries, is_tree, parts, options, catalogue) {
        for entry in entries.iter_mut().filter(|entry| entry.part != top) {
            entry.within.get_or_insert((top, None));
        }
    } else if !is_tree {
        keep_as_values(table, &entries, catalogue);
        return Ok(());
    }
    add_usages(&entries, catalogue)
}

type Within = Option<(usize, Option<usize>)>;

fn by_assemblies(
    table: &Table,
    of_rows: &[Option<usize>],
    parts: &mut Parts,
    catalogue: &mut Catalogue,
) -> Vec<Within> {
    let keyed = table.lines().zip(of_rows).enumerate();
    let by_key: FxHashMap<&str, (usize, Option<usize>)> =
        keyed.filter_map(|(row, (line, &part))| Some((line.get(Meaning::Key), (part?, Some(row))))).collect();
    let cells = || {
        table
            .lines()
            .map(|line| Some(line.get(Meaning::Assembly)).filter(|cell| !["", "-", "0"].contains(cell)))
    };
    let is_by_key = cells().flatten().all(|cell| by_key.contains_key(cell));
    cells()
        .map(|cell| Some(if is_by_key { by_key[cell?] } else { (parts.add(cell?, catalogue), None) }))
        .collect()
}

fn by_depth(table: &Table, of_rows: &[Option<usize>]) -> Result<Vec<Within>, Error> {
    let lines: Vec<Line<'_>> = table.lines().collect();
    let cells: Vec<&str> = lines.iter().map(|line| line.get(Meaning::Depth)).collect();
    let parents = depth::parents(&cells).map_err(|row| {
        lines[row].fault(Meaning::Depth, &format!("{} is no level, such as 2 or 1.4", cells[row]))
    })?;
    let within = |row: usize| match of_rows[row] {
        Some(part) => Ok((part, Some(row))),
        None => Err(lines[row].fault(Meaning::Part, "the row has components but no part")),
    };
    parents.into_iter().map(|parent| parent.map(within).transpose()).collect()
}

/// The assembly that the top lines are in: the one asked for, or one for an indented bill that does not list its own.
fn top_assembly(
    table: &Table,
    entries: &[Entry<'_>],
    is_tree: bool,
    parts: &mut Parts,
    options: &Options,
    catalogue: &mut Catalogue,
) -> Option<usize> {
    if let Some(id) = options.assembly.as_deref().map(str::trim).filter(|id| !id.is_empty()) {
        return Some(parts.add(id, catalogue));
    }
    let tops: Vec<&Entry<'_>> = entries.iter().filter(|entry| entry.within.is_none()).collect();
    let is_one = |entry: &&Entry<'_>| quantity(entry.line).is_none_or(|(number, _)| number == 1.0);
    let is_level_zero = |entry: &&Entry<'_>| entry.line.get(Meaning::Depth) == "0";
    let lists_top = tops.iter().all(is_one) && (tops.len() == 1 || tops.iter().all(is_level_zero));
    if !is_tree || lists_top || !table.has_any(&[Meaning::Depth]) {
        return None;
    }
    let mut id = [&options.name, "Assembly"].into_iter().find(|name| !name.is_empty())?.to_string();
    while parts.contains(&id) {
        id = format!("{id} {}", if table.name.is_empty() { "assembly" } else { &table.name });
    }
    catalogue.notes.push(format!("The bill does not list its own assembly, so that is added as \"{id}\"."));
    Some(parts.add(&id, catalogue))
}

/// A line's number and its unit, which is empty for pieces. `None` if the cell is empty or has no number.
fn quantity(line: Line<'_>) -> Option<(f64, String)> {
    let cell = line.get(Meaning::Quantity);
    let end = cell.find(|character: char| !character.is_ascii_digit() && !".,".contains(character));
    let (number, rest) = cell.split_at(end.unwrap_or(cell.len()));
    let heading = &line.table.columns[line.table.column_of(Meaning::Quantity)?].0;
    let units = [rest.trim(), line.get(Meaning::Unit), name_and_unit(heading).1];
    let unit = units.into_iter().find(|unit| !unit.is_empty()).unwrap_or_default();
    let is_unit = rest.is_empty() || unit.starts_with(char::is_alphabetic);
    let unit = if PIECES.contains(&letters(unit).as_str()) { "" } else { unit };
    Some((
        number.replace(',', ".").parse().ok().filter(|number: &f64| is_unit && number.is_finite())?,
        unit.into(),
    ))
}

/// In a flat list, a quantity may be stock as well as use. It stays with its part, summed over the part's lines.
fn keep_as_values(table: &Table, entries: &[Entry<'_>], catalogue: &mut Catalogue) {
    // A part of Armim's own tables has a row for each of its classes, which repeat its quantity.
    let sums = !table.is_statements();
    for meaning in [Meaning::Quantity, Meaning::Designators] {
        let Some(column) = table.column_of(meaning) else { continue };
        for &Entry { line, part, .. } in entries.iter().filter(|entry| entry.line.has_any(&[meaning])) {
            let (value, unit) = match quantity(line).filter(|_| meaning == Meaning::Quantity) {
                Some((number, unit)) => (Value::Number(number), unit),
                None => (Value::Text(line.get(meaning).into()), String::new()),
            };
            let attribute = table.column_name(column);
            let values = &mut catalogue.parts[part].values;
            let earlier =
                values.iter_mut().find(|other| sums && other.attribute == attribute && other.unit == unit);
            match (earlier.map(|earlier| &mut earlier.value), value) {
                (Some(Value::Number(sum)), Value::Number(number)) => *sum += number,
                (Some(Value::Text(all)), Value::Text(text)) => *all += &format!(", {text}"),
                (_, value) => {
                    values.push(PartValue { class: None, attribute, unit, value, place: line.place(meaning) })
                }
            }
        }
    }
    if table.has_any(&[Meaning::Quantity]) {
        let note = "The list names no assembly, so its quantities are values of the parts. Name one to put the parts in it.";
        catalogue.notes.push(note.into());
    }
}

fn add_usages(entries: &[Entry<'_>], catalogue: &mut Catalogue) -> Result<(), Error> {
    let mut lists = BTreeMap::<(usize, Option<usize>), Vec<Usage>>::new();
    let mut without_number = Vec::new();
    let mut unused = Vec::new();
    for &Entry { line, part, within } in entries {
        let Some(within) = within else { continue };
        let amount = quantity(line);
        let cell = || line.place(Meaning::Quantity).replacen("Cell ", "", 1);
        if amount.is_none() && line.has_any(&[Meaning::Quantity]) {
            without_number.push(format!("{} ({})", cell(), line.get(Meaning::Quantity)));
        } else if amount.as_ref().is_some_and(|(number, _)| *number == 0.0) {
            unused.push(cell());
            continue;
        }
        let (quantity, unit) = amount.map_or((None, String::new()), |(number, unit)| (Some(number), unit));
        let designators = line.get(Meaning::Designators).into();
        let usage = Usage {
            assembly: within.0,
            component: part,
            quantity,
            unit,
            designators,
            place: line.place(Meaning::Part),
        };
        lists.entry(within).or_default().push(usage);
    }
    // An indented bill lists a subassembly's components under each of its occurrences.
    let components = |usages: &[Usage]| {
        let mut components: Vec<_> =
            usages.iter().map(|usage| (usage.component, usage.quantity.map(f64::to_bits))).collect();
        components.sort_unstable();
        components
    };
    let mut firsts = BTreeMap::<usize, Vec<Usage>>::new();
    for ((assembly, _), usages) in lists {
        match firsts.get(&assembly) {
            Some(first) if components(first) != components(&usages) => {
                let id = &catalogue.parts[assembly].id;
                let cause = format!("the components of {id} differ here from those listed for it before");
                return Err(format!(
                    "{}: {cause}. Quantities must be those in one assembly.",
                    usages[0].place
                )
                .into());
            }
            Some(_) => {}
            None => drop(firsts.insert(assembly, usages)),
        }
    }
    catalogue.usages.extend(firsts.into_values().flatten());
    catalogue.notes.extend(naming_some("Quantities that are no number, and are left unset", &without_number));
    catalogue
        .notes
        .extend(naming_some("Lines with the quantity 0, whose parts are not put in the assembly", &unused));
    Ok(())
}
