//! A text box with a list of suggestions from the worker: pickers, completion and search.

use armim_protocol::{Choice, Control, Field, Input, Message};
use leptos::html;
use leptos::prelude::*;
use web_sys::{HtmlElement, KeyboardEvent};

use super::field::is_invalid;
use super::unless_empty;
use crate::editor::Editor;
use crate::reactive::part;

/// The list opens upwards where there is less room than this below.
const LIST_HEIGHT: f64 = 240.0;

#[derive(Clone, Copy)]
struct Combobox {
    editor: Editor,
    field: Memo<Field>,
    input: NodeRef<html::Input>,
    list: NodeRef<html::Div>,
    is_open: RwSignal<bool>,
    choices: Memo<Vec<Choice>>,
    active: RwSignal<Option<usize>>,
    /// Enter came before the suggestions for what was typed.
    is_enter_pending: RwSignal<bool>,
}

pub(super) fn combobox(field: Memo<Field>, id: String) -> AnyView {
    let editor = Editor::get();
    let is_open = RwSignal::new(false);
    let choices = Memo::new(move |_| {
        let offered = |(id, choices): &(String, Vec<Choice>)| {
            field.with(|field| field.id == *id).then(|| choices.clone())
        };
        is_open.get().then(|| editor.suggestions.with(offered)).flatten().unwrap_or_default()
    });
    let this = Combobox {
        editor,
        field,
        input: NodeRef::new(),
        list: NodeRef::new(),
        is_open,
        choices,
        active: RwSignal::new(None),
        is_enter_pending: RwSignal::new(false),
    };
    Effect::new(move || {
        if this.is_enter_pending.get() && !editor.is_busy.get() {
            this.is_enter_pending.set(false);
            this.choose_active();
        }
    });
    let text = Memo::new(move |_| field.with(shown_text));
    let is_search = this.is(|control| *control == Control::Search);
    let list_id = format!("{id}-list");
    let option_id = {
        let id = id.clone();
        move |index: usize| format!("{id}-{index}")
    };
    let active_id = option_id.clone();
    let option = move |(index, choice): (usize, Choice)| {
        let chosen = choice.clone();
        view! {
            <div role="option" id=option_id(index) aria-selected=move || (this.active.get() == Some(index)).to_string()
                on:click=move |_| this.choose(&chosen)>
                <span>{choice.label}</span>
                <span class="muted">{choice.detail}</span>
            </div>
        }
    };
    let has_choices = move || !choices.with(Vec::is_empty);
    view! {
        <div class="combobox" class:search=is_search>
            {this.chips()}
            <input node_ref=this.input id=id type="text" role="combobox" autocomplete="off" spellcheck="false"
                aria-label=part(field, |field| &field.label) aria-autocomplete="list" aria-controls=list_id.clone()
                aria-expanded=move || has_choices().to_string() aria-invalid=move || is_invalid(field)
                aria-activedescendant=move || this.active.get().filter(|_| has_choices()).map(&active_id)
                placeholder=move || field.with(|field| unless_empty(&field.placeholder)) prop:value=text
                on:focus=move |_| if is_search { this.suggest(String::new()) }
                on:click=move |_| this.browse()
                on:input=move |_| this.typed()
                on:change=move |_| this.send_text(false)
                on:blur=move |_| this.leave()
                on:keydown=move |event| this.key(&event) />
            // Pressing an option must not take the focus from the box.
            <div node_ref=this.list id=list_id class="options" role="listbox" tabindex="-1" aria-label="Suggestions"
                hidden=move || !has_choices() on:mousedown=|event| event.prevent_default()>
                {move || choices.get().into_iter().enumerate().map(option.clone()).collect_view()}
            </div>
        </div>
    }
    .into_any()
}

