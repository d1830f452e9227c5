//! What keys do in a grid.

use armim_protocol::{Extend, Grid, Input};

pub(super) fn extend(is_range: bool, is_toggle: bool) -> Extend {
    match (is_range, is_toggle) {
        (true, _) => Extend::Range,
        (_, true) => Extend::Toggle,
        _ => Extend::No,
    }
}

pub(super) fn navigate(grid: &Grid, key: &str, page: usize, extend: Extend) -> Option<Input> {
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
