//! Sending what is entered in a control, and showing what the worker makes of it.
//!
//! A control shows an entry before the worker has it. If the worker refuses it, or reads it as the value that was
//! there, the field does not change, so nothing else would put the control right.
//!
//! A text area and a dropdown are taken for an input here: all have a `value`.

use armim_messages::{Control, Field, Input, Message, Tone};
use leptos::prelude::*;
use web_sys::{HtmlInputElement, KeyboardEvent};

use super::field::text_of;
use crate::editor::Editor;

/// A field and the way to its worker.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) editor: Editor,
    pub(super) field: Memo<Field>,
}

impl Entry {
    /// Takes a keystroke. The worker hears of each, so that a reload loses none.
    pub(super) fn typed(self, text: String) {
        match self.is_live() {
            true => self.editor.act(self.id(), Input::Text(text)),
            false => self.editor.send(Message::Type { id: self.id(), text }),
        }
    }

    /// Takes Enter, or leaving a text box that was typed in.
    pub(super) fn finished(self, text_box: HtmlInputElement) {
        if !self.is_live() {
            self.enter(Input::Text(text_box.value()), text_box);
        }
    }

    pub(super) fn enter(self, input: Input, control: HtmlInputElement) {
        self.editor.act(self.id(), input);
        self.show_answer(control);
    }

    /// Shows the field's value once the worker has answered, unless the user has gone on meanwhile.
    pub(super) fn show_answer(self, control: HtmlInputElement) {
        let entered = control.value();
        self.editor.when_answered(move || {
            self.field.try_with_untracked(|field| match field.control {
                Control::Flag(is_set) => control.set_checked(is_set),
                _ if control.value() == entered && entered != text_of(field) => {
                    control.set_value(text_of(field))
                }
                _ => {}
            });
        });
    }

    /// Escape gives up text that was refused.
    pub(super) fn key(self, event: &KeyboardEvent) {
        let is_faulty = self.field.with_untracked(|field| field.tone == Tone::Error);
        if event.key() == "Escape" && !event.is_composing() && is_faulty && !self.is_live() {
            self.editor.send(Message::Revert(self.id()));
            self.show_answer(event_target(event));
        }
    }

    fn id(self) -> String {
        self.field.with_untracked(|field| field.id.clone())
    }

    fn is_live(self) -> bool {
        self.field.with_untracked(|field| field.is_live)
    }
}
