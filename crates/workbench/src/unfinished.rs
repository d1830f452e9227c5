//! What the user is in the middle of, which the page keeps beside the document: text in a field, a dialog that has
//! been filled in, and the configurator's choices.
//!
//! A dialog and a field's handler are closures, which cannot be stored. So the messages that led to them are stored,
//! and handled again. Another release may not understand those, so the texts are kept too, to be shown instead.

use std::collections::BTreeMap;

use armim_messages::{Control, Dialog, Effect, Input, Item, Message, Place, Shortcut, Tone};
use serde::{Deserialize, Serialize};

use crate::problem::Handled;
use crate::ui::{Outlook, Refused};
use crate::{Session, views};

/// The stored format. A field may be added to it, but none changed.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Unfinished {
    choices: views::StoredChoices,
    refused: BTreeMap<String, Refused>,
    interrupted: Option<Interrupted>,
}

/// A field or a dialog that the user was in.
#[derive(Serialize, Deserialize)]
struct Interrupted {
    /// The field's label or the dialog's title.
    name: String,
    texts: Vec<String>,
    /// A [`Replay`] as JSON, which may change with any release.
    replay: String,
}

#[derive(Serialize, Deserialize)]
struct Replay {
    place: Place,
    outlook: Outlook,
    trail: Trail,
}

/// The messages that opened the present dialog and filled it in.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Trail {
    /// How many dialogs were opened before it, which the ids of its widgets depend on.
    dialogs_before: u32,
    steps: Vec<Message>,
}

impl Trail {
    fn add(&mut self, step: Message) {
        // Each keystroke sends a field's whole text.
        self.steps.pop_if(|last| field_of(last).is_some_and(|field| field_of(&step) == Some(field)));
        self.steps.push(step);
    }
}

/// The id of the field that a message gives a value.
fn field_of(message: &Message) -> Option<&str> {
    match message {
        Message::Act { id, input } if input.is_value() => Some(id),
        _ => None,
    }
}

impl Session {
    /// Handles a message, and notes it if it opens or fills in a dialog and does nothing else.
    pub(crate) fn with_trail(
        &mut self,
        message: Message,
        handle: fn(&mut Session, Message) -> Handled,
    ) -> Handled {
        if self.dialog.is_none() {
            self.trail = Trail { dialogs_before: self.widgets.dialogs_opened, steps: Vec::new() };
        }
        let step = match &message {
            // Files are too large to be stored at each keystroke.
            Message::Act { input: Input::Files(_) | Input::Scroll(..), .. } => None,
            Message::Act { .. } => Some(message.clone()),
            Message::Shortcut(Shortcut::Search) if self.dialog.is_none() => Some(message.clone()),
            _ => None,
        };
        let before = (self.edition, self.effects.len());
        handle(self, message)?;
        if let Some(step) =
            step.filter(|_| self.dialog.is_some() && (self.edition, self.effects.len()) == before)
        {
            self.trail.add(step);
        }
        Ok(())
    }

    /// Tells the page what the user is in the middle of, if that has changed. `dialog` is the one in the frame.
    pub(crate) fn keep_unfinished(&mut self, dialog: Option<&Dialog>) {
        let unfinished = Unfinished {
            choices: views::stored_choices(self),
            refused: self.widgets.typing.refused.borrow().clone(),
            interrupted: self.interrupted(dialog),
        };
        let is_nothing = unfinished.choices.is_empty()
            && unfinished.refused.is_empty()
            && unfinished.interrupted.is_none();
        let json = if is_nothing { String::new() } else { to_json(&unfinished) };
        if json != self.kept_unfinished {
            self.kept_unfinished.clone_from(&json);
            self.effects.push(Effect::Keep(json));
        }
    }

    fn interrupted(&self, dialog: Option<&Dialog>) -> Option<Interrupted> {
        let (name, texts, trail) = match (&self.widgets.typing.pending, dialog) {
            (Some(pending), _) => {
                let trail = Trail { steps: vec![pending.entry()], ..Trail::default() };
                (&pending.label, vec![pending.text.clone()], trail)
            }
            (_, Some(dialog)) if self.trail.steps.iter().any(|step| field_of(step).is_some()) => {
                (&dialog.title, texts_in(dialog), self.trail.clone())
            }
            _ => return None,
        };
        let replay = Replay { place: self.place.clone(), outlook: self.widgets.outlook(), trail };
        Some(Interrupted { name: name.clone(), texts, replay: to_json(&replay) })
    }

    /// Goes on with what the page kept. Text that was being typed is entered, as if the user had left its field.
    pub(crate) fn resume(&mut self, json: String) -> Handled {
        self.kept_unfinished = json;
        let Unfinished { choices, refused, interrupted } = serde_json::from_str(&self.kept_unfinished)
            .map_err(|error| format!("What you were in the middle of could not be read: {error}"))?;
        *self.widgets.typing.refused.get_mut() = refused;
        views::restore_choices(self, choices)?;
        let Some(Interrupted { name, texts, replay }) = interrupted else { return Ok(()) };
        if !serde_json::from_str(&replay).is_ok_and(|replay| self.replay(replay)) {
            let typed = (!texts.is_empty()).then(|| format!("You had typed: {}", texts.join(" · ")));
            self.notify(Tone::Error, format!("“{name}” could not be brought back."), typed);
        }
        Ok(())
    }

    /// Returns whether each step found its widget.
    fn replay(&mut self, Replay { place, outlook, trail }: Replay) -> bool {
        views::match_schemas(self);
        self.go(place);
        // A view may move its tab or its rows when it first sees a selection.
        let place = self.place.clone();
        self.redraw();
        self.place = place;
        self.widgets.restore(outlook);
        self.widgets.dialogs_opened = trail.dialogs_before;
        for step in trail.steps {
            self.redraw();
            if matches!(&step, Message::Act { id, .. } if self.widgets.handler(id).is_none()) {
                return false;
            }
            self.handle(step);
        }
        true
    }
}

fn texts_in(dialog: &Dialog) -> Vec<String> {
    let text = |item: &Item| {
        let Item::Field(field) = item else { return None };
        match &field.control {
            Control::Text(text) | Control::Lines(text) | Control::Completed(text) => Some(text.clone()),
            _ => None,
        }
    };
    dialog.content.items.iter().filter_map(text).filter(|text| !text.is_empty()).collect()
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the keys of all these maps are strings")
}
