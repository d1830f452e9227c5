//! The table of parts, and the bill of materials.

use std::rc::Rc;

use armim_core::Model;
use armim_core::arm::{Attr, Key, ObjectType};
use armim_core::words::{attribute_text, count, labels};
use armim_messages::{Body, Cell, Grid, Panel};
use armim_tools::modules::part::assembly::{self, is_assembly};
use armim_tools::modules::part::bill::Bill;
use armim_tools::modules::part::versions::{all_nodes, is_superseded, node_of};
use armim_tools::modules::property::values::{NamedValue, names_on_parts, values_of};
use rustc_hash::FxHashMap;

use super::names::{Command, FieldId, GridId};
use super::{dialogs, values};
use crate::Session;
use crate::ui::{Styled, Ui, cell, choices, column, empty, text};

const PART_COLUMNS: [(&str, u16); 5] =
    [("Name", 18), ("Id", 14), ("Version", 10), ("Classes", 16), ("Description", 18)];

pub(super) fn parts(ui: &Ui<'_>, panel: &mut Panel) {
    let model = ui.model;
    let names = ui.cached("value names", || names_on_parts(model));
    let titles = PART_COLUMNS.into_iter().chain(names.iter().map(|name| (name.as_str(), 15)));
    let columns = titles.map(|(title, width)| column(title, width)).collect();
    let texts = |part| {
        let values = values_under(model, part, &names).map(|value| value.map(|value| value.text(model)));
        part_texts(model, part).into_iter().chain(values.map(Option::unwrap_or_default)).collect()
    };
    let in_view = names.len().min(ui.reach(GridId::Parts).saturating_sub(PART_COLUMNS.len()));
    let cells = |part| {
        let value_cell = |value: Option<NamedValue>| match value {
            Some(value) if values::is_editable(model, &value) => {
                let label = format!("{} of {}", value.name, model.label(node_of(model, part)));
                Cell::Field(Box::new(values::field(ui, value, label)))
            }
            value => cell([text(value.map(|value| value.text(model)).unwrap_or_default())]),
        };
        let own = part_texts(model, part).into_iter().map(|content| cell([text(content)]));
        own.chain(values_under(model, part, &names[..in_view]).map(value_cell)).collect()
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    let keys = Box::new(|| Rc::new(model.keys(ObjectType::Part).collect::<Vec<_>>()));
    panel.bodies.push(Body::Grid(ui.table_of_cells(GridId::Parts, columns, filter, keys, &texts, &cells)));
    panel.caption = "Hold Ctrl or Shift to select several parts, and classify them at once.".into();
    if !names.is_empty() && ui.session.outline.parts.has_stand_ins() {
        panel.caption += " Values are those of the last version listed.";
    }
}

fn part_texts(model: &Model, part: Key) -> [String; 5] {
    let versions: Vec<_> =
        model.versions_of(part).into_iter().map(|version| attribute_text(model, version, Attr::ID)).collect();
    [
        model.label(part),
        attribute_text(model, part, Attr::ID),
        versions.join(", "),
        labels(model, model.classes_of(part).into_iter().map(|(_, class)| class)),
        attribute_text(model, part, Attr::DESCRIPTION),
    ]
}

/// A part's value for each of some names.
fn values_under(model: &Model, part: Key, names: &[String]) -> impl Iterator<Item = Option<NamedValue>> {
    let values = if names.is_empty() { Vec::new() } else { values_of(model, part) };
    let mut by_name: FxHashMap<_, _> =
        values.into_iter().rev().map(|value| (value.name.clone(), value)).collect();
    names.iter().map(move |name| by_name.remove(name))
}

/// The assembly whose bill is shown: the one that was picked, or the topmost one that was last selected. Selecting
/// one of the bill's rows must not replace it with that part's own.
#[derive(Default)]
pub(super) struct BillOf(pub(super) Option<Key>);

pub(super) fn bill_of_materials(ui: &Ui<'_>, panel: &mut Panel, current: Option<Key>) {
    let model = ui.model;
    let chosen = ui.session.state::<BillOf>().and_then(|of| of.0).filter(|&key| model.object(key).is_some());
    let top = || {
        let roots = ui.session.outline.parts.below(None);
        let mut assemblies = roots.into_iter().filter(|&part| is_assembly(model, part));
        assemblies.clone().find(|&part| !is_superseded(model, part)).or_else(|| assemblies.next())
    };
    let Some(of) = chosen.map(|key| node_of(model, key)).or_else(top) else {
        let add = current.map(|part| {
            ui.command(Command::AddComponent, move |session| dialogs::add_component(session, part)).main()
        });
        panel.bodies.push(empty(
            "No assembly yet",
            "Select a part and add components to it to see the total quantities here.",
            add.into_iter().collect(),
        ));
        return;
    };
    let assemblies =
        choices::objects(|model| all_nodes(model).filter(|&part| is_assembly(model, part)).collect());
    let pick = |session: &mut Session, key: Option<Key>| {
        *session.state_mut() = BillOf(key);
        Ok(())
    };
    panel.fields.push(ui.field(FieldId::Assembly).pick(Some(of), assemblies, pick));
    panel.actions.push(ui.command(Command::ExportCsv, move |session| {
        session.download(
            "-bom.csv",
            Bill::new(&session.outline.parts, of).csv(session.model(), &session.outline.parts),
        );
    }));
    let bill =
        ui.scope(of, || ui.outlined(assembly::TYPES, "bill", || Bill::new(&ui.session.outline.parts, of)));
    panel.bodies.push(Body::Grid(ui.scope(of, || bill_table(ui, &bill))));
    panel.caption = format!("Total quantities in one {}, through all levels.", model.label(of));
    if !bill.endless().is_empty() {
        let parts = count(bill.endless().len(), "part");
        panel.caption += &format!(" An assembly contains itself, so {parts} cannot be counted.");
    }
}

fn bill_table(ui: &Ui<'_>, bill: &Bill) -> Grid {
    let (model, forest) = (ui.model, &ui.session.outline.parts);
    let totals = ui.cached("totals", || bill.totals(model, forest));
    let texts = |part| {
        let kind = if is_assembly(model, part) { "assembly" } else { "part" };
        let amount = match bill.endless().binary_search(&part) {
            Ok(_) => Bill::ENDLESS.into(),
            Err(_) => totals.of(model, forest, part).to_string(),
        };
        vec![model.label(part), attribute_text(model, model.product_of(part), Attr::ID), kind.into(), amount]
    };
    let columns = vec![column("Name", 22), column("Id", 18), column("Kind", 10), column("Quantity", 11)];
    ui.table(GridId::BillOfMaterials, columns, "", || [&bill.parts[..], bill.endless()].concat(), texts)
}
