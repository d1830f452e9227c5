//! What part of a grid is in view. It is kept up by events, since asking the browser forces a layout.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver, ResizeObserverBoxOptions, ResizeObserverOptions};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Viewport {
    pub(super) scroll_top: f64,
    pub(super) scroll_left: f64,
    /// Without the heading.
    pub(super) height: f64,
    /// Where its right edge is among the columns, in characters.
    pub(super) right: f64,
}

impl Viewport {
    pub(super) fn of(grid: &Element) -> Viewport {
        let heading = grid.first_element_child().map_or(0, |heading| heading.client_height());
        Viewport {
            scroll_top: grid.scroll_top().into(),
            scroll_left: grid.scroll_left().into(),
            height: (grid.client_height() - heading).into(),
            right: f64::from(grid.scroll_left() + grid.client_width()) / character_width(grid).unwrap_or(1.0),
        }
    }
}

/// The style sheet gives a grid a gap of one `ch`, which the browser reports in pixels.
fn character_width(grid: &Element) -> Option<f64> {
    let gap = window().get_computed_style(grid).ok()??.get_property_value("column-gap").ok()?;
    gap.strip_suffix("px")?.parse().ok()
}

/// Calls back whenever the element's size changes, for as long as the present view lives.
pub(super) fn on_resize(element: &Element, callback: impl Fn() + 'static) {
    let callback = Closure::<dyn Fn()>::new(callback);
    let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) else { return };
    let options = ResizeObserverOptions::new();
    // The content box would change with the scroll bars that new rows bring.
    options.set_box(ResizeObserverBoxOptions::BorderBox);
    observer.observe_with_options(element, &options);
    let kept = StoredValue::new_local((observer, callback));
    on_cleanup(move || kept.with_value(|(observer, _)| observer.disconnect()));
}
