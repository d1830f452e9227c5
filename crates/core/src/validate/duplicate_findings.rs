//! One fault can break a rule of the ARM, one of the MIM and an informal one, and keep an instance out of the
//! model. This leaves at most one finding for each schema, under the name that the standard gives the rule.

use armim_part21::{Id, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Diagnostic;
use crate::arm::Key;
use crate::modules;
use crate::rules::Overlap;

pub(super) fn merge(diagnostics: &mut Vec<Diagnostic>) {
    for overlap in modules::overlaps() {
        match *overlap {
            Overlap::Implies { cause, consequence } => {
                let broken = instances(diagnostics, |found| is_of(found, cause));
                diagnostics.retain(|found| !is_of(found, consequence) || !is_among(found, &broken));
            }
            Overlap::InBothSchemas(rule) => {
                let mut seen = FxHashSet::default();
                diagnostics.retain(|found| !is_of(found, rule) || seen.insert(found.finding.instance));
            }
            Overlap::Restates { informal, formal } => adopt_words(diagnostics, formal, informal),
        }
    }
    let is_formal =
        |found: &Diagnostic| matches!(found.finding.kind, Kind::Where | Kind::Global | Kind::Structure);
    let faulty = instances(diagnostics, |found| found.finding.is_error() && is_formal(found));
    diagnostics.retain(|found| found.finding.kind != Kind::Mapping || !is_among(found, &faulty));
}

fn adopt_words(diagnostics: &mut Vec<Diagnostic>, formal: &str, informal: &str) {
    let objects: FxHashSet<_> =
        diagnostics.iter().filter(|found| is_of(found, formal)).filter_map(|found| found.object).collect();
    let is_restatement = |found: &mut Diagnostic| {
        is_of(found, informal) && found.object.is_some_and(|key| objects.contains(&key))
    };
    let mut better: FxHashMap<Option<Key>, Diagnostic> =
        diagnostics.extract_if(.., is_restatement).map(|found| (found.object, found)).collect();
    // Every link of a cycle breaks the formal rule, and one finding shows the whole cycle.
    let stands_for_all = informal.ends_with(".acyclic") && !better.is_empty();
    diagnostics.retain_mut(|found| {
        if !is_of(found, formal) {
            return true;
        }
        let Some(words) = better.remove(&found.object) else {
            return !stands_for_all || found.object.is_none();
        };
        (found.finding.message, found.finding.hint, found.fix) =
            (words.finding.message, words.finding.hint, words.fix);
        true
    });
}

fn is_of(diagnostic: &Diagnostic, rule: &str) -> bool {
    diagnostic.finding.rule.as_deref() == Some(rule)
}

fn instances(diagnostics: &[Diagnostic], is_wanted: impl Fn(&Diagnostic) -> bool) -> FxHashSet<Id> {
    diagnostics.iter().filter(|found| is_wanted(found)).filter_map(|found| found.finding.instance).collect()
}

fn is_among(diagnostic: &Diagnostic, instances: &FxHashSet<Id>) -> bool {
    diagnostic.finding.instance.is_some_and(|id| instances.contains(&id))
}
