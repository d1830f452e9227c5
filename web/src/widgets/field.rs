//! Labelled controls.

use armim_protocol::{Control, Field, Input, Tone};
use leptos::prelude::*;
use web_sys::Event;

use super::combobox::combobox;
use super::{element_id, tone_class, unless_empty};
use crate::editor::Editor;
use crate::reactive::{part, variant};

/// Tells fields apart in a list. A field that changes its kind gets a new view.
pub(super) fn field_key(field: &Field) -> String {
    format!("{}{:?}", field.id, std::mem::discriminant(&field.control))
}

/// A control with its label and hint.
pub(super) fn field(field: Memo<Field>) -> AnyView {
    let id = element_id();
    let hint = part(field, |field| &field.hint);
    view! {
        <div class="field">
            <label for=id.clone()>{part(field, |field| &field.label)}</label>
            {control(field, id)}
            <p class=move || format!("hint {}", field.with(|field| tone_class(field.tone))) hidden=move || hint.with(String::is_empty)>
                {hint}
            </p>
        </div>
    }
    .into_any()
}

/// A control alone, where its place says what it is.
pub(super) fn bare_field(field: Memo<Field>) -> AnyView {
    view! {
        <div class=move || format!("bare {}", field.with(|field| tone_class(field.tone))) title=move || field.with(|field| unless_empty(&field.hint))>
            {control(field, element_id())}
        </div>
    }
    .into_any()
}

pub(super) fn is_invalid(field: Memo<Field>) -> Option<&'static str> {
    field.with(|field| field.tone == Tone::Error).then_some("true")
}

fn control(field: Memo<Field>, id: String) -> AnyView {
    let editor = Editor::get();
    let act = move |input| editor.act(field.with_untracked(|field| field.id.clone()), input);
    let label = part(field, |field| &field.label);
    let placeholder = move || field.with(|field| unless_empty(&field.placeholder));
    let text = variant(field, |field| match &field.control {
        Control::Text(text) | Control::Lines(text) | Control::Select(text, _) => Some(text),
        _ => None,
    });
    let send_text = move |is_keystroke: bool| {
        move |event: Event| {
            if field.with_untracked(|field| field.is_live) == is_keystroke {
                act(Input::Text(event_target_value(&event)));
            }
        }
    };
    match field.with_untracked(|field| field.control.clone()) {
        Control::Text(_) => view! {
            <input id=id type="text" autocomplete="off" spellcheck="false" aria-label=label aria-invalid=move || is_invalid(field)
                placeholder=placeholder prop:value=text on:input=send_text(true) on:change=send_text(false) />
        }
        .into_any(),
        Control::Lines(_) => view! {
            <textarea id=id spellcheck="false" aria-label=label aria-invalid=move || is_invalid(field)
                placeholder=placeholder prop:value=text on:input=send_text(true) on:change=send_text(false) />
        }
        .into_any(),
        Control::Flag(_) => view! {
            <input id=id type="checkbox" aria-label=label
                prop:checked=move || editor.frame.with(|_| field.with(|field| field.control == Control::Flag(true)))
                on:change=move |event| act(Input::Flag(event_target_checked(&event))) />
        }
        .into_any(),
        Control::Select(..) => {
            let choices = variant(field, |field| if let Control::Select(_, choices) = &field.control { Some(choices) } else { None });
            let option = move |choice: armim_protocol::Choice| {
                let value = choice.value.clone();
                view! { <option value=choice.value prop:selected=move || text.get() == value>{choice.label}</option> }
            };
            view! {
                <select id=id aria-label=label on:change=move |event| act(Input::Text(event_target_value(&event)))>
                    {move || choices.get().into_iter().map(option).collect_view()}
                </select>
            }
            .into_any()
        }
        Control::Completed(_) | Control::PickOne(_) | Control::PickMany(_) | Control::Search => combobox(field, id),
    }
}
