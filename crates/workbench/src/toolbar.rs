//! The buttons and tabs at the top.

use armim_messages::Button;

use crate::names::Command;
use crate::ui::{Name, Named, Styled, Ui};
use crate::{Session, exchange, search, views};

pub(crate) fn toolbar(ui: &Ui<'_>) -> Vec<Button> {
    let document = &ui.session.document;
    let history = |command: Command, label: Option<&str>, keys: &str, act: fn(&mut Session)| {
        let tooltip = label.map(|label| format!("{}: {label} ({keys})", command.label())).unwrap_or_default();
        ui.command(command, act).tooltip(tooltip).enabled(label.is_some())
    };
    let mut buttons = vec![
        ui.command(Command::Save, save).tooltip("Save as Part 21 (Ctrl+S)"),
        ui.menu(Command::Export, exports(ui)),
    ];
    buttons.extend(exchange::buttons(ui));
    buttons.extend([
        history(Command::Undo, document.undo_label(), "Ctrl+Z", Session::undo),
        history(Command::Redo, document.redo_label(), "Ctrl+Shift+Z", Session::redo),
        ui.command(Command::Search, search::open),
    ]);
    buttons
}

fn exports(ui: &Ui<'_>) -> Vec<Button> {
    let json =
        ui.command(Command::ExportJson, |session| session.download(".json", session.model().to_json()));
    exchange::protocols(ui)
        .into_iter()
        .chain([json])
        .chain(views::ALL.iter().flat_map(|view| (view.exports)(ui)))
        .chain(exchange::exports(ui))
        .collect()
}

pub(crate) fn view_tabs(ui: &Ui<'_>) -> Vec<Button> {
    let tab = |definition: &&views::Definition| {
        let view = definition.view;
        ui.command(Name::keyed(definition.id(), definition.title), move |session| session.switch_to(view))
            .pressed(ui.session.place.view == view)
    };
    views::ALL.iter().map(tab).collect()
}

pub(crate) fn save(session: &mut Session) {
    let extension = session.name.rsplit_once('.').map_or("", |(_, extension)| extension);
    // What was opened from a container or another format is saved as plain Part 21.
    let ending = match extension.to_ascii_lowercase().as_str() {
        "ifczip" => ".ifc".into(),
        "" | "zip" | "gz" | "stpz" | "json" | "uvl" => ".stp".into(),
        _ => format!(".{extension}"),
    };
    session.download(&ending, session.dated_bytes(session.document.file()));
    session.saved_revision = Some(session.document.revision());
}
