//! A connector, its versions, and their definitions.

use armim_part21::Id;

use crate::arm::{ObjectType, ProductViewDefinition, Ref};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::modules::part::relationship::{RELATED, RELATING};
use crate::shapes::product::{ProductKind, product, version, view};

const RELATIONSHIP: &str = "product_definition_relationship";
const CONNECTOR_ON: &str = "connector on";

product! {
    /// The part of a product that another product meets: a plug, a flange, a port.
    InterfaceConnector
}

version! {
    /// A revision of a connector.
    InterfaceConnectorVersion of InterfaceConnector as "interface_connector_version"
}

view! {
    /// A connector on a product, wherever that product is used.
    InterfaceConnectorDefinition of InterfaceConnectorVersion as "interface_connector_definition" {
        /// The product that has the connector.
        connector_on: Ref<ProductViewDefinition>,
    }
}

impl InterfaceConnectorDefinition {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if ProductKind::of_view(node) != ProductKind::Of(ObjectType::InterfaceConnector) {
            return NOTHING;
        }
        let placement = placement(node).ok_or_else(|| {
            Gap::new(format!("a connector needs a {RELATIONSHIP} to the product that it is on"))
        })?;
        one(Self { connector_on: placement.reference(RELATED)?, ..Self::read(node)? })
    }
}

impl Lower for InterfaceConnectorDefinition {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        self.write(id, out);
        match out.find(id, placement).filter(|_| !out.is_new(id)) {
            Some(placement) => out.set(placement, values! { RELATED => self.connector_on }),
            None => {
                out.create(
                    RELATIONSHIP,
                    values! { "name" => CONNECTOR_ON, RELATING => id, RELATED => self.connector_on },
                );
            }
        }
    }
}

/// The relationship that says what a connector is on. The standard gives it no name, so any will do.
fn placement<'a>(definition: &Node<'a>) -> Option<Node<'a>> {
    let candidates =
        || definition.users_by(RELATIONSHIP, RELATING).filter(|link| link.is_exactly(RELATIONSHIP));
    candidates().find(|link| link.says("name", CONNECTOR_ON)).or_else(|| candidates().next())
}

/// Whether a relationship is a connector's `connector_on`, rather than an object.
pub(crate) fn is_connector_placement(relationship: &Node<'_>) -> bool {
    relationship
        .follow(RELATING)
        .filter(|view| ProductKind::of_view(view) == ProductKind::Of(ObjectType::InterfaceConnector))
        .and_then(|view| placement(&view))
        .is_some_and(|placement| placement.id() == relationship.id())
}
