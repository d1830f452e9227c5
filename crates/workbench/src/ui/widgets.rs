//! What lasts between frames: the last frame's handlers, and how the user left each widget.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use armim_core::arm::Key;
use armim_messages::{Choice, Effect, Input};
use rustc_hash::{FxHashMap, FxHashSet};

use super::choices::Offer;
use super::typing::{TextBox, Typing};
use crate::Session;
use crate::problem::Handled;

pub(super) type Handler = Rc<dyn Fn(&mut Session, Input) -> Handled>;

/// Gives the suggestions for what has been typed.
pub(crate) type Suggester = Rc<dyn Fn(&Session, &str) -> Vec<Choice>>;

#[derive(Default)]
pub(crate) struct Widgets {
    last: RefCell<Registry>,
    pub(super) grids: RefCell<FxHashMap<String, GridState>>,
    /// The text of filter boxes, and the value of other controls that change only what is shown.
    pub(super) settings: FxHashMap<String, String>,
    /// What the field that is being typed in suggests from, with that field's id.
    offer: RefCell<(String, Option<Rc<Offer>>)>,
    pub(crate) dialogs_opened: u32,
    pub(crate) typing: Typing,
    /// The widget that was last acted on.
    last_used: String,
    /// The sections that the user folded or unfolded.
    pub(super) toggled: FxHashSet<String>,
}

/// What one frame's widgets do and need.
#[derive(Default)]
pub(super) struct Registry {
    handlers: FxHashMap<String, Handler>,
    repeats: FxHashMap<String, usize>,
    pub(super) suggesters: FxHashMap<String, Suggester>,
    pub(super) text_boxes: FxHashMap<String, TextBox>,
    pub(super) commands: Vec<Choice>,
    pub(super) cache: FxHashMap<String, Rc<dyn Any>>,
    pub(super) drawings: BTreeMap<String, Rc<String>>,
}

#[derive(Clone, Default)]
pub(super) struct GridState {
    /// The rows that the page needs.
    pub(super) window: Range<usize>,
    /// How many cells of a row it needs. This is kept by the grid's name alone, as the page shows all such grids in one view.
    pub(super) reach: usize,
    /// The cursor and the arrangement that the window was last moved for.
    pub(super) followed: (Option<usize>, String),
    pub(super) clicked_row: Option<usize>,
    /// The column, and whether its largest comes first.
    pub(super) order: Option<(usize, bool)>,
    /// The nodes of a tree that the user folded (`false`) or unfolded, or that were unfolded for them.
    pub(super) folds: BTreeMap<Key, bool>,
    pub(super) fold_changes: u64,
    /// The node that a tree was last unfolded to show.
    pub(super) revealed: Option<Key>,
}

impl Registry {
    /// Returns the id, made unique.
    pub(super) fn add(&mut self, mut id: String, handler: Handler) -> String {
        if self.handlers.contains_key(&id) {
            let repeats = self.repeats.entry(id.clone()).or_default();
            *repeats += 1;
            id = format!("{id}~{repeats}");
        }
        self.handlers.insert(id.clone(), handler);
        id
    }
}

impl Session {
    /// Hands input to its widget. One that has gone since the user acted on it is reported, unless nothing is lost.
    pub(crate) fn act(&mut self, id: String, input: Input) -> Handled {
        let handler = self.widgets.handler(&id);
        let is_repeat = id == self.widgets.last_used;
        if !matches!(input, Input::Scroll(..)) {
            self.widgets.last_used = id;
        }
        match (handler, input) {
            (Some(handler), input) => handler(self, input),
            (None, Input::Scroll(..)) => Ok(()),
            // The second half of a double click, on a button that the first half took away.
            (None, Input::Click) if is_repeat => Ok(()),
            (None, Input::Text(text)) => {
                Err(format!("“{text}” was not entered: its field is no longer there.").into())
            }
            (None, _) => Err("That was not done: its control is no longer there.".into()),
        }
    }
}

impl Widgets {
    /// `None` for a widget that has gone since the user acted on it.
    pub(crate) fn handler(&self, id: &str) -> Option<Handler> {
        self.last.borrow().handlers.get(id).cloned()
    }

    pub(super) fn text_box(&self, id: &str) -> Option<TextBox> {
        self.last.borrow().text_boxes.get(id).cloned()
    }

    pub(crate) fn suggester(&self, id: &str) -> Option<Suggester> {
        if self.offer.borrow().0 != id {
            self.offer.replace((id.into(), None));
        }
        self.last.borrow().suggesters.get(id).cloned()
    }

    /// The list that the present field suggests from. It is made at the first keystroke, and kept for the next.
    pub(crate) fn offer(&self, make: impl FnOnce() -> Offer) -> Rc<Offer> {
        self.offer.borrow_mut().1.get_or_insert_with(|| Rc::new(make())).clone()
    }

    pub(crate) fn forget_offer(&self) {
        self.offer.take();
    }

    /// The last frame's buttons, each label once.
    pub(crate) fn commands(&self) -> Vec<Choice> {
        let mut seen = FxHashSet::default();
        self.last
            .borrow()
            .commands
            .iter()
            .filter(|command| seen.insert(command.label.clone()))
            .cloned()
            .collect()
    }

    pub(super) fn cached(&self, name: &str) -> Option<Rc<dyn Any>> {
        self.last.borrow().cache.get(name).cloned()
    }

    pub(super) fn toggle(&mut self, section: &str) {
        if !self.toggled.remove(section) {
            self.toggled.insert(section.into());
        }
    }

    pub(super) fn grid<T>(&self, id: &str, access: impl FnOnce(&mut GridState) -> T) -> T {
        access(self.grids.borrow_mut().entry(id.into()).or_default())
    }

    pub(super) fn adopt(&self, registry: Registry) -> Vec<Effect> {
        let old = self.last.replace(registry);
        let drawings = &self.last.borrow().drawings;
        let changed = drawings.iter().filter(|&(id, svg)| old.drawings.get(id) != Some(svg));
        changed.map(|(id, svg)| Effect::Draw { id: id.clone(), svg: svg.to_string() }).collect()
    }
}
