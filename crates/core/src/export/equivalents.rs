//! Other entities that say the same, for a protocol that lacks an instance's own.

use armim_part21::{Instance, Record, Value};

use crate::builtin::{mim, mim_entity};
use crate::mim::PROPERTY_SUBTYPES;

/// An entity that some protocols lack, and one that they use for the purpose. It has the same attributes,
/// less any at the end that only repeat what the file says elsewhere.
const EQUIVALENTS: &[(&str, &str)] = &[
    ("cc_design_approval", "applied_approval_assignment"),
    ("cc_design_certification", "applied_certification_assignment"),
    ("cc_design_contract", "applied_contract_assignment"),
    ("cc_design_date_and_time_assignment", "applied_date_and_time_assignment"),
    ("cc_design_person_and_organization_assignment", "applied_person_and_organization_assignment"),
    ("cc_design_security_classification", "applied_security_classification_assignment"),
    ("cc_design_specification_reference", "applied_document_reference"),
    ("characterized_product_concept_feature", "product_concept_feature"),
    ("characterized_product_concept_feature_category", "product_concept_feature_category"),
    ("class_by_extension", "class"),
    ("class_by_intension", "class"),
    ("design_context", "product_definition_context"),
    ("external_class_library", "external_source"),
    ("mechanical_context", "product_context"),
    ("seam_edge", "oriented_edge"),
];

/// A subtype that some protocols narrow, and the supertype that holds what they then refuse.
const WIDER: &[(&str, &str)] = &[
    ("geometric_item_specific_usage", "item_identified_representation_usage"),
    ("shape_definition_representation", "property_definition_representation"),
];

/// The instance in entities of which `has` says that the protocol has them.
pub(super) fn equivalent(mut instance: Instance, has: impl Fn(&str) -> bool) -> Option<Instance> {
    if instance.records.len() > 1 {
        // A record without values only names the kind of a unit or a measure, which its dimensions tell too.
        instance.records.retain(|record| {
            has(&record.name) || !record.values.is_empty() || !record.name.ends_with("_UNIT")
        });
        let is_named_and_derived =
            ["NAMED_UNIT", "DERIVED_UNIT"].iter().all(|name| instance.record(name).is_some());
        instance.records.retain(|record| !is_named_and_derived || record.name != "DERIVED_UNIT");
        return instance.records.iter().all(|record| has(&record.name)).then_some(instance);
    }
    let mut record = instance.records.pop()?;
    if let Some(plain) = plain_value(&record) {
        return has(&plain.records[0].name).then_some(plain);
    }
    let entity = match record.values[..] {
        [Value::List(_)] if record.name.ends_with("_UNIT") => "derived_unit",
        [Value::Typed(..), _] if record.name.ends_with("_MEASURE_WITH_UNIT") => "measure_with_unit",
        _ if PROPERTY_SUBTYPES.contains(&record.name.as_str()) => "general_property",
        _ => counterpart(EQUIVALENTS, &record.name)?,
    };
    let length = mim().slots(mim_entity(entity)?).len();
    record.values.truncate(length);
    // With fewer values it is another entity of the same name, from an early edition.
    (has(entity) && record.values.len() == length).then(|| Instance::new(entity, record.values))
}

/// An integer, a real or a truth value in the form that CAD systems use where a protocol has no item for it.
fn plain_value(record: &Record) -> Option<Instance> {
    let [name, value] = &record.values[..] else { return None };
    let measure = |kind: &str| {
        let number =
            if let Value::Integer(whole) = *value { Value::Real(whole as f64) } else { value.clone() };
        ("value_representation_item", Value::Typed(kind.into(), Box::new(number)))
    };
    let (entity, value) = match (record.name.as_str(), value) {
        ("INTEGER_REPRESENTATION_ITEM", _) => measure("COUNT_MEASURE"),
        ("REAL_REPRESENTATION_ITEM", _) => measure("NUMERIC_MEASURE"),
        ("BOOLEAN_REPRESENTATION_ITEM", Value::Enumeration(letter)) if letter != "U" => {
            ("descriptive_representation_item", Value::String((letter == "T").to_string()))
        }
        _ => return None,
    };
    Some(Instance::new(entity, vec![name.clone(), value]))
}

/// The instance as one of the supertype that admits more.
pub(super) fn wider(instance: &Instance) -> Option<Instance> {
    let [record] = &instance.records[..] else { return None };
    Some(Instance::new(counterpart(WIDER, &record.name)?, record.values.clone()))
}

fn counterpart(pairs: &[(&str, &'static str)], record: &str) -> Option<&'static str> {
    let name = &mim()[mim_entity(record)?].name;
    pairs.iter().find(|(known, _)| known == name).map(|&(_, other)| other)
}
