//! Lists, trees and tables of any length. Only the rows near the viewport exist.

use std::ops::Range;

use armim_protocol::{Cell, Column, Extend, Grid, Input, Order, Row};
use gloo::events::EventListener;
use leptos::html;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent};

use super::element_id;
use super::field::{bare_field, field_key};
use super::scrolling::{ROW_HEIGHT, Scrolling};
use super::section::spans;
use crate::editor::Editor;
use crate::reactive::{each, part, variant};

/// How many rows are made past each end of the viewport, and so how near it may come to the end of the
/// loaded rows before more are asked for.
const RESERVE: usize = 8;
/// A list of at most this many rows is made whole, so that the browser's own search finds them all.
const SHORT: usize = 60;

#[derive(Clone, Copy)]
struct GridView {
    editor: Editor,
    grid: Memo<Grid>,
    cursor: Memo<Option<usize>>,
    element: NodeRef<html::Div>,
    /// The scroll position and the height of the viewport.
    viewport: RwSignal<(f64, f64)>,
    id: StoredValue<String>,
}

pub(crate) fn grid(grid: Memo<Grid>) -> AnyView {
    let (columns, cursor) = (part(grid, |grid| &grid.columns), part(grid, |grid| &grid.cursor));
    let this = GridView {
        editor: Editor::get(),
        grid,
        cursor,
        element: NodeRef::new(),
        viewport: RwSignal::new((0.0, 0.0)),
        id: StoredValue::new(element_id()),
    };
    let length = part(grid, |grid| &grid.length);
    StoredValue::new_local(EventListener::new(&window(), "resize", move |_| this.measure()));
    Effect::new(move || {
        length.track();
        this.element.track();
        this.measure();
    });
    Effect::new(move || {
        if let Some((row, element)) = cursor.get().zip(this.element.get()) {
            this.reveal(row, &element);
        }
    });
    Effect::new(move |asked: Option<Option<usize>>| this.load_rows(asked.flatten()));

    let has_heading =
        Memo::new(move |_| columns.with(|columns| columns.iter().any(|column| !column.title.is_empty())));
    // A memo of its own, so that scrolling within a row copies no rows.
    let near = Memo::new(move |_| this.range_to_make());
    let rows: Memo<Vec<Row>> = Memo::new(move |_| {
        let near = near.get();
        grid.with(|grid| grid.rows.iter().filter(|row| near.contains(&row.index)).cloned().collect())
    });
    let first_made = move || rows.with(|rows| rows.first().map_or(0, |row| row.index));
    let made_cursor =
        move || cursor.get().filter(|&cursor| rows.with(|rows| rows.iter().any(|row| row.index == cursor)));
    view! {
        <div node_ref=this.element class="grid" class:source=move || grid.with(|grid| grid.is_source) class:table=has_heading
            role=move || if grid.with(|grid| grid.is_tree) { "treegrid" } else { "grid" } tabindex="0"
            aria-label=part(grid, |grid| &grid.label) aria-multiselectable="true"
            aria-rowcount=move || length.get() + usize::from(has_heading.get())
            aria-activedescendant=move || made_cursor().map(|row| this.row_id(row))
            style=("--columns", move || columns.with(|columns| template(columns)))
            on:scroll=move |_| this.measure() on:keydown=move |event| this.key(&event)>
            <div class="row heading" role="row" hidden=move || !has_heading.get()>
                {move || columns.get().into_iter().enumerate().map(|(index, column)| this.heading(index, column)).collect_view()}
            </div>
            <div class="rows" role="rowgroup" style:height=move || format!("{}px", this.scrolling().height())
                style:padding-top=move || format!("{}px", this.scrolling().offset_of(first_made()).max(0.0))>
                {each(rows, |_, row| row.index.to_string(), move |row| this.row(row, has_heading))}
            </div>
        </div>
    }
    .into_any()
}

fn template(columns: &[Column]) -> String {
    let track = |column: &Column| match column.grows {
        true => format!("minmax({0}ch, {0}fr)", column.width),
        false => format!("{}ch", column.width),
    };
    columns.iter().map(track).collect::<Vec<_>>().join(" ")
}

impl GridView {
    fn act(self, input: Input) {
        self.editor.act(self.grid.with_untracked(|grid| grid.id.clone()), input);
    }

    fn row_id(self, index: usize) -> String {
        format!("{}-{index}", self.id.get_value())
    }

    fn scrolling(self) -> Scrolling {
        let (scroll_top, viewport) = self.viewport.get();
        Scrolling { length: self.grid.with(|grid| grid.length), viewport, scroll_top }
    }

    fn measure(self) {
        if let Some(element) = self.element.try_get_untracked().flatten() {
            let heading = element.first_element_child().map_or(0, |heading| heading.client_height());
            self.viewport.set((element.scroll_top().into(), (element.client_height() - heading).into()));
        }
    }

    fn reveal(self, row: usize, element: &Element) {
        self.measure();
        if let Some(top) = untrack(|| self.scrolling()).reveal(row) {
            element.set_scroll_top(top.round() as i32);
            self.measure();
        }
    }

    fn range_to_make(self) -> Range<usize> {
        let scrolling = self.scrolling();
        if scrolling.length <= SHORT { 0..SHORT } else { scrolling.visible_with(RESERVE) }
    }

    /// Asks for the rows in view unless they are here or were just asked for. Returns the row asked for.
    fn load_rows(self, asked: Option<usize>) -> Option<usize> {
        let scrolling = self.scrolling();
        let (first, wanted) = (scrolling.visible_with(0).start, scrolling.visible_with(RESERVE));
        let loaded = self
            .grid
            .with(|grid| Some(grid.rows.first()?.index..grid.rows.last()?.index + 1))
            .unwrap_or_default();
        if loaded.start <= wanted.start && loaded.end >= wanted.end {
            return None;
        }
        if asked != Some(first) {
            self.act(Input::Scroll(first));
        }
        Some(first)
    }

