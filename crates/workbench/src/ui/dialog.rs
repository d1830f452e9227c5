//! Dialogs. One function both lays out the fields and says what their present values would do, so the
//! two cannot drift apart. It runs for every frame; what it returns is used when the user accepts.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use armim_core::Transaction;
use armim_core::arm::Key;
use armim_messages::{Button, Choice, Control, Dialog, Field, Input, Item, Tone};

use super::choices::object_choice;
use super::field::{FieldBuilder, parse_keys};
use super::widgets::Suggester;
use super::{Name, Ui, section};
use crate::Session;
use crate::problem::{Handled, Problem};

/// What accepting a dialog does.
pub(crate) type Action = Box<dyn FnOnce(&mut Session) -> Handled>;

type Content = Rc<dyn Fn(&Form<'_, '_>) -> Result<Action, Problem>>;

#[derive(Clone)]
pub(crate) struct OpenDialog {
    /// Keeps its widgets apart from those of the dialogs before it.
    number: u32,
    title: String,
    submit: Option<String>,
    content: Content,
    /// What the user entered, by the id of the field's name.
    values: BTreeMap<String, Input>,
    error: Option<String>,
}

/// Applies a transaction, and then selects one of its objects.
pub(crate) fn commit(transaction: Transaction, select: Option<Key>) -> Action {
    Box::new(move |session| {
        let outcome = session.apply(transaction)?;
        if let Some(key) = select {
            session.select(outcome.key(key));
        }
        Ok(())
    })
}

impl Session {
    /// Opens a dialog with a button that accepts it. `content` must make all its fields before it fails.
    pub(crate) fn ask(
        &mut self,
        title: impl Into<String>,
        submit: &str,
        content: impl Fn(&Form<'_, '_>) -> Result<Action, Problem> + 'static,
    ) {
        self.widgets.dialogs_opened += 1;
        self.dialog = Some(OpenDialog {
            number: self.widgets.dialogs_opened,
            title: title.into(),
            submit: Some(submit.into()),
            content: Rc::new(content),
            values: BTreeMap::new(),
            error: None,
        });
    }

    /// Opens a dialog that there is nothing to accept in.
    pub(crate) fn tell(&mut self, title: impl Into<String>, content: impl Fn(&Form<'_, '_>) + 'static) {
        self.ask(title, "", move |form| {
            content(form);
            Ok(Box::new(|_| Ok(())))
        });
        if let Some(dialog) = &mut self.dialog {
            dialog.submit = None;
        }
    }
}

impl OpenDialog {
    pub(crate) fn render(&self, ui: &Ui<'_>) -> Dialog {
        ui.scope(format_args!("dialog {}", self.number), || {
            let form = Form::new(ui, self);
            // Faults are shown when the user tries to accept, not while they are still typing.
            let _ = (self.content)(&form);
            let submit = self.submit.as_ref().map(|label| Button {
                id: ui.register("submit", |session, _| submit(session)),
                label: label.clone(),
                tone: Tone::Accent,
                ..Button::default()
            });
            Dialog {
                title: self.title.clone(),
                content: section("", form.items.take(), Vec::new()),
                error: self.error.clone(),
                submit,
            }
        })
    }
}

fn submit(session: &mut Session) -> Handled {
    let Some(mut dialog) = session.dialog.take() else { return Ok(()) };
    let action = {
        let ui = Ui::new(session);
        let form = Form::new(&ui, &dialog);
        let action = (dialog.content)(&form);
        form.missing.take().map_or(action, |label| Err(format!("{label} is needed.").into()))
    };
    if let Err(Problem(notice)) = action.and_then(|action| action(session)) {
        dialog.error =
            Some([Some(notice.text), notice.hint].into_iter().flatten().collect::<Vec<_>>().join(" "));
        session.dialog = Some(dialog);
    }
    Ok(())
}

/// The content of a dialog, as it is being made.
pub(crate) struct Form<'u, 'a> {
    pub(crate) ui: &'u Ui<'a>,
    values: &'u BTreeMap<String, Input>,
    items: RefCell<Vec<Item>>,
    missing: RefCell<Option<String>>,
}

/// A dialog's field on its way: its last method adds it to the form and gives its value.
pub(crate) struct Question<'f, 'u, 'a> {
    form: &'f Form<'u, 'a>,
    field: FieldBuilder<'u, 'a>,
    is_required: bool,
}

impl<'u, 'a> Form<'u, 'a> {
    fn new(ui: &'u Ui<'a>, dialog: &'u OpenDialog) -> Self {
        Form { ui, values: &dialog.values, items: RefCell::default(), missing: RefCell::default() }
    }

