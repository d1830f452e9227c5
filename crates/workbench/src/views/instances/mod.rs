//! The Part 21 inspector.

use armim_core::arm::Key;
use armim_protocol::{Body, Panel, View};

use super::{Definition, Panels};
use crate::ui::{Ui, column};

pub(super) const VIEW: Definition =
    Definition { view: View::Instances, title: "Instances", render, ..Definition::BASE };

fn render(ui: &Ui<'_>) -> Panels {
    let file = ui.session.document.file();
    let (field, filter) = ui.filter("Filter");
    let source = |key: Key| {
        vec![key.instance().and_then(|id| file.source(id)).unwrap_or_default().replace(['\r', '\n'], "")]
    };
    let table =
        ui.table("Instances", vec![column("", 40)], filter, || file.ids().map(Key::from).collect(), source);
    let main = Panel {
        title: "Instances".into(),
        fields: vec![field],
        bodies: vec![Body::Grid(table)],
        ..Panel::default()
    };
    Panels { main, ..Panels::default() }
}
