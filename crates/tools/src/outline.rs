//! What is in what, kept in step with the changes, so that a large assembly is not walked after each.

use std::collections::BTreeMap;

use armim_core::Model;
use armim_core::arm::{Key, NextAssemblyUsage, ObjectType};

use crate::forest::Forest;

/// For each usage, its assembly and its component.
pub struct Outline(BTreeMap<Key, (Key, Key)>);

impl Outline {
    /// The outline of a whole model.
    pub fn new(model: &Model) -> Outline {
        let mut outline = Outline(BTreeMap::new());
        model.keys(ObjectType::NextAssemblyUsage).for_each(|usage| outline.read(model, usage));
        outline
    }

    /// Takes an object that came, went or changed.
    pub fn update(&mut self, model: &Model, key: Key) {
        self.read(model, key);
        if model.product_of(key) != key {
            let usages = |view| model.referrers_of_type(view, ObjectType::NextAssemblyUsage);
            model.views_of(key).into_iter().flat_map(usages).for_each(|usage| self.read(model, usage));
        }
    }

    /// The parts as a forest.
    pub fn forest(&self, model: &Model) -> Forest {
        Forest::new(model.keys(ObjectType::Part), self.0.values().copied())
    }

    fn read(&mut self, model: &Model, key: Key) {
        match model.get::<NextAssemblyUsage>(key) {
            Some(usage) => self
                .0
                .insert(key, (model.product_of(usage.relating_view), model.product_of(usage.related_view))),
            None => self.0.remove(&key),
        };
    }
}
