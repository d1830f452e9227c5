//! Finding instances by number, type or text, a slice at a time.

use armim_core::words::count;
use armim_messages::{Body, Grid, Input, Panel, Row, View};
use armim_part21::Id;

use super::names::{FieldId, GridId};
use super::{select, selected_instance, source, table};
use crate::Session;
use crate::ui::{Ui, cell, column, empty};

/// How many instances one slice looks at.
const SLICE: usize = 10_000;

#[derive(Default)]
struct Search {
    query: String,
    /// The state of the document that was searched.
    edition: Option<u64>,
    found: Vec<Id>,
    next: Option<Id>,
}

pub(super) fn work(session: &mut Session) -> bool {
    if session.place.view != View::Instances || session.state::<Search>().is_none() {
        return false;
    }
    let mut search = std::mem::take(session.state_mut::<Search>());
    let (file, query) = (session.document.file(), search.query.trim());
    let numbered = query.trim_start_matches('#').parse().ok().map(Id).filter(|&id| file.contains(id));
    if search.edition.replace(session.edition) != Some(session.edition) {
        (search.found, search.next) = (Vec::from_iter(numbered), (!query.is_empty()).then_some(Id(0)));
    }
    let slice = search.next.map(|first| file.search(query, first, SLICE));
    let has_worked = slice.is_some();
    if let Some(matches) = slice {
        search.found.extend(matches.ids.into_iter().filter(|&id| Some(id) != numbered));
        search.next = matches.next;
    }
    *session.state_mut() = search;
    has_worked
}

pub(super) fn search(ui: &Ui<'_>, panel: &mut Panel) {
    let nothing = Search::default();
    let search = ui.session.state().unwrap_or(&nothing);
    let field = ui.field(FieldId::SearchInstances).placeholder("Number, type or text").live();
    panel.fields.push(field.text(&search.query, |session, query| {
        *session.state_mut() = Search { query, ..Search::default() };
        Ok(())
    }));
    if search.query.trim().is_empty() {
        return panel.bodies.push(empty(
            "Search the file",
            "Type an instance's number, part of a type's name, or any text.",
            Vec::new(),
        ));
    }
    let (file, selected) = (ui.session.document.file(), selected_instance(ui.session));
    let row = |index: usize| {
        let id = search.found[index];
        let decoded = file.get(id).map(|instance| {
            let record = |record: &armim_part21::Record| {
                format!(
                    "{}{}",
                    record.name,
                    armim_tools::inspect::literal(&armim_part21::Value::List(record.values.clone()))
                )
            };
            format!("{id} = {}", instance.records.iter().map(record).collect::<Vec<_>>().join(" "))
        });
        let text = decoded.unwrap_or_else(|| file.source(id).unwrap_or_default().replace(['\r', '\n'], ""));
        Row {
            is_selected: selected == Some(id),
            cells: vec![cell(source::spans(ui, &table::shortened(&text)))],
            ..Row::default()
        }
    };
    let grid = ui.grid(GridId::Matches, vec![column("", 40)], search.found.len(), row, |session, input| {
        if let (Input::Row(index, _), Some(search)) = (input, session.state::<Search>()) {
            search.found.get(index).copied().into_iter().for_each(|id| select(session, id));
        }
        Ok(())
    });
    let is_finished = search.edition == Some(ui.session.edition) && search.next.is_none();
    panel.caption =
        format!("{}{}", count(search.found.len(), "match"), if is_finished { "" } else { " so far…" });
    panel.bodies.push(Body::Grid(Grid {
        is_source: true,
        cursor: search.found.iter().position(|&id| Some(id) == selected),
        ..grid
    }));
}
