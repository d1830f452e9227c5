//! Tables of objects, which can be sorted and filtered.

use std::rc::Rc;

use armim_core::arm::Key;
use armim_messages::{Cell, Column, Grid, Input, Order, Row};
use armim_tools::modules::measure::value::parse_number;

use super::arranged::Arrangement;
use super::choices::matches;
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
            let admits = &|key| filter.trim().is_empty() || matches(&texts(key).join(" "), filter);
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
        keys.sort_by_cached_key(|&key| sort_key(texts(key).get(column).map_or("", String::as_str)));
        if is_descending {
            keys.reverse();
        }
    }
}

/// Orders text as people do: numbers by value, so that `M6` comes before `M10`.
fn sort_key(text: &str) -> (bool, Option<i64>, String) {
    let leading = text.split(' ').next().and_then(parse_number).map(|number| {
        let bits = number.to_bits() as i64;
        // Negative numbers order the other way round by their bits.
        if bits < 0 { bits ^ i64::MAX } else { bits }
    });
    let mut padded = String::new();
    for run in text
        .to_lowercase()
        .chars()
        .collect::<Vec<_>>()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
    {
        let width = if run[0].is_ascii_digit() { 20 } else { 0 };
        padded += &format!("{:0>width$}", String::from_iter(run));
    }
    (leading.is_none(), leading, padded)
}

#[cfg(test)]
mod tests {
    use super::sort_key;

    #[test]
    fn numbers_sort_by_value() {
        let mut texts = ["M10", "1.25 mm", "m6", "-3 mm", "12 mm", "-20 mm", "1.5 mm"];
        texts.sort_by_key(|text| sort_key(text));
        assert_eq!(texts, ["-20 mm", "-3 mm", "1.25 mm", "1.5 mm", "12 mm", "m6", "M10"]);
    }
}
