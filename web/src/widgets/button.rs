//! Buttons, tabs and menus.

use armim_messages::{Button, Input};
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

use super::{element_id, tone_class, unless_empty};
use crate::editor::Editor;
use crate::files;
use crate::reactive::{each, part};

pub(crate) fn buttons(buttons: Memo<Vec<Button>>) -> AnyView {
    each(
        buttons,
        |_, button| format!("{} {} {}", button.label, button.accepts, button.menu.is_empty()),
        |item| match item.with_untracked(|button| button.menu.is_empty()) {
            true => button(item),
            false => menu(item),
        },
    )
}

pub(crate) fn button(button: Memo<Button>) -> AnyView {
    let editor = Editor::get();
    let chooser = NodeRef::<html::Input>::new();
    let act = move |input| editor.act(button.with_untracked(|button| button.id.clone()), input);
    let accepts = button.with_untracked(|button| unless_empty(&button.accepts));
    let upload = move |event: Event| {
        let id = button.with_untracked(|button| button.id.clone());
        files::read(editor, files::chosen(&event), move |uploads| editor.act(id, Input::Files(uploads)));
    };
    view! {
        <button
            type="button"
            class=move || button.with(|button| tone_class(button.tone))
            title=move || button.with(|button| unless_empty(&button.tooltip))
            disabled=move || button.with(|button| button.is_disabled)
            aria-pressed=move || button.with(|button| button.is_pressed.map(|is_pressed| is_pressed.to_string()))
            on:click=move |_| chooser.get_untracked().map_or_else(|| act(Input::Click), |chooser| chooser.click())
        >
            {part(button, |button| &button.label)}
        </button>
        {accepts.map(|accepts| view! { <input node_ref=chooser type="file" multiple hidden accept=accepts on:change=upload /> })}
    }
    .into_any()
}

/// A popover, so that the browser closes it on Escape or on a click elsewhere, and nothing clips it.
fn menu(menu: Memo<Button>) -> AnyView {
    let id = element_id();
    let list = NodeRef::<html::Div>::new();
    let place = move |event: leptos::ev::MouseEvent| {
        let (anchor, Some(list)) =
            (event_target::<HtmlElement>(&event).get_bounding_client_rect(), list.get_untracked())
        else {
            return;
        };
        let width = window().inner_width().ok().and_then(|width| width.as_f64()).unwrap_or_default();
        let (left, right) = match anchor.left() < width / 2.0 {
            true => (format!("{}px", anchor.left()), "auto".into()),
            false => ("auto".into(), format!("{}px", width - anchor.right())),
        };
        let _ = HtmlElement::style(&list)
            .set_property("inset", &format!("{}px {right} auto {left}", anchor.bottom() + 2.0));
    };
    let close =
        move |_| drop(list.get_untracked().map(|list| list.unchecked_ref::<HtmlElement>().hide_popover()));
    view! {
        <button type="button" class="menu-button" popovertarget=id.clone() disabled=move || menu.with(|menu| menu.is_disabled) on:click=place>
            {part(menu, |menu| &menu.label)}
        </button>
        <div node_ref=list id=id class="menu" popover="auto" on:click=close>{buttons(part(menu, |menu| &menu.menu))}</div>
    }
    .into_any()
}
