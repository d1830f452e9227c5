//! Making a product, its version and its view in one go.

use armim_core::arm::*;
use armim_core::{Model, Transaction};

use crate::modules::part::versions::shown_for;

/// The id of a product's first version.
pub const FIRST_VERSION: &str = "A";

/// Builds one transaction, and remembers what its objects can share.
pub struct Builder<'a> {
    /// The model that the transaction is for.
    pub model: &'a Model,
    /// The transaction so far.
    pub transaction: Transaction,
    view_context: Option<Ref<ViewDefinitionContext>>,
    pub(crate) value_context: Option<Ref<RepresentationContext>>,
}

impl<'a> Builder<'a> {
    /// Starts a transaction with this label.
    pub fn new(model: &'a Model, label: impl Into<String>) -> Self {
        Builder { model, transaction: Transaction::new(label), view_context: None, value_context: None }
    }

    /// Adds a part with a version and a view.
    pub fn part(&mut self, id: &str, name: &str, version: &str) -> (Ref<Part>, Ref<PartViewDefinition>) {
        let part = self.transaction.add(Part { id: id.into(), name: optional(name), description: None });
        (part, self.part_version(part, version).1)
    }

    /// Adds a version of a part, with a view.
    pub fn part_version(
        &mut self,
        of_product: Ref<Part>,
        id: &str,
    ) -> (Ref<PartVersion>, Ref<PartViewDefinition>) {
        let defined_version =
            self.transaction.add(PartVersion { id: id.into(), description: None, of_product });
        let initial_context = self.view_context();
        let view =
            PartViewDefinition { id: VIEW_ID.into(), initial_context, defined_version, ..Default::default() };
        (defined_version, self.transaction.add(view))
    }

    /// The view on which a product's components, ports and values hang. A part that has none is given one.
    pub fn view_of(&mut self, key: Key) -> Ref<ProductViewDefinition> {
        let key = shown_for(self.model, key);
        if let Some(view) = main_view(self.model, key) {
            return Ref::new(view);
        }
        match self
            .model
            .versions_of(key)
            .last()
            .copied()
            .or(self.model.cast::<PartVersion>(key).map(Ref::key))
        {
            Some(version) => {
                let (initial_context, defined_version) = (self.view_context(), Ref::new(version));
                let view = PartViewDefinition {
                    id: VIEW_ID.into(),
                    initial_context,
                    defined_version,
                    ..Default::default()
                };
                self.transaction.add(view).into()
            }
            None => self.part_version(Ref::new(key), FIRST_VERSION).1.into(),
        }
    }

    /// The context of new views: the model's first, or a new one.
    pub(crate) fn view_context(&mut self) -> Ref<ViewDefinitionContext> {
        let existing = self.model.all::<ViewDefinitionContext>().next().map(|(context, _)| context);
        *self.view_context.get_or_insert_with(|| {
            existing.unwrap_or_else(|| {
                self.transaction.add(ViewDefinitionContext {
                    application_domain: "mechanical design".into(),
                    life_cycle_stage: "design".into(),
                    description: None,
                })
            })
        })
    }
}

/// The id that CAD systems give a view.
pub(crate) const VIEW_ID: &str = "design";

/// The view that stands for a product or a version: the first one of its last version.
pub fn main_view(model: &Model, key: Key) -> Option<Key> {
    let of_versions =
        model.versions_of(key).into_iter().rev().find_map(|version| model.views_of(version).first().copied());
    of_versions.or_else(|| model.views_of(key).first().copied())
}

/// Text, unless it is blank.
pub fn optional(text: &str) -> Option<String> {
    Some(text.trim().to_string()).filter(|text| !text.is_empty())
}
