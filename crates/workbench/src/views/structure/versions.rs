//! Saying which version of a part is shown, and choosing another.

use armim_core::Model;
use armim_core::arm::{Attr, Key, PartVersion};
use armim_messages::{Choice, Field};
use armim_tools::modules::part::versions::node_of;

use super::names::FieldId;
use crate::Session;
use crate::ui::Ui;

/// The list of a part's versions, with that of this object chosen; `None` unless there are several.
pub(crate) fn version_choice(ui: &Ui<'_>, key: Key, choose: fn(&mut Session, Key)) -> Option<Field> {
    let model = ui.model;
    let shown = node_of(model, key);
    let versions = model.versions_of(model.get::<PartVersion>(shown)?.of_product);
    let choice = |version: Key| Choice {
        value: version.to_string(),
        label: name(model, version),
        detail: String::new(),
    };
    let choices = versions.into_iter().map(choice).collect();
    Some(ui.field(FieldId::VersionShown).select(shown.to_string(), choices, move |session, version| {
        choose(session, version.parse()?);
        Ok(())
    }))
}

/// The title of a section about the contents of a part, with the version if there are several.
pub(crate) fn titled(model: &Model, title: &str, key: Key) -> String {
    match model.cast::<PartVersion>(node_of(model, key)) {
        Some(version) => format!("{title} of version {}", name(model, version.key())),
        None => title.into(),
    }
}

fn name(model: &Model, version: Key) -> String {
    model.object(version).and_then(|object| object.read_text(Attr::ID)).unwrap_or_else(|| version.to_string())
}
