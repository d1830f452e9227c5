//! The objects as instances of AP239's ARM.

use std::collections::BTreeSet;

use armim_part21::{File, Id, Instance, Patch, Value};
use rustc_hash::FxHashSet;

use super::SUPPORTING_VALUES;
use super::instances::tally;
use super::loss::Tally;
use crate::arm::{ClassHierarchy, Key, ObjectType, OtherInstance, RepresentationItem, Target};
use crate::builtin::arm;
use crate::mim::{Cache, Dependency, Source};
use crate::projection::Projection;
use crate::{Document, Model, Protocol, modules};

/// What PLCS writes for a mandatory text that has no value.
const IGNORE: &str = "/IGNORE";

/// Writes the reduced model. Returns the file, and the original's class hierarchies that it has as subsets.
pub(super) fn write(original: &Model, reduced: &Model) -> (File, BTreeSet<Key>) {
    let mut projection = Projection::new(Protocol::Ap239Arm.schema(), reduced.objects().map(|(key, _)| key));
    projection.advance(reduced, arm(), usize::MAX);
    let references = |keys: &mut dyn Iterator<Item = Key>| {
        keys.filter_map(|key| projection.id(key)).map(Value::from).collect::<Vec<_>>()
    };
    let (mut patch, mut numbers) = (Patch::new(), projection.file().next_id().0..);
    let mut add = |entity: &str, values: Vec<Value>| {
        let id = Id(numbers.next().unwrap_or_default());
        patch.set(id, Instance::new(entity, values));
        Value::from(id)
    };

    let parts = references(&mut reduced.keys(ObjectType::Part));
    if !parts.is_empty() {
        let category = add("Product_category", vec![Value::Unset, "part".into(), Value::Unset]);
        add("Product_category_assignment", vec![category, Value::List(parts)]);
    }
    let items = RepresentationItem::TYPES.iter().flat_map(|&of_type| reduced.keys(of_type));
    let loose = references(
        &mut items.filter(|&key| reduced.referrers_of_type(key, ObjectType::Representation).next().is_none()),
    );
    if !loose.is_empty() {
        let context = add("Representation_context", vec![IGNORE.into(), SUPPORTING_VALUES.into()]);
        add(
            "Representation",
            vec![Value::Unset, SUPPORTING_VALUES.into(), Value::Unset, context, Value::List(loose)],
        );
    }
    let mut subsets = BTreeSet::new();
    for (key, link) in original.all::<ClassHierarchy>() {
        if let [subset, superset] =
            &references(&mut [link.sub_class.key(), link.super_class.key()].into_iter())[..]
        {
            add("Subset", vec![IGNORE.into(), IGNORE.into(), Value::Unset, subset.clone(), superset.clone()]);
            subsets.insert(key.key());
        }
    }
    // The plain relationship is abstract in the ARM.
    for id in reduced.keys(ObjectType::ViewDefinitionRelationship).filter_map(|key| projection.id(key)) {
        if let Some(mut instance) = projection.file().get(id) {
            instance.records[0].name = "VIEW_DEFINITION_USAGE".into();
            patch.set(id, instance);
        }
    }
    let mut file = projection.file().clone();
    file.apply(patch);
    (file, subsets)
}

/// The instances that no object stands on, such as shapes and approvals.
pub(super) fn left_behind(document: &Document) -> Tally {
    let (file, model, cache) = (document.file(), document.model(), Cache::default());
    let source = Source::new(file, &cache);
    let is_stand_in = |id: Id| model.get::<OtherInstance>(id).is_some();
    let mut pending: Vec<Id> =
        source.instances_where(|layout| layout.is("application_protocol_definition")).collect();
    for id in model.objects().filter_map(|(key, _)| key.instance()).filter(|&id| !is_stand_in(id)) {
        let (_, looked_at) = source.recording(id, || modules::lift(source, id));
        pending.extend(looked_at.into_iter().filter_map(Dependency::read_instance).chain([id]));
    }
    let mut used = FxHashSet::default();
    while let Some(id) = pending.pop() {
        if !is_stand_in(id) && used.insert(id) {
            pending.extend(file.get(id).iter().flat_map(Instance::references));
        }
    }
    tally(file, file.ids().filter(|id| !used.contains(id)))
}
