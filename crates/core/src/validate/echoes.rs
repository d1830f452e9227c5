//! One fault can break a rule of the ARM, one of the MIM and an informal one, and keep an instance out of the
//! model. This leaves at most one finding for each schema, under the name that the standard gives the rule.

use armim_part21::{Id, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Diagnostic;
use crate::arm::Key;

/// A formal rule, and the informal one that says the same in better words.
const SAID_BETTER: [(&str, &str); 5] = [
    ("general_property_association.wr2", "classification_attribute.named_as_property"),
    ("package_product_concept_feature.wr2", "specification.package_has_contents"),
    ("value_range.wr3", "value_range.same_unit"),
    ("product_concept.ur1", "product_class.unique_id"),
    ("product_definition_usage.wr1", "next_assembly_usage.acyclic"),
];

/// A rule, and one that follows from it.
const IMPLIED: [(&str, &str); 3] = [
    ("quantified_assembly_component_usage.wr1", "assembly_component_relationship.wr1"),
    ("classification_association.wr1", "classification_association.wr2"),
    ("inclusion_product_concept_feature.wr1", "package_product_concept_feature.wr1"),
];

pub(super) fn merge(diagnostics: &mut Vec<Diagnostic>) {
    for (rule, consequence) in IMPLIED {
        let broken = instances(diagnostics, |found| is_of(found, rule));
        diagnostics.retain(|found| !is_of(found, consequence) || !is_among(found, &broken));
    }
    // These have the same name in both schemas.
    let mut seen = FxHashSet::default();
    diagnostics.retain(|Diagnostic { finding, .. }| match &finding.rule {
        Some(rule) if rule.starts_with("attachment_slot") || rule == "product_concept.ur1" => {
            seen.insert((rule.clone(), finding.instance))
        }
        _ => true,
    });
    for (formal, informal) in SAID_BETTER {
        adopt_words(diagnostics, formal, informal);
    }
    let is_formal =
        |found: &Diagnostic| matches!(found.finding.kind, Kind::Where | Kind::Global | Kind::Structure);
    let faulty = instances(diagnostics, |found| found.finding.is_error() && is_formal(found));
    diagnostics.retain(|found| found.finding.kind != Kind::Mapping || !is_among(found, &faulty));
}

fn adopt_words(diagnostics: &mut Vec<Diagnostic>, formal: &str, informal: &str) {
    let objects: FxHashSet<_> =
        diagnostics.iter().filter(|found| is_of(found, formal)).filter_map(|found| found.object).collect();
    let is_echo = |found: &mut Diagnostic| {
        is_of(found, informal) && found.object.is_some_and(|key| objects.contains(&key))
    };
    let mut better: FxHashMap<Option<Key>, Diagnostic> =
        diagnostics.extract_if(.., is_echo).map(|found| (found.object, found)).collect();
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
