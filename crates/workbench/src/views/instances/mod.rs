//! The Part 21 inspector: any file, whatever its schema.

mod form;
mod names;
mod search;
mod source;
mod summary;
mod table;

use armim_core::words::{count, grouped};
use armim_messages::{Body, Input, Panel, Row, View};
use armim_part21::{Id, TypeId};
use armim_tools::inspect::{self, Dictionary};
use armim_tools::pictures;

use self::names::{FieldId, GridId, Tab};
use super::{Definition, Panels, schema};
use crate::Session;
use crate::ui::choices::{matches, plain_choice};
use crate::ui::{Gesture, Ui, cell, column, empty, fixed_column, muted, text};

pub(super) const VIEW: Definition = Definition {
    view: View::Instances,
    title: "Instances",
    settle,
    render,
    work: search::work,
    ..Definition::BASE
};

/// The instance that the view was last settled for.
#[derive(Default)]
struct Settled(Option<Id>);

/// The focus is the type whose table is shown, or a line to show in the source. It follows the selection.
fn settle(session: &mut Session) {
    let selected = selected_instance(session);
    let is_new = std::mem::replace(&mut session.state_mut::<Settled>().0, selected) != selected;
    let file = session.document.file();
    if let Some(of_type) = selected.filter(|_| is_new).and_then(|id| file.type_of(id))
        && source::line_in_focus(session).is_none_or(|_| !session.is_at(Tab::Source))
    {
        session.place.focus = inspect::type_name(file, of_type);
        if session.place.tab.is_empty() || session.is_at(Tab::Summary) {
            session.open_tab(Tab::Table);
        }
    }
}

/// Goes to a line of the file's text.
pub(crate) fn show_line(session: &mut Session, line: u32) {
    session.switch_to(View::Instances);
    session.open_tab(Tab::Source);
    session.place.focus = format!("line {line}");
}

fn selected_instance(session: &Session) -> Option<Id> {
    session.selected()?.instance()
}

fn dictionary(session: &Session) -> Dictionary<'_> {
    Dictionary::new(session.document.file(), schema::for_document(session))
}

/// Selects an instance, and stays in this view even if it is an object's.
fn select(session: &mut Session, id: Id) {
    if source::line_in_focus(session).is_some() {
        session.place.focus.clear();
    }
    session.select(id.into());
}

fn render(ui: &Ui<'_>) -> Panels {
    let file = ui.session.document.file();
    let types = ui.cached("types", || inspect::type_counts(file));
    let in_focus = types.iter().find(|(name, ..)| *name == ui.session.place.focus).or(types.first());
    let (tabs, tab) = ui.tabs(&[Tab::Summary, Tab::Table, Tab::Source, Tab::Graph, Tab::Search]);
    let mut main = Panel { title: count(file.len(), "instance"), tabs, ..Panel::default() };
    match (tab, in_focus) {
        (Tab::Summary, _) => summary::summary(ui, &mut main),
        (Tab::Source, _) => source::source(ui, &mut main),
        (Tab::Search, _) => search::search(ui, &mut main),
        (Tab::Table, Some((name, of_type, _))) => {
            ui.scope(name, || table::table(ui, &mut main, name, *of_type))
        }
        (Tab::Table, None) => main.bodies.push(empty(
            "No instances yet",
            "What you model in the other views appears here as Part 21.",
            Vec::new(),
        )),
        (Tab::Graph, _) => graph(ui, &mut main),
    }
    let shown = in_focus.filter(|_| tab == Tab::Table).map(|&(_, of_type, _)| of_type);
    let details = selected_instance(ui.session).map(|id| ui.scope(id, || form::details(ui, id)));
    Panels { side: Some(types_panel(ui, &types, shown)), main, details }
}

fn types_panel(ui: &Ui<'_>, types: &[(String, TypeId, usize)], shown: Option<TypeId>) -> Panel {
    let (field, filter) = ui.filter(FieldId::FilterTypes);
    let listed: Vec<_> = types.iter().filter(|(name, ..)| matches(name, filter)).cloned().collect();
    let cursor = listed.iter().position(|&(_, of_type, _)| Some(of_type) == shown);
    let row = |index: usize| {
        let (name, _, number) = &listed[index];
        let cells = vec![cell([muted(grouped(*number))]), cell([text(name.to_lowercase())])];
        Row { is_selected: cursor == Some(index), cells, ..Row::default() }
    };
    let digits = types.first().map_or(1, |(.., most)| grouped(*most).len() as u16);
    let names: Vec<String> = listed.iter().map(|(name, ..)| name.clone()).collect();
    let columns = vec![fixed_column("", digits + 3), column("", 10)];
    let grid = ui.grid(GridId::Types, columns, listed.len(), row, move |session, input| {
        if let Input::Row(index, _) = input {
            session.open_tab(Tab::Table);
            session.place.focus = names.get(index).cloned().unwrap_or_default();
        }
        Ok(())
    });
    let bodies = vec![Body::Grid(armim_messages::Grid { cursor, ..grid })];
    Panel { title: count(types.len(), "type"), fields: vec![field], bodies, ..Panel::default() }
}

fn graph(ui: &Ui<'_>, panel: &mut Panel) {
    let Some(centre) = selected_instance(ui.session) else {
        return panel.bodies.push(empty(
            "No instance selected",
            "Select one in a table, in the source or by search, to see what it is linked with.",
            Vec::new(),
        ));
    };
    let (depth, set_depth) = ui.setting(FieldId::Depth);
    let depths = ["1", "2", "3"].map(|steps| armim_messages::Choice {
        label: count(steps.parse().unwrap_or(1), "step"),
        ..plain_choice(steps)
    });
    let depth = depth.parse().unwrap_or(1);
    panel.fields.push(ui.field(FieldId::Depth).select(depth.to_string(), depths.into(), set_depth));
    let build =
        || pictures::instances_around(ui.session.document.file(), dictionary(ui.session), centre, depth);
    ui.picture(panel, format!("instances {centre} {depth}"), build, Gesture::select);
    if !panel.caption.is_empty() {
        panel.caption =
            "Only the first few references of each instance are drawn. The panel at the right lists more."
                .into();
    }
}
