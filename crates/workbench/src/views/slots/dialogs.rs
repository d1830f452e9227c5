//! Making slots and their stages, and putting products in them.

use armim_core::arm::*;
use armim_core::words::{attribute_text, kind_of};
use armim_messages::Choice;
use armim_tools::editing::builder::Builder;
use armim_tools::modules::attachment_slot::slots::{self, STAGES};

use super::names::FieldId;
use crate::Session;
use crate::ui::choices::{self, plain_choice};
use crate::ui::{Form, commit};

pub(super) fn add_slot(session: &mut Session, product: Option<Key>) {
    session.ask("Add slot", "Add", move |form| {
        let name = form.required(FieldId::Name).placeholder("Such as “left pylon” or “bay 3”").text("");
        let id = form.optional(FieldId::Id).text_or(&name);
        let product =
            form.required(FieldId::On).pick(product, choices::of_types(Part::TYPES)).unwrap_or_default();
        let mut builder = Builder::new(form.ui.model, format!("Add {name}"));
        let slot = builder.slot(form.ui.ids(), product, &id, &name);
        Ok(commit(builder.transaction, Some(slot.key())))
    });
}

pub(super) fn add_stage(session: &mut Session, slot: Key) {
    session.ask(format!("Add stage of {}", session.model().label(slot)), "Add", move |form| {
        let model = form.ui.model;
        let id = form
            .required(FieldId::Version)
            .hint("For a plan or a built slot, such as the product's serial number.")
            .text("");
        // The stage after the furthest one comes first.
        let reached =
            STAGES.iter().rposition(|&(stage, _)| !slots::versions_at(model, slot, stage).is_empty());
        let mut stages: Vec<Choice> = STAGES
            .map(|(stage, name)| Choice { label: format!("As {name}"), ..plain_choice(stage.name()) })
            .into();
        stages.rotate_left(reached.map_or(0, |reached| (reached + 1).min(STAGES.len() - 1)));
        let stage = ObjectType::named(&form.optional(FieldId::Stage).select(stages))
            .unwrap_or(ObjectType::AttachmentSlotDesign);

        let earlier_stages = STAGES.iter().take_while(|&&(earlier, _)| earlier != stage);
        let earlier: Vec<Key> =
            earlier_stages.flat_map(|&(earlier, _)| slots::versions_at(model, slot, earlier)).collect();
        let mut builder = Builder::new(model, "Add stage");
        let (version, _) = builder.slot_version(Ref::new(slot), stage, &id);
        if let Some(earlier) = ask_for_version(form, FieldId::Follows, earlier.into_iter().rev().collect()) {
            builder.step(form.ui.ids(), earlier, version, stage);
        }
        Ok(commit(builder.transaction, None))
    });
}

/// Says that a product fits in the slot, or with `is_inside` false that it has the slot too.
pub(super) fn place(session: &mut Session, slot: Key, is_inside: bool) {
    let name = session.model().label(slot);
    let title =
        if is_inside { format!("Put a product in {name}") } else { format!("Put {name} on a product") };
    session.ask(title.clone(), "Add", move |form| {
        let model = form.ui.model;
        let product =
            form.required(FieldId::Product).pick(None, choices::of_types(Part::TYPES)).unwrap_or_default();
        let name = form.optional(FieldId::Name).text_or(if is_inside { "fits" } else { "slot on product" });
        let version = ask_for_version(form, FieldId::AtStage, model.versions_of(slot))
            .ok_or("The slot has no version yet. Add a stage first.")?;
        let mut builder = Builder::new(model, &title);
        let (product, attachment_slot) = (builder.view_of(product), builder.slot_view(version));
        let of_type =
            if is_inside { ObjectType::ProductInAttachmentSlot } else { ObjectType::AttachmentSlotOnProduct };
        let id = form.ui.ids().next(&[of_type], "S");
        let link =
            Object::from(AttachmentSlotOnProduct { id, name, description: None, product, attachment_slot });
        builder.transaction.add_object(link.converted(of_type));
        Ok(commit(builder.transaction, None))
    });
}

/// One of some versions; `None`, and no field, if there are none.
fn ask_for_version(form: &Form<'_, '_>, name: FieldId, versions: Vec<Key>) -> Option<Key> {
    let model = form.ui.model;
    let choice = |&version: &Key| Choice {
        label: format!(
            "{} ({})",
            attribute_text(model, version, Attr::ID),
            kind_of(model, version).trim_start_matches("slot ")
        ),
        ..plain_choice(&version.to_string())
    };
    versions.first()?;
    form.optional(name).select(versions.iter().map(choice).collect()).parse().ok()
}
