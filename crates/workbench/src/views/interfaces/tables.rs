//! The N² matrix, the interface control table, and the specifications.

use armim_core::arm::{Attr, InterfaceConnection, InterfaceDefinitionFor, Key, ObjectType};
use armim_core::words::attribute_text;
use armim_messages::{Body, Cell, Input, Panel, Row, Span, Tone};
use armim_tools::modules::interface::wiring::{self, Level};

use super::dialogs;
use super::names::{Command, FieldId, GridId};
use crate::ui::{Styled, Ui, cell, column, empty, fixed_column, muted, text, toned};

/// The matrix has a column for each block, so it is cut off here.
const MAX_BLOCKS: usize = 40;

pub(super) fn matrix(ui: &Ui<'_>, panel: &mut Panel, level: &Level) {
    if level.links.is_empty() {
        return panel.bodies.push(empty(
            "No connections here yet",
            "The matrix shows which blocks of this level are connected, and how.",
            Vec::new(),
        ));
    }
    let matrix = ui.cached("matrix", || level.matrix(MAX_BLOCKS));
    let names: Vec<String> = matrix.blocks.iter().map(|&owner| ui.model.label(owner)).collect();
    let mut columns = vec![fixed_column("From ↓  To →", 22)];
    columns.extend(names.iter().map(|name| column(name, 14)));
    let link = |&connection: &Key| {
        let tone = if wiring::is_mismatched(ui.model, connection) { Tone::Warning } else { Tone::Normal };
        let name = Some(attribute_text(ui.model, connection, InterfaceConnection::connection_type))
            .filter(|name| !name.is_empty());
        [muted(", "), Span { tone, ..ui.link_as(name.unwrap_or("connected".into()), connection) }]
    };
    let row = |from: usize| {
        let entry = |to| match matrix.cells.get(&(from, to)) {
            Some(connections) => cell(connections.iter().flat_map(link).skip(1).collect::<Vec<_>>()),
            None => cell([muted(if from == to { "■" } else { "" })]),
        };
        let cells = std::iter::once(cell([text(&names[from])])).chain((0..names.len()).map(entry)).collect();
        Row { cells, is_selected: ui.session.selected() == Some(matrix.blocks[from]), ..Row::default() }
    };
    let owners = matrix.blocks.clone();
    panel.bodies.push(Body::Grid(ui.grid(
        GridId::Matrix,
        columns,
        names.len(),
        row,
        move |session, input| {
            if let Input::Row(index, extend) = input {
                session.select_row(&owners, index, extend);
            }
            Ok(())
        },
    )));
    if level.is_partial {
        panel.caption = "Only the blocks around the selection are shown. The Connections tab has all.".into();
    } else if matrix.is_partial {
        panel.caption =
            format!("Only the first {MAX_BLOCKS} connected blocks are shown. The Connections tab has all.");
    }
}

pub(super) fn connections(ui: &Ui<'_>, panel: &mut Panel) {
    let model = ui.model;
    if wiring::CONNECTIONS.iter().all(|&of_type| model.count(of_type) == 0) {
        return panel.bodies.push(empty(
            "No connections yet",
            "This table lists every connection of the model, with the specifications at its ends.",
            Vec::new(),
        ));
    }
    let widths = [6, 11, 18, 18, 15, 13];
    let columns =
        wiring::CONTROL_COLUMNS.iter().zip(widths).map(|(title, width)| column(title, width)).collect();
    let refine = |connection, cells: &mut [Cell]| {
        if let (true, Cell::Spans(spans)) = (wiring::is_mismatched(model, connection), &cells[4]) {
            cells[4] = cell(spans.iter().map(|span| toned(&span.text, Tone::Warning)).collect::<Vec<_>>());
        }
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    let texts = |connection| wiring::control_row(model, connection);
    panel.bodies.push(Body::Grid(ui.table_with(
        GridId::Connections,
        columns,
        filter,
        || wiring::all_connections(model),
        texts,
        refine,
    )));
}

pub(super) fn specifications(ui: &Ui<'_>, panel: &mut Panel) {
    let model = ui.model;
    let add = ui.command(Command::AddSpecification, dialogs::add_specification);
    if model.count(ObjectType::InterfaceSpecification) == 0 {
        let purpose = "A specification is what both sides of an interface must keep to, such as a thread standard or a control document.";
        return panel.bodies.push(empty("No specifications yet", purpose, vec![add.main()]));
    }
    let texts = |key| {
        let followers = model
            .views_of(key)
            .into_iter()
            .flat_map(|view| model.using::<InterfaceDefinitionFor>(view))
            .count();
        vec![
            model.label(key),
            attribute_text(model, key, Attr::ID),
            followers.to_string(),
            attribute_text(model, key, Attr::DESCRIPTION),
        ]
    };
    let columns =
        vec![column("Name", 20), column("Id", 14), column("Followed by", 13), column("Description", 22)];
    panel.actions.push(add);
    panel.bodies.push(Body::Grid(ui.table(
        GridId::Specifications,
        columns,
        "",
        || model.keys(ObjectType::InterfaceSpecification).collect(),
        texts,
    )));
}
