//! The box around a dialog, which keeps the pointer and the keyboard from what is behind it.
//!
//! `showModal` would do the same, but restyles and repaints the whole page on both opening and closing.

use gloo::utils::body;
use leptos::prelude::*;
use leptos::{ev, html};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::select_all;

const STOPS: &str =
    ":is(button, input, select, textarea, [tabindex='0']):not(:disabled, [hidden], [hidden] *)";

pub(super) fn modal(title: Memo<String>, content: AnyView, dismiss: impl Fn() + 'static) -> AnyView {
    let element = NodeRef::<html::Dialog>::new();
    Effect::new(move || {
        let Some(dialog) = element.get() else { return };
        if let Some(menu) = select_all::<HtmlElement>(&body(), ":popover-open").pop() {
            let _ = menu.hide_popover();
        }
        let stops = select_all::<HtmlElement>(&dialog, STOPS);
        let find = |wanted| stops.iter().find(|stop| stop.matches(wanted) == Ok(true));
        focus(find("input, textarea, select").or_else(|| find("[type=submit]")).or(Some(&dialog)));
    });
    // One dialog may lie over another.
    let foremost = move || {
        let last = select_all::<HtmlElement>(&body(), "dialog").pop()?;
        element.get_untracked().filter(|own| own.is_same_node(Some(&last)))
    };
    let keys = window_event_listener(ev::keydown, move |event| {
        let Some(dialog) = foremost().filter(|_| !event.default_prevented() && !event.is_composing()) else {
            return;
        };
        match event.key().as_str() {
            "Escape" => dismiss(),
            "Tab" if wrap_focus(&dialog, event.shift_key()) => {}
            _ => return,
        }
        event.prevent_default();
    });
    let strays = window_event_listener(ev::focusin, move |event| {
        if let Some(dialog) = foremost().filter(|dialog| !dialog.contains(Some(&event_target(&event)))) {
            // At once, it would call this listener from within itself.
            queue_microtask(move || {
                focus(select_all::<HtmlElement>(&dialog, STOPS).first().or(Some(&dialog)))
            });
        }
    });
    let opener = StoredValue::new_local(document().active_element());
    on_cleanup(move || {
        keys.remove();
        strays.remove();
        let opener = opener.get_value();
        request_animation_frame(move || {
            if document().active_element() == Some(body().into()) {
                focus(opener.as_ref().map(JsCast::unchecked_ref));
            }
        });
    });
    view! {
        <div class="veil" on:mousedown=|event| event.prevent_default()></div>
        <dialog node_ref=element open aria-modal="true" aria-label=title tabindex="-1"><h2>{title}</h2>{content}</dialog>
    }
    .into_any()
}

/// Goes from the last stop of the Tab key round to the first, or back. Returns whether the focus was at an end.
fn wrap_focus(dialog: &Element, is_backwards: bool) -> bool {
    let mut stops = select_all::<HtmlElement>(dialog, STOPS);
    if is_backwards {
        stops.reverse();
    }
    let has_focus = |element: &Element| element.matches(":focus") == Ok(true);
    let is_at_end = has_focus(dialog) || stops.last().is_none_or(|last| has_focus(last));
    focus(stops.first().filter(|_| is_at_end));
    is_at_end
}

fn focus(element: Option<&HtmlElement>) {
    let _ = element.map(HtmlElement::focus);
}
