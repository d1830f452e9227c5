//! Lists, trees and tables of any length. Only the rows near the viewport exist.

mod input;
mod row;
mod scrolling;
mod viewport;

use std::ops::Range;

use armim_messages::{Column, Grid, Input, Order, Row};
use leptos::html;
use leptos::prelude::*;
use scrolling::Scrolling;
use viewport::{Viewport, on_resize};
use web_sys::HtmlElement;

use super::element_id;
use crate::editor::Editor;
use crate::reactive::{each, part};

/// How many rows are made past each end of the viewport, and so how near it may come to the end of the
/// loaded rows before more are asked for.
const RESERVE: usize = 5;
/// How many rows are asked for past each end.
const LOADED_RESERVE: usize = 16;

#[derive(Clone, Copy)]
struct GridView {
    editor: Editor,
    grid: Memo<Grid>,
    columns: Memo<Vec<Column>>,
    length: Memo<usize>,
    cursor: Memo<Option<usize>>,
    has_heading: Memo<bool>,
    /// The row that the pointer was last in, or that the Tab key is about to enter.
    pointed_row: RwSignal<Option<usize>>,
    /// The row that last had the focus.
    focused_row: RwSignal<Option<usize>>,
    /// How many columns have cells: those that have been in view, and one more for the Tab key to go to.
    made_columns: Memo<usize>,
    element: NodeRef<html::Div>,
    body: NodeRef<html::Div>,
    /// `None` until the grid is on the page.
    viewport: RwSignal<Option<Viewport>>,
    id: StoredValue<String>,
}

/// What the grid has last scrolled for, and the rows that it waits for.
struct Followed {
    /// One view shows each grid of its name in turn.
    id: String,
    cursor: Option<usize>,
    arrangement: String,
    asked: Option<Window>,
}

impl Followed {
    fn is_rearranged_in(&self, now: &Followed) -> bool {
        (&self.id, &self.arrangement) != (&now.id, &now.arrangement)
    }
}

/// Some rows, and their first cells.
#[derive(Clone, PartialEq)]
struct Window {
    rows: Range<usize>,
    columns: usize,
}

pub(crate) fn grid(grid: Memo<Grid>) -> AnyView {
    let this = GridView::new(grid);
    let GridView { columns, length, cursor, has_heading, .. } = this;
    let (id, arrangement) = (part(grid, |grid| &grid.id), part(grid, |grid| &grid.arrangement));
    Effect::new(move || {
        this.element.get().into_iter().for_each(|element| on_resize(&element, move || this.measure()))
    });
    let loaded = Memo::new(move |_| {
        grid.with(|grid| {
            let (first, last) = grid.rows.first().zip(grid.rows.last())?;
            Some(Window { rows: first.index..last.index + 1, columns: first.cells.len() })
        })
    });
    // One effect, so that rows are asked for only once the scrolling is done.
    Effect::new(move |last: Option<Option<Followed>>| {
        let (body, last) = (this.body.get()?, last.flatten());
        let now =
            Followed { id: id.get(), cursor: cursor.get(), arrangement: arrangement.get(), asked: None };
        untrack(|| this.follow(&body, last.as_ref(), &now));
        let asked = last.filter(|last| !last.is_rearranged_in(&now)).and_then(|last| last.asked);
        Some(Followed { asked: this.load_rows(loaded.get(), asked), ..now })
    });

    // A memo of its own, so that scrolling within a row copies no rows.
    let near = Memo::new(move |_| this.near(RESERVE));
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
            aria-rowcount=move || length.get() + usize::from(has_heading.get()) aria-colcount=move || columns.with(Vec::len)
            aria-activedescendant=move || made_cursor().map(|row| this.row_id(row))
            style:grid-template-columns=move || columns.with(|columns| template(columns))
            on:scroll=move |_| this.scrolled() on:keydown=move |event| this.key(&event)>
            <div class="row heading" role="row" hidden=move || !has_heading.get()>
                {move || columns.get().into_iter().enumerate().map(|(index, column)| this.heading(index, column)).collect_view()}
            </div>
            <div node_ref=this.body class="rows" role="rowgroup" on:click=move |event| this.click(&event)
                on:pointerover=move |event| this.point_soon(&event) on:pointermove=move |event| this.point(this.row_at(&event))
                on:focusin=move |event| this.focused_row.set(this.row_at(&event))
                style:padding-top=move || format!("{}px", this.scrolling().offset_of(first_made()).max(0.0))>
                {each(rows, |_, row| row.index.to_string(), move |row| this.row(row))}
            </div>
        </div>
    }
    .into_any()
}

