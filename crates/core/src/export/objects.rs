//! Cutting the objects of a document down to those that a protocol has.

use std::collections::BTreeSet;

use armim_schemas::Module;

use super::facts::Facts;
use super::loss::Reasons;
use crate::arm::*;
use crate::builtin::arm;
use crate::{Document, Error, Model, Protocol, Transaction};

const PLIB: &str = "ISO 13584 library";
const CLASSIFIED_ITEMS: &str = "applied_classification_assignment.items";

/// What AP214's `applied_classification_assignment.wr1` lets a class hold, which is less than its select does.
const AP214_CLASSIFIABLE: &[&str] = &[
    "action",
    "action_directive",
    "action_method",
    "action_relationship",
    "approval_status",
    "assembly_component_usage",
    "configuration_item",
    "contract",
    "document_file",
    "document_type",
    "general_property",
    "material_designation",
    "organizational_project",
    "product",
    "product_concept",
    "product_concept_feature_category",
    "product_definition",
    "product_definition_formation",
    "property_definition",
    "security_classification_level",
    "shape_aspect",
    "versioned_action_request",
];

/// Removes and simplifies objects until the protocol can hold the rest.
pub(super) fn reduce(document: &mut Document, protocol: Protocol) -> Result<Reasons, Error> {
    let mut reasons = Reasons::new();
    let Some(facts) = Facts::of(protocol) else { return Ok(reasons) };
    let mut removal = Transaction::default();
    for (key, object) in document.model().objects() {
        let written_as = plain_type(object.object_type(), protocol);
        // AP214 has external classes too, with the library's supertype in its place.
        let is_external = matches!(written_as, ObjectType::ExternalClass | ObjectType::ExternalClassLibrary);
        if !protocol.holds(written_as) && !is_external {
            reasons.insert(key, lack(protocol, written_as));
            removal.remove(key);
        }
    }
    document.apply(&removal)?;
    document.apply(&plain_classes(document.model(), protocol))?;
    for change in refused_references(document, protocol, facts, &mut reasons) {
        document.apply(&change)?;
    }
    document.apply(&unused_values(document.model(), protocol, &mut reasons))?;
    Ok(reasons)
}

fn lack(protocol: Protocol, object_type: ObjectType) -> String {
    let is_lacking = |module: &&Module| {
        !ObjectType::ALL.iter().any(|&other| other.module() == Some(module.number) && protocol.holds(other))
    };
    match object_type.module().and_then(Module::find).filter(is_lacking) {
        Some(module) => format!("{protocol} lacks module {}, {}", module.number, module.title),
        None if object_type.module() == Some(1263) => format!("{protocol} has no assumptions"),
        None => format!("{protocol} has no {}", object_type.name()),
    }
}

/// AP239 has classes, but without attributes.
fn plain_type(object_type: ObjectType, protocol: Protocol) -> ObjectType {
    use ObjectType::*;
    match object_type {
        _ if protocol.holds(object_type) => object_type,
        ClassWithAttributes => Class,
        ExternalClassWithAttributes | PlibClassReference => ExternalClass,
        ClassificationAssociation => ClassificationAssignment,
        other => other,
    }
}

fn plain_classes(model: &Model, protocol: Protocol) -> Transaction {
    let (mut change, mut plib) = (Transaction::default(), None);
    for (key, object) in model.objects() {
        let plain = plain_type(object.object_type(), protocol);
        if plain == object.object_type() || key.facet() > 0 {
            continue;
        }
        let source = object.entity().embedded().and_then(|source| model.object(source)).unwrap_or(object);
        let simplified = match source {
            Object::PlibClassReference(reference) => ExternalClass {
                id: reference.code.clone(),
                name: object.read_text(Attr::NAME).unwrap_or_else(|| reference.code.clone()),
                description: object.read_text(Attr::DESCRIPTION),
                external_source: *plib.get_or_insert_with(|| {
                    change.add(ExternalClassLibrary { id: PLIB.into(), description: None })
                }),
            }
            .into(),
            _ => source.converted(plain),
        };
        change.put(key, simplified);
    }
    change
}

