//! CFIHOS's reference data library: a workbook whose sheets refer to each other by name.

use std::cell::RefCell;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::sheet::{Row, Sheet};
use crate::words::{letters, naming, naming_some};
use crate::{Attribute, Catalogue, Class, Parent, Property, System, Value};

/// A sheet with its headings in its first row.
struct List<'a> {
    sheet: &'a Sheet,
    headings: Vec<String>,
    /// The columns that were asked for, so that the others can be named as left out.
    used: RefCell<BTreeSet<usize>>,
}

impl<'a> List<'a> {
    /// The sheet with these headings. Of several it is the narrowest, since the others say more of other things.
    fn find(sheets: &'a [Sheet], wanted: &[&str]) -> Option<List<'a>> {
        let lists = sheets.iter().filter_map(|sheet| {
            let headings: Vec<_> = sheet.rows.first()?.cells.iter().map(|cell| letters(cell)).collect();
            let has_all = wanted.iter().all(|wanted| headings.contains(&letters(wanted)));
            has_all.then(|| List { sheet, headings, used: RefCell::default() })
        });
        lists.min_by_key(|list| list.headings.len())
    }

    fn rows(&self) -> &'a [Row] {
        &self.sheet.rows[1..]
    }

    /// What reads the first column whose heading is this, or else has it in it.
    fn column(&self, heading: &str) -> impl Fn(&'a Row) -> &'a str + use<'a> {
        let wanted = letters(heading);
        let exact = self.headings.iter().position(|heading| *heading == wanted);
        let column = exact.or_else(|| self.headings.iter().position(|heading| heading.contains(&wanted)));
        self.used.borrow_mut().extend(column);
        move |row| column.map_or("", |column| row.cell(column))
    }

    fn left_out(&self) -> Option<String> {
        let is_left_out = |&(column, _): &(usize, &String)| {
            !self.used.borrow().contains(&column)
                && self.rows().iter().any(|row| !row.cell(column).is_empty())
        };
        let headings = self.sheet.rows[0].cells.iter().enumerate().filter(is_left_out);
        let headings: Vec<_> = headings.map(|(_, heading)| heading).collect();
        naming(&format!("Columns of {} left out", self.sheet.name), &headings)
    }
}

/// The equipment classes, or the tag classes if their sheet is chosen. `None` for any other workbook or sheet.
pub(crate) fn read(sheets: &[Sheet], chosen: &[String]) -> Option<Catalogue> {
    let (kind, classes) = ["equipment class", "tag class"].into_iter().find_map(|kind| {
        let list = List::find(sheets, &[&format!("{kind} name"), &format!("parent {kind} name")])?;
        let is_chosen = chosen.iter().all(|name| name.eq_ignore_ascii_case(&list.sheet.name));
        is_chosen.then_some((kind, list))
    })?;
    let links = List::find(sheets, &[&format!("{kind} name"), "property name"])?;
    let properties = List::find(sheets, &["property name", "property definition"]);
    let choices = List::find(sheets, &["property picklist name", "property picklist value code"]);
    let units = List::find(sheets, &["unit of measure name", "unit of measure symbol"]);

    let system = System { id: format!("CFIHOS {kind}es"), description: String::new() };
    let mut catalogue = Catalogue { title: system.id.clone(), ..Catalogue::default() };
    let mut unknown = BTreeSet::new();
    let by_name = add_classes(&mut catalogue, &classes, kind, &system.id, &mut unknown);
    let defined = properties.as_ref().map(|list| attributes(list, choices.as_ref())).unwrap_or_default();
    let symbols: FxHashMap<&str, &str> = (units.iter())
        .flat_map(|list| {
            let name = list.column("unit of measure name");
            let symbol = list.column("unit of measure symbol");
            list.rows()
                .iter()
                .map(move |row| (name(row), symbol(row)))
                .filter(|(_, symbol)| !symbol.is_empty())
        })
        .collect();

    let class = links.column(&format!("{kind} name"));
    let property = links.column("property name");
    let unit = links.column("SI unit of measure name");
    for row in links.rows().iter().filter(|row| !property(row).is_empty()) {
        let Some(&index) = by_name.get(class(row)) else {
            unknown.insert(class(row));
            continue;
        };
        let undefined = || Attribute { code: property(row).into(), ..Attribute::default() };
        let attribute = defined.get(property(row)).cloned().unwrap_or_else(undefined);
        let unit = symbols.get(unit(row)).copied().unwrap_or(unit(row)).into();
        catalogue.classes[index].attributes.push(Attribute { unit, ..attribute });
    }

    let lists: Vec<List<'_>> =
        [Some(classes), Some(links), properties, choices, units].into_iter().flatten().collect();
    let (read, left_out): (Vec<&str>, Vec<&str>) = (sheets.iter().map(|sheet| sheet.name.as_str()))
        .partition(|name| lists.iter().any(|list| list.sheet.name == *name));
    let lead = format!("CFIHOS's {kind}es with their properties, SI units and pick lists, from the sheets");
    catalogue.recognised.extend(naming(&lead, &read));
    catalogue.notes.extend(naming("Sheets left out", &left_out));
    catalogue.notes.extend(lists.iter().filter_map(List::left_out));
    catalogue
        .notes
        .extend(naming_some("Links left out, to classes that are not listed", &Vec::from_iter(unknown)));
    catalogue.systems.push(system);
    Some(catalogue)
}

