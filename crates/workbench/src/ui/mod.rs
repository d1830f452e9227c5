//! Making widgets, each with what it does.

mod arranged;
mod button;
pub(crate) mod choices;
mod dialog;
mod field;
mod filter;
mod grid;
mod name;
mod order;
mod outlook;
mod picture;
mod table;
mod tree;
mod typing;
mod widgets;

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use armim_core::Model;
use armim_core::arm::{Key, ObjectType};
use armim_messages::{Body, Button, Effect, Input, Item, Section, Span, Tone};
use armim_tools::editing::ids::Ids;
pub(crate) use button::Styled;
pub(crate) use dialog::{Action, Form, OpenDialog, commit};
pub(crate) use field::FieldBuilder;
pub(crate) use grid::{cell, column, fixed_column};
pub(crate) use name::{Name, Named, names};
pub(crate) use outlook::Outlook;
pub(crate) use picture::Gesture;
pub(crate) use tree::Tree;
pub(crate) use typing::Refused;
use widgets::Registry;
pub(crate) use widgets::Widgets;

use crate::Session;
use crate::problem::Handled;

/// How many lines a list in the details shows.
const MAX_LINES: usize = 30;

/// Builds one frame.
///
/// A widget's id is its [`Name`] within the enclosing scopes, so it stays the same from frame to frame.
pub(crate) struct Ui<'a> {
    pub(crate) session: &'a Session,
    pub(crate) model: &'a Model,
    /// The selection, and the products that selected versions and views belong to.
    highlighted: BTreeSet<Key>,
    scope: RefCell<String>,
    registry: RefCell<Registry>,
}

impl<'a> Ui<'a> {
    pub(crate) fn new(session: &'a Session) -> Self {
        let model = session.model();
        let highlighted =
            session.selection().into_iter().flat_map(|key| [key, model.product_of(key)]).collect();
        Ui { session, model, highlighted, scope: RefCell::default(), registry: RefCell::default() }
    }

    /// Makes this frame's widgets the ones that input goes to. Returns the drawings that the page lacks.
    pub(crate) fn finish(self) -> Vec<Effect> {
        self.session.widgets.adopt(self.registry.into_inner())
    }

    /// Where new objects get their ids.
    pub(crate) fn ids(&self) -> &'a Ids {
        &self.session.outline.ids
    }

    /// Keeps the ids of some widgets apart from others with the same names.
    pub(crate) fn scope<T>(&self, name: impl std::fmt::Display, build: impl FnOnce() -> T) -> T {
        let inner = self.id(&name.to_string());
        let outer = self.scope.replace(inner);
        let built = build();
        self.scope.replace(outer);
        built
    }

    /// Computes something once for each state of the document, and keeps it while frames ask for it.
    /// The name must say all else that it depends on.
    pub(crate) fn cached<T: Any>(&self, name: impl std::fmt::Display, compute: impl FnOnce() -> T) -> Rc<T> {
        self.kept(format!("{name}@{}", self.session.edition), compute)
    }

    /// Like [`Ui::cached`], for what depends only on which objects of some types there are and how they are
    /// linked, and so outlasts all other changes.
    pub(crate) fn outlined<T: Any>(
        &self,
        types: &[ObjectType],
        name: impl std::fmt::Display,
        compute: impl FnOnce() -> T,
    ) -> Rc<T> {
        let edition = types.iter().filter_map(|of_type| self.session.relinked.get(of_type)).max();
        self.kept(format!("{name}@outline {edition:?}"), compute)
    }

    fn kept<T: Any>(&self, name: String, compute: impl FnOnce() -> T) -> Rc<T> {
        let name = self.id(&name);
        let kept =
            self.registry.borrow().cache.get(&name).cloned().or_else(|| self.session.widgets.cached(&name));
        let value = kept.and_then(|value| value.downcast().ok()).unwrap_or_else(|| Rc::new(compute()));
        self.registry.borrow_mut().cache.insert(name, value.clone());
        value
    }

    /// A section that the user can fold. Its items are made only while it is open.
    pub(crate) fn foldable(
        &self,
        name: impl Named,
        is_open_at_first: bool,
        items: impl FnOnce() -> Vec<Item>,
    ) -> Section {
        let is_open = is_open_at_first != self.session.widgets.toggled.contains(name.id());
        let fold = self.command(name, move |session| session.widgets.toggle(name.id())).pressed(is_open);
        let items = if is_open { self.scope(name.id(), items) } else { Vec::new() };
        Section { fold: Some(fold), ..section(name.label(), items, Vec::new()) }
    }

    /// One line for each of the first entries, and one that counts the rest.
    pub(crate) fn lines<T>(
        &self,
        entries: impl IntoIterator<Item = T>,
        line: impl Fn(T) -> Item,
    ) -> Vec<Item> {
        let mut entries = entries.into_iter();
        let mut items: Vec<Item> = entries.by_ref().take(MAX_LINES).map(line).collect();
        let rest = entries.count();
        items.extend(
            (rest > 0)
                .then(|| Item::Text(format!("and {} more", armim_core::words::grouped(rest)), Tone::Muted)),
        );
        items
    }

    fn id(&self, name: &str) -> String {
        [&self.scope.borrow(), "/", name].concat()
    }

    fn register(&self, name: &str, handler: impl Fn(&mut Session, Input) -> Handled + 'static) -> String {
        self.registry.borrow_mut().add(self.id(name), Rc::new(handler))
    }
}

pub(crate) fn section(title: impl Into<String>, items: Vec<Item>, actions: Vec<Button>) -> Section {
    Section { title: title.into(), items, actions, ..Section::default() }
}

/// What a view shows while it has no content: what it is for, and how to begin.
pub(crate) fn empty(title: &str, purpose: &str, actions: Vec<Button>) -> Body {
    Body::Empty(section(title, vec![Item::Text(purpose.into(), Tone::Muted)], actions))
}

pub(crate) fn text(text: impl Into<String>) -> Span {
    toned(text, Tone::Normal)
}

pub(crate) fn muted(text: impl Into<String>) -> Span {
    toned(text, Tone::Muted)
}

pub(crate) fn toned(text: impl Into<String>, tone: Tone) -> Span {
    Span { text: text.into(), tone, ..Span::default() }
}

/// A line with no label.
pub(crate) fn line(spans: impl Into<Vec<Span>>) -> Item {
    Item::Line(String::new(), spans.into())
}
