//! The objects that one refers to and is referred to by, which makes every object reachable.

use armim_core::arm::{IdentificationAssignment, Key, Ref};
use armim_core::words::{capitalized, kind_of};
use armim_messages::Item;

use super::properties::ask_for_new;
use crate::names::Command;
use crate::ui::{Ui, line};

pub(super) fn related(ui: &Ui<'_>, key: Key) -> Vec<Item> {
    let targets = ui.model.object(key).map(|object| object.references()).unwrap_or_default();
    let neighbours = targets.into_iter().map(|(_, target)| target).chain(ui.model.referrers(key));
    let mut items = ui
        .lines(neighbours, |other| Item::Line(capitalized(&kind_of(ui.model, other)), vec![ui.link(other)]));
    items.push(line([ui.action(Command::AddAnotherIdentifier, move |session| {
        ask_for_new(
            session,
            IdentificationAssignment { items: vec![Ref::new(key)], ..Default::default() }.into(),
        );
        Ok(())
    })]));
    items
}
