//! Cutting the instances outside the modules down to those that a protocol has.

use armim_part21::{File, Id, TypeId};

use super::facts::Facts;
use super::loss::Tally;
use crate::builtin::{mim, mim_entity};
use crate::{Document, Error, Protocol, Transaction};

/// An entity that some protocols lack, and one with the same attributes that they use for the purpose.
const EQUIVALENTS: &[(&str, &str)] = &[
    ("cc_design_approval", "applied_approval_assignment"),
    ("cc_design_certification", "applied_certification_assignment"),
    ("cc_design_contract", "applied_contract_assignment"),
    ("cc_design_date_and_time_assignment", "applied_date_and_time_assignment"),
    ("cc_design_person_and_organization_assignment", "applied_person_and_organization_assignment"),
    ("cc_design_security_classification", "applied_security_classification_assignment"),
    ("cc_design_specification_reference", "applied_document_reference"),
    ("class_by_extension", "class"),
    ("class_by_intension", "class"),
    ("design_context", "product_definition_context"),
    ("external_class_library", "external_source"),
    ("mechanical_context", "product_context"),
];

/// Renames or removes the instances of entities that the protocol lacks. Returns what is gone.
pub(super) fn reduce(
    document: &mut Document,
    protocol: Protocol,
    notes: &mut Vec<String>,
) -> Result<Tally, Error> {
    let before = document.file().clone();
    let is_own = protocol != Protocol::Armim && protocol.is_declared_by(&before);
    let (mut change, mut unknown) = (Transaction::default(), 0);
    for of_type in before.types() {
        let names: Vec<_> = before.type_names(of_type).iter().map(|name| long_name(name)).collect();
        let is_known = |name: &String| mim_entity(name).is_some();
        let lacks = |name: &String| match Facts::of(protocol) {
            _ if is_own && !is_known(name) => false,
            Some(facts) => facts.lacks(name),
            None => !is_known(name),
        };
        if names.iter().any(lacks) {
            let equivalent =
                EQUIVALENTS.iter().find(|(name, other)| names == [*name] && !lacks(&other.to_string()));
            replace(&before, of_type, equivalent.map(|&(_, other)| other), &mut change);
        } else if !is_own && !names.iter().all(is_known) {
            unknown += before.count_of(of_type);
        }
    }
    document.apply(&change)?;
    if unknown > 0 {
        notes.push(format!(
            "Instances of entities that Armim does not know ({unknown}) are kept as they are. Check the file against the schema of {protocol}."
        ));
    }
    let gone = before.ids().filter(|&id| !change.is_empty() && !document.file().contains(id));
    Ok(tally(&before, gone))
}

fn replace(file: &File, of_type: TypeId, equivalent: Option<&str>, change: &mut Transaction) {
    for id in file.instances_of(of_type) {
        match equivalent.zip(file.get(id)) {
            Some((name, mut instance)) => {
                instance.records[0].name = name.to_ascii_uppercase();
                change.set_instance(id, instance);
            }
            None => change.remove(id),
        }
    }
}

fn long_name(name: &str) -> String {
    mim_entity(name).map_or(name, |entity| &mim()[entity].name).to_ascii_lowercase()
}

pub(super) fn tally(file: &File, ids: impl Iterator<Item = Id>) -> Tally {
    let mut counts = rustc_hash::FxHashMap::<TypeId, usize>::default();
    ids.filter_map(|id| file.type_of(id)).for_each(|of_type| *counts.entry(of_type).or_default() += 1);
    counts.into_iter().map(|(of_type, count)| (file.type_names(of_type).join(" + "), count)).collect()
}