fn shown_text(field: &Field) -> String {
    match &field.control {
        Control::Completed(text) => text.clone(),
        Control::PickOne(Some(choice)) => choice.label.clone(),
        _ => String::new(),
    }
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

    fn act(self, input: Input) {
        self.editor.act(self.field.with_untracked(|field| field.id.clone()), input);
    }

    fn text(self) -> String {
        self.input.get_untracked().map(|input| input.value()).unwrap_or_default()
    }

    fn show_text(self, text: &str) {
        if let Some(input) = self.input.get_untracked() {
            input.set_value(text);
        }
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
                    <button type="button" aria-label=format!("Remove {}", choice.label) on:click=remove>"×"</button>
                </span>
            }
        };
        view! { <div class="chips">{move || chips.get().into_iter().map(chip).collect_view()}</div> }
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
        self.send_text(true);
        self.suggest(self.text());
    }

    fn send_text(self, is_keystroke: bool) {
        if self.is_free_text() && self.field.with_untracked(|field| field.is_live) == is_keystroke {
            self.act(Input::Text(self.text()));
        }
    }

    fn suggest(self, query: String) {
        self.editor.send(Message::Suggest { id: self.field.with_untracked(|field| field.id.clone()), query });
        // In free text, Enter keeps what was typed unless a suggestion was moved to.
        self.active.set((!self.is_free_text()).then_some(0));
        self.is_open.set(true);
        let (Some(input), Some(list)) = (self.input.get_untracked(), self.list.get_untracked()) else {
            return;
        };
        let anchor = input.get_bounding_client_rect();
        let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or_default();
        let inset = match anchor.bottom() + LIST_HEIGHT < height {
            true => format!("{}px auto auto {}px", anchor.bottom() + 2.0, anchor.left()),
            false => format!("auto auto {}px {}px", height - anchor.top() + 2.0, anchor.left()),
        };
        let style = HtmlElement::style(&list);
        let _ = style
            .set_property("inset", &inset)
            .and(style.set_property("--width", &format!("{}px", anchor.width())));
    }

    fn choose_active(self) {
        let choice = self
            .active
            .get_untracked()
            .and_then(|index| self.choices.with_untracked(|choices| choices.get(index).cloned()));
        choice.inspect(|choice| self.choose(choice));
    }

    fn choose(self, choice: &Choice) {
        self.is_open.set(false);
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
        self.show_text(text);
        self.act(input);
    }

    /// Text that names nothing is dropped; no text at all clears the choice.
    fn leave(self) {
        self.is_open.try_set(false);
        if !self.is(|control| matches!(control, Control::PickOne(_) | Control::PickMany(_))) {
            return;
        }
        if self.text().is_empty() && self.is(|control| matches!(control, Control::PickOne(Some(_)))) {
            self.act(Input::Picked(Vec::new()));
        }
        if !self.editor.is_busy.get_untracked() || self.text().is_empty() {
            self.show_text(&self.field.with_untracked(shown_text));
        }
    }

    fn key(self, event: &KeyboardEvent) {
        let (is_open, count) = (self.is_open.get_untracked(), self.choices.with_untracked(Vec::len));
        let active = self.active.get_untracked();
        match event.key().as_str() {
            "ArrowDown" if !is_open => self.browse(),
            "ArrowDown" if count > 0 => self.move_to(active.map_or(0, |index| (index + 1) % count)),
            "ArrowUp" if count > 0 => self.move_to((active.unwrap_or(0) + count - 1) % count),
            "Enter" if is_open && active.is_some() => self.is_enter_pending.set(true),
            "Escape" if count > 0 && !self.is(|control| *control == Control::Search) => {
                self.is_open.set(false)
            }
            "Enter" => return self.is_open.set(false),
            _ => return,
        }
        event.prevent_default();
        event.stop_propagation();
    }

    fn move_to(self, index: usize) {
        self.active.set(Some(index));
        let Some(list) = self.list.get_untracked() else { return };
        let Some(option) =
            list.query_selector(&format!("[role=option]:nth-of-type({})", index + 1)).ok().flatten()
        else {
            return;
        };
        let (outer, inner) = (list.get_bounding_client_rect(), option.get_bounding_client_rect());
        let overhang = (inner.bottom() - outer.bottom()).max(0.0) + (inner.top() - outer.top()).min(0.0);
        list.scroll_by_with_x_and_y(0.0, overhang);
    }
}
