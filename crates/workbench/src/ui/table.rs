//! Tables of objects, which can be sorted and filtered.

use std::rc::Rc;

use armim_core::arm::Key;
use armim_messages::{Cell, Column, Grid, Input, Order, Row};

use super::arranged::Arrangement;
use super::filter::Filter;
use super::order::Ranking;
use super::{Named, Ui, cell, text};

impl Ui<'_> {
    /// A table whose rows select objects. `texts` gives a row's text for each column.
    ///
    /// A scope must name all that the rows depend on apart from the document.
    pub(crate) fn table(
        &self,
        name: impl Named,
        columns: Vec<Column>,
        filter: &str,
        keys: impl FnOnce() -> Vec<Key>,
        texts: impl Fn(Key) -> Vec<String>,
    ) -> Grid {
        self.table_with(name, columns, filter, keys, texts, |_, _| {})
    }

    /// The same, with `refine` turning some cells of a row into links or fields.
    pub(crate) fn table_with<K: Into<Rc<Vec<Key>>>>(
        &self,
        name: impl Named,
        columns: Vec<Column>,
        filter: &str,
        keys: impl FnOnce() -> K,
        texts: impl Fn(Key) -> Vec<String>,
        refine: impl Fn(Key, &mut [Cell]),
    ) -> Grid {
        let cells = |key| {
            let mut cells: Vec<Cell> = texts(key).into_iter().map(|content| cell([text(content)])).collect();
            refine(key, &mut cells);
            cells
        };
        self.table_of_cells(name, columns, filter, Box::new(|| keys().into()), &texts, &cells)
    }

    /// The same, for rows whose cells are not made from their texts, which then serve only to filter and sort.
    pub(crate) fn table_of_cells(
        &self,
        name: impl Named,
        mut columns: Vec<Column>,
        filter: &str,
        keys: Box<dyn FnOnce() -> Rc<Vec<Key>> + '_>,
        texts: &dyn Fn(Key) -> Vec<String>,
        cells: &dyn Fn(Key) -> Vec<Cell>,
    ) -> Grid {
        let id = self.id(name.id());
        let order = self.session.widgets.grid(&id, |state| state.order);
        for (index, column) in columns.iter_mut().enumerate().filter(|(_, column)| !column.title.is_empty()) {
            column.order = Some(match order {
                Some((sorted, false)) if sorted == index => Order::Ascending,
                Some((sorted, true)) if sorted == index => Order::Descending,
                _ => Order::None,
            });
        }
        let arrangement = order.map_or(filter.into(), |order| format!("{order:?} {filter}"));
        let mut rows = Rc::clone(&*self.cached(name.id(), keys));
        if !arrangement.is_empty() {
            let wanted = Filter::new(filter, &columns);
            let admits = &|key| filter.trim().is_empty() || wanted.admits(&texts(key));
            let sort = &|keys: &mut [Key]| sort(keys, order, texts);
            rows = self
                .arranged(rows, &Arrangement { name: format!("{} {arrangement}", name.id()), admits, sort });
        }
        let cursor = self.follow(name, &rows, self.session.selected(), &arrangement);
        let row = |index: usize| {
            let key = rows[index];
            Row {
                is_selected: self.is_highlighted(key),
                cells: self.scope(key, || cells(key)),
                ..Row::default()
            }
        };
        let selectable = Rc::clone(&rows);
        let grid = self.grid(name, columns, rows.len(), row, move |session, input| {
            match input {
                Input::Row(index, extend) => session.select_row(&selectable, index, extend),
                Input::Sort(column) => session.widgets.grid(&id, |state| {
                    state.order = match state.order {
                        Some((sorted, false)) if sorted == column => Some((column, true)),
                        Some((sorted, true)) if sorted == column => None,
                        _ => Some((column, false)),
                    };
                }),
                _ => {}
            }
            Ok(())
        });
        Grid { cursor, arrangement, ..grid }
    }
}

fn sort(keys: &mut [Key], order: Option<(usize, bool)>, texts: &dyn Fn(Key) -> Vec<String>) {
    if let Some((column, is_descending)) = order {
        let mut ranking = Ranking::default();
        keys.sort_by_cached_key(|&key| ranking.rank(texts(key).get(column).map_or("", String::as_str)));
        if is_descending {
            keys.reverse();
        }
    }
}
