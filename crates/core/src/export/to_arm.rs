//! The objects as instances of AP239's ARM.

use std::collections::BTreeSet;

use armim_part21::{File, Id, Instance, Patch, Value};

use super::loss::{Losses, Thing};
use super::{Loss, SUPPORTING_VALUES};
use crate::arm::{ClassHierarchy, Key, Object, ObjectType, RepresentationItem, Target};
use crate::builtin::arm;
use crate::mim::{Cache, Remark, Source};
use crate::modules::interface::connector::STAGES;
use crate::projection::Projection;
use crate::{Document, Model, Protocol};

/// What PLCS writes for a mandatory text that has no value.
const IGNORE: &str = "/IGNORE";

/// Writes the reduced model. Returns the file, and the original's class hierarchies that it has as subsets.
pub(super) fn write(original: &Document, reduced: &Model) -> (File, BTreeSet<Key>) {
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
    for (key, link) in original.model().all::<ClassHierarchy>() {
        if let [subset, superset] =
            &references(&mut [link.sub_class.key(), link.super_class.key()].into_iter())[..]
        {
            add("Subset", vec![IGNORE.into(), IGNORE.into(), Value::Unset, subset.clone(), superset.clone()]);
            subsets.insert(key.key());
        }
    }
    let mut rename = |key: Key, entity: &str| {
        if let Some((id, mut instance)) =
            projection.id(key).and_then(|id| Some((id, projection.file().get(id)?)))
        {
            instance.records[0].name = entity.to_ascii_uppercase();
            patch.set(id, instance);
        }
    };
    // The plain relationship is abstract in the ARM.
    reduced.keys(ObjectType::ViewDefinitionRelationship).for_each(|key| rename(key, "View_definition_usage"));
    let cache = Cache::default();
    for stage in STAGES {
        let versions = Source::new(original.file(), &cache).instances_where(|layout| layout.is(stage));
        versions.for_each(|id| rename(id.into(), stage));
    }
    let mut file = projection.file().clone();
    file.apply(patch);
    (file, subsets)
}

/// The ARM file has only the objects, so what lifting left out of them is lost, and its guesses stand as facts.
pub(super) fn add_remarks(
    original: &Document,
    reduced: &Model,
    losses: &mut Losses,
    notes: &mut Vec<String>,
) {
    for (id, remark) in original.remarks() {
        let Some(object_type) = reduced.object(id).map(Object::object_type) else { continue };
        let what = match remark {
            Remark::Omission(what) => what,
            Remark::Simplification(_) => continue,
            Remark::Guess(_) | Remark::Breach { .. } => {
                notes.push(format!("{}.", remark.finding(id).message));
                continue;
            }
        };
        let loss = Loss {
            key: Some(id.into()),
            subject: format!("{what} of {} \"{}\"", object_type.name(), reduced.label(id)),
            reason: "the module has no place for it".into(),
        };
        losses.add(loss, Thing::object(reduced, id.into(), object_type).part(what));
    }
}