/// Adds the classes and their tree, and gives their indices by name.
fn add_classes<'a>(
    catalogue: &mut Catalogue,
    list: &List<'a>,
    kind: &str,
    system: &str,
    unknown: &mut BTreeSet<&'a str>,
) -> FxHashMap<&'a str, usize> {
    let code = list.column("unique");
    let name = list.column(&format!("{kind} name"));
    let definition = list.column(&format!("{kind} definition"));
    let parent = list.column(&format!("parent {kind} name"));
    let rows: Vec<&Row> = list.rows().iter().filter(|row| !name(row).is_empty()).collect();
    let by_name: FxHashMap<&str, usize> = rows.iter().map(|row| name(row)).zip(0..).collect();
    let code = |row| if code(row).is_empty() { name(row) } else { code(row) };
    for &row in &rows {
        let above = by_name.get(parent(row)).map(|&index| Parent {
            code: code(rows[index]).into(),
            place: format!("Row {} of {}", row.number, list.sheet.name),
        });
        if above.is_none() && !parent(row).is_empty() {
            unknown.insert(parent(row));
        }
        catalogue.classes.push(Class {
            system: system.into(),
            code: code(row).into(),
            name: name(row).into(),
            definition: definition(row).into(),
            parents: above.into_iter().collect(),
            attributes: Vec::new(),
        });
    }
    by_name
}

/// Each property by name, as an attribute with its pick list.
fn attributes<'a>(properties: &List<'a>, choices: Option<&List<'a>>) -> FxHashMap<&'a str, Attribute> {
    let mut pick_lists = FxHashMap::<&str, Vec<Value>>::default();
    if let Some(list) = choices {
        let name = list.column("property picklist name");
        let value = list.column("property picklist value code");
        for row in list.rows().iter().filter(|row| !name(row).is_empty() && !value(row).is_empty()) {
            pick_lists.entry(name(row)).or_default().push(Value::Text(value(row).into()));
        }
    }
    let code = properties.column("unique");
    let name = properties.column("property name");
    let definition = properties.column("property definition");
    let pick_list = properties.column("property picklist name");
    let attribute = |row| {
        let code = if code(row).is_empty() { name(row) } else { code(row) };
        Attribute {
            code: code.into(),
            name: name(row).into(),
            allowed: pick_lists.get(pick_list(row)).cloned().unwrap_or_default(),
            property: Property { code: code.into(), definition: definition(row).into() },
            ..Attribute::default()
        }
    };
    properties.rows().iter().map(|row| (name(row), attribute(row))).collect()
}
