//! Module 1251: ports and connections.

pub mod picture;
pub(crate) mod report;
pub mod wiring;

use armim_core::arm::*;

use super::{Handling, Module, Standing, UsualTexts};

const CONNECTION_KINDS: &[ObjectType] =
    &[ObjectType::InterfaceConnection, ObjectType::HierarchicalInterfaceConnection];

const CONNECTION_TYPES: UsualTexts = UsualTexts {
    attribute: InterfaceConnection::connection_type,
    used_by: wiring::CONNECTIONS,
    texts: &["mechanical", "electrical", "fluid", "data", "thermal"],
};

pub(super) static MODULE: Module = Module {
    entities: &[
        Handling {
            stored_as: &["product", "product_related_product_category"],
            standing: Standing::Content,
            can_be_classified: true,
            ..Handling::of::<InterfaceConnector>()
        },
        Handling { standing: Standing::Content, ..Handling::of::<InterfaceConnectorVersion>() },
        Handling {
            stored_as: &["interface_connector_definition", "product_definition_relationship"],
            belongs_to: &[InterfaceConnectorDefinition::connector_on],
            id_within: &[InterfaceConnectorDefinition::connector_on],
            ..Handling::of::<InterfaceConnectorDefinition>()
        },
        Handling {
            stored_as: &["interface_connector_occurrence", "id_attribute", "applied_group_assignment"],
            belongs_to: &[InterfaceConnectorOccurrence::connector_on],
            id_within: &[InterfaceConnectorOccurrence::connector_on],
            ..Handling::of::<InterfaceConnectorOccurrence>()
        },
        Handling {
            stored_as: &["product", "product_related_product_category"],
            ..Handling::of::<InterfaceSpecification>()
        },
        Handling {
            stored_as: &[
                "interface_connection",
                "id_attribute",
                "group_relationship",
                "applied_group_assignment",
            ],
            kinds: CONNECTION_KINDS,
            usual_texts: &[CONNECTION_TYPES],
            ..Handling::of::<InterfaceConnection>()
        },
        Handling {
            kinds: CONNECTION_KINDS,
            usual_texts: &[CONNECTION_TYPES],
            ..Handling::of::<HierarchicalInterfaceConnection>()
        },
        Handling { usual_texts: &[CONNECTION_TYPES], ..Handling::of::<InterfaceDefinitionConnection>() },
        Handling {
            stored_as: &["interface_definition_for", "applied_group_assignment"],
            belongs_to: &[InterfaceDefinitionFor::interface_component],
            ..Handling::of::<InterfaceDefinitionFor>()
        },
    ],
    overview: Some(picture::OVERVIEW),
    report: Some(report::REPORT),
};
