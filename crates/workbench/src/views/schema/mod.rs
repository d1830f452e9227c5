//! The EXPRESS of the modules.

use armim_protocol::{Body, Item, Panel, View};
use armim_schemas::{Level, Module};

use super::{Definition, Panels};
use crate::ui::{Ui, section, text};

pub(super) const VIEW: Definition =
    Definition { view: View::Schema, title: "Schema", render, ..Definition::BASE };

fn render(ui: &Ui<'_>) -> Panels {
    let (tabs, tab) = ui.tabs(&["ARM", "MIM"]);
    let level = if tab == "ARM" { Level::Arm } else { Level::Mim };
    let listing = |module: &Module| {
        section(module.title, vec![Item::Source(vec![text(module.schema(level).source.text)])], Vec::new())
    };
    let bodies = vec![Body::Sections(Module::all().iter().map(listing).collect())];
    Panels {
        main: Panel { title: "Schemas".into(), tabs, bodies, ..Panel::default() },
        side: None,
        details: Some(Vec::new()),
    }
}
