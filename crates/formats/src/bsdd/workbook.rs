//! bSDD's workbook. It has a sheet for each kind of object of the JSON model, so it is read by way of that.

use rustc_hash::FxHashMap;
use serde_json::{Map, Value as Json};

use crate::sheet::{Mark, Sheet, column_letters};
use crate::words::{letters, naming, naming_some};
use crate::{Catalogue, Error};

/// The rows above the headings give each field's type and an example.
const MAX_TITLE_ROWS: usize = 15;

/// A row, with the codes from its bracketed columns, which say what it belongs to.
struct Record {
    fields: Map<String, Json>,
    owners: Vec<String>,
    place: String,
}

/// `None` if the sheets are not those of bSDD's template.
pub(crate) fn read(sheets: &[Sheet]) -> Option<Result<Catalogue, Error>> {
    let named = |names: &[&str]| sheets.iter().find(|sheet| names.contains(&letters(&sheet.name).as_str()));
    let dictionary = named(&["dictionary", "domain"]).filter(|sheet| heading_row(sheet).is_some())?;
    let parts = [
        Some(dictionary),
        Some(named(&["class", "classification"])?),
        named(&["property"]),
        named(&["classproperty", "classificationproperty"]),
        named(&["allowedvalue", "propertyvalue"]),
    ];
    Some(join(parts).map(|mut catalogue| {
        let (read, left_out): (Vec<&str>, Vec<&str>) = (sheets.iter().map(|sheet| sheet.name.as_str()))
            .partition(|name| parts.iter().flatten().any(|sheet| sheet.name == *name));
        catalogue.recognised.extend(naming("A bSDD workbook, from the sheets", &read));
        catalogue.notes.extend(naming("Sheets left out", &left_out));
        catalogue
    }))
}

fn join(sheets: [Option<&Sheet>; 5]) -> Result<Catalogue, Error> {
    let [dictionary, classes, properties, usages, values] =
        sheets.map(|sheet| sheet.map_or(Ok(Vec::new()), records));
    let (mut classes, mut properties, mut usages) = (classes?, properties?, usages?);
    let mut orphans = Vec::new();
    // A value names its property in one bracketed column, or its class's property in the next.
    let (of_usages, of_properties) =
        values?.into_iter().partition(|value| value.owners.get(1).is_some_and(|owner| !owner.is_empty()));
    nest(of_usages, 1, &mut usages, "AllowedValues", &mut orphans);
    nest(of_properties, 0, &mut properties, "AllowedValues", &mut orphans);
    nest(usages, 0, &mut classes, "ClassProperties", &mut orphans);

    let list = |records: Vec<Record>| records.into_iter().map(|record| Json::Object(record.fields)).collect();
    let mut root = dictionary?.into_iter().next().map(|record| record.fields).unwrap_or_default();
    root.insert("Classes".into(), list(classes));
    root.insert("Properties".into(), list(properties));
    let mut catalogue = super::json::catalogue(&root.into())?;
    catalogue.notes.extend(naming_some("Rows left out, because what they belong to is not listed", &orphans));
    Ok(catalogue)
}

/// Puts each record in a list of the owner whose code it gives.
fn nest(records: Vec<Record>, by: usize, owners: &mut [Record], list: &str, orphans: &mut Vec<String>) {
    let code = |owner: &Record| Some(owner.fields.get("Code")?.as_str()?.to_lowercase());
    let indices: FxHashMap<String, usize> =
        owners.iter().enumerate().filter_map(|(index, owner)| Some((code(owner)?, index))).collect();
    for record in records {
        let owner = record.owners.get(by).and_then(|code| indices.get(&code.to_lowercase()));
        let members = owner.map(|&index| owners[index].fields.entry(list).or_insert(Json::Array(Vec::new())));
        match members.and_then(Json::as_array_mut) {
            Some(members) => members.push(record.fields.into()),
            None => orphans.push(record.place),
        }
    }
}

fn heading_row(sheet: &Sheet) -> Option<usize> {
    let is_heading = |cell: &str| matches!(cell, "Code" | "OrganizationCode" | "PropertyCode");
    sheet.rows.iter().take(MAX_TITLE_ROWS).position(|row| row.filled().any(is_heading))
}

fn records(sheet: &Sheet) -> Result<Vec<Record>, Error> {
    let at =
        heading_row(sheet).ok_or_else(|| format!("The sheet {} has no column headed Code.", sheet.name))?;
    let mut records = Vec::new();
    for row in &sheet.rows[at + 1..] {
        let place = format!("row {} of {}", row.number, sheet.name);
        let mut record = Record { fields: Map::new(), owners: Vec::new(), place };
        for (column, heading) in
            sheet.rows[at].cells.iter().enumerate().filter(|(_, heading)| !heading.is_empty())
        {
            let cell = row.cell(column);
            if row.marks(column).any(|mark| matches!(mark, Mark::Error | Mark::NoResult)) {
                let cell = format!("{}{} of {}", column_letters(column), row.number, sheet.name);
                return Err(format!("Cell {cell}: its formula has no result.").into());
            } else if heading.starts_with('(') {
                record.owners.push(cell.into());
            } else if !cell.is_empty() {
                // A list is typed as in JSON.
                let list = serde_json::from_str(cell).ok().filter(Json::is_array);
                record.fields.insert(heading.clone(), list.unwrap_or_else(|| cell.into()));
            }
        }
        records.extend((!record.fields.is_empty()).then_some(record));
    }
    Ok(records)
}
