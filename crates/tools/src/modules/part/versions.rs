//! What stands for a part in trees, bills and diagrams.
//!
//! Each version has contents of its own. So a part with several versions is one *node* for each, and a part with
//! one is a node itself.

use armim_core::Model;
use armim_core::arm::{Key, Object, ObjectType};

/// The node of a part, a version or a view: for a part with several versions, the latest, which is the last in the
/// file. Any other object gives its product.
pub fn node_of(model: &Model, key: impl Into<Key>) -> Key {
    let key = key.into();
    let later_versions = |part| model.referrers_of_type(part, ObjectType::PartVersion).skip(1);
    let version = match model.object(key) {
        Some(Object::Part(_)) => return later_versions(key).last().unwrap_or(key),
        Some(Object::PartVersion(_)) => key,
        Some(Object::PartViewDefinition(view)) => view.defined_version.key(),
        _ => return model.product_of(key),
    };
    let part = model.product_of(version);
    if later_versions(part).next().is_some() { version } else { part }
}

/// Whose contents are shown for an object: its own, or the latest version's if it is a part with several.
pub fn shown_for(model: &Model, key: Key) -> Key {
    if matches!(model.object(key), Some(Object::Part(_))) { node_of(model, key) } else { key }
}

/// The nodes of a product, the latest first.
pub fn nodes_of(model: &Model, product: Key) -> Vec<Key> {
    if shown_for(model, product) == product {
        return vec![product];
    }
    model.versions_of(product).into_iter().rev().collect()
}

/// The nodes of all parts.
pub fn all_nodes(model: &Model) -> impl Iterator<Item = Key> {
    model.keys(ObjectType::Part).flat_map(|part| nodes_of(model, part))
}

/// Whether a node is an earlier version of its part.
pub fn is_superseded(model: &Model, node: Key) -> bool {
    node_of(model, model.product_of(node)) != node
}
