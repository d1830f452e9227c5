//! What is in what, kept in step with the changes, so that a large model is not walked after each.

use std::collections::BTreeSet;

use armim_core::arm::{AnyClassAssignment, Key, Object, ObjectType, PartVersion, Target};
use armim_core::{Model, Outcome};

use crate::editing::ids::Ids;
use crate::graph::forest::Forest;
use crate::graph::links::Links;
use crate::modules::classification::catalogue;
use crate::modules::part::assembly;

/// The trees of a model, and its ids.
pub struct Outline {
    /// Each part, or each of its several [versions](crate::modules::part::versions), under the assemblies that use it.
    pub parts: Forest,
    /// Each class under its superclasses.
    pub classes: Forest,
    /// Each member under its classes. A version or a view counts as its product.
    pub members: Links,
    /// The numbered ids in use.
    pub ids: Ids,
}

impl Outline {
    /// The outline of a whole model.
    pub fn new(model: &Model) -> Outline {
        let (parts, classes) = (Forest::new(model, &assembly::SHAPE), Forest::new(model, &catalogue::SHAPE));
        let mut outline = Outline { parts, classes, members: Links::default(), ids: Ids::default() };
        let assignments: Vec<Key> =
            AnyClassAssignment::TYPES.iter().flat_map(|&of_type| model.keys(of_type)).collect();
        outline.members.update(&assignments, &|key| memberships(model, key));
        model.objects().for_each(|(key, _)| outline.ids.note(model, key));
        outline
    }

    /// Follows a change.
    pub fn update(&mut self, model: &Model, outcome: &Outcome) {
        let mut changed = outcome.touched.clone();
        // Links lead to versions and views, which may now be those of another product.
        let may_have_moved = |&&key: &&Key| {
            model.object(key).is_some_and(|object| outcome.relinked.contains(&object.object_type()))
                && model.product_of(key) != key
        };
        for &key in outcome.touched.iter().filter(may_have_moved) {
            changed.extend(
                model.views_of(key).into_iter().chain([key]).flat_map(|target| model.referrers(target)),
            );
        }
        // A version that comes or goes changes what stands for the others of its part.
        if outcome.relinked.contains(&ObjectType::PartVersion) {
            let versions = outcome.touched.iter().filter_map(|&key| model.get::<PartVersion>(key));
            let parts = versions.map(|version| version.of_product.key()).chain(self.parts.outdated(model));
            for member in BTreeSet::from_iter(parts).into_iter().flat_map(|part| model.family_of(part)) {
                changed
                    .extend(model.referrers_of_type(member, ObjectType::NextAssemblyUsage).chain([member]));
            }
        }
        let changed = Vec::from_iter(changed);
        self.parts.update(model, &changed);
        self.classes.update(model, &changed);
        self.members.update(&changed, &|key| memberships(model, key));
        outcome.touched.iter().for_each(|&key| self.ids.note(model, key));
    }
}

/// If an object is an assignment, its class with each of its members.
fn memberships(model: &Model, key: Key) -> Vec<(Key, Key)> {
    let (class, items) = match model.object(key) {
        Some(Object::ClassificationAssociation(link)) => (link.assigned_class.key(), &link.items),
        Some(Object::ClassificationAssignment(link)) => (link.assigned_class.key(), &link.items),
        _ => return Vec::new(),
    };
    items.iter().map(|&item| (class, model.product_of(item))).collect()
}
