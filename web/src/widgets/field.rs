//! Labelled controls.

use armim_messages::{Control, Field, Input, Tone};
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement};

use super::combobox::combobox;
use super::entry::Entry;
use super::{element_id, tone_class, unless_empty};
use crate::editor::Editor;
use crate::reactive::{part, variant};

/// Fields of one name and kind share a view, which is quicker than making one for each object that is selected.
pub(super) fn field_key(field: &Field) -> String {
    kind_key(&field.label, field)
}

pub(super) fn kind_key(name: &str, field: &Field) -> String {
    format!("{name} {:?}", std::mem::discriminant(&field.control))
}

/// Keeps a text box's content in step with its field, and leaves it alone while that stays the same.
pub(super) fn show_text(field: Memo<Field>, text_box: impl Fn() -> Option<HtmlElement> + 'static) {
    Effect::new(move |last: Option<Option<(String, String)>>| {
        let (text_box, last) = (text_box()?, last.flatten());
        let (id, text) = field.with(|field| (field.id.clone(), text_of(field).to_string()));
        let (old_id, old_text) = last.unwrap_or_else(|| (id.clone(), String::new()));
        let input = text_box.unchecked_ref::<HtmlInputElement>();
        if old_text != text || old_id != id && input.value() != text {
            input.set_value(&text);
        }
        // What was being typed for one object must not go on into another's field.
        if old_id != id {
            let _ = text_box.blur();
        }
        Some((id, text))
    });
}

pub(super) fn text_of(field: &Field) -> &str {
    match &field.control {
        Control::Text(text) | Control::Lines(text) | Control::Completed(text) | Control::Select(text, _) => {
            text
        }
        Control::PickOne(Some(choice)) => &choice.label,
        _ => "",
    }
}

/// A control with its label and hint.
pub(super) fn field(field: Memo<Field>) -> AnyView {
    let id = element_id();
    let hint = part(field, |field| &field.hint);
    let class = move || {
        field.with(|field| match &field.control {
            Control::Search => "field search",
            Control::Lines(_) => "field tall",
            Control::PickMany(chosen) if !chosen.is_empty() => "field tall",
            _ => "field",
        })
    };
    view! {
        <div class=class>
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
    let entry = Entry { editor: Editor::get(), field };
    let label = move || field.with(|field| field.label.clone());
    let placeholder = move || field.with(|field| unless_empty(&field.placeholder));
    let typed = move |event: Event| entry.typed(event_target_value(&event));
    let finished = move |event: Event| entry.finished(event_target(&event));
    match field.with_untracked(|field| field.control.clone()) {
        Control::Text(_) => {
            let input = NodeRef::<html::Input>::new();
            show_text(field, move || input.get().map(Into::into));
            view! {
                <input node_ref=input id=id type="text" autocomplete="off" spellcheck="false" aria-label=label
                    aria-invalid=move || is_invalid(field) placeholder=placeholder on:input=typed on:change=finished on:keydown=move |event| entry.key(&event) />
            }
            .into_any()
        }
        Control::Lines(_) => {
            let area = NodeRef::<html::Textarea>::new();
            show_text(field, move || area.get().map(Into::into));
            view! {
                <textarea node_ref=area id=id spellcheck="false" aria-label=label aria-invalid=move || is_invalid(field)
                    placeholder=placeholder on:input=typed on:change=finished on:keydown=move |event| entry.key(&event) />
            }
            .into_any()
        }
        Control::Flag(_) => view! {
            <input id=id type="checkbox" aria-label=label
                prop:checked=move || field.with(|field| field.control == Control::Flag(true))
                on:change=move |event| entry.enter(Input::Flag(event_target_checked(&event)), event_target(&event)) />
        }
        .into_any(),
        Control::Select(..) => {
            let choices = variant(field, |field| if let Control::Select(_, choices) = &field.control { Some(choices) } else { None });
            let option = move |choice: armim_messages::Choice| {
                let value = choice.value.clone();
                view! { <option value=choice.value prop:selected=move || field.with(|field| text_of(field) == value)>{choice.label}</option> }
            };
            view! {
                <select id=id aria-label=label on:change=move |event| entry.enter(Input::Text(event_target_value(&event)), event_target(&event))>
                    {move || choices.get().into_iter().map(option).collect_view()}
                </select>
            }
            .into_any()
        }
        Control::Completed(_) | Control::PickOne(_) | Control::PickMany(_) | Control::Search => combobox(field, id),
    }
}
