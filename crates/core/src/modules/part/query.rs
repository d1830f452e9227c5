//! Walking between a product, its versions and their views.

use crate::Model;
use crate::arm::{Attr, Key, Object, ProductViewDefinition, Target};
use crate::modules::selects::VERSIONS;

impl Model {
    /// The product of a version or a view. Any other object is its own answer.
    pub fn product_of(&self, key: impl Into<Key>) -> Key {
        let up = |key: Key, attribute| match self.object(key) {
            // Large assemblies ask this of every part, and reading by name is slow.
            Some(Object::PartViewDefinition(view)) => view.defined_version.key(),
            Some(Object::PartVersion(version)) => version.of_product.key(),
            Some(Object::Part(_)) | None => key,
            Some(object) => object.reference(attribute).unwrap_or(key),
        };
        up(up(key.into(), Attr::DEFINED_VERSION), Attr::OF_PRODUCT)
    }

    /// The versions of a product.
    pub fn versions_of(&self, product: impl Into<Key>) -> Vec<Key> {
        self.referrers_among(product.into(), VERSIONS)
    }

    /// The views of a product or of a version. A view is its own.
    pub fn views_of(&self, key: impl Into<Key>) -> Vec<Key> {
        let key = key.into();
        if self.cast::<ProductViewDefinition>(key).is_some() {
            return vec![key];
        }
        let versions = self.versions_of(key).into_iter().chain([key]);
        versions.flat_map(|version| self.referrers_among(version, ProductViewDefinition::TYPES)).collect()
    }

    /// The product that an object belongs to, then all its versions, then all its views.
    pub fn family_of(&self, key: impl Into<Key>) -> Vec<Key> {
        let product = self.product_of(key);
        [vec![product], self.versions_of(product), self.views_of(product)].concat()
    }
}
