//! Product classes under each other, and categories under each other.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;
use armim_messages::{Field, Span};

use super::names::FieldId;
use crate::ui::{Tree, Ui, choices, muted};

/// One of the two kinds of link from a higher object to a lower one.
#[derive(Clone, Copy)]
pub(super) struct Hierarchy {
    members: &'static [ObjectType],
    /// The higher and the lower end of an object that is such a link.
    ends: fn(&Object) -> Option<(Key, Key)>,
    pub(super) link: fn(Key, Key) -> Object,
}

pub(super) const OF_CLASSES: Hierarchy = Hierarchy {
    members: ProductClass::TYPES,
    ends: |object| match object {
        Object::ProductClassRelationship(link) if link.relation_type == "hierarchy" => {
            Some((link.relating.key(), link.related.key()))
        }
        _ => None,
    },
    link: |higher, lower| {
        let (relating, related) = (Ref::new(higher), Ref::new(lower));
        ProductClassRelationship { relating, related, relation_type: "hierarchy".into(), description: None }
            .into()
    },
};

pub(super) const OF_CATEGORIES: Hierarchy = Hierarchy {
    members: SpecificationCategory::TYPES,
    ends: |object| match object {
        Object::SpecificationCategoryHierarchy(link) => {
            Some((link.super_category.key(), link.sub_category.key()))
        }
        _ => None,
    },
    link: |higher, lower| {
        SpecificationCategoryHierarchy { super_category: Ref::new(higher), sub_category: Ref::new(lower) }
            .into()
    },
};

impl Hierarchy {
    /// Each link that the object is an end of, with its higher and its lower end.
    fn links(self, model: &Model, key: Key) -> impl Iterator<Item = (Key, (Key, Key))> {
        let types = [ObjectType::ProductClassRelationship, ObjectType::SpecificationCategoryHierarchy];
        let links = types.into_iter().flat_map(move |of_type| model.referrers_of_type(key, of_type));
        links.filter_map(move |link| Some((link, (self.ends)(model.object(link)?)?)))
    }

    pub(super) fn above(self, model: &Model, key: Key) -> Vec<Key> {
        self.links(model, key).filter_map(|(_, (higher, lower))| (lower == key).then_some(higher)).collect()
    }

    pub(super) fn below(self, model: &Model, key: Key) -> Vec<Key> {
        self.links(model, key).filter_map(|(_, (higher, lower))| (higher == key).then_some(lower)).collect()
    }

    /// The field that says what an object is under.
    pub(super) fn field(self, ui: &Ui<'_>, key: Key) -> Field {
        let others = choices::objects(move |model| {
            model.keys(self.members[0]).filter(|&other| other != key).collect()
        });
        ui.field(FieldId::Under).placeholder("Add…").pick_many(
            &self.above(ui.model, key),
            others,
            move |session, wanted| {
                session.change("Change hierarchy", |builder| {
                    let (model, transaction) = (builder.model, &mut builder.transaction);
                    let unwanted = self
                        .links(model, key)
                        .filter(|(_, (higher, lower))| *lower == key && !wanted.contains(higher));
                    unwanted.for_each(|(link, _)| transaction.remove(link));
                    for &higher in wanted.iter().filter(|higher| !self.above(model, key).contains(higher)) {
                        transaction.add_object((self.link)(higher, key));
                    }
                })
            },
        )
    }
}

/// The tree of product classes.
pub(super) struct Classes<'a> {
    model: &'a Model,
}

impl<'a> Classes<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        Classes { model }
    }
}

impl Tree for Classes<'_> {
    /// The classes at the top, and one of each cycle, so that every class can be reached.
    fn roots(&self) -> Vec<Key> {
        let (tops, others): (Vec<Key>, Vec<Key>) =
            self.model.keys(ObjectType::ProductClass).partition(|&class| self.parent(class).is_none());
        let mut reached = BTreeSet::new();
        let is_root = |&class: &Key| {
            let (is_new, mut pending) = (!reached.contains(&class), vec![class]);
            while let Some(class) = pending.pop() {
                if reached.insert(class) {
                    pending.extend(self.children(class));
                }
            }
            is_new
        };
        tops.into_iter().chain(others).filter(is_root).collect()
    }

    fn children(&self, node: Key) -> Vec<Key> {
        OF_CLASSES.below(self.model, node)
    }

    fn parent(&self, node: Key) -> Option<Key> {
        OF_CLASSES.above(self.model, node).first().copied()
    }

    fn remark(&self, node: Key, _: Option<Key>) -> Option<Span> {
        Some(muted(format!("  {}", self.model.object(node)?.read_text(ProductClass::level_type)?)))
    }
}
