//! Linking a table's classes: by a column of parents, by their codes, or by the rows' depths.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::Classes;
use super::{Meaning, Table, codes, depth};
use crate::words::naming_some;
use crate::{Catalogue, Class, Parent};

/// What tables write for the parent of a class that has none.
const NO_PARENT: [&str; 10] = ["total", "0", "-", "-1", "–", "null", "none", "root", "n/a", "\\n"];

pub(super) fn link(table: &Table, of_rows: &[Option<usize>], index: &Classes, catalogue: &mut Catalogue) {
    let named = |meaning| table.column_of(meaning).map(|column| table.column_name(column));
    let classes = &mut catalogue.classes;
    let source = if let Some(heading) = named(Meaning::Parent) {
        by_parents(table, of_rows, index, classes);
        format!("the column {heading}")
    } else if let Some(heading) = named(Meaning::Path) {
        format!("the paths in {heading}")
    } else if table.has_any(&[Meaning::LevelCode, Meaning::LevelName]) {
        match named(Meaning::Class)
            .filter(|_| !table.has_parts() && prefer_codes(of_rows, classes, &mut catalogue.notes))
        {
            Some(heading) => format!("the codes in {heading}"),
            None => "the level columns".into(),
        }
    } else if table.has_parts() && !table.has_any(&[Meaning::ClassName]) {
        return;
    } else {
        let by_depth = named(Meaning::Depth)
            .filter(|_| !table.has_parts())
            .map(|heading| (by_depth(table, of_rows), format!("the column {heading}")));
        let by_codes = named(Meaning::Class)
            .map(|heading| (by_codes(of_rows, classes), format!("the codes in {heading}")));
        // Depths need the rows in order, so where the codes link as many, those are surer.
        let Some((links, source)) = by_depth.into_iter().chain(by_codes).max_by_key(|(links, _)| links.len())
        else {
            return;
        };
        for (child, parent) in links {
            let code = classes[parent].code.clone();
            let place = format!("Class {}", classes[child].code);
            add(&mut classes[child], Parent { code, place });
        }
        source
    };
    if of_rows.iter().flatten().any(|&class| !classes[class].parents.is_empty()) {
        catalogue.recognised.push(format!("The tree{} is taken from {source}.", table.of_sheet()));
    }
}

/// Where codes link all the classes that level columns do, they decide: a name easily slips into the wrong column.
fn prefer_codes(of_rows: &[Option<usize>], classes: &mut [Class], notes: &mut Vec<String>) -> bool {
    let links: BTreeMap<usize, usize> = by_codes(of_rows, classes).into_iter().collect();
    if links.is_empty()
        || of_rows
            .iter()
            .flatten()
            .any(|class| !classes[*class].parents.is_empty() && !links.contains_key(class))
    {
        return false;
    }
    let mut moved = Vec::new();
    for (child, parent) in links {
        let code = classes[parent].code.clone();
        let class = &mut classes[child];
        if class.parents.iter().all(|parent| parent.code != code) {
            class.parents = vec![Parent { code, place: format!("Class {}", class.code) }];
            moved.push(class.code.clone());
        }
    }
    notes.extend(naming_some(
        "Classes whose level columns disagree with their codes, which are followed",
        &moved,
    ));
    true
}

fn by_parents(table: &Table, of_rows: &[Option<usize>], index: &Classes, classes: &mut [Class]) {
    let rows = || table.lines().zip(of_rows).filter_map(|(line, &class)| Some((line, class?)));
    let by_key: FxHashMap<&str, usize> =
        rows().map(|(line, class)| (line.get(Meaning::Key), class)).collect();
    let cells = || rows().map(|(line, _)| line.get(Meaning::Parent)).filter(|cell| !cell.is_empty());
    // A key may equal another row's code, so the whole column is taken as one or the other.
    let is_by_key = cells().filter(|cell| by_key.contains_key(cell)).count()
        >= cells().filter(|cell| index.named(classes, "", cell).is_some()).count();
    for (line, class) in rows() {
        let cell = line.get(Meaning::Parent);
        let keyed = by_key.get(cell).copied().filter(|_| is_by_key);
        let is_blank = || NO_PARENT.contains(&cell.to_lowercase().as_str());
        let code = match keyed.or_else(|| index.named(classes, &classes[class].system, cell)) {
            _ if cell.is_empty() => continue,
            // Databases make a root its own parent.
            Some(parent) if parent == class && !table.is_statements() => continue,
            Some(parent) => classes[parent].code.clone(),
            None if is_blank() => continue,
            None => cell.into(),
        };
        add(&mut classes[class], Parent { code, place: line.place(Meaning::Parent) });
    }
}

/// Each class that has a parent, with that.
fn by_codes(of_rows: &[Option<usize>], classes: &[Class]) -> Vec<(usize, usize)> {
    let mut seen = FxHashSet::default();
    let listed: Vec<usize> = of_rows.iter().flatten().copied().filter(|&class| seen.insert(class)).collect();
    let codes: Vec<&str> =
        listed.iter().map(|&class| crate::split_namesake(&classes[class].code).0).collect();
    let parents = codes::parents(&codes).into_iter().flatten();
    listed.iter().zip(parents).filter_map(|(&class, parent)| Some((class, listed[parent?]))).collect()
}

fn by_depth(table: &Table, of_rows: &[Option<usize>]) -> Vec<(usize, usize)> {
    let cells: Vec<&str> = table.lines().map(|line| line.get(Meaning::Depth)).collect();
    let parents = depth::parents(&cells).into_iter().flatten();
    of_rows.iter().zip(parents).filter_map(|(&class, parent)| Some((class?, of_rows[parent?]?))).collect()
}

fn add(class: &mut Class, parent: Parent) {
    if class.parents.iter().all(|other| other.code != parent.code) {
        class.parents.push(parent);
    }
}
