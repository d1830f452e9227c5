//! The words and the colour that sum up a check. They say that all is well only of what was wholly checked.

use armim_core::validate::Report;
use armim_core::words::{count, grouped};
use armim_messages::Tone;

use super::{Checking, tone};

/// What a finished check looked at.
#[derive(Default)]
pub(super) struct Coverage {
    extent: Extent,
    text: String,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Extent {
    /// No schema describes any instance.
    Nothing,
    #[default]
    Part,
    Whole,
}

impl Coverage {
    /// `total` is the number of instances in the file.
    pub(super) fn of(report: &Report, total: usize, has_faulty_schema: bool) -> Coverage {
        let (rules, unchecked) = (&report.rules, report.not_checked.instances);
        let mut sentences = Vec::new();
        if has_faulty_schema {
            sentences.push("The schema has errors: see the Schema view.".into());
        }
        if unchecked > 0 {
            let total = count(total, "instance");
            sentences.push(format!(
                "{} of {total} not checked: drop in the file's .exp schema.",
                grouped(unchecked)
            ));
        }
        let outcomes = [
            (rules.passed, "passed"),
            (rules.failed, "failed"),
            (rules.unknown, "unknown"),
            (rules.not_evaluated, "not evaluated"),
        ];
        let outcomes = outcomes.iter().filter(|(number, _)| *number > 0);
        let tallies = Vec::from_iter(
            outcomes.map(|(number, outcome)| format!("{} {outcome}", grouped(*number as usize))),
        );
        if !tallies.is_empty() {
            sentences.push(format!("Rules: {}.", tallies.join(", ")));
        }
        let extent = match unchecked {
            0 if rules.not_evaluated == 0 && !has_faulty_schema => Extent::Whole,
            1.. if unchecked >= total => Extent::Nothing,
            _ => Extent::Part,
        };
        Coverage { extent, text: sentences.join(" ") }
    }
}

impl Checking {
    /// The label and the colour of the bar's button.
    pub(super) fn verdict(&self, is_running: bool) -> (String, Tone) {
        let extent = if self.is_cancelled { Extent::Part } else { self.coverage.extent };
        let (words, tone) = match (self.tally.as_deref().zip(self.entries.first()), extent) {
            (Some((tally, worst)), _) => {
                let limit = match extent {
                    _ if is_running => "",
                    Extent::Whole => "",
                    Extent::Part => " in what was checked",
                    Extent::Nothing => "; not checked against a schema",
                };
                (format!("{tally}{limit}"), tone(worst.finding.severity))
            }
            (None, _) if is_running => ("none so far".into(), Tone::Muted),
            (None, Extent::Whole) => ("none".into(), Tone::Good),
            (None, Extent::Part) => ("none in what was checked".into(), Tone::Normal),
            (None, Extent::Nothing) => ("not checked against a schema".into(), Tone::Warning),
        };
        (format!("Findings: {words}"), tone)
    }

    /// What was and was not checked.
    pub(super) fn coverage_text(&self) -> &str {
        if self.is_cancelled {
            "Cancelled: the schema's rules are not being checked."
        } else {
            &self.coverage.text
        }
    }
}
