//! The ARM objects and the Part 21 lines behind a selection.

use std::collections::BTreeSet;

use armim_core::arm::Key;
use armim_messages::{Item, View};
use armim_part21::Id;

use crate::ui::{Name, Ui, muted, text};

/// How many instances are shown, and how many characters of each.
const MAX_INSTANCES: usize = 24;
const MAX_CHARACTERS: usize = 400;

pub(super) fn in_file(ui: &Ui<'_>, key: Key) -> Vec<Item> {
    let objects =
        ui.model.family_of(key).into_iter().filter_map(|member| Some((member, ui.model.object(member)?)));
    let mut items = ui.lines(objects, |(member, object)| {
        crate::ui::line([ui.link_as(object.object_type().name(), member), muted(format!(" {member}"))])
    });
    items.extend(source_lines(ui, key));
    items
}

/// The main instances of an object's family, with the helper instances around them.
pub(super) fn source_lines(ui: &Ui<'_>, key: Key) -> Vec<Item> {
    let file = ui.session.document.file();
    let main: Vec<Id> = ui.model.family_of(key).into_iter().filter_map(Key::instance).collect();
    let is_helper = |&id: &Id| ui.model.object(id).is_none();
    let targets = |&id: &Id| file.get(id).map(|instance| instance.references()).unwrap_or_default();
    let users = |&id: &Id| file.used_by(id).take(MAX_INSTANCES);
    let above: Vec<Id> = main.iter().flat_map(users).filter(is_helper).collect();
    let further: Vec<Id> = above.iter().flat_map(users).filter(is_helper).collect();
    let below = main.iter().chain(&above).chain(&further).flat_map(targets).filter(is_helper);
    let shown: BTreeSet<Id> =
        main.iter().chain(&above).chain(&further).copied().chain(below).take(MAX_INSTANCES).collect();

    let mut spans = Vec::new();
    for (id, source) in shown.into_iter().filter_map(|id| Some((id, file.source(id)?))) {
        let mut rest = source
            .trim_start_matches(|character: char| character == '#' || character.is_ascii_digit())
            .chars();
        let start: String = rest.by_ref().take(MAX_CHARACTERS).collect();
        spans.push(ui.action(Name::keyed(id, id.to_string()), move |session| {
            session.switch_to(View::Instances);
            session.select(id.into());
            Ok(())
        }));
        spans.push(text(format!("{start}{}\n", if rest.next().is_some() { "…" } else { "" })));
    }
    vec![Item::Source(spans)]
}
