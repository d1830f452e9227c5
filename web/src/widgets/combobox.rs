//! A text box with a list of suggestions from the worker: pickers, completion and search.

use std::time::Duration;

use armim_messages::{Choice, Control, Field, Input, Message};
use leptos::html;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::entry::Entry;
use super::field::{is_invalid, show_text, text_of};
use super::unless_empty;
use crate::editor::Editor;

/// The list opens upwards where there is less room than this below.
const LIST_HEIGHT: f64 = 240.0;

#[derive(Clone, Copy)]
struct Combobox {
    editor: Editor,
    field: Memo<Field>,
    input: NodeRef<html::Input>,
    /// The input's, from which the list and its options have theirs.
    id: StoredValue<String>,
    /// While the list is open, the inset and the width that put it beside the input.
    opened_at: RwSignal<Option<[String; 2]>>,
    active: RwSignal<Option<usize>>,
    /// Enter came before the suggestions for what was typed.
    is_enter_pending: RwSignal<bool>,
}

/// A table has hundreds of these, so the list and all that it needs are made only while it is open.
pub(super) fn combobox(field: Memo<Field>, id: String) -> AnyView {
    let this = Combobox {
        editor: Editor::get(),
        field,
        input: NodeRef::new(),
        id: StoredValue::new(id.clone()),
        opened_at: RwSignal::new(None),
        active: RwSignal::new(None),
        is_enter_pending: RwSignal::new(false),
    };
    show_text(field, move || this.input.get().map(Into::into));
    let is_search = this.is(|control| *control == Control::Search);
    view! {
        <div class="combobox">
            {this.is(|control| matches!(control, Control::PickMany(_))).then(|| this.chips())}
            <input node_ref=this.input id=id type="text" role="combobox" autocomplete="off" spellcheck="false"
                aria-label=move || field.with(|field| field.label.clone()) aria-autocomplete="list" aria-controls=this.list_id()
                aria-expanded=move || (this.count() > 0).to_string() aria-invalid=move || is_invalid(field)
                aria-activedescendant=move || this.active.get().filter(|_| this.count() > 0).map(|index| this.option_id(index))
                placeholder=move || field.with(|field| unless_empty(&field.placeholder))
                on:focus=move |_| if is_search { this.suggest(String::new()) }
                on:click=move |_| this.browse()
                on:input=move |_| this.typed()
                on:change=move |event| if this.is_free_text() { this.entry().finished(event_target(&event)) }
                on:blur=move |_| this.leave()
                on:keydown=move |event| this.key(&event) />
            {move || this.opened_at.get().map(|place| this.list(place))}
        </div>
    }
    .into_any()
}

fn picked(field: &Field) -> Vec<Choice> {
    if let Control::PickMany(choices) = &field.control { choices.clone() } else { Vec::new() }
}

impl Combobox {
    fn is(self, test: impl FnOnce(&Control) -> bool) -> bool {
        self.field.try_with_untracked(|field| test(&field.control)).unwrap_or(false)
    }

    fn is_free_text(self) -> bool {
        self.is(|control| matches!(control, Control::Completed(_)))
    }

    fn entry(self) -> Entry {
        Entry { editor: self.editor, field: self.field }
    }

    fn act(self, input: Input) {
        if let Some(text_box) = self.input.get_untracked() {
            self.entry().enter(input, text_box);
        }
    }

    fn text(self) -> String {
        self.input.get_untracked().map(|input| input.value()).unwrap_or_default()
    }

    fn set_text(self, text: &str) {
        if let Some(input) = self.input.get_untracked() {
            input.set_value(text);
        }
    }

    fn list_id(self) -> String {
        format!("{}-list", self.id.get_value())
    }

    fn option_id(self, index: usize) -> String {
        format!("{}-{index}", self.id.get_value())
    }

    /// Reads the suggestions, of which a closed list has none.
    fn with_choices<T>(self, read: impl FnOnce(&[Choice]) -> T) -> T {
        if self.opened_at.with(Option::is_none) {
            return read(&[]);
        }
        self.editor.suggestions.with(|(id, choices)| {
            read(if self.field.with_untracked(|field| field.id == *id) { choices } else { &[] })
        })
    }

    fn count(self) -> usize {
        self.with_choices(<[Choice]>::len)
    }

    fn list(self, [inset, width]: [String; 2]) -> impl IntoView {
        Effect::new(move || {
            if self.is_enter_pending.get() && !self.editor.is_busy.get() {
                self.is_enter_pending.set(false);
                // The field may not have heard of the latest frame yet.
                set_timeout(move || self.choose_active(), Duration::ZERO);
            }
        });
        let option = move |(index, choice): (usize, Choice)| {
            let chosen = choice.clone();
            view! {
                <div role="option" id=self.option_id(index) aria-selected=move || (self.active.get() == Some(index)).to_string()
                    on:click=move |_| self.choose(&chosen)>
                    <span>{choice.label}</span>
                    <span class="muted">{choice.detail}</span>
                </div>
            }
        };
        view! {
            // Pressing an option must not take the focus from the box.
            <div id=self.list_id() class="options" style:inset=inset style=("--width", width) role="listbox" tabindex="-1" aria-label="Suggestions"
                hidden=move || self.count() == 0 on:mousedown=|event| event.prevent_default()>
                {move || self.with_choices(<[Choice]>::to_vec).into_iter().enumerate().map(option).collect_view()}
            </div>
        }
    }

