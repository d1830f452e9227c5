//! The window of rows that all lists, trees and tables are shown through.

use armim_core::arm::Key;
use armim_messages::{Cell, Column, Grid, Input, Row, Span};

use super::{Named, Ui, toned};
use crate::Session;
use crate::problem::Handled;

/// The columns that a laptop shows.
const FIRST_REACH: usize = 7;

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
        name: impl Named,
        columns: Vec<Column>,
        length: usize,
        row: impl Fn(usize) -> Row,
        act: impl Fn(&mut Session, Input) -> Handled + 'static,
    ) -> Grid {
        let state_id = self.id(name.id());
        let window = self.session.widgets.grid(&state_id, |state| state.window.clone());
        let id = self.register(name.id(), move |session, input| {
            if let Input::Scroll(rows, reach) = input {
                session.widgets.grid(&state_id, |state| state.window = rows);
                session.widgets.grid(name.id(), |state| state.reach = reach);
                return Ok(());
            }
            if let Input::Row(row, _) = input {
                session.widgets.grid(&state_id, |state| state.clicked_row = Some(row));
            }
            act(session, input)
        });
        let size = window.len().max(Grid::SHORT).min(length);
        let start = window.start.min(length - size);
        let rows = self
            .scope(name.id(), || (start..start + size).map(|index| Row { index, ..row(index) }).collect());
        Grid { id, label: name.label().into(), columns, length, rows, ..Grid::default() }
    }

    /// How many cells a row needs at least. A wide table need not make the others.
    pub(crate) fn reach(&self, name: impl Named) -> usize {
        self.session.widgets.grid(name.id(), |state| state.reach).max(FIRST_REACH)
    }

    /// The row of the current object; of several such, the one that was clicked. Call it before [`Ui::grid`]:
    /// the window moves to where the page is about to scroll, which spares it asking.
    pub(super) fn follow(
        &self,
        name: impl Named,
        rows: &[Key],
        current: Option<Key>,
        arrangement: &str,
    ) -> Option<usize> {
        self.session.widgets.grid(&self.id(name.id()), |state| {
            let position = |key| {
                let clicked = state.clicked_row.filter(|&row| rows.get(row) == Some(&key));
                clicked.or_else(|| rows.iter().position(|&row| row == key))
            };
            let cursor =
                current.and_then(|key| position(key).or_else(|| position(self.model.product_of(key))));
            let (old_cursor, old_arrangement) =
                std::mem::replace(&mut state.followed, (cursor, arrangement.into()));
            let target = match arrangement {
                _ if old_arrangement == arrangement => cursor.filter(|_| cursor != old_cursor),
                "" => cursor.or(Some(0)),
                _ => Some(0),
            };
            let size = state.window.len().max(Grid::SHORT);
            if let Some(row) =
                target.filter(|row| !(state.window.start..state.window.start + size).contains(row))
            {
                let start = row.saturating_sub(size / 2);
                state.window = start..start + size;
            }
            cursor
        })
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
