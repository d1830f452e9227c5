//! Text that is in a field but not in the document: it is still being typed, or it was refused.

use std::cell::RefCell;
use std::collections::BTreeMap;

use armim_messages::{Control, Field, Input, Message, Tone};
use serde::{Deserialize, Serialize};

use super::Ui;
use crate::Session;
use crate::problem::{Handled, Problem};

/// A longer value is not quoted in a hint.
const MAX_QUOTED: usize = 60;

#[derive(Default)]
pub(crate) struct Typing {
    /// What is being typed in a field that acts on Enter or on leaving.
    pub(crate) pending: Option<Pending>,
    /// By the id of their fields, which go on showing them until they are mended or given up.
    pub(crate) refused: RefCell<BTreeMap<String, Refused>>,
}

pub(crate) struct Pending {
    pub(crate) id: String,
    pub(crate) label: String,
    pub(crate) text: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Refused {
    text: String,
    /// The value that it was to replace.
    value: String,
    reason: String,
}

/// A field of the last frame that acts on Enter or on leaving.
#[derive(Clone)]
pub(super) struct TextBox {
    label: String,
    value: String,
}

impl Ui<'_> {
    /// Notes a text box, and puts back the text that it last refused.
    pub(super) fn with_refused_text(&self, mut field: Field) -> Field {
        let text = match &mut field.control {
            Control::Text(text) | Control::Lines(text) | Control::Completed(text) if !field.is_live => text,
            _ => return field,
        };
        let text_box = TextBox { label: field.label.clone(), value: text.clone() };
        self.registry.borrow_mut().text_boxes.insert(field.id.clone(), text_box);
        let mut all = self.session.widgets.typing.refused.borrow_mut();
        match all.get(&field.id) {
            Some(refused) if refused.value == *text => {
                text.clone_from(&refused.text);
                field.hint = format!("{} {}", refused.reason, still(&refused.value));
                field.tone = Tone::Error;
            }
            // The value was changed in another way, which settles the matter.
            Some(_) => drop(all.remove(&field.id)),
            None => {}
        }
        field
    }
}

impl Session {
    /// Takes a keystroke that changes nothing yet.
    pub(crate) fn note_typing(&mut self, id: String, text: String) {
        let text_box = self.widgets.text_box(&id).filter(|text_box| text_box.value != text);
        self.widgets.typing.pending = text_box.map(|TextBox { label, .. }| Pending { id, label, text });
    }

    /// Gives up whatever was typed in a field.
    pub(crate) fn revert(&mut self, id: &str) {
        self.widgets.typing.pending.take_if(|pending| pending.id == id);
        self.widgets.typing.refused.get_mut().remove(id);
    }

    /// Hands input to its widget. Text that is refused stays in its field, to be mended.
    pub(crate) fn enter(&mut self, id: String, input: Input) -> Handled {
        let (Input::Text(text), Some(TextBox { value, .. })) = (&input, self.widgets.text_box(&id)) else {
            return self.act(id, input);
        };
        let text = text.clone();
        self.revert(&id);
        let Err(Problem(mut notice)) = self.act(id.clone(), input) else { return Ok(()) };
        notice.hint = Some(Vec::from_iter(notice.hint.into_iter().chain([still(&value)])).join(" "));
        // The field goes on saying what is wrong, so the notice need not stay and outlive the mending.
        notice.tone = Tone::Warning;
        let reason = format!("{}.", notice.text.trim_end_matches('.'));
        self.widgets.typing.refused.get_mut().insert(id, Refused { text, value, reason });
        Err(Problem(notice))
    }

    /// What enters the text that is being typed, if this message leaves its field without doing so. Back does, and
    /// so does dropping a file.
    pub(crate) fn typing_ended_by(&mut self, message: &Message) -> Option<Message> {
        let is_ended = |pending: &mut Pending| match message {
            Message::Suggest { .. } | Message::Act { input: Input::Scroll(..), .. } => false,
            Message::Act { id, .. } | Message::Type { id, .. } | Message::Revert(id) => *id != pending.id,
            _ => true,
        };
        self.widgets.typing.pending.take_if(is_ended).as_ref().map(Pending::entry)
    }
}

impl Pending {
    /// What leaving the field would send.
    pub(crate) fn entry(&self) -> Message {
        Message::Act { id: self.id.clone(), input: Input::Text(self.text.clone()) }
    }
}

fn still(value: &str) -> String {
    let value = match value.chars().count() {
        0 => "empty".into(),
        1..=MAX_QUOTED => format!("“{value}”"),
        _ => "as it was".into(),
    };
    format!("The value is still {value}. Escape in the field brings it back.")
}