    fn close(self) {
        self.opened_at.try_set(None);
        self.is_enter_pending.try_set(false);
    }

    fn chips(self) -> impl IntoView {
        let chips = Memo::new(move |_| self.field.with(picked));
        let chip = move |choice: Choice| {
            let remove = move |_| {
                let others = chips.get_untracked().into_iter().map(|other| other.value);
                self.act(Input::Picked(others.filter(|other| *other != choice.value).collect()));
            };
            view! {
                <span class="chip">
                    <span>{choice.label.clone()}</span>
                    <button type="button" class="small" aria-label=format!("Remove {}", choice.label) on:click=remove>"×"</button>
                </span>
            }
        };
        view! { <div class="chips" hidden=move || chips.with(Vec::is_empty)>{move || chips.get().into_iter().map(chip).collect_view()}</div> }
    }

    /// Shows all choices, ready for typing to replace the present one.
    fn browse(self) {
        if self.is_free_text() || self.is(|control| *control == Control::Search) {
            return self.suggest(self.text());
        }
        self.input.get_untracked().inspect(|input| input.select());
        self.suggest(String::new());
    }

    fn typed(self) {
        if self.is_free_text() {
            self.entry().typed(self.text());
        }
        self.suggest(self.text());
    }

    fn suggest(self, query: String) {
        self.editor.send(Message::Suggest { id: self.field.with_untracked(|field| field.id.clone()), query });
        // In free text, Enter keeps what was typed unless a suggestion was moved to.
        self.active.set((!self.is_free_text()).then_some(0));
        let Some(input) =
            self.input.get_untracked().filter(|_| self.opened_at.with_untracked(Option::is_none))
        else {
            return;
        };
        let anchor = input.get_bounding_client_rect();
        let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or_default();
        let inset = match anchor.bottom() + LIST_HEIGHT < height {
            true => format!("{}px auto auto {}px", anchor.bottom() + 2.0, anchor.left()),
            false => format!("auto auto {}px {}px", height - anchor.top() + 2.0, anchor.left()),
        };
        self.opened_at.set(Some([inset, format!("{}px", anchor.width())]));
    }

    fn choose_active(self) {
        let active = self.active.try_get_untracked().flatten();
        let choice =
            active.and_then(|index| untrack(|| self.with_choices(|choices| choices.get(index).cloned())));
        choice.inspect(|choice| self.choose(choice));
    }

    fn choose(self, choice: &Choice) {
        self.close();
        let field = self.field.get_untracked();
        let (text, input) = match field.control {
            Control::PickOne(_) => (choice.label.as_str(), Input::Picked(vec![choice.value.clone()])),
            Control::PickMany(chosen) => (
                "",
                Input::Picked(
                    chosen.into_iter().map(|other| other.value).chain([choice.value.clone()]).collect(),
                ),
            ),
            Control::Search => ("", Input::Text(choice.value.clone())),
            _ => (choice.value.as_str(), Input::Text(choice.value.clone())),
        };
        self.set_text(text);
        self.act(input);
    }

    /// Text that names nothing is dropped; no text at all clears the choice.
    fn leave(self) {
        // A search's list is part of its dialog, whose buttons would move from under the pointer.
        if !self.is(|control| *control == Control::Search) {
            self.close();
        }
        if !self.is(|control| matches!(control, Control::PickOne(_) | Control::PickMany(_))) {
            return;
        }
        if self.text().is_empty() && self.is(|control| matches!(control, Control::PickOne(Some(_)))) {
            self.act(Input::Picked(Vec::new()));
        }
        if !self.editor.is_busy.get_untracked() || self.text().is_empty() {
            self.field.with_untracked(|field| self.set_text(text_of(field)));
        } else if let Some(text_box) = self.input.get_untracked() {
            self.entry().show_answer(text_box);
        }
    }

    fn key(self, event: &KeyboardEvent) {
        let (is_open, count) = untrack(|| (self.opened_at.with(Option::is_some), self.count()));
        let active = self.active.get_untracked();
        match event.key().as_str() {
            "ArrowDown" if !is_open => self.browse(),
            "ArrowDown" if count > 0 => self.move_to(active.map_or(0, |index| (index + 1) % count)),
            "ArrowUp" if count > 0 => self.move_to((active.unwrap_or(0) + count - 1) % count),
            "Enter" if is_open && active.is_some() => match self.editor.is_busy.get_untracked() {
                true => self.is_enter_pending.set(true),
                false => self.choose_active(),
            },
            "Escape" if count > 0 && !self.is(|control| *control == Control::Search) => self.close(),
            "Enter" => return self.close(),
            _ => return self.entry().key(event),
        }
        event.prevent_default();
        event.stop_propagation();
    }

    fn move_to(self, index: usize) {
        self.active.set(Some(index));
        let [Some(list), Some(option)] =
            [self.list_id(), self.option_id(index)].map(|id| document().get_element_by_id(&id))
        else {
            return;
        };
        let (outer, inner) = (list.get_bounding_client_rect(), option.get_bounding_client_rect());
        let overhang = (inner.bottom() - outer.bottom()).max(0.0) + (inner.top() - outer.top()).min(0.0);
        list.scroll_by_with_x_and_y(0.0, overhang);
    }
}
