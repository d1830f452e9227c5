//! A row, read by what its columns hold.

use super::{Meaning, Table};
use crate::Error;
use crate::sheet::{Mark, Row, column_letters};

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) table: &'a Table,
    pub(super) row: &'a Row,
}

impl<'a> Line<'a> {
    /// The first cell with this meaning that is not empty.
    pub(super) fn get(self, meaning: Meaning) -> &'a str {
        self.cells().find(|&(_, own)| own == meaning).map_or("", |(column, _)| self.text(column))
    }

    /// The cell with the first of these meanings that the row has.
    pub(super) fn first(self, meanings: &[Meaning]) -> &'a str {
        meanings.iter().map(|&meaning| self.get(meaning)).find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    pub(super) fn has_any(self, meanings: &[Meaning]) -> bool {
        !self.first(meanings).is_empty()
    }

    /// The columns of the cells that are imported, with their meanings.
    pub(super) fn cells(self) -> impl Iterator<Item = (usize, Meaning)> + use<'a> {
        let cells = self.table.columns.iter().zip(&self.row.cells).enumerate();
        cells
            .filter(|(_, ((_, meaning), cell))| !cell.is_empty() && *meaning != Meaning::Ignored)
            .map(|(column, ((_, meaning), _))| (column, *meaning))
    }

    /// A cell as it is shown, but a workbook's number plainly where it is to be read as a number.
    pub(super) fn text(self, column: usize) -> &'a str {
        let plainly = self.row.marks(column).find_map(|mark| match mark {
            Mark::Plainly(text) if holds_numbers(self.table.columns[column].1) => Some(text.as_str()),
            _ => None,
        });
        plainly.unwrap_or(self.row.cell(column))
    }

    /// A cell's name, such as `B3 of Stock`.
    pub(super) fn address(self, column: usize) -> String {
        format!("{}{}{}", column_letters(column), self.row.number, self.table.of_sheet())
    }

    /// Where the cell with this meaning is, for a message.
    pub(super) fn place(self, meaning: Meaning) -> String {
        match self.table.column_of(meaning) {
            Some(column) => format!("Cell {}", self.address(column)),
            None => format!("Row {}{}", self.row.number, self.table.of_sheet()),
        }
    }

    pub(super) fn fault(self, meaning: Meaning, cause: &str) -> Error {
        format!("{}: {cause}.", self.place(meaning)).into()
    }
}

pub(super) fn holds_numbers(meaning: Meaning) -> bool {
    matches!(meaning, Meaning::Allowed | Meaning::Value | Meaning::NamedValue | Meaning::Quantity)
}

/// Sets text from a cell. An empty cell changes nothing.
pub(super) fn set(text: &mut String, cell: &str) {
    if !cell.is_empty() {
        cell.clone_into(text);
    }
}
