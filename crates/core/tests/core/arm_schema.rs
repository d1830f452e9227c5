//! The Rust entities say what the ARM schema says.

use std::collections::{BTreeMap, BTreeSet};

use armim_core::arm::{Domain, ObjectType};
use armim_core::builtin::arm;
use armim_express::{Declaration, EntityId, SimpleType, Type, Underlying};

fn entities() -> impl Iterator<Item = (ObjectType, EntityId)> {
    let standard = ObjectType::ALL.iter().filter(|&&object_type| object_type != ObjectType::OtherInstance);
    standard.map(|&object_type| (object_type, arm().entity(object_type.name()).unwrap()))
}

/// What an attribute holds, in a form that both sides can be put in: words, or the names of entities.
type Holds = BTreeSet<String>;

fn in_rust(domain: Domain, optional: bool) -> Holds {
    let targets = domain.targets().iter().filter(|&&target| target != ObjectType::OtherInstance);
    let words: &[&str] = match domain {
        Domain::Text => &["STRING"],
        Domain::Number => &["number"],
        Domain::Boolean => &["BOOLEAN"],
        Domain::Logical => &["LOGICAL"],
        Domain::Unit => &["unit"],
        Domain::Enumeration(items) => items,
        Domain::References(_) => &["many"],
        _ => &[],
    };
    let words = words.iter().copied().chain(optional.then_some("optional"));
    words.chain(targets.map(|target| target.name())).map(Into::into).collect()
}

fn in_express(ty: &Type) -> Holds {
    let word = |word: &str| Holds::from([word.into()]);
    match (ty, ty.declaration()) {
        (Type::Simple { kind: SimpleType::Real, .. }, _) => word("number"),
        (Type::Aggregate(aggregate), _) => {
            let may_be_empty = aggregate.bounds.as_ref().is_none_or(|(lower, _)| lower.value == Some(0));
            let words = ["many"].into_iter().chain(may_be_empty.then_some("optional"));
            words.map(Into::into).chain(in_express(&aggregate.element)).collect()
        }
        (_, Some(declaration)) if arm().name(declaration) == "Unit" => word("unit"),
        (_, Some(declaration)) if arm().name(declaration) == "measure_value" => word("number"),
        (_, Some(Declaration::Entity(entity))) => with_subtypes(entity).collect(),
        (_, Some(Declaration::Type(id))) if matches!(arm()[id].underlying, Underlying::Select { .. }) => {
            arm()
                .select_leaves(id)
                .into_iter()
                .filter_map(Declaration::entity)
                .flat_map(with_subtypes)
                .collect()
        }
        (_, Some(Declaration::Type(id))) => arm().enumeration_items(id).into_iter().map(Into::into).collect(),
        _ => word(&ty.to_string()),
    }
}

fn with_subtypes(supertype: EntityId) -> impl Iterator<Item = String> {
    entities()
        .filter(move |&(_, entity)| arm().is_subtype(entity, supertype))
        .map(|(found, _)| found.name().into())
}

#[test]
fn the_five_modules_have_the_same_47_entities() {
    for (module, count) in armim_schemas::Module::all().iter().zip([11, 6, 11, 11, 8]) {
        let schema = arm().schema(module.schema(armim_schemas::Level::Arm).name).unwrap();
        let declared = arm()[schema].declarations.iter().filter(|found| found.entity().is_some());
        let declared: BTreeSet<_> = declared.map(|&entity| arm().name(entity)).collect();
        let ours = ObjectType::ALL.iter().filter(|found| found.module() == Some(module.number));
        assert_eq!(ours.map(|found| found.name()).collect::<BTreeSet<_>>(), declared);
        assert_eq!(declared.len(), count);
    }
}

#[test]
fn attributes_agree_but_for_the_documented_differences() {
    let mut differences = Vec::new();
    for (object_type, entity) in entities() {
        let mut sides: BTreeMap<&str, [Holds; 2]> = BTreeMap::new();
        for attribute in object_type.attributes() {
            sides.entry(attribute.name).or_default()[0] = in_rust(attribute.domain, attribute.optional);
        }
        for slot in arm().slots(entity).iter().filter(|slot| !slot.derived) {
            let holds = in_express(slot.ty).into_iter().chain(slot.optional.then(|| "optional".into()));
            sides.entry(&arm()[slot.effective].name).or_default()[1] = holds.collect();
        }
        for (name, [rust, express]) in sides.iter().filter(|(_, [rust, express])| rust != express) {
            let added = rust.difference(express).map(|word| format!(" +{word}"));
            let lacking = express.difference(rust).map(|word| format!(" -{word}"));
            differences.push(format!(
                "{}.{name}{}",
                object_type.name(),
                added.chain(lacking).collect::<String>()
            ));
        }
    }
    let documented = [
        "Product_class.target_market -optional",
        "Product_in_attachment_slot.relation_type -STRING -optional",
        "Interface_definition_for.interface_component +Hierarchical_interface_connection +Interface_connection",
        "Classification_assignment.assigned_class +Plib_class_reference",
        "Applied_independent_property.described_element -Class_with_attributes -External_class_with_attributes",
    ];
    assert_eq!(differences, documented);
}
