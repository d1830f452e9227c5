//! Module 1251, Interface: connectors, connections, and the specifications that they follow.

pub(super) mod connection;
pub(super) mod connector;
pub(super) mod occurrence;
pub(crate) mod rules;
pub(super) mod specification;

use crate::mim::Lifter;

pub(super) const LIFTERS: &[Lifter] = &[
    ("product", connector::InterfaceConnector::lift),
    ("product_definition_formation", connector::InterfaceConnectorVersion::lift),
    ("product_definition", connector::InterfaceConnectorDefinition::lift),
    (occurrence::OCCURRENCE, occurrence::InterfaceConnectorOccurrence::lift),
    ("product", specification::InterfaceSpecification::lift),
    ("product_definition_formation", specification::InterfaceSpecificationVersion::lift),
    ("product_definition", specification::InterfaceSpecificationDefinition::lift),
    (specification::DEFINITION_FOR, specification::InterfaceDefinitionFor::lift),
    ("hierarchical_interface_connection", connection::HierarchicalInterfaceConnection::lift),
    ("interface_connection", connection::InterfaceConnection::lift),
    ("interface_definition_connection", connection::InterfaceDefinitionConnection::lift),
];
