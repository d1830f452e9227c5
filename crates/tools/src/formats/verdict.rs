//! A validation's report as JSON, for the command line and for JavaScript alike.

use armim_core::validate::Report;
use serde_json::{Value, json};

/// The findings, how the rules ended, and what was not checked.
pub fn to_json(report: &Report) -> Value {
    let (rules, not_checked) = (&report.rules, &report.not_checked);
    json!({
        "findings": report.diagnostics.iter().map(|diagnostic| &diagnostic.finding).collect::<Vec<_>>(),
        "rules": { "passed": rules.passed, "failed": rules.failed, "unknown": rules.unknown, "not_evaluated": rules.not_evaluated },
        "not_checked": { "instances": not_checked.instances, "types": not_checked.types },
    })
}