/// How many of the columns begin before this many characters.
fn columns_before(columns: &[Column], characters: f64) -> usize {
    let starts =
        columns.iter().scan(0.0, |end, column| Some(std::mem::replace(end, *end + f64::from(column.width))));
    starts.take_while(|&start| start < characters).count()
}

fn template(columns: &[Column]) -> String {
    let track = |column: &Column| match column.grows {
        true => format!("minmax({0}ch, {0}fr)", column.width),
        false => format!("{}ch", column.width),
    };
    columns.iter().map(track).collect::<Vec<_>>().join(" ")
}

impl GridView {
    fn new(grid: Memo<Grid>) -> GridView {
        let viewport = RwSignal::new(None::<Viewport>);
        let made_columns = Memo::new(move |made: Option<&usize>| {
            let right = viewport.get().unwrap_or_default().right;
            grid.with(|grid| columns_before(&grid.columns, right) + 1).max(made.copied().unwrap_or(0))
        });
        GridView {
            editor: Editor::get(),
            grid,
            columns: part(grid, |grid| &grid.columns),
            length: part(grid, |grid| &grid.length),
            cursor: part(grid, |grid| &grid.cursor),
            has_heading: Memo::new(move |_| {
                grid.with(|grid| grid.columns.iter().any(|column| !column.title.is_empty()))
            }),
            pointed_row: RwSignal::new(None),
            focused_row: RwSignal::new(None),
            made_columns,
            element: NodeRef::new(),
            body: NodeRef::new(),
            viewport,
            id: StoredValue::new(element_id()),
        }
    }

    fn act(self, input: Input) {
        self.editor.act(self.grid.with_untracked(|grid| grid.id.clone()), input);
    }

    fn row_id(self, index: usize) -> String {
        format!("{}-{index}", self.id.get_value())
    }

    fn scrolling(self) -> Scrolling {
        let viewport = self.viewport.get().unwrap_or_default();
        Scrolling::new(self.length.get(), viewport.height, viewport.scroll_top)
    }

    fn measure(self) {
        if let Some(element) = self.element.try_get_untracked().flatten() {
            self.viewport.set(Some(Viewport::of(&element)));
        }
    }

    /// Gives the rows their height, and then scrolls as a change of cursor or arrangement asks.
    fn follow(self, body: &HtmlElement, last: Option<&Followed>, now: &Followed) {
        let _ = body.style().set_property("height", &format!("{}px", self.scrolling().height()));
        if last.is_none() {
            self.measure();
        }
        let is_rearranged = last.is_some_and(|last| last.is_rearranged_in(now));
        let is_moved = if is_rearranged {
            now.arrangement.is_empty()
        } else {
            last.is_none_or(|last| last.cursor != now.cursor)
        };
        let Viewport { scroll_top, scroll_left, .. } = self.viewport.get().unwrap_or_default();
        let top = match now.cursor {
            Some(row) if is_moved => self.scrolling().reveal(row).unwrap_or(scroll_top),
            _ if is_rearranged => 0.0,
            _ => scroll_top,
        };
        let left = if last.is_some_and(|last| last.id != now.id) { 0.0 } else { scroll_left };
        if let Some(element) = self.element.get().filter(|_| (left, top) != (scroll_left, scroll_top)) {
            element.scroll_to_with_x_and_y(left, top.round());
            self.measure();
        }
    }

    /// The rows in view, and this many more at each end.
    fn near(self, reserve: usize) -> Range<usize> {
        match self.length.get() {
            _ if self.viewport.with(Option::is_none) => 0..0,
            short @ ..=Grid::SHORT => 0..short,
            _ => self.scrolling().visible_with(reserve),
        }
    }

    /// Asks for the rows in view unless they are here or were just asked for. Returns what was asked for.
    fn load_rows(self, loaded: Option<Window>, asked: Option<Window>) -> Option<Window> {
        let columns = self.made_columns.get().min(self.columns.with(Vec::len));
        let (needed, wanted) = (self.near(RESERVE), Window { rows: self.near(LOADED_RESERVE), columns });
        let suffices = |loaded: Window| {
            loaded.rows.start <= needed.start && loaded.rows.end >= needed.end && loaded.columns >= columns
        };
        if needed.is_empty() || loaded.is_some_and(suffices) {
            return None;
        }
        if asked.as_ref() != Some(&wanted) {
            self.act(Input::Scroll(wanted.rows.clone(), columns));
        }
        Some(wanted)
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
}