    fn heading(self, index: usize, Column { title, order, .. }: Column) -> impl IntoView {
        let sort = order.map(|order| match order {
            Order::None => "none",
            Order::Ascending => "ascending",
            Order::Descending => "descending",
        });
        let content = match order {
            Some(_) => view! { <button type="button" on:click=move |_| self.act(Input::Sort(index))>{title.clone()}</button> }.into_any(),
            None => title.clone().into_any(),
        };
        let role = if title.is_empty() { "gridcell" } else { "columnheader" };
        view! { <div class="cell" role=role aria-sort=sort title=title>{content}</div> }
    }

    fn row(self, row: Memo<Row>, has_heading: Memo<bool>) -> AnyView {
        let index = row.with_untracked(|row| row.index);
        let is_open = part(row, |row| &row.is_open);
        let is_tree = self.grid.with_untracked(|grid| grid.is_tree);
        let select = move |event: MouseEvent| {
            let target: Element = event_target(&event);
            if target.matches(".fold").unwrap_or(false) {
                is_open.get_untracked().inspect(|is_open| self.act(Input::Fold(index, !is_open)));
            } else if target.closest(".bare").ok().flatten().is_none() {
                self.act(Input::Row(index, extend(event.shift_key(), event.ctrl_key() || event.meta_key())));
            }
        };
        let cells =
            Memo::new(move |_| row.with(|row| row.cells.iter().cloned().enumerate().collect::<Vec<_>>()));
        view! {
            <div class="row" role="row" id=self.row_id(index) class:cursor=move || self.cursor.get() == Some(index)
                aria-rowindex=move || index + 1 + usize::from(has_heading.get())
                aria-selected=move || row.with(|row| row.is_selected.to_string())
                aria-expanded=move || is_open.get().map(|is_open| is_open.to_string())
                style=("--depth", move || row.with(|row| row.depth.to_string())) on:click=select>
                {each(cells, cell_key, move |content| cell(content, is_tree))}
            </div>
        }
        .attr("aria-level", move || is_tree.then(|| row.with(|row| row.depth + 1)))
        .into_any()
    }

    fn key(self, event: &KeyboardEvent) {
        if event.target().as_ref() != self.element.get_untracked().as_deref().map(AsRef::as_ref)
            || event.alt_key()
        {
            return;
        }
        let page = (self.viewport.get_untracked().1 / ROW_HEIGHT) as usize;
        let input = self
            .grid
            .with_untracked(|grid| navigate(grid, &event.key(), page, extend(event.shift_key(), false)));
        if let Some(input) = input {
            event.prevent_default();
            self.act(input);
        }
    }
}

fn extend(is_range: bool, is_toggle: bool) -> Extend {
    match (is_range, is_toggle) {
        (true, _) => Extend::Range,
        (_, true) => Extend::Toggle,
        _ => Extend::No,
    }
}

fn navigate(grid: &Grid, key: &str, page: usize, extend: Extend) -> Option<Input> {
    let (last, cursor) = (grid.length.checked_sub(1)?, grid.cursor.unwrap_or(0));
    let row = grid.rows.iter().find(|row| row.index == cursor);
    let target = match (key, row.and_then(|row| row.is_open)) {
        ("ArrowRight", Some(false)) => return Some(Input::Fold(cursor, true)),
        ("ArrowLeft", Some(true)) => return Some(Input::Fold(cursor, false)),
        (" ", _) => return Some(Input::Row(cursor, Extend::Toggle)),
        ("ArrowLeft", _) if grid.is_tree => {
            let depth = row?.depth;
            grid.rows.iter().rfind(|above| above.index < cursor && above.depth < depth)?.index
        }
        ("ArrowDown", _) | ("ArrowRight", Some(true)) => grid.cursor.map_or(0, |cursor| cursor + 1),
        ("ArrowUp", _) => cursor.saturating_sub(1),
        ("PageDown", _) => cursor + page,
        ("PageUp", _) => cursor.saturating_sub(page),
        ("Home", _) => 0,
        ("End", _) => last,
        ("Enter", _) => cursor,
        _ => return None,
    };
    Some(Input::Row(target.min(last), extend))
}

fn cell_key(_: usize, (column, cell): &(usize, Cell)) -> String {
    match cell {
        Cell::Spans(_) => column.to_string(),
        Cell::Field(field) => field_key(field),
    }
}

fn cell(cell: Memo<(usize, Cell)>, is_tree: bool) -> AnyView {
    let (column, first) = cell.get_untracked();
    let text = variant(cell, |(_, cell)| if let Cell::Spans(spans) = cell { Some(spans) } else { None });
    let content = match first {
        Cell::Spans(_) => (move || view! { <span class="text">{spans(text.get())}</span> }).into_any(),
        Cell::Field(_) => {
            bare_field(variant(
                cell,
                |(_, cell)| if let Cell::Field(field) = cell { Some(&**field) } else { None },
            ))
        }
    };
    // The tooltip shows what a narrow column cuts off.
    let tooltip = move || {
        text.with(|spans| {
            super::unless_empty(&spans.iter().map(|span| span.text.as_str()).collect::<String>())
        })
    };
    view! {
        <div class="cell" role="gridcell" title=tooltip>
            {(is_tree && column == 0).then(|| view! { <span class="fold" aria-hidden="true"></span> })}
            {content}
        </div>
    }
    .into_any()
}
