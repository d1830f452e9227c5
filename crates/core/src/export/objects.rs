//! Cutting the objects of a document down to those that a protocol has.

use std::collections::BTreeSet;

use armim_schemas::Module;

use super::facts::Facts;
use super::loss::Reasons;
use crate::arm::*;
use crate::builtin::arm;
use crate::mim::{Cache, Source};
use crate::{Document, Error, Model, Protocol, Transaction};

const PLIB: &str = "ISO 13584 library";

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

/// The attribute by which objects of a type may refer to more than a protocol admits, and its type there.
fn open_attribute(object_type: ObjectType, protocol: Protocol) -> Option<(&'static str, &'static str)> {
    use ObjectType::*;
    let by_level = |arm, mim| if protocol == Protocol::Ap239Arm { arm } else { mim };
    Some(match object_type {
        ClassificationAssignment | ClassificationAssociation => ("items", "classification_item"),
        IdentificationAssignment => ("items", "identification_item"),
        JustificationAssignment => ("item", "justification_item"),
        JustificationSupportAssignment => ("support_item", "justification_support_item"),
        AppliedStateAssignment => ("assigned_to", by_level("state_of_item", "state_observed_of_item")),
        AppliedStateDefinitionAssignment => {
            ("assigned_to", by_level("state_definition_of_item", "state_type_of_item"))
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
    let (model, cache) = (document.model(), Cache::default());
    let is_admitted = |select, target: Key| match protocol {
        Protocol::Ap239Arm => {
            let entity = model.object(target).and_then(|object| arm().entity(object.object_type().name()));
            let is = |member: &str| {
                entity.zip(arm().entity(member)).is_some_and(|(own, member)| arm().is_subtype(own, member))
            };
            entity.is_some() && facts.admits(select, is)
        }
        _ => {
            let layout = target.instance().and_then(|id| Source::new(document.file(), &cache).layout(id));
            layout.is_some_and(|layout| {
                layout.is_foreign() && protocol.is_declared_by(document.file())
                    || facts.admits(select, |member| layout.is(member))
            })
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
