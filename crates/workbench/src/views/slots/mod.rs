//! Module 1250: slots on products, what fits in them, and their life cycle.

mod details;
mod dialogs;
mod names;

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::{
    AttachmentSlot, AttachmentSlotDesignToPlanned, AttachmentSlotOnProduct, Attr, Key, ObjectType,
};
use armim_core::words::{attribute_text, labels};
use armim_messages::{Body, Panel, Span, View};
use armim_tools::modules::attachment_slot::picture;
use armim_tools::modules::attachment_slot::slots::{self, STAGES};
use armim_tools::modules::interface::wiring;
use armim_tools::pictures;

use self::names::{Command, FieldId, GridId, Tab};
use super::{Definition, Panels, structure};
use crate::Session;
use crate::ui::{Gesture, Styled, Tree, Ui, column, empty, muted};

pub(super) const VIEW: Definition = Definition {
    view: View::Slots,
    title: "Slots",
    owns: |of_type| of_type.module() == Some(1250),
    also_shows: |of_type| of_type == ObjectType::Part,
    settle,
    render,
    details: details::details,
    ..Definition::BASE
};

/// The focus is the slot that was last selected, or that the selection belongs to.
fn settle(session: &mut Session) {
    let model = session.model();
    let selected = session.selected().and_then(|key| slot_of(model, key));
    let slot = selected.or(session.focus()).or_else(|| model.keys(ObjectType::AttachmentSlot).next());
    session.place.focus = slot.map(|slot| slot.to_string()).unwrap_or_default();
}

fn slot_of(model: &Model, key: Key) -> Option<Key> {
    let object = model.object(key)?;
    let member = [
        AttachmentSlotOnProduct::attachment_slot,
        AttachmentSlotDesignToPlanned::design,
        AttachmentSlotDesignToPlanned::planned,
    ]
    .into_iter()
    .find_map(|name| object.reference(name));
    model.cast::<AttachmentSlot>(model.product_of(member.unwrap_or(key))).map(Key::from)
}

fn render(ui: &Ui<'_>) -> Panels {
    let add =
        ui.command(Command::AddSlot, |session| dialogs::add_slot(session, structure::selected_part(session)));
    let Some(slot) = ui.session.focus() else {
        let purpose = "A slot is a place on a product where another can be attached, such as a pylon under a wing or a bay in a rack.";
        let has_parts = ui.model.count(ObjectType::Part) > 0;
        let first = if has_parts {
            add
        } else {
            ui.command(Command::AddPartsFirst, |session| session.switch_to(View::Structure))
        };
        return Panels::alone("Slots", empty("No slots yet", purpose, vec![first.main()]));
    };
    let (field, filter) = ui.filter(FieldId::FilterSlots);
    let tree = ui.tree(
        GridId::SlotsByProduct,
        &Slots(ui.model),
        filter,
        structure::selected_part(ui.session).map(|part| ui.model.product_of(part)).or(Some(slot)),
    );
    let side = Panel {
        title: "Slots".into(),
        fields: vec![field],
        actions: vec![add],
        bodies: vec![Body::Grid(tree)],
        ..Panel::default()
    };

    let (tabs, tab) = ui.tabs(&[Tab::WhatFitsWhere, Tab::LifeCycle, Tab::Register]);
    let mut main = Panel {
        title: if tab == Tab::LifeCycle { ui.model.label(slot) } else { "All slots".into() },
        tabs,
        ..Panel::default()
    };
    match tab {
        Tab::Register => register(ui, &mut main),
        Tab::LifeCycle => {
            main.actions
                .push(ui.command(Command::AddStage, move |session| dialogs::add_stage(session, slot)));
            main.caption =
                "From the design, through the plan for one individual product, to the slot as it was built."
                    .into();
            ui.picture(
                &mut main,
                format!("life cycle {slot}"),
                || picture::life_cycle(ui.model, slot),
                Gesture::select,
            );
        }
        Tab::WhatFitsWhere => {
            let is_large = ui.model.count(ObjectType::AttachmentSlot) > pictures::MAX_BOXES / 3;
            let shown = || {
                ui.model
                    .keys(ObjectType::AttachmentSlot)
                    .filter(|&other| !is_large || other == slot)
                    .collect::<Vec<_>>()
            };
            let name = if is_large { format!("slots {slot}") } else { "slots".into() };
            ui.picture(&mut main, name, || picture::slots(ui.model, &shown()), Gesture::select);
        }
    }
    Panels { side: Some(side), main, details: None }
}

fn register(ui: &Ui<'_>, panel: &mut Panel) {
    let model = ui.model;
    let products = |placements: Vec<slots::Placement>| {
        labels(model, placements.iter().map(|placement| placement.product).collect::<BTreeSet<_>>())
    };
    let texts = |slot| {
        let stages = STAGES.map(|(stage, _)| {
            slots::versions_at(model, slot, stage)
                .into_iter()
                .map(|version| attribute_text(model, version, Attr::ID))
                .collect::<Vec<_>>()
                .join(", ")
        });
        let (on, holds) = (products(slots::mountings(model, slot)), products(slots::fittings(model, slot)));
        [model.label(slot), on, holds, labels(model, wiring::connectors_of(model, slot))]
            .into_iter()
            .chain(stages)
            .collect()
    };
    let columns = [
        ("Slot", 16),
        ("On", 12),
        ("Holds", 16),
        ("Connectors", 13),
        ("Designed", 10),
        ("Planned", 10),
        ("Realised", 10),
    ];
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    let keys = || model.keys(ObjectType::AttachmentSlot).collect();
    panel.bodies.push(Body::Grid(ui.table(
        GridId::SlotRegister,
        columns.map(|(title, width)| column(title, width)).into(),
        filter,
        keys,
        texts,
    )));
}

/// The products that have slots, over their slots; then the slots that are on none.
struct Slots<'a>(&'a Model);

impl Tree for Slots<'_> {
    fn roots(&self) -> Vec<Key> {
        let top = |slot| {
            self.parent(slot)
                .filter(|&product| self.0.get::<AttachmentSlot>(product).is_none())
                .unwrap_or(slot)
        };
        self.0.keys(ObjectType::AttachmentSlot).map(top).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn children(&self, product: Key) -> Vec<Key> {
        let slots = slots::mountings(self.0, product)
            .into_iter()
            .filter(|on| on.product == product)
            .map(|on| on.slot);
        slots.collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn parent(&self, slot: Key) -> Option<Key> {
        slots::mountings(self.0, slot).into_iter().find(|on| on.slot == slot).map(|on| on.product)
    }

    fn remark(&self, slot: Key, _: Option<Key>) -> Option<Span> {
        let (_, stage) =
            STAGES.iter().rev().find(|&&(stage, _)| !slots::versions_at(self.0, slot, stage).is_empty())?;
        Some(muted(format!("  {stage}")))
    }
}
