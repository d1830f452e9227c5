//! The panel at the right: everything about the selection, from all views.

mod in_file;
pub(crate) mod properties;
mod related;

use armim_core::arm::{Key, Object, ObjectType};
use armim_core::words::{capitalized, count, kind_of};
use armim_messages::{Button, Item, Section, Tone};

use crate::names::{Command, SectionId};
use crate::ui::{Styled, Ui, line, section};
use crate::{changes, findings, views};

pub(crate) fn details(ui: &Ui<'_>) -> Vec<Section> {
    let mut selection = ui.session.selection();
    if selection.is_empty() {
        // The side panel marks what the view is about as if it were selected.
        selection.extend(ui.session.focus());
    }
    match selection.as_slice() {
        [] => {
            let hint = Item::Text("Select something to see and change it here.".into(), Tone::Muted);
            vec![section("", vec![hint], Vec::new())]
        }
        &[key] => ui.scope(key, || of_one(ui, key)),
        many => {
            let mut actions: Vec<Button> =
                views::ALL.iter().flat_map(|view| (view.bulk_actions)(ui, many)).collect();
            actions.extend(common_actions(ui, many));
            let names = ui.lines(many, |&key| line([ui.link(key)]));
            vec![
                section(format!("{} selected", count(many.len(), "object")), Vec::new(), actions),
                section("", names, Vec::new()),
            ]
        }
    }
}

fn of_one(ui: &Ui<'_>, key: Key) -> Vec<Section> {
    let Some(object) = ui.model.object(key) else {
        return vec![section(key.to_string(), in_file::source_lines(ui, key), Vec::new())];
    };
    let mut items = findings::about(ui, key);
    items.extend(properties::fields(ui, key, object));
    let actions =
        if matches!(object, Object::OtherInstance(_)) { Vec::new() } else { common_actions(ui, &[key]) };
    let head = Section {
        subtitle: capitalized(&kind_of(ui.model, key)),
        ..section(ui.model.label(key), items, actions)
    };

    // The present view's own sections come first.
    let mut views = views::ALL.to_vec();
    views.sort_by_key(|view| view.view != ui.session.place.view);
    let mut sections = vec![head];
    sections.extend(views.iter().flat_map(|view| ui.scope(view.id(), || (view.details)(ui, key))));
    sections.push(ui.foldable(SectionId::RelatedObjects, false, || related::related(ui, key)));
    sections.push(ui.foldable(SectionId::InFile, false, || in_file::in_file(ui, key)));
    sections
}

fn common_actions(ui: &Ui<'_>, keys: &[Key]) -> Vec<Button> {
    let (copied, deleted) = (keys.to_vec(), keys.to_vec());
    vec![
        ui.button(Command::Duplicate, move |session| changes::duplicate(session, copied.clone()))
            .tooltip("Ctrl+D"),
        ui.button(Command::Delete, move |session| changes::ask_to_delete(session, deleted.clone()))
            .tooltip("Delete"),
    ]
}

/// Whether the object is of one of these types.
pub(crate) fn is_one_of(ui: &Ui<'_>, key: Key, types: &[ObjectType]) -> bool {
    ui.model.object(key).is_some_and(|object| types.contains(&object.object_type()))
}
