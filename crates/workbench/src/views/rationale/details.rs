//! "Why?" for any object, and all that rests on a reason or an assumption.

use armim_core::arm::*;
use armim_core::words::attribute_text;
use armim_messages::{Item, Section, Tone};
use armim_tools::modules::justification::rationale::{self, Support};

use super::dialogs;
use super::names::Command;
use crate::details::properties::ask_for_new;
use crate::ui::{Ui, line, muted, section};

pub(super) fn details(ui: &Ui<'_>, key: Key) -> Vec<Section> {
    match ui.model.object(key) {
        Some(Object::Justification(_)) => vec![dependents(ui, key, "Reason for"), support(ui, key)],
        Some(Object::Assumption(_)) => {
            vec![states(ui, key), dependents(ui, key, "Rests on it"), why(ui, key)]
        }
        _ => vec![why(ui, key)],
    }
}

fn why(ui: &Ui<'_>, key: Key) -> Section {
    let actions = vec![
        ui.command(Command::GiveReason, move |session| dialogs::add_reason(session, vec![key])),
        ui.command(Command::Assume, move |session| dialogs::add_assumption(session, vec![key])),
    ];
    section("Why?", grounds(ui, key), actions)
}

/// What something rests on, with each reason in full.
fn grounds(ui: &Ui<'_>, key: Key) -> Vec<Item> {
    let explain = |support: Support| {
        let reason = ui
            .model
            .get::<Justification>(support.ground)
            .map(|_| attribute_text(ui.model, support.ground, Attr::DESCRIPTION));
        let state =
            Some(rationale::present_state(ui.model, support.ground)).filter(|state| !state.is_empty());
        let note =
            reason.or(state.map(|state| format!("State: {state}"))).map(|text| Item::Text(text, Tone::Muted));
        std::iter::once(link_line(ui, &support, support.ground)).chain(note)
    };
    rationale::grounds(ui.model, key).into_iter().take(30).flat_map(explain).collect()
}

fn link_line(ui: &Ui<'_>, support: &Support, other: Key) -> Item {
    let role = if support.role.is_empty() { "link" } else { &support.role };
    let role = armim_messages::Span { tone: Tone::Muted, ..ui.link_as(role, support.link) };
    line([
        ui.link(other),
        muted(" · "),
        role,
        ui.unlink(format!("Unlink {}", ui.model.label(other)), support.link),
    ])
}

fn dependents(ui: &Ui<'_>, key: Key, title: &str) -> Section {
    let direct = rationale::dependents(ui.model, key);
    let mut further = rationale::all_dependents(ui.model, key);
    further.retain(|&other| direct.iter().all(|support| support.dependent != other));
    let mut items = ui.lines(&direct, |support| link_line(ui, support, support.dependent));
    items.extend((!further.is_empty()).then(|| Item::Text("And through those:".into(), Tone::Muted)));
    items.extend(ui.lines(further, |other| line([ui.link(other)])));
    section(title, items, vec![ui.command(Command::ApplyTo, move |session| dialogs::apply_to(session, key))])
}

fn support(ui: &Ui<'_>, reason: Key) -> Section {
    let relate = move |session: &mut crate::Session| {
        let link = JustificationRelationship {
            name: "superseded by".into(),
            relating_justification: Ref::new(reason),
            ..Default::default()
        };
        ask_for_new(session, link.into());
    };
    let actions = vec![
        ui.command(Command::AddSupport, move |session| dialogs::add_support(session, reason)),
        ui.command(Command::Assume, move |session| dialogs::add_assumption(session, vec![reason])),
        ui.command(Command::RelateToReason, relate),
    ];
    section("Rests on", grounds(ui, reason), actions)
}

fn states(ui: &Ui<'_>, assumption: Key) -> Section {
    let state_line = |label: &str, record, state| {
        Item::Line(
            label.into(),
            vec![ui.link(state), ui.unlink(format!("Remove {}", ui.model.label(state)), record)],
        )
    };
    let observed = rationale::states(ui.model, assumption).into_iter().rev().enumerate();
    let mut items = ui.lines(observed, |(age, (record, state))| {
        state_line(if age == 0 { "Now" } else { "Before" }, record, state)
    });
    let possible = ui.model.using::<AppliedStateDefinitionAssignment>(assumption);
    items.extend(ui.lines(possible, |(record, link)| {
        state_line("Can be", record.key(), link.described_state_definition.key())
    }));
    section(
        "State",
        items,
        vec![ui.command(Command::RecordState, move |session| dialogs::record_state(session, assumption))],
    )
}
