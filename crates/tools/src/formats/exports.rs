//! What an export left out, for people and for programs.

use armim_core::words::grouped;
use armim_core::{Export, Loss, LostThings};
use serde_json::{Value, json};

/// The losses under their reasons, in the order in which those first come.
pub fn by_reason(losses: &[Loss]) -> Vec<(&str, Vec<&Loss>)> {
    let mut groups: Vec<(&str, Vec<&Loss>)> = Vec::new();
    for loss in losses {
        match groups.iter_mut().find(|(reason, _)| *reason == loss.reason) {
            Some((_, group)) => group.push(loss),
            None => groups.push((&loss.reason, vec![loss])),
        }
    }
    groups
}

/// What lost things are made of: `CIRCLE (12), PLANE (3)`.
pub fn entities(things: &LostThings) -> String {
    let entities = things.entities.iter().map(|(entity, &number)| format!("{entity} ({})", grouped(number)));
    entities.collect::<Vec<_>>().join(", ")
}

/// The lost things under their reasons, in the order in which those first come.
pub fn things_by_reason(things: &[LostThings]) -> Vec<(String, Vec<&LostThings>)> {
    let mut groups: Vec<(String, Vec<&LostThings>)> = Vec::new();
    for thing in things {
        let reasons = thing.reasons.join("; ");
        match groups.iter_mut().find(|(known, _)| *known == reasons) {
            Some((_, group)) => group.push(thing),
            None => groups.push((reasons, vec![thing])),
        }
    }
    groups
}

/// `{losses: [{key, subject, reason}], lost_things: [{summary, reasons, entities}], notes}`.
pub fn to_json(export: &Export) -> Value {
    let loss = |loss: &Loss| json!({ "key": loss.key.map(|key| key.to_string()), "subject": loss.subject, "reason": loss.reason });
    let things = |things: &LostThings| json!({ "summary": things.summary, "reasons": things.reasons, "entities": things.entities });
    json!({
        "losses": export.losses.iter().map(loss).collect::<Value>(),
        "lost_things": export.lost_things.iter().map(things).collect::<Value>(),
        "notes": export.notes,
    })
}
