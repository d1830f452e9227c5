//! Interface specifications, and what follows them.

use armim_part21::Id;

use super::occurrence::OCCURRENCE;
use crate::arm::{InterfaceConnectorOccurrence, InterfaceDefinitionItem, Object, Ref, entity};
use crate::mim::{Lift, Lower, Node, Writer, one, values};
use crate::modules::part::relationship::{RELATED, RELATING};
use crate::shapes::membership::{group_of, write_group_of};
use crate::shapes::product::{product, version, view};

pub(super) const DEFINITION_FOR: &str = "interface_definition_for";

const CONNECTION: &str = "interface_connection";
const COMPONENT: &str = "interface component";

product! {
    /// What the two sides of an interface must agree on, such as an interface control document.
    InterfaceSpecification
}

version! {
    /// A revision of an interface specification.
    InterfaceSpecificationVersion of InterfaceSpecification as "interface_specification_version"
}

view! {
    /// A view of a version of an interface specification.
    InterfaceSpecificationDefinition of InterfaceSpecificationVersion: InterfaceSpecification
        as "interface_specification_definition"
}

entity! {
    /// Says that a connector or a product follows a specification.
    InterfaceDefinitionFor {
        /// Its identifier.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// The specification.
        interface: Ref<InterfaceSpecificationDefinition>,
        /// What follows it.
        interface_component: Ref<InterfaceDefinitionItem>,
    }
}

impl InterfaceDefinitionFor {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let group = group_of(node, OCCURRENCE).or_else(|| group_of(node, CONNECTION));
        one(InterfaceDefinitionFor {
            id: node.text("id"),
            name: node.text("name"),
            description: node.optional("description"),
            interface: node.reference(RELATING)?,
            interface_component: group
                .map_or_else(|| node.reference(RELATED), |(_, group)| Ok(group.to_ref()))?,
        })
    }
}

impl Lower for InterfaceDefinitionFor {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let component = self.interface_component.id();
        // The related end is mandatory and must be a view, even where the component is a group.
        let (related, occurrence, connection) = match out.object(self.interface_component.key()) {
            Some(Object::InterfaceConnectorOccurrence(InterfaceConnectorOccurrence {
                occurrence_of,
                ..
            })) => (occurrence_of.id(), Some(component), None),
            Some(Object::InterfaceConnection(_) | Object::HierarchicalInterfaceConnection(_)) => (
                out.find(id, |node| node.follow(RELATED)).unwrap_or(self.interface.id()),
                None,
                Some(component),
            ),
            _ => (component, None, None),
        };
        out.put(
            id,
            DEFINITION_FOR,
            values! {
                "id" => &self.id,
                "name" => &self.name,
                "description" => &self.description,
                RELATING => self.interface,
                RELATED => related,
            },
        );
        write_group_of(out, id, OCCURRENCE, occurrence, COMPONENT);
        write_group_of(out, id, CONNECTION, connection, COMPONENT);
    }
}
