//! The rules of module 1250: a step of the life cycle stays within one slot. ARM and MIM have the same three.

use super::life_cycle::{RELATED, RELATING};
use crate::rules::{Breach, Explained, Explanation, Fix};

pub(crate) const EXPLANATIONS: &[Explanation] = &[
    same_slot("attachment_slot_design_to_planned.wr1"),
    same_slot("attachment_slot_design_to_realized.wr1"),
    same_slot("attachment_slot_planned_to_realized.wr1"),
];

const fn same_slot(rule: &'static str) -> Explanation {
    Explanation { rule, hint: "Link two versions of the same slot, or remove the link.", explain }
}

fn explain(breach: &Breach<'_>) -> Explained {
    let slot = |end| Some(breach.name_of(&breach.node.follow(end)?.follow("of_product")?));
    let message =
        format!("This links versions of two different slots, {} and {}", slot(RELATING)?, slot(RELATED)?);
    Some((message, Some(Fix::removing("Remove the link", breach.key()))))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{document, fails_formally, passes_formally};

    const STEPS: [(&str, &str); 3] = [("design", "planned"), ("design", "realized"), ("planned", "realized")];

    fn step(from: &str, to: &str, second_slot: &str) -> String {
        let from_type = if from == "design" { "design" } else { "as_planned" };
        format!(
            "left = Attachment_slot()
             right = Attachment_slot()
             a = Attachment_slot_{from_type}(of_product: left)
             b = Attachment_slot_as_{to}(of_product: {second_slot})
             step = Attachment_slot_{from}_to_{to}({from}: a, {to}: b)"
        )
    }

    #[test]
    fn steps_within_one_slot() {
        STEPS.iter().for_each(|(from, to)| passes_formally(&document(&step(from, to, "left"))));
    }

    #[test]
    fn a_step_between_slots_is_reported_once() {
        for (from, to) in STEPS {
            let expected = format!(
                "error attachment_slot_{from}_to_{to}.wr1: \
                 This links versions of two different slots, \"left\" and \"right\""
            );
            let report =
                fails_formally(document(&step(from, to, "right")), &[&expected], Some("Remove the link"));
            assert_eq!(report.rules.failed, 2, "the ARM's rule and the MIM's");
        }
    }
}