    /// A field that may stay empty. Its name must be unique in the dialog.
    pub(crate) fn optional(&self, name: impl Into<Name>) -> Question<'_, 'u, 'a> {
        Question { form: self, field: self.ui.field(name).live(), is_required: false }
    }

    /// A field without which the dialog cannot be accepted.
    pub(crate) fn required(&self, name: impl Into<Name>) -> Question<'_, 'u, 'a> {
        Question { is_required: true, ..self.optional(name) }
    }

    pub(crate) fn note(&self, text: impl Into<String>) {
        self.extend([Item::Text(text.into(), Tone::Muted)]);
    }

    pub(crate) fn add(&self, field: Field) {
        self.extend([Item::Field(field)]);
    }

    pub(crate) fn extend(&self, items: impl IntoIterator<Item = Item>) {
        self.items.borrow_mut().extend(items);
    }
}

impl Question<'_, '_, '_> {
    pub(crate) fn placeholder(self, text: impl Into<String>) -> Self {
        Question { field: self.field.placeholder(text), ..self }
    }

    pub(crate) fn hint(self, text: impl Into<String>) -> Self {
        Question { field: self.field.hint(text, Tone::Normal), ..self }
    }

    pub(crate) fn text(self, initial: &str) -> String {
        self.any_text(initial, Control::Text, None)
    }

    /// Text that is `default` while nothing is typed, which the field then shows faintly.
    pub(crate) fn text_or(self, default: &str) -> String {
        let text = self.placeholder(default).text("");
        if text.is_empty() { default.into() } else { text }
    }

    pub(crate) fn lines(self, initial: &str) -> String {
        self.any_text(initial, Control::Lines, None)
    }

    pub(crate) fn completed(self, initial: &str, suggest: Suggester) -> String {
        self.any_text(initial, Control::Completed, Some(suggest))
    }

    /// The value of one of the choices: at first, of the first.
    pub(crate) fn select(self, choices: Vec<Choice>) -> String {
        let entered = choices
            .iter()
            .find(|choice| matches!(self.entered(), Some(Input::Text(value)) if *value == choice.value));
        let value = entered.or(choices.first()).map(|choice| choice.value.clone()).unwrap_or_default();
        self.add(Control::Select(value.clone(), choices), None, false);
        value
    }

    /// One of some values, each with its label: at first, the first. There must be one.
    pub(crate) fn choose<T: Copy>(self, options: &[(T, impl AsRef<str>)]) -> T {
        let choice = |(position, (_, label)): (usize, &(T, _))| Choice {
            value: position.to_string(),
            label: AsRef::<str>::as_ref(label).into(),
            detail: String::new(),
        };
        let position = self.select(options.iter().enumerate().map(choice).collect());
        options[position.parse().unwrap_or(0)].0
    }

    pub(crate) fn flag(self, initial: bool) -> bool {
        let value = if let Some(&Input::Flag(value)) = self.entered() { value } else { initial };
        self.add(Control::Flag(value), None, false);
        value
    }

    pub(crate) fn pick(self, initial: Option<Key>, suggest: Suggester) -> Option<Key> {
        let (key, model) = (self.keys(initial.as_slice()).pop(), self.form.ui.model);
        self.add(Control::PickOne(key.map(|key| object_choice(model, key))), Some(suggest), key.is_none());
        key
    }

    pub(crate) fn pick_many(self, initial: &[Key], suggest: Suggester) -> Vec<Key> {
        let (keys, model) = (self.keys(initial), self.form.ui.model);
        self.add(
            Control::PickMany(keys.iter().map(|&key| object_choice(model, key)).collect()),
            Some(suggest),
            keys.is_empty(),
        );
        keys
    }

    /// One of many things that are not objects. `find` gives the choice and the thing for a value.
    pub(crate) fn pick_by_value<T>(
        self,
        initial: Option<&str>,
        suggest: Suggester,
        find: impl Fn(&str) -> Option<(Choice, T)>,
    ) -> Option<T> {
        let value = match self.entered() {
            Some(Input::Picked(values)) => values.first().map(String::as_str),
            _ => initial,
        };
        let (choice, thing) = value.and_then(find).unzip();
        self.add(Control::PickOne(choice), Some(suggest), thing.is_none());
        thing
    }

    fn entered(&self) -> Option<&Input> {
        self.form.values.get(&*self.field.name.id)
    }

    fn keys(&self, initial: &[Key]) -> Vec<Key> {
        if let Some(Input::Picked(values)) = self.entered() { parse_keys(values) } else { initial.to_vec() }
    }

    fn any_text(self, initial: &str, control: fn(String) -> Control, suggest: Option<Suggester>) -> String {
        let text = if let Some(Input::Text(text)) = self.entered() { text.clone() } else { initial.into() };
        let trimmed = text.trim().to_string();
        self.add(control(text), suggest, trimmed.is_empty());
        trimmed
    }

    fn add(self, control: Control, suggest: Option<Suggester>, is_empty: bool) {
        let Name { id, label } = self.field.name.clone();
        if self.is_required && is_empty {
            self.form.missing.borrow_mut().get_or_insert_with(|| label.into());
        }
        self.form.add(self.field.finish(control, suggest, move |session, input| {
            if let Some(dialog) = &mut session.dialog {
                dialog.values.insert(id.to_string(), input);
                dialog.error = None;
            }
            Ok(())
        }));
    }
}
