//! From a finding's instance to its line, and to the object that the instance belongs to.

use std::collections::VecDeque;

use armim_part21::Id;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Diagnostic;
use crate::arm::Key;
use crate::mim::{Cache, Node, Source};
use crate::{Document, Model};

/// Helpers that point at their owner, with the attribute that does so.
const POINTING: &[(&str, &str)] = &[
    ("id_attribute", "identified_item"),
    ("name_attribute", "named_item"),
    ("description_attribute", "described_item"),
    ("role_association", "item_with_role"),
    ("group_assignment", "assigned_group"),
    ("group_relationship", "relating_group"),
    ("classification_assignment", "items"),
    ("identification_assignment", "items"),
    ("organization_assignment", "items"),
    ("general_property_association", "derived_definition"),
    ("property_definition_representation", "definition"),
    ("product_related_product_category", "products"),
    ("product_definition_context_association", "definition"),
    ("product_definition_relationship", "relating_product_definition"),
];

/// Helpers that their owner points at.
const POINTED_AT: &[&str] = &[
    "application_context",
    "application_context_element",
    "classification_role",
    "compound_representation_item",
    "concept_feature_operator",
    "concept_feature_relationship",
    "conditional_concept_feature",
    "derived_unit",
    "derived_unit_element",
    "dimensional_exponents",
    "external_source",
    "identification_role",
    "measure_with_unit",
    "named_unit",
    "object_role",
    "organization",
    "organization_role",
    "product_definition_context_role",
    "representation_context",
    "state_observed_role",
    "type_qualifier",
    "uncertainty_qualifier",
];

/// How many users of a shared helper are followed. A unit may have millions.
const MAX_USERS: usize = 8;

/// Gives each diagnostic its object and its line.
pub(super) fn place(document: &Document, diagnostics: &mut [Diagnostic]) {
    let cache = Cache::default();
    let mut owners = Owners::new(document, &cache);
    for Diagnostic { finding, object, .. } in diagnostics.iter_mut() {
        let Some(id) = finding.instance else { continue };
        *object = object.or_else(|| owners.of(id));
        finding.object = object.map(|key| key.to_string());
        if finding.line.is_none()
            && let Some(position) = document.file().position(id)
        {
            (finding.line, finding.column) = (Some(position.line), Some(position.column));
        }
    }
}

struct Owners<'a> {
    model: &'a Model,
    source: Source<'a>,
    known: FxHashMap<Id, Option<Key>>,
}

impl<'a> Owners<'a> {
    fn new(document: &'a Document, cache: &'a Cache) -> Self {
        let source = Source::new(document.file(), cache);
        Owners { model: document.model(), source, known: FxHashMap::default() }
    }

    /// The object whose main instance or helper this is; the nearest one, if the helper is shared.
    fn of(&mut self, id: Id) -> Option<Key> {
        let owner = self.search(id);
        self.known.insert(id, owner);
        owner
    }

    fn search(&self, start: Id) -> Option<Key> {
        let (mut pending, mut seen) = (VecDeque::from([start]), FxHashSet::default());
        while let Some(id) = pending.pop_front() {
            if let Some((key, _)) = self.model.objects_of(id).next() {
                return Some(key);
            }
            match self.known.get(&id) {
                Some(&Some(owner)) => return Some(owner),
                Some(None) => {}
                None => pending.extend(self.towards_owner(id).into_iter().filter(|&next| seen.insert(next))),
            }
        }
        None
    }

    fn towards_owner(&self, id: Id) -> Vec<Id> {
        let Some(layout) = self.source.layout(id) else { return Vec::new() };
        if layout.is_exactly("representation") || POINTED_AT.iter().any(|entity| layout.is(entity)) {
            return self.source.users(id, |_| true).take(MAX_USERS).collect();
        }
        let pointing = POINTING.iter().find(|(entity, _)| layout.is(entity));
        let Some(((_, attribute), node)) = pointing.and_then(|found| Some((found, self.source.node(id)?)))
        else {
            return Vec::new();
        };
        let attribute = if is_attribute_of_its_item(&node) { "items" } else { attribute };
        node.each(attribute).iter().map(Node::id).collect()
    }
}

/// Most group assignments say something about the group. These two say it about the member.
fn is_attribute_of_its_item(helper: &Node<'_>) -> bool {
    helper.is("group_assignment")
        && helper
            .follow("items")
            .is_some_and(|item| item.is("product_concept_feature") || item.is("interface_definition_for"))
}
