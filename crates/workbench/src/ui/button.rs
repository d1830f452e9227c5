//! Buttons, tabs and links.

use armim_core::arm::Key;
use armim_messages::{Button, Choice, Input, Span, Tone, Upload};

use super::{Name, Named, Ui, muted};
use crate::Session;
use crate::names::Command;
use crate::problem::Handled;

impl Ui<'_> {
    /// A button for something that can be refused. Search offers it as a command.
    pub(crate) fn button(
        &self,
        name: impl Into<Name>,
        act: impl Fn(&mut Session) -> Handled + 'static,
    ) -> Button {
        let Name { id, label } = name.into();
        let id = self.register(&id, move |session, _| act(session));
        self.registry.borrow_mut().commands.push(Choice {
            value: id.clone(),
            label: label.to_string(),
            detail: "command".into(),
        });
        Button { id, label: label.into(), ..Button::default() }
    }

    /// A button for something that cannot be refused, such as opening a dialog.
    pub(crate) fn command(&self, name: impl Into<Name>, act: impl Fn(&mut Session) + 'static) -> Button {
        self.button(name, move |session| {
            act(session);
            Ok(())
        })
    }

    /// A button that asks for files with these extensions.
    pub(crate) fn upload(
        &self,
        name: impl Named,
        accepts: &str,
        take: impl Fn(&mut Session, Vec<Upload>) -> Handled + 'static,
    ) -> Button {
        let id = self.register(name.id(), move |session, input| {
            if let Input::Files(files) = input { take(session, files) } else { Ok(()) }
        });
        Button { id, label: name.label().into(), accepts: accepts.into(), ..Button::default() }
    }

    pub(crate) fn menu(&self, name: impl Named, items: Vec<Button>) -> Button {
        Button { id: self.id(name.id()), label: name.label().into(), menu: items, ..Button::default() }
    }

    /// The view's tabs, and the chosen one: the first, until the user chooses another.
    pub(crate) fn tabs<T: Named + PartialEq>(&self, tabs: &[T]) -> (Vec<Button>, T) {
        let chosen = tabs.iter().copied().find(|&tab| self.session.is_at(tab)).unwrap_or(tabs[0]);
        let button =
            |&tab: &T| self.command(tab, move |session| session.open_tab(tab)).pressed(tab == chosen);
        (self.scope("tabs", || tabs.iter().map(button).collect()), chosen)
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
    pub(crate) fn action(
        &self,
        name: impl Into<Name>,
        act: impl Fn(&mut Session) -> Handled + 'static,
    ) -> Span {
        let Name { id, label } = name.into();
        Span {
            text: label.into(),
            link: Some(self.register(&id, move |session, _| act(session))),
            ..Span::default()
        }
    }

    /// A small × in a line. Its label says what it does.
    pub(crate) fn cross(&self, name: Name, act: impl Fn(&mut Session) -> Handled + 'static) -> Span {
        let span = self.action(name, act);
        Span { text: "×".into(), action: span.text, ..span }
    }

    /// A small × that removes a link between objects.
    pub(crate) fn unlink(&self, label: String, link: Key) -> Span {
        self.cross(Command::Unlink.each(link, &label), move |session| session.remove(&label, link))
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
