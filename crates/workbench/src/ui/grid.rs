//! The window of rows that all lists, trees and tables are shown through.

use armim_core::arm::Key;
use armim_protocol::{Cell, Column, Grid, Input, Row, Span};

use super::{Ui, toned};
use crate::Session;
use crate::problem::Handled;

/// A column that takes its share of spare room. `width` is in characters.
pub(crate) fn column(title: &str, width: u16) -> Column {
    Column { title: title.into(), width, grows: true, order: None }
}

/// A column that keeps its width.
pub(crate) fn fixed_column(title: &str, width: u16) -> Column {
    Column { grows: false, ..column(title, width) }
}

pub(crate) fn cell(spans: impl Into<Vec<Span>>) -> Cell {
    Cell::Spans(spans.into())
}

impl Ui<'_> {
    /// A grid of any rows. Only those near the viewport are made. `act` gets all input but scrolling.
    pub(crate) fn grid(
        &self,
        label: &str,
        columns: Vec<Column>,
        length: usize,
        row: impl Fn(usize) -> Row,
        act: impl Fn(&mut Session, Input) -> Handled + 'static,
    ) -> Grid {
        let state_id = self.id(label);
        let first_row = self.session.widgets.grid(&state_id, |state| state.first_row);
        let id = self.register(label, move |session, input| {
            session.widgets.grid(&state_id, |state| match input {
                Input::Scroll(row) => state.first_row = row,
                Input::Row(row, _) => state.clicked_row = Some(row),
                _ => {}
            });
            if matches!(input, Input::Scroll(_)) { Ok(()) } else { act(session, input) }
        });
        let start = first_row.saturating_sub(Grid::MARGIN).min(length.saturating_sub(Grid::WINDOW));
        let rows = self.scope(label, || {
            (start..length.min(start + Grid::WINDOW)).map(|index| Row { index, ..row(index) }).collect()
        });
        Grid { id, label: label.into(), columns, length, rows, ..Grid::default() }
    }

    /// The row of the current object; of several such, the one that was clicked.
    pub(super) fn cursor(&self, label: &str, rows: &[Key], current: Option<Key>) -> Option<usize> {
        let clicked = self.session.widgets.grid(&self.id(label), |state| state.clicked_row);
        let position = |key| {
            clicked
                .filter(|&row| rows.get(row) == Some(&key))
                .or_else(|| rows.iter().position(|&row| row == key))
        };
        current.and_then(|key| position(key).or_else(|| position(self.model.product_of(key))))
    }

    pub(super) fn is_highlighted(&self, key: Key) -> bool {
        self.highlighted.contains(&key)
    }

    /// An object's name, in the colour of its worst finding and with a sign for those who see no colour.
    pub(crate) fn name(&self, key: Key) -> Span {
        match crate::findings::tone_of(self.session, key) {
            Some(tone) => toned(format!("{} ⚠", self.model.label(key)), tone),
            None => super::text(self.model.label(key)),
        }
    }
}