/// The attribute by which objects of a type may refer to more than a protocol admits, and its place in the facts.
fn open_attribute(object_type: ObjectType, protocol: Protocol) -> Option<(&'static str, &'static str)> {
    use ObjectType::*;
    let by_level = |arm, mim| if protocol == Protocol::Ap239Arm { arm } else { mim };
    Some(match object_type {
        ClassificationAssignment | ClassificationAssociation => {
            ("items", by_level("classification_item", CLASSIFIED_ITEMS))
        }
        IdentificationAssignment => {
            ("items", by_level("identification_item", "applied_identification_assignment.items"))
        }
        JustificationAssignment => {
            ("item", by_level("justification_item", "justification_item_group_assignment.items"))
        }
        JustificationSupportAssignment => (
            "support_item",
            by_level("justification_support_item", "justification_support_item_group_assignment.items"),
        ),
        AppliedStateAssignment => {
            ("assigned_to", by_level("state_of_item", "applied_state_observed_assignment.items"))
        }
        AppliedStateDefinitionAssignment => {
            ("assigned_to", by_level("state_definition_of_item", "applied_state_type_assignment.items"))
        }
        InterfaceDefinitionFor => ("interface_component", "interface_definition_item"),
        ValueSet | ValueList => ("values", "measure_item"),
        _ => return None,
    })
}

/// A change that drops the references that the protocol does not admit, then one that removes the objects
/// left without any.
fn refused_references(
    document: &Document,
    protocol: Protocol,
    facts: &Facts,
    reasons: &mut Reasons,
) -> [Transaction; 2] {
    let model = document.model();
    let is_admitted = |select, target: Key| match protocol {
        Protocol::Ap239Arm => {
            let entity = model.object(target).and_then(|object| arm().entity(object.object_type().name()));
            let is = |member: &str| {
                entity.zip(arm().entity(member)).is_some_and(|(own, member)| arm().is_subtype(own, member))
            };
            entity.is_some() && facts.admits(select, is)
        }
        _ => {
            let file = document.file();
            let names =
                target.instance().and_then(|id| file.type_of(id)).map(|of_type| file.type_names(of_type));
            let lineage: Vec<_> = names
                .into_iter()
                .flatten()
                .flat_map(|name| facts.lineage(&name.to_ascii_lowercase()))
                .collect();
            let is = |member: &str| lineage.contains(&member);
            let is_narrowed = protocol == Protocol::Ap214 && select == CLASSIFIED_ITEMS;
            lineage.is_empty() && protocol.is_declared_by(file)
                || facts.admits(select, is)
                    && (!is_narrowed || AP214_CLASSIFIABLE.iter().any(|member| is(member)))
        }
    };
    let (mut trimming, mut removal) = (Transaction::default(), Transaction::default());
    for (key, object) in model.objects() {
        let Some((attribute, select)) = open_attribute(object.object_type(), protocol) else { continue };
        let datum = object.get(attribute);
        let (kept, refused): (Vec<Key>, Vec<Key>) =
            datum.keys().iter().partition(|&&target| is_admitted(select, target));
        let names: BTreeSet<_> =
            refused.iter().filter_map(|&target| Some(model.object(target)?.object_type().name())).collect();
        if names.is_empty() {
            continue;
        }
        reasons.insert(
            key,
            format!("{protocol} admits no {} as its {attribute}", Vec::from_iter(names).join(" or ")),
        );
        let mut rest = object.clone();
        match rest.set(attribute, Datum::References(kept)) {
            Ok(()) => trimming.put(key, rest),
            Err(_) => removal.remove(key),
        }
    }
    [trimming, removal]
}

/// Whether objects of the type hold a number or a text, or group such.
pub(super) fn is_value(object_type: ObjectType) -> bool {
    use ObjectType::*;
    RepresentationItem::TYPES.contains(&object_type)
        || matches!(object_type, ValueWithUnit | RepresentationContext)
}

/// The protocols want each value to be some property's, and each context to have a representation.
fn unused_values(model: &Model, protocol: Protocol, reasons: &mut Reasons) -> Transaction {
    let is_value_key = |key: &Key| model.object(*key).is_some_and(|object| is_value(object.object_type()));
    let is_holder = |object: &Object| {
        !is_value(object.object_type()) && open_attribute(object.object_type(), protocol).is_none()
    };
    let targets =
        |object: &Object| object.references().into_iter().map(|(_, target)| target).filter(is_value_key);
    let mut pending: Vec<Key> = model
        .objects()
        .filter(|(_, object)| is_holder(object))
        .flat_map(|(_, object)| targets(object))
        .collect();
    let mut used = BTreeSet::new();
    while let Some(key) = pending.pop() {
        pending.extend(model.object(key).filter(|_| used.insert(key)).into_iter().flat_map(targets));
    }
    let mut removal = Transaction::default();
    for key in model.objects().map(|(key, _)| key).filter(|key| is_value_key(key) && !used.contains(key)) {
        reasons.insert(key, format!("{protocol} holds values only for a property"));
        removal.remove(key);
    }
    removal
}
