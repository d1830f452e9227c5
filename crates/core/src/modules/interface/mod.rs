//! Module 1251, Interface: connectors, connections, and the specifications that they follow.

pub(super) mod connection;
pub(crate) mod connector;
mod label;
pub(super) mod occurrence;
pub(crate) mod rules;
pub(super) mod specification;

use super::{HeldBy, Module, entities};
use crate::Protocol::{Ap239, Ap239Arm};
use crate::mim::Lifter;
use crate::words::Label;

pub(super) static MODULE: Module = Module {
    number: Some(1251),
    held_by: HeldBy::Only(&[Ap239, Ap239Arm]),
    lifters: LIFTERS,
    checks: rules::CHECKS,
    ..Module::BASE
};

entities! {
    InterfaceConnector = "Interface_connector" as "connector" {
        category: Some("interface connector"),
        own_subtypes: &[
            "interface_connector_as_planned",
            "interface_connector_as_realized",
            "interface_connector_definition",
            "interface_connector_design",
            "interface_connector_version",
        ],
    },
    InterfaceConnectorVersion = "Interface_connector_version" as "connector version",
    InterfaceConnectorDefinition = "Interface_connector_definition" as "connector view" {
        captions: &[(Self::connector_on, "on")],
    },
    InterfaceConnectorOccurrence = "Interface_connector_occurrence" as "connector in place" {
        label: Label::Custom(label::occurrence),
        captions: &[(Self::connector_on, "on"), (Self::occurrence_of, "connector")],
    },
    InterfaceSpecification = "Interface_specification" as "interface specification" {
        category: Some("interface specification"),
        own_subtypes: &["interface_specification_definition", "interface_specification_version"],
    },
    InterfaceSpecificationVersion = "Interface_specification_version" as "interface specification version",
    InterfaceSpecificationDefinition = "Interface_specification_definition" as "interface specification view",
    InterfaceConnection = "Interface_connection" as "connection" {
        label: Label::Link(Self::connecting, "↔", Self::connected),
        captions: &[(Self::connecting, "from"), (Self::connected, "to"), (Self::connection_type, "type")],
    },
    HierarchicalInterfaceConnection = "Hierarchical_interface_connection" as "connection to the assembly" {
        label: Label::Link(Self::connecting, "↔", Self::connected),
        captions: &[(Self::connecting, "from"), (Self::connected, "to"), (Self::connection_type, "type")],
    },
    InterfaceDefinitionConnection = "Interface_definition_connection" as "fit between connectors" {
        label: Label::Link(Self::connecting, "↔", Self::connected),
        captions: &[(Self::connecting, "from"), (Self::connected, "to"), (Self::connection_type, "type")],
    },
    InterfaceDefinitionFor = "Interface_definition_for" as "use of a specification" {
        label: Label::Link(Self::interface_component, "follows", Self::interface),
        captions: &[(Self::interface, "specification"), (Self::interface_component, "followed by")],
    },
}

const LIFTERS: &[Lifter] = &[
    ("product", connector::InterfaceConnector::lift),
    ("product_definition_formation", connector::lift_version),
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
