//! Making reasons and assumptions, and linking them.

use armim_core::arm::*;
use armim_tools::editing::builder::{Builder, optional};
use armim_tools::editing::tidy::is_dependent;

use super::names::FieldId;
use crate::Session;
use crate::ui::choices::{self, Suggester};
use crate::ui::{Form, commit};

/// Anything that users know by name.
fn anything() -> Suggester {
    choices::objects(|model| {
        let is_named = |of_type| !is_dependent(of_type) || of_type == ObjectType::InterfaceConnector;
        model
            .objects()
            .filter(|&(key, object)| model.product_of(key) == key && is_named(object.object_type()))
            .map(|(key, _)| key)
            .collect()
    })
}

/// Offers the existing objects of a type in place of a new one, if the dialog is for something.
fn ask_for_existing(form: &Form<'_, '_>, items: &[Key], types: &'static [ObjectType]) -> Option<Key> {
    let is_offered = !items.is_empty() && form.ui.model.count(types[0]) > 0;
    is_offered
        .then(|| {
            form.optional(FieldId::Existing)
                .placeholder("None: write a new one")
                .pick(None, choices::of_types(types))
        })
        .flatten()
}

pub(super) fn add_reason(session: &mut Session, items: Vec<Key>) {
    session.ask("Add reason", "Add", move |form| {
        let mut builder = Builder::new(form.ui.model, "Add reason");
        let justification =
            ask_for_existing(form, &items, Justification::TYPES).map(Ref::new).unwrap_or_else(|| {
                let name = optional(&form.required(FieldId::Name).placeholder("A few words").text(""));
                let description = form.required(FieldId::Reason).lines("");
                let id = form.optional(FieldId::Id).text_or(&form.ui.ids().next(Justification::TYPES, "R"));
                builder.transaction.add(Justification { id, name, description, context_description: None })
            });
        let targets = form
            .optional(FieldId::For)
            .placeholder("Add a part, a class, a connection…")
            .pick_many(&items, anything());
        let role = form.optional(FieldId::Role).completed(
            "design rationale",
            choices::texts(JustificationAssignment::TYPES, JustificationAssignment::role, &[]),
        );
        for item in targets.into_iter().map(Ref::new) {
            builder.transaction.add(JustificationAssignment {
                justification,
                description: None,
                item,
                role: role.clone(),
            });
        }
        Ok(commit(builder.transaction, items.is_empty().then_some(justification.key())))
    });
}

pub(super) fn add_assumption(session: &mut Session, items: Vec<Key>) {
    session.ask("Add assumption", "Add", move |form| {
        let mut builder = Builder::new(form.ui.model, "Add assumption");
        let assumption =
            ask_for_existing(form, &items, Assumption::TYPES).map(Ref::new).unwrap_or_else(|| {
                let name = optional(
                    &form.required(FieldId::Name).placeholder("Such as “the load stays under 2 kN”").text(""),
                );
                let description = optional(&form.optional(FieldId::Description).lines(""));
                let id = form.optional(FieldId::Id).text_or(&form.ui.ids().next(Assumption::TYPES, "A"));
                builder.transaction.add(Assumption { id, name, description })
            });
        let targets =
            form.optional(FieldId::For).placeholder("Add what rests on it…").pick_many(&items, anything());
        let is_assumed = form
            .optional(FieldId::OnlyAssumed)
            .hint("Tick if these themselves are only assumed to exist or to hold.")
            .flag(false);
        for item in targets {
            let link: Object = match builder.model.object(item) {
                _ if is_assumed => ItemAssumed { assumption, item: Ref::new(item) }.into(),
                Some(Object::Justification(_)) => {
                    let (justification, support_item) = (Ref::new(item), assumption.into());
                    JustificationSupportAssignment {
                        justification,
                        description: None,
                        support_item,
                        role: "premise".into(),
                    }
                    .into()
                }
                Some(Object::Assumption(_)) => {
                    let (relating_assumption, related_assumption) = (assumption, Ref::new(item));
                    AssumptionRelationship {
                        description: None,
                        role: "premise".into(),
                        relating_assumption,
                        related_assumption,
                    }
                    .into()
                }
                _ => AssumptionAssignment {
                    assumption,
                    description: None,
                    item: Ref::new(item),
                    role: "design context".into(),
                }
                .into(),
            };
            builder.transaction.add_object(link);
        }
        Ok(commit(builder.transaction, items.is_empty().then_some(assumption.key())))
    });
}

pub(super) fn add_support(session: &mut Session, justification: Key) {
    session.ask("Add support", "Add", move |form| {
        let item = form
            .required(FieldId::Support)
            .hint("Anything in the model that is evidence for the reason.")
            .pick(None, anything());
        let role = form.optional(FieldId::Role).completed(
            "evidence",
            choices::texts(
                JustificationSupportAssignment::TYPES,
                JustificationAssignment::role,
                &["premise"],
            ),
        );
        let mut builder = Builder::new(form.ui.model, "Add support");
        let (justification, support_item) = (Ref::new(justification), Ref::new(item.unwrap_or_default()));
        builder.transaction.add(JustificationSupportAssignment {
            justification,
            description: None,
            support_item,
            role,
        });
        Ok(commit(builder.transaction, None))
    });
}

/// Gives an existing reason or assumption to one more thing.
pub(super) fn apply_to(session: &mut Session, ground: Key) {
    session.ask(format!("Apply {}", session.model().label(ground)), "Apply", move |form| {
        let items = form.required(FieldId::To).pick_many(&[], anything());
        let is_reason = form.ui.model.get::<Justification>(ground).is_some();
        let role = form.optional(FieldId::Role).text_or(if is_reason {
            "design rationale"
        } else {
            "design context"
        });
        let mut builder = Builder::new(form.ui.model, "Apply");
        for item in items.into_iter().map(Ref::new) {
            builder.transaction.add_object(match is_reason {
                true => JustificationAssignment {
                    justification: Ref::new(ground),
                    description: None,
                    item,
                    role: role.clone(),
                }
                .into(),
                false => AssumptionAssignment {
                    assumption: Ref::new(ground),
                    description: None,
                    item,
                    role: role.clone(),
                }
                .into(),
            });
        }
        Ok(commit(builder.transaction, None))
    });
}

pub(super) fn record_state(session: &mut Session, assumption: Key) {
    session.ask("Record state", "Record", move |form| {
        let states = choices::texts(
            &[ObjectType::StateDefinition, ObjectType::StateObserved],
            Attr::NAME,
            &["open", "confirmed", "refuted"],
        );
        let state = form.required(FieldId::State).completed("", states);
        let is_possible = form
            .optional(FieldId::OnlyPossible)
            .hint("Tick for a state that it may come to be in, rather than is in.")
            .flag(false);
        let mut builder = Builder::new(form.ui.model, "Record state");
        match is_possible {
            true => builder.define_state(assumption, &state),
            false => builder.record_state(assumption, &state, &form.optional(FieldId::Evidence).lines("")),
        }
        Ok(commit(builder.transaction, None))
    });
}
