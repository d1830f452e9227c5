//! A product's slots, and a slot's places and stages.

use armim_core::arm::{AttachmentSlotDesignToPlanned, Attr, Key, Object};
use armim_core::words::kind_of;
use armim_messages::{Item, Section, View};
use armim_tools::modules::attachment_slot::slots::{self, Placement, STEPS};

use super::dialogs;
use super::names::Command;
use crate::details::properties::ask_for_new;
use crate::ui::{Ui, line, muted, section};

pub(super) fn details(ui: &Ui<'_>, key: Key) -> Vec<Section> {
    match ui.model.object(key) {
        Some(Object::Part(_)) => of_part(ui, key).into_iter().collect(),
        Some(Object::AttachmentSlot(_)) => vec![places(ui, key), life_cycle(ui, key)],
        _ if ui.model.cast::<armim_core::arm::AnyAttachmentSlotVersion>(key).is_some() => {
            vec![steps(ui, key)]
        }
        _ => Vec::new(),
    }
}

/// Outside its own view, the section is shown only where it has something to say.
fn of_part(ui: &Ui<'_>, part: Key) -> Option<Section> {
    let mut items = placement_lines(ui, "Has", slots::mountings(ui.model, part), |placement| placement.slot);
    items.extend(placement_lines(ui, "Fits in", slots::fittings(ui.model, part), |placement| placement.slot));
    let is_wanted = !items.is_empty() || ui.session.place.view == View::Slots;
    is_wanted.then(|| {
        section(
            "Slots",
            items,
            vec![ui.command(Command::AddSlot, move |session| dialogs::add_slot(session, Some(part)))],
        )
    })
}

fn places(ui: &Ui<'_>, slot: Key) -> Section {
    let mut items =
        placement_lines(ui, "On", slots::mountings(ui.model, slot), |placement| placement.product);
    items
        .extend(placement_lines(ui, "Holds", slots::fittings(ui.model, slot), |placement| placement.product));
    let actions = vec![
        ui.command(Command::PutProductIn, move |session| dialogs::place(session, slot, true)),
        ui.command(Command::PutOnAnother, move |session| dialogs::place(session, slot, false)),
    ];
    section("Products", items, actions)
}

fn placement_lines(
    ui: &Ui<'_>,
    label: &str,
    placements: Vec<Placement>,
    other: fn(&Placement) -> Key,
) -> Vec<Item> {
    ui.lines(placements, |placement| {
        let remove = ui.unlink(format!("Remove {}", ui.model.label(placement.link)), placement.link);
        Item::Line(
            label.into(),
            vec![ui.link(other(&placement)), muted(" · "), ui.link_as("details", placement.link), remove],
        )
    })
}

fn life_cycle(ui: &Ui<'_>, slot: Key) -> Section {
    let items = ui.lines(ui.model.versions_of(slot), |version| {
        let id = ui
            .model
            .object(version)
            .and_then(|version| version.read_text(Attr::ID))
            .unwrap_or("unnamed".into());
        line([
            ui.link_as(id, version),
            muted(format!("  {}", kind_of(ui.model, version).trim_start_matches("slot "))),
        ])
    });
    section(
        "Life cycle",
        items,
        vec![ui.command(Command::AddStage, move |session| dialogs::add_stage(session, slot))],
    )
}

fn steps(ui: &Ui<'_>, version: Key) -> Section {
    let items = ui.lines(slots::steps_to(ui.model, version), |(step, earlier)| {
        Item::Line(
            "Follows".into(),
            vec![
                ui.link(earlier),
                muted(" · "),
                ui.link_as("details", step),
                ui.unlink("Remove step".into(), step),
            ],
        )
    });
    let add = |(of_type, earlier, later): (armim_core::arm::ObjectType, Attr, Attr)| {
        let mut step = of_type.blank();
        let admitted = of_type.attribute(later.name())?.domain.targets();
        admitted.contains(&ui.model.object(version)?.object_type()).then_some(())?;
        step.write(later, armim_core::arm::Datum::Reference(version)).ok()?;
        let command = if earlier == AttachmentSlotDesignToPlanned::design {
            Command::FollowDesign
        } else {
            Command::FollowPlan
        };
        Some(ui.command(command, move |session| ask_for_new(session, step.clone())))
    };
    section("Steps", items, STEPS.into_iter().filter_map(add).collect())
}
