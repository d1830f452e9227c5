//! What one object is called.

use crate::Model;
use crate::arm::{Attr, Key, Object};

/// How many objects one label may look at. It ends cycles, and keeps long lists short.
const BUDGET: usize = 60;

/// How the objects of one entity are named.
#[derive(Clone, Copy)]
pub(crate) enum Label {
    /// By the first of these texts that it has. A version or a view goes by its product.
    Text(&'static [Attr]),
    /// By what it links, with some words between: `bolt in fasteners`.
    Link(Attr, &'static str, Attr),
    /// In a way of its own; with `None`, by its own name.
    Custom(fn(&mut Labeller<'_>, &Object) -> Option<String>),
}

const OWN_NAMES: &[Attr] = &[Attr::NAME, Attr::ID, Attr::DESCRIPTION];

impl Label {
    pub(crate) const OWN_NAME: Label = Label::Text(OWN_NAMES);
}

impl Model {
    /// A short name for an object, as a user would say it: `bolt`, `bolt_1.head`, `10 to 40 mm`.
    pub fn label(&self, key: impl Into<Key>) -> String {
        Labeller { model: self, budget: BUDGET }.label(key.into())
    }
}

/// Makes one label, out of those of other objects.
pub(crate) struct Labeller<'a> {
    pub(crate) model: &'a Model,
    budget: usize,
}

impl Labeller<'_> {
    pub(crate) fn label(&mut self, key: Key) -> String {
        let Some(object) = self.model.object(key) else { return key.to_string() };
        if self.budget == 0 {
            return "…".into();
        }
        self.budget -= 1;
        let label = match object.object_type().description().label {
            Label::Text(attributes) => self.own_name(object, attributes),
            Label::Link(from, word, to) => {
                Some(format!("{} {word} {}", self.of(object, from), self.of(object, to)))
            }
            Label::Custom(label) => label(self, object).or_else(|| self.own_name(object, OWN_NAMES)),
        };
        label.unwrap_or_else(|| {
            format!("{} {key}", object.object_type().name().replace('_', " ").to_lowercase())
        })
    }

    /// The labels of what an attribute refers to.
    pub(crate) fn of(&mut self, object: &Object, attribute: Attr) -> String {
        self.join(object.read(attribute).keys(), ", ", Self::label)
    }

    pub(crate) fn join(
        &mut self,
        keys: &[Key],
        separator: &str,
        label: fn(&mut Self, Key) -> String,
    ) -> String {
        let mut labels = Vec::new();
        for &key in keys {
            if self.budget == 0 {
                labels.push("…".into());
                break;
            }
            labels.push(label(self, key));
        }
        labels.join(separator)
    }

    fn own_name(&mut self, object: &Object, attributes: &[Attr]) -> Option<String> {
        if object.object_type().has(Attr::DEFINED_VERSION) {
            return Some(self.of(object, Attr::DEFINED_VERSION));
        }
        if let Some(product) = object.reference(Attr::OF_PRODUCT) {
            let is_only_version =
                self.model.referrers(product).filter(|&other| self.is_version(other)).nth(1).is_none();
            let version = object.read_text(Attr::ID).filter(|_| !is_only_version);
            let product = self.label(product);
            return Some(version.map_or(product.clone(), |version| format!("{product} {version}")));
        }
        attributes.iter().find_map(|&attribute| object.read_text(attribute))
    }

    fn is_version(&self, key: Key) -> bool {
        self.model.object(key).is_some_and(|object| object.object_type().has(Attr::OF_PRODUCT))
    }
}
