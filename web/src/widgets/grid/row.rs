//! A grid's rows and cells.

use armim_messages::{Cell, Control, Row, Span};
use leptos::prelude::*;

use super::GridView;
use crate::reactive::{each, variant};
use crate::widgets::field::{bare_field, kind_key, text_of};
use crate::widgets::section::spans;
use crate::widgets::{tone_class, unless_empty};

const FEW_ROWS: usize = 12;

impl GridView {
    pub(super) fn row(self, row: Memo<Row>) -> AnyView {
        let index = row.with_untracked(|row| row.index);
        let is_tree = self.grid.with_untracked(|grid| grid.is_tree);
        view! {
            <div class="row" role="row" id=self.row_id(index) class:cursor=move || self.cursor.get() == Some(index)
                aria-rowindex=index + 1 + usize::from(self.has_heading.get_untracked())
                aria-selected=move || row.with(|row| row.is_selected.to_string())
                aria-expanded=is_tree.then_some(move || row.with(|row| row.is_open.map(|is_open| is_open.to_string())))
                style=is_tree.then_some(("--depth", move || row.with(|row| row.depth.to_string())))>
                {self.cells(row, index, is_tree)}
            </div>
        }
        .attr("aria-level", is_tree.then_some(move || row.with(|row| row.depth + 1)))
        .into_any()
    }

    /// Hundreds of text boxes are slow to make, to fill and to scroll. So in a long table their text stands in for
    /// them, except in the rows that a click or the Tab key can reach next.
    fn cells(self, row: Memo<Row>, index: usize, is_tree: bool) -> impl IntoView {
        let is_within_reach = move || {
            self.length.get() <= FEW_ROWS
                || self.pointed_row.get() == Some(index)
                || self.focused_row.get().is_some_and(|focused| focused.abs_diff(index) <= 1)
        };
        let has_controls = Memo::new(move |_| {
            row.with(|row| {
                let has_fields = row.cells.iter().any(|cell| matches!(cell, Cell::Field(_)));
                has_fields && (!row.cells.iter().all(is_only_text) || is_within_reach())
            })
        });
        let made = move || -> Vec<(usize, Cell)> {
            row.with(|row| row.cells.iter().take(self.made_columns.get()).cloned().enumerate().collect())
        };
        move || match has_controls.get() {
            true => each(Memo::new(move |_| made()), cell_key, move |cell| lasting_cell(cell, is_tree)),
            false => {
                (move || made().into_iter().map(|cell| text_cell(cell, is_tree)).collect_view()).into_any()
            }
        }
    }
}

/// Whether a cell looks the same as plain text, and so has nothing that draws the focus from afar.
fn is_only_text(cell: &Cell) -> bool {
    match cell {
        Cell::Spans(spans) => spans.iter().all(|span| span.link.is_none()),
        Cell::Field(field) => matches!(field.control, Control::Text(_) | Control::Completed(_)),
    }
}

fn cell_key(_: usize, (column, cell): &(usize, Cell)) -> String {
    match cell {
        Cell::Spans(_) => column.to_string(),
        Cell::Field(field) => kind_key(&column.to_string(), field),
    }
}

/// A cell that outlasts changes to the rest of its row, and so keeps the focus.
fn lasting_cell(cell: Memo<(usize, Cell)>, is_tree: bool) -> AnyView {
    if cell.with_untracked(|(_, cell)| matches!(cell, Cell::Spans(_))) {
        return (move || text_cell(cell.get(), is_tree)).into_any();
    }
    let field = variant(cell, |(_, cell)| if let Cell::Field(field) = cell { Some(&**field) } else { None });
    view! { <div class="cell editable" role="gridcell">{bare_field(field)}</div> }.into_any()
}

fn text_cell((column, cell): (usize, Cell), is_tree: bool) -> AnyView {
    let text = match cell {
        Cell::Spans(text) => text,
        Cell::Field(field) => {
            return plain_cell(
                ["cell plain value ", tone_class(field.tone)].concat(),
                text_of(&field).into(),
                None,
            );
        }
    };
    // The tooltip shows what a narrow column cuts off.
    let tooltip = unless_empty(&text.iter().map(|span| span.text.as_str()).collect::<String>());
    let is_branch = is_tree && column == 0;
    if let (false, [Span { text, tone, link: None, .. }]) = (is_branch, text.as_slice()) {
        return plain_cell(["cell plain ", tone_class(*tone)].concat(), text.clone(), tooltip);
    }
    view! {
        <div class=if is_branch { "cell branch" } else { "cell" } role="gridcell" title=tooltip>
            {is_branch.then(|| view! { <span class="fold" aria-hidden="true"></span> })}
            <span class="text">{spans(text)}</span>
        </div>
    }
    .into_any()
}

/// Most cells need only one element.
fn plain_cell(class: String, text: String, tooltip: Option<String>) -> AnyView {
    view! { <div class=class role="gridcell" title=tooltip>{text}</div> }.into_any()
}
