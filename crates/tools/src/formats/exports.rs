//! What an export left out, for people and for programs.

use armim_core::{Export, Loss};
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

/// `{losses: [{key, subject, reason}], notes}`.
pub fn to_json(export: &Export) -> Value {
    let loss = |loss: &Loss| json!({ "key": loss.key.map(|key| key.to_string()), "subject": loss.subject, "reason": loss.reason });
    json!({ "losses": export.losses.iter().map(loss).collect::<Value>(), "notes": export.notes })
}
