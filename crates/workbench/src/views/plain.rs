//! A view of one module's objects as they are: a table, and a form for each entity.

use armim_core::arm::ObjectType;
use armim_protocol::{Body, Panel};
use armim_tools::wording::{capitalized, kind_of, type_name};

use super::Panels;
use crate::details::properties::ask_for_new;
use crate::ui::{Ui, column};

pub(super) fn render(ui: &Ui<'_>, title: &str, module: u16) -> Panels {
    let types = || ObjectType::ALL.iter().copied().filter(move |of_type| of_type.module() == Some(module));
    let add = |of_type: ObjectType| {
        ui.command(&capitalized(&type_name(of_type)), move |session| ask_for_new(session, of_type.blank()))
    };
    let (field, filter) = ui.filter("Filter");
    let keys = || types().flat_map(|of_type| ui.model.keys(of_type)).collect();
    let columns = vec![column("Name", 30), column("Kind", 20)];
    let table =
        ui.table(title, columns, filter, keys, |key| vec![ui.model.label(key), kind_of(ui.model, key)]);
    let actions = vec![ui.menu("Add", types().map(add).collect())];
    let main = Panel {
        title: title.into(),
        fields: vec![field],
        actions,
        bodies: vec![Body::Grid(table)],
        ..Panel::default()
    };
    Panels { main, ..Panels::default() }
}
