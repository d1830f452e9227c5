//! A connector, its versions, and their definitions.

use armim_part21::Id;

use crate::arm::{ObjectType, ProductViewDefinition, Ref};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, Remark, Writer, one, values};
use crate::modules::part::relationship::{RELATED, RELATING};
use crate::shapes::product::{ProductKind, product, version, view};

const RELATIONSHIP: &str = "product_definition_relationship";
const CONNECTOR_ON: &str = "connector on";

/// The subtypes of a connector's version in AP239, which has them in its MIM and its ARM.
pub(crate) const STAGES: [&str; 3] =
    ["interface_connector_design", "interface_connector_as_planned", "interface_connector_as_realized"];

product! {
    /// The part of a product that another product meets: a plug, a flange, a port.
    InterfaceConnector
}

version! {
    /// A revision of a connector.
    InterfaceConnectorVersion of InterfaceConnector as "interface_connector_version"
}

pub(super) fn lift_version(node: &Node<'_>) -> Lift {
    if STAGES.iter().any(|stage| node.is(stage)) {
        node.remark(Remark::Simplification(
            "a plain connector version, and keeps its life-cycle stage in the file",
        ));
    }
    InterfaceConnectorVersion::lift(node)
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
        if !ProductKind::of_view(node).is_of(ObjectType::InterfaceConnector, node)? {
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
        if out.former::<Self>(id).is_some_and(|former| former.connector_on == self.connector_on) {
            return;
        }
        // A relationship that was only guessed to say this may say something else, and so stays as it is.
        let own = out.find(id, |node| match &placements(node)[..] {
            [only] if !has_other_name(only) => Some(only.clone()),
            [first, ..] if first.says("name", CONNECTOR_ON) => Some(first.clone()),
            _ => None,
        });
        match own.filter(|_| !out.is_new(id)) {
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

fn plain_relationships<'a>(definition: &Node<'a>) -> impl Iterator<Item = Node<'a>> + use<'a> {
    definition.users_by(RELATIONSHIP, RELATING).filter(|link| link.is_exactly(RELATIONSHIP))
}

fn has_other_name(link: &Node<'_>) -> bool {
    link.has_text("name") && !link.says("name", CONNECTOR_ON)
}

/// The relationships that are likeliest to say what a connector is on. The standard gives that one no name.
fn placements<'a>(definition: &Node<'a>) -> Vec<Node<'a>> {
    let rank = |link: &Node<'_>| (!link.says("name", CONNECTOR_ON), has_other_name(link));
    let mut links: Vec<_> = plain_relationships(definition).collect();
    let best = links.iter().map(rank).min();
    links.retain(|link| Some(rank(link)) == best);
    links
}

fn placement<'a>(definition: &Node<'a>) -> Option<Node<'a>> {
    let likeliest = placements(definition);
    let chosen = likeliest.first()?.clone();
    let is_sure = match chosen.says("name", CONNECTOR_ON) {
        true => likeliest.len() == 1,
        false => !has_other_name(&chosen) && plain_relationships(definition).count() == 1,
    };
    if !is_sure {
        let link = chosen.id();
        definition.guess(format!(
            "{link} is read as what it is on, but is not its one relationship named '{CONNECTOR_ON}'"
        ));
    }
    Some(chosen)
}

/// Whether a relationship is a connector's `connector_on`, rather than an object.
pub(crate) fn is_connector_placement(relationship: &Node<'_>) -> bool {
    relationship
        .follow(RELATING)
        .filter(|view| ProductKind::of_view(view) == ProductKind::Of(ObjectType::InterfaceConnector))
        .and_then(|view| placement(&view))
        .is_some_and(|placement| placement.id() == relationship.id())
}
