//! Buttons, tabs and links.

use armim_core::arm::Key;
use armim_messages::{Button, Choice, Input, Span, Tone, Upload};

use super::{Ui, muted};
use crate::Session;
use crate::problem::Handled;

impl Ui<'_> {
    /// A button for something that can be refused. Search offers it as a command.
    pub(crate) fn button(&self, label: &str, act: impl Fn(&mut Session) -> Handled + 'static) -> Button {
        let id = self.register(label, move |session, _| act(session));
        self.registry.borrow_mut().commands.push(Choice {
            value: id.clone(),
            label: label.into(),
            detail: "command".into(),
        });
        Button { id, label: label.into(), ..Button::default() }
    }

    /// A button for something that cannot be refused, such as opening a dialog.
    pub(crate) fn command(&self, label: &str, act: impl Fn(&mut Session) + 'static) -> Button {
        self.button(label, move |session| {
            act(session);
            Ok(())
        })
    }

    /// A button that asks for files with these extensions.
    pub(crate) fn upload(
        &self,
        label: &str,
        accepts: &str,
        take: impl Fn(&mut Session, Vec<Upload>) -> Handled + 'static,
    ) -> Button {
        let id =
            self.register(
                label,
                move |session, input| {
                    if let Input::Files(files) = input { take(session, files) } else { Ok(()) }
                },
            );
        Button { id, label: label.into(), accepts: accepts.into(), ..Button::default() }
    }

    pub(crate) fn menu(&self, label: &str, items: Vec<Button>) -> Button {
        Button { id: self.id(label), label: label.into(), menu: items, ..Button::default() }
    }

    /// The view's tabs, and the title of the chosen one.
    pub(crate) fn tabs(&self, titles: &[&'static str]) -> (Vec<Button>, &'static str) {
        let chosen = titles
            .iter()
            .find(|&&title| title == self.session.place.tab)
            .or(titles.first())
            .copied()
            .unwrap_or_default();
        let tab = |&title: &&'static str| {
            self.command(title, move |session| session.place.tab = title.into()).pressed(title == chosen)
        };
        (self.scope("tabs", || titles.iter().map(tab).collect()), chosen)
    }

    /// An object's name, which leads to it.
    pub(crate) fn link(&self, key: Key) -> Span {
        self.link_as(self.model.label(key), key)
    }

    pub(crate) fn link_as(&self, text: impl Into<String>, key: Key) -> Span {
        let id = self.register(&key.to_string(), move |session, _| {
            session.show(key);
            Ok(())
        });
        Span { text: text.into(), link: Some(id), ..Span::default() }
    }

    /// Links between commas.
    pub(crate) fn links(&self, keys: impl IntoIterator<Item = Key>) -> Vec<Span> {
        keys.into_iter().flat_map(|key| [muted(", "), self.link(key)]).skip(1).collect()
    }

    /// Text that does something.
    pub(crate) fn action(&self, text: &str, act: impl Fn(&mut Session) -> Handled + 'static) -> Span {
        Span {
            text: text.into(),
            link: Some(self.register(text, move |session, _| act(session))),
            ..Span::default()
        }
    }

    /// A small × in a line. `name` says what it does.
    pub(crate) fn cross(&self, name: &str, act: impl Fn(&mut Session) -> Handled + 'static) -> Span {
        Span { text: "×".into(), action: name.into(), ..self.action(name, act) }
    }

    /// A small × that removes a link between objects.
    pub(crate) fn unlink(&self, name: String, link: Key) -> Span {
        self.cross(&name.clone(), move |session| session.remove(&name, link))
    }
}

/// Finishing touches to a button.
pub(crate) trait Styled {
    /// Marks the main action.
    fn main(self) -> Self;
    fn tooltip(self, text: impl Into<String>) -> Self;
    fn enabled(self, is_enabled: bool) -> Self;
    fn pressed(self, is_pressed: bool) -> Self;
}

impl Styled for Button {
    fn main(self) -> Self {
        Button { tone: Tone::Accent, ..self }
    }

    fn tooltip(self, text: impl Into<String>) -> Self {
        Button { tooltip: text.into(), ..self }
    }

    fn enabled(self, is_enabled: bool) -> Self {
        Button { is_disabled: !is_enabled, ..self }
    }

    fn pressed(self, is_pressed: bool) -> Self {
        Button { is_pressed: Some(is_pressed), ..self }
    }
}
