//! Where the modules meet: the selects and supertypes that have members in several of them.

use crate::arm::{ObjectType, select};

/// The subtypes of `Product` that have versions.
pub(crate) const PRODUCTS: &[ObjectType] = &[
    ObjectType::Part,
    ObjectType::AttachmentSlot,
    ObjectType::InterfaceConnector,
    ObjectType::InterfaceSpecification,
];

/// The subtypes of `Product_version`.
pub(crate) const VERSIONS: &[ObjectType] = &[
    ObjectType::PartVersion,
    ObjectType::AttachmentSlotVersion,
    ObjectType::AttachmentSlotDesign,
    ObjectType::AttachmentSlotAsPlanned,
    ObjectType::AttachmentSlotAsRealized,
    ObjectType::InterfaceConnectorVersion,
    ObjectType::InterfaceSpecificationVersion,
];

select! {
    /// `Product_view_definition` with its subtypes.
    ProductViewDefinition = PartViewDefinition | AttachmentSlotDefinition | InterfaceConnectorDefinition
        | InterfaceSpecificationDefinition
}

select! {
    /// What can have a value for a property.
    PropertyOwner = PartViewDefinition | AttachmentSlotDefinition | InterfaceConnectorDefinition
        | InterfaceSpecificationDefinition | NextAssemblyUsage | ViewDefinitionRelationship
        | ProductInAttachmentSlot | InterfaceDefinitionConnection | ProductClass
}

select! {
    /// `connector_on_item`: a view, or a relationship between views.
    ConnectorOnItem = PartViewDefinition | AttachmentSlotDefinition | InterfaceConnectorDefinition
        | InterfaceSpecificationDefinition | NextAssemblyUsage | ViewDefinitionRelationship | ProductInAttachmentSlot
}

select! {
    /// `connection_items`: a connector occurrence, a view, or a relationship between views.
    ConnectionItem = InterfaceConnectorOccurrence | PartViewDefinition | AttachmentSlotDefinition
        | InterfaceConnectorDefinition | InterfaceSpecificationDefinition | NextAssemblyUsage
        | ViewDefinitionRelationship | ProductInAttachmentSlot
}

select! {
    /// `interface_definition_item`: a connector occurrence or a view. Earlier editions of the module
    /// also allowed a connection, so that is read too, with a warning.
    InterfaceDefinitionItem = InterfaceConnectorOccurrence | PartViewDefinition | AttachmentSlotDefinition
        | InterfaceConnectorDefinition | InterfaceSpecificationDefinition | InterfaceConnection
        | HierarchicalInterfaceConnection
}
