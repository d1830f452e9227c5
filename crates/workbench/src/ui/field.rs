//! Fields that act at once.

use std::rc::Rc;

use armim_core::arm::Key;
use armim_messages::{Choice, Control, Field, Input, Tone};

use super::choices::object_choice;
use super::widgets::Suggester;
use super::{Name, Named, Ui};
use crate::Session;
use crate::problem::Handled;

/// A field on its way: its last method gives it a control and says what input does.
pub(crate) struct FieldBuilder<'u, 'a> {
    pub(super) ui: &'u Ui<'a>,
    pub(super) name: Name,
    field: Field,
}

impl<'a> Ui<'a> {
    pub(crate) fn field(&self, name: impl Into<Name>) -> FieldBuilder<'_, 'a> {
        FieldBuilder { ui: self, name: name.into(), field: Field::default() }
    }

    /// A box that narrows a list, and its text.
    pub(crate) fn filter(&self, name: impl Named) -> (Field, &'a str) {
        let (value, set) = self.setting(name);
        (self.field(name).placeholder(name.label()).live().text(value, set), value)
    }

    /// A value that changes only what is shown, and the handler that sets it.
    pub(crate) fn setting<N: Named>(
        &self,
        name: N,
    ) -> (&'a str, impl Fn(&mut Session, String) -> Handled + use<N>) {
        let id = self.id(name.id());
        let value = self.session.widgets.settings.get(&id).map_or("", String::as_str);
        (value, move |session: &mut Session, text| {
            session.widgets.settings.insert(id.clone(), text);
            Ok(())
        })
    }
}

impl FieldBuilder<'_, '_> {
    pub(crate) fn placeholder(mut self, text: impl Into<String>) -> Self {
        self.field.placeholder = text.into();
        self
    }

    pub(crate) fn hint(mut self, text: impl Into<String>, tone: Tone) -> Self {
        (self.field.hint, self.field.tone) = (text.into(), tone);
        self
    }

    /// Sends text at each keystroke.
    pub(crate) fn live(mut self) -> Self {
        self.field.is_live = true;
        self
    }

    pub(crate) fn text(
        self,
        value: impl Into<String>,
        set: impl Fn(&mut Session, String) -> Handled + 'static,
    ) -> Field {
        self.finish(Control::Text(value.into()), None, on_text(set))
    }

    pub(crate) fn lines(
        self,
        value: impl Into<String>,
        set: impl Fn(&mut Session, String) -> Handled + 'static,
    ) -> Field {
        self.finish(Control::Lines(value.into()), None, on_text(set))
    }

    pub(crate) fn completed(
        self,
        value: impl Into<String>,
        suggest: Suggester,
        set: impl Fn(&mut Session, String) -> Handled + 'static,
    ) -> Field {
        self.finish(Control::Completed(value.into()), Some(suggest), on_text(set))
    }

    pub(crate) fn select(
        self,
        value: impl Into<String>,
        choices: Vec<Choice>,
        set: impl Fn(&mut Session, String) -> Handled + 'static,
    ) -> Field {
        self.finish(Control::Select(value.into(), choices), None, on_text(set))
    }

    pub(crate) fn search(
        self,
        find: impl Fn(&Session, &str) -> Vec<Choice> + 'static,
        choose: impl Fn(&mut Session, String) -> Handled + 'static,
    ) -> Field {
        self.finish(Control::Search, Some(Rc::new(find)), on_text(choose))
    }

    pub(crate) fn flag(self, value: bool, set: impl Fn(&mut Session, bool) -> Handled + 'static) -> Field {
        self.finish(Control::Flag(value), None, move |session, input| {
            if let Input::Flag(value) = input { set(session, value) } else { Ok(()) }
        })
    }

    pub(crate) fn pick(
        self,
        value: Option<Key>,
        suggest: Suggester,
        set: impl Fn(&mut Session, Option<Key>) -> Handled + 'static,
    ) -> Field {
        let chosen = value.map(|key| object_choice(self.ui.model, key));
        self.pick_choice(chosen, suggest, set)
    }

    /// A picker whose present choice is not named as an object.
    pub(crate) fn pick_choice(
        self,
        chosen: Option<Choice>,
        suggest: Suggester,
        set: impl Fn(&mut Session, Option<Key>) -> Handled + 'static,
    ) -> Field {
        self.finish(
            Control::PickOne(chosen),
            Some(suggest),
            on_keys(move |session, mut keys| set(session, keys.pop())),
        )
    }

    pub(crate) fn pick_many(
        self,
        values: &[Key],
        suggest: Suggester,
        set: impl Fn(&mut Session, Vec<Key>) -> Handled + 'static,
    ) -> Field {
        let control =
            Control::PickMany(values.iter().map(|&key| object_choice(self.ui.model, key)).collect());
        self.finish(control, Some(suggest), on_keys(set))
    }

    pub(super) fn finish(
        self,
        control: Control,
        suggest: Option<Suggester>,
        handler: impl Fn(&mut Session, Input) -> Handled + 'static,
    ) -> Field {
        let id = self.ui.register(&self.name.id, handler);
        self.ui.registry.borrow_mut().suggesters.extend(suggest.map(|suggest| (id.clone(), suggest)));
        self.ui.with_refused_text(Field { id, label: self.name.label.into(), control, ..self.field })
    }
}

fn on_text(set: impl Fn(&mut Session, String) -> Handled) -> impl Fn(&mut Session, Input) -> Handled {
    move |session, input| if let Input::Text(text) = input { set(session, text) } else { Ok(()) }
}

fn on_keys(set: impl Fn(&mut Session, Vec<Key>) -> Handled) -> impl Fn(&mut Session, Input) -> Handled {
    move |session, input| {
        if let Input::Picked(values) = input { set(session, parse_keys(&values)) } else { Ok(()) }
    }
}

/// The keys among some values, each once.
pub(super) fn parse_keys(values: &[String]) -> Vec<Key> {
    let mut seen = std::collections::BTreeSet::new();
    values.iter().filter_map(|value| value.parse().ok()).filter(|&key| seen.insert(key)).collect()
}
