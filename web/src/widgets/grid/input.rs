//! What the pointer and the keys do in a grid.

use std::time::Duration;

use armim_messages::{Extend, Grid, Input};
use leptos::prelude::*;
use web_sys::{Element, Event, KeyboardEvent, MouseEvent};

use super::scrolling::ROW_HEIGHT;
use super::{GridView, RESERVE};

impl GridView {
    pub(super) fn row_at(self, event: &Event) -> Option<usize> {
        let id = event_target::<Element>(event).closest(".row").ok()??.id();
        id.rsplit('-').next()?.parse().ok()
    }

    pub(super) fn click(self, event: &MouseEvent) {
        let (Some(index), target) = (self.row_at(event), event_target::<Element>(event)) else { return };
        if target.matches(".fold").unwrap_or(false) {
            let is_open =
                self.grid.with_untracked(|grid| grid.rows.iter().find(|row| row.index == index)?.is_open);
            is_open.inspect(|is_open| self.act(Input::Fold(index, !is_open)));
        } else if target.closest(".bare").ok().flatten().is_none() {
            self.act(Input::Row(index, extend(event.shift_key(), event.ctrl_key() || event.meta_key())));
        }
    }

    /// A field that is scrolled away is left first, which sends what was typed in it.
    pub(super) fn scrolled(self) {
        self.measure();
        let is_away = self
            .focused_row
            .get_untracked()
            .is_some_and(|row| !untrack(|| self.near(RESERVE)).contains(&row));
        let has_focus =
            || self.body.get_untracked().is_some_and(|body| body.matches(":focus-within") == Ok(true));
        if is_away && has_focus() {
            let _ = self.element.get_untracked().map(|grid| grid.focus());
        }
    }

    pub(super) fn point(self, row: Option<usize>) {
        if self.pointed_row.try_get_untracked().is_some_and(|old| old != row) {
            self.pointed_row.set(row);
        }
    }

    /// Rows that appear under a pointer at rest are painted first.
    pub(super) fn point_soon(self, event: &Event) {
        let (row, before) = (self.row_at(event), self.pointed_row.get_untracked());
        let is_latest = move || self.pointed_row.try_get_untracked() == Some(before);
        set_timeout(move || _ = is_latest().then(|| self.point(row)), Duration::ZERO);
    }

    pub(super) fn key(self, event: &KeyboardEvent) {
        if event.key() == "Tab" && self.row_at(event).is_none() {
            let visible = untrack(|| self.scrolling()).visible_with(0);
            self.point(
                self.cursor.get_untracked().filter(|row| visible.contains(row)).or(Some(visible.start)),
            );
            self.focused_row.set(None);
        }
        if event.target().as_ref() != self.element.get_untracked().as_deref().map(AsRef::as_ref)
            || event.alt_key()
        {
            return;
        }
        let page = (self.viewport.get_untracked().unwrap_or_default().height / ROW_HEIGHT) as usize;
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
