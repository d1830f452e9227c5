//! The rows of each report.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;

use crate::modules::attachment_slot::slots::{Placement, STAGES, fittings, mountings, versions_at};
use crate::modules::classification::catalogue;
use crate::modules::interface::wiring::{CONTROL_COLUMNS, Level, all_connections, control_row};
use crate::modules::justification::rationale::{Support, dependents, grounds, present_state};
use crate::modules::measure::value;
use crate::wording::{attribute_text, kind_of, labels};

/// The most blocks whose matrix fits across a page.
const MATRIX_LIMIT: usize = 24;

pub(super) struct Table {
    pub(super) headings: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

fn table(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Table {
    Table { headings: headings.iter().map(ToString::to_string).collect(), rows: rows.collect() }
}

pub(super) fn classes(model: &Model) -> Table {
    let (mut classes, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), catalogue::root_classes(model));
    pending.reverse();
    while let Some(class) = pending.pop() {
        if seen.insert(class) {
            classes.push(class);
            pending.extend(model.subclasses(class).collect::<Vec<_>>().into_iter().rev());
        }
    }
    let attribute = |(key, attribute): (Ref<ClassificationAttribute>, &ClassificationAttribute)| {
        let label = model.label(key);
        match &attribute.allowed_values {
            Some(allowed) => format!("{label}: {}", value::texts_of(model, allowed, &Unit::default())),
            None => label,
        }
    };
    let rows = classes.into_iter().map(|class| {
        vec![
            attribute_text(model, class, "id"),
            model.label(class),
            labels(model, catalogue::system_of(model, class)),
            labels(model, model.superclasses(class)),
            attribute_text(model, class, "description"),
            model.using::<ClassificationAttribute>(class).map(attribute).collect::<Vec<_>>().join("\n"),
            labels(model, model.members_of(class).into_iter().map(|(_, item)| model.product_of(item))),
        ]
    });
    table(&["Id", "Class", "System", "Subclass of", "Description", "Own attributes", "Members"], rows)
}

pub(super) fn interfaces(model: &Model) -> Table {
    table(&CONTROL_COLUMNS, all_connections(model).into_iter().map(|key| control_row(model, key)))
}

/// The N² matrix of the level that the diagram shows.
pub(super) fn matrices(model: &Model) -> Vec<(String, Table)> {
    let matrix = Level::first_wired(model).matrix(MATRIX_LIMIT);
    let names: Vec<String> = matrix.blocks.iter().map(|&block| model.label(block)).collect();
    let rows = names.iter().enumerate().map(|(from, name)| {
        let cell = |to| labels(model, matrix.cells.get(&(from, to)).into_iter().flatten().copied());
        std::iter::once(name.clone()).chain((0..names.len()).map(cell)).collect()
    });
    let headings: Vec<&str> = std::iter::once("From \\ To").chain(names.iter().map(String::as_str)).collect();
    let heading = match matrix.is_partial {
        true => format!("N² matrix of the first {MATRIX_LIMIT} blocks"),
        false => "N² matrix".into(),
    };
    vec![(heading, table(&headings, rows))]
}

pub(super) fn slots(model: &Model) -> Table {
    let products = |placements: Vec<Placement>| {
        labels(model, placements.iter().map(|placement| placement.product).collect::<BTreeSet<_>>())
    };
    let rows = model.keys(ObjectType::AttachmentSlot).map(|slot| {
        let versions = STAGES.map(|(stage, _)| {
            let ids = versions_at(model, slot, stage).into_iter().map(|key| attribute_text(model, key, "id"));
            ids.collect::<Vec<_>>().join(", ")
        });
        let own = ["id", "name", "description"].map(|attribute| attribute_text(model, slot, attribute));
        let placements = [products(mountings(model, slot)), products(fittings(model, slot))];
        own.into_iter().chain(placements).chain(versions).collect()
    });
    table(&["Id", "Slot", "Description", "On", "Takes", "As designed", "As planned", "As realised"], rows)
}

pub(super) fn rationale(model: &Model) -> Table {
    let lines = |supports: Vec<Support>, end: fn(&Support) -> Key| {
        let line = |support: &Support| match support.role.as_str() {
            "" => model.label(end(support)),
            role => format!("{} ({role})", model.label(end(support))),
        };
        supports.iter().map(line).collect::<Vec<_>>().join("\n")
    };
    let rows = model.keys(ObjectType::Justification).chain(model.keys(ObjectType::Assumption)).map(|key| {
        let own = |attribute| attribute_text(model, key, attribute);
        vec![
            own("id"),
            kind_of(model, key),
            own("name"),
            own("description"),
            own("context_description"),
            present_state(model, key),
            lines(dependents(model, key), |support| support.dependent),
            lines(grounds(model, key), |support| support.ground),
        ]
    });
    table(&["Id", "Kind", "Name", "Statement", "Context", "State", "Supports", "Rests on"], rows)
}
