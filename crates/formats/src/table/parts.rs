//! The parts that rows name, and their values.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::line::{Line, set};
use super::{Meaning, Table, bill, name_and_unit};
use crate::words::naming_some;
use crate::{Catalogue, Error, Options, Part, PartValue, Value};

/// What KiCad writes in a field that is empty.
const EMPTY_FIELD: &str = "~";

/// Finds the parts of a catalogue by id, in any letter case.
#[derive(Default)]
pub(super) struct Parts(FxHashMap<String, usize>);

impl Parts {
    pub(super) fn read(
        &mut self,
        table: &Table,
        classes: &[Option<usize>],
        options: &Options,
        catalogue: &mut Catalogue,
    ) -> Result<(), Error> {
        if !table.has_parts() {
            return Ok(());
        }
        let mut remarks = Remarks::default();
        let mut of_rows = Vec::new();
        for (line, &class) in table.lines().zip(classes) {
            let id = id_of(line, &mut remarks)?;
            let index = (!id.is_empty()).then(|| self.add(&id, catalogue));
            if let Some(index) = index {
                describe(&mut catalogue.parts[index], line, class, &mut remarks)?;
            }
            of_rows.push(index);
        }
        remarks.tell(table, &mut catalogue.notes);
        bill::read(table, &of_rows, self, options, catalogue)
    }

    pub(super) fn add(&mut self, id: &str, catalogue: &mut Catalogue) -> usize {
        *self.0.entry(id.to_lowercase()).or_insert_with(|| {
            catalogue.parts.push(Part { id: id.into(), ..Part::default() });
            catalogue.parts.len() - 1
        })
    }

    pub(super) fn contains(&self, id: &str) -> bool {
        self.0.contains_key(&id.to_lowercase())
    }
}

/// What the user is told once the table is read.
#[derive(Default)]
struct Remarks {
    rows_without_id: Vec<String>,
    unused_rows: Vec<String>,
    unused_columns: BTreeSet<String>,
    renamed: Vec<String>,
    differing: BTreeSet<String>,
}

impl Remarks {
    fn tell(self, table: &Table, notes: &mut Vec<String>) {
        let of_sheet = table.of_sheet();
        let left_out = |name| format!("The column {name} is left out in rows that have no part.");
        notes.extend(self.unused_columns.iter().map(left_out));
        let lead = format!("Rows{of_sheet} without a part number, whose designators or name serve as one");
        notes.extend(naming_some(&lead, &self.rows_without_id));
        notes.extend(naming_some(&format!("Rows{of_sheet} left out, which name no part"), &self.unused_rows));
        notes.extend(naming_some("Parts with several names, of which the last is kept", &self.renamed));
        let lead = "Values that differ between the lines of one part, of which the first is kept";
        notes.extend(naming_some(lead, &Vec::from_iter(self.differing)));
    }
}

/// Whether the table is a bill of materials, whose lines need no part number.
fn is_bill(table: &Table) -> bool {
    table.has_any(&[Meaning::Quantity, Meaning::Designators, Meaning::Depth])
}

/// Empty if the row is not about a part.
fn id_of(line: Line<'_>, remarks: &mut Remarks) -> Result<String, Error> {
    use Meaning::*;
    let id = line.get(Part);
    if !id.is_empty() && id != EMPTY_FIELD {
        return Ok(id.into());
    }
    if is_bill(line.table) || !line.table.has_any(&[Part]) {
        let stand_in = line.first(&[Designators, PartName, Description]);
        let is_total =
            ["total", "sum", "totals", "grandtotal"].contains(&crate::words::letters(stand_in).as_str());
        if stand_in.is_empty() || is_total {
            remarks.unused_rows.push(line.row.number.to_string());
            return Ok(String::new());
        }
        remarks.rows_without_id.push(line.row.number.to_string());
        return Ok(stand_in.into());
    }
    // A row that defines a class or an attribute may have remarks in the columns of the parts' values.
    let defines = line.has_any(&[ClassName, Parent, Attribute, AttributeName]);
    if line.has_any(&[PartName, Value]) || line.has_any(&[NamedValue, NamedText]) && !defines {
        return Err(line.fault(Part, "the part has no id"));
    }
    if !defines && !line.has_any(&[Class, FlatClass, Path, LevelCode, LevelName]) {
        remarks.unused_rows.push(line.row.number.to_string());
    }
    remarks.unused_columns.extend(values(line, None).map(|value| value.attribute));
    Ok(String::new())
}

fn describe(
    part: &mut Part,
    line: Line<'_>,
    class: Option<usize>,
    remarks: &mut Remarks,
) -> Result<(), Error> {
    let is_bill = is_bill(line.table);
    // Many bills have no other name for a part than its description.
    let has_names = !is_bill || line.table.has_any(&[Meaning::PartName]);
    let name = line.get(if has_names { Meaning::PartName } else { Meaning::Description });
    if !name.is_empty() && !part.name.is_empty() && part.name != name {
        remarks.renamed.push(part.id.clone());
    }
    set(&mut part.name, name);
    set(&mut part.description, line.get(Meaning::Description));
    part.classes.extend(class.filter(|class| !part.classes.contains(class)));
    for value in values(line, class) {
        if value.attribute.is_empty() {
            return Err(line.fault(Meaning::Attribute, "the row has a value but no attribute"));
        }
        // A bill lists a part once for each use, and some of its columns are about that use.
        let earlier = is_bill.then(|| part.values.iter().find(|other| other.attribute == value.attribute));
        match earlier.flatten() {
            Some(earlier) if earlier.value == value.value => {}
            Some(_) => drop(remarks.differing.insert(format!("{} of {}", value.attribute, part.id))),
            None => part.values.push(value),
        }
    }
    Ok(())
}

fn values(line: Line<'_>, class: Option<usize>) -> impl Iterator<Item = PartValue> {
    line.cells().filter_map(move |(column, meaning)| {
        let text = line.text(column);
        let heading = line.table.columns[column].0.as_str();
        let (attribute, unit) = match meaning {
            Meaning::Value => {
                (line.first(&[Meaning::Attribute, Meaning::AttributeName]), line.get(Meaning::Unit))
            }
            Meaning::NamedValue if text != EMPTY_FIELD => name_and_unit(heading),
            Meaning::NamedText if text != EMPTY_FIELD => (heading, ""),
            _ => return None,
        };
        let is_quoted = text.len() > 1 && text.starts_with('"') && text.ends_with('"');
        let is_text = meaning == Meaning::NamedText && !is_quoted;
        Some(PartValue {
            class,
            attribute: attribute.into(),
            unit: unit.into(),
            value: if is_text { Value::Text(text.into()) } else { Value::Typed(text.into()) },
            place: format!("Cell {}", line.address(column)),
        })
    })
}
