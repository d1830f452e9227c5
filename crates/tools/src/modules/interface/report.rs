//! The interface control table, with the N² matrix.

use armim_core::Model;
use armim_core::words::labels;

use super::wiring::{CONTROL_COLUMNS, Level, all_connections, control_row};
use crate::reports::{Report, Table};

/// The most blocks whose matrix fits across a page.
const MATRIX_LIMIT: usize = 24;

pub(crate) const REPORT: Report =
    Report { matrices, ..Report::plain("interfaces", "Interface control table", interfaces) };

fn interfaces(model: &Model) -> Table {
    Table::new(&CONTROL_COLUMNS, all_connections(model).into_iter().map(|key| control_row(model, key)))
}

/// The N² matrix of the level that the diagram shows.
fn matrices(model: &Model) -> Vec<(String, Table)> {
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
    vec![(heading, Table::new(&headings, rows))]
}
