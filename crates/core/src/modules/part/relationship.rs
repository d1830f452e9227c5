//! Relationships between views, assembly among them.

use armim_part21::Id;

use super::is_view_relationship;
use crate::arm::{ProductViewDefinition, Quantity, Ref, entity};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::modules::interface::connector::is_connector_placement;

pub(crate) const RELATING: &str = "relating_product_definition";
pub(crate) const RELATED: &str = "related_product_definition";

const USAGE: &str = "next_assembly_usage_occurrence";
const QUANTIFIED: &str = "quantified_assembly_component_usage";

/// Starts the id that is stored for a usage without one, where `''` would not be unique.
const NO_ID: &str = "/NULL-";

entity! {
    /// One use of a part in an assembly.
    NextAssemblyUsage {
        /// Its identifier.
        id: Option<String>,
        /// Its name; CAD systems put the component's name here.
        relation_type: Option<String>,
        /// More about it.
        description: Option<String>,
        /// The assembly.
        relating_view: Ref<ProductViewDefinition>,
        /// The component.
        related_view: Ref<ProductViewDefinition>,
        /// How much of the component is used, if not one piece.
        quantity: Option<Ref<Quantity>>,
        /// Where it sits, such as "left" or "R12".
        location_indicator: Option<String>,
    }
}

impl NextAssemblyUsage {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let is_direct = node.is(USAGE) || node.is_exactly(QUANTIFIED);
        if !is_direct || !is_view_relationship(node) {
            return NOTHING;
        }
        one(NextAssemblyUsage {
            id: node.optional("id").filter(|id| !id.starts_with(NO_ID)),
            relation_type: node.optional("name"),
            description: node.optional("description"),
            relating_view: node.reference(RELATING)?,
            related_view: node.reference(RELATED)?,
            quantity: node.reference("quantity").ok(),
            location_indicator: node.optional("reference_designator"),
        })
    }
}

impl Lower for NextAssemblyUsage {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        match self.quantity {
            Some(_) => out.shape(id, &[USAGE, QUANTIFIED], &[]),
            None => out.shape(id, &[USAGE], &[QUANTIFIED]),
        }
        out.set(
            id,
            values! {
                "id" => &self.id,
                "name" => &self.relation_type,
                "description" => &self.description,
                RELATING => self.relating_view,
                RELATED => self.related_view,
                "reference_designator" => &self.location_indicator,
            },
        );
        if let Some(quantity) = self.quantity {
            out.set(id, values! { "quantity" => quantity });
        }
        if self.id.is_none() && out.read(id, has_twin_without_id) == Some(true) {
            out.set(id, values! { "id" => format!("{NO_ID}{}", id.0) });
        }
    }
}

/// Whether `product_definition_usage.ur1` would take the usage for another between the same views.
fn has_twin_without_id(usage: &Node<'_>) -> Option<bool> {
    let (assembly, component) = (usage.follow(RELATING)?, usage.follow(RELATED)?);
    let is_twin = |other: Node<'_>| {
        other.id() != usage.id()
            && other.refers(RELATING, assembly.id())
            && other.refers(RELATED, component.id())
            && other.optional("id").is_none()
    };
    // A twin is among the usages of both ends, so the shorter list is enough.
    let [of_assembly, of_component] =
        [&assembly, &component].map(|end| end.users("product_definition_usage"));
    Some(of_assembly.zip(of_component).any(|(one, other)| is_twin(one) || is_twin(other)))
}

entity! {
    /// Any other relationship between two views, such as "made from".
    ViewDefinitionRelationship {
        /// Its identifier.
        id: Option<String>,
        /// What the relationship means.
        relation_type: Option<String>,
        /// More about it.
        description: Option<String>,
        /// The first view.
        relating_view: Ref<ProductViewDefinition>,
        /// The second view, which is the dependent one if either is.
        related_view: Ref<ProductViewDefinition>,
    }
}

impl ViewDefinitionRelationship {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !is_view_relationship(node) || is_connector_placement(node) {
            return NOTHING;
        }
        one(ViewDefinitionRelationship {
            id: node.optional("id"),
            relation_type: node.optional("name"),
            description: node.optional("description"),
            relating_view: node.reference(RELATING)?,
            related_view: node.reference(RELATED)?,
        })
    }
}

impl Lower for ViewDefinitionRelationship {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "product_definition_relationship",
            values! {
                "id" => &self.id,
                "name" => &self.relation_type,
                "description" => &self.description,
                RELATING => self.relating_view,
                RELATED => self.related_view,
            },
        );
    }
}
