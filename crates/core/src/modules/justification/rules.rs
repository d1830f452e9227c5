//! The rule of module 1263: an assumption comes with the reason for making it.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{Assumption, JustificationAssignment};
use crate::rules::{Check, Diagnostic, Rule, quoted};

pub(crate) const CHECKS: &[Check] = &[check];

const JUSTIFIED: Rule = Rule {
    name: "assumption.justified",
    severity: Severity::Note,
    hint: "Add a justification that says why it is assumed, with the assumption as its item.",
};

fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    for (key, _) in model.all::<Assumption>() {
        if model.using::<JustificationAssignment>(key.key()).next().is_none() {
            out.push(
                JUSTIFIED
                    .broken_by(key, format!("The assumption {} has no justification", quoted(model, key))),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    const BOTH: &str = "load = Assumption()\nreason = Justification()\n";

    #[test]
    fn a_justified_assumption() {
        passes(&format!("{BOTH}link = Justification_assignment(justification: reason, item: load)"));
    }

    #[test]
    fn supporting_a_justification_is_not_having_one() {
        fails(
            &format!(
                "{BOTH}link = Justification_support_assignment(justification: reason, support_item: load)"
            ),
            r#"note assumption.justified: The assumption "load" has no justification"#,
            None,
        );
    }
}
