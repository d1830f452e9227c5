//! The list of all entities, and the types that range over it.

use super::*;
use crate::mim::Lower;

macro_rules! catalogue {
    ($($module:expr => { $($entity:ident = $name:literal,)+ })+) => {
        /// Any ARM object.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Object {
            $($(#[doc = concat!("`", $name, "`")] $entity($entity),)+)+
        }

        /// The entity of which an [`Object`] is an instance.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ObjectType {
            $($(#[doc = concat!("`", $name, "`")] $entity,)+)+
        }

        impl ObjectType {
            /// Every type, module by module.
            pub const ALL: &[ObjectType] = &[$($(ObjectType::$entity,)+)+];

            /// The entity's name in the standard.
            pub fn name(self) -> &'static str {
                [$($($name,)+)+][self as usize]
            }

            /// Which of the five modules defines the entity; `None` for one that they import.
            pub fn module(self) -> Option<u16> {
                match self {
                    $($(ObjectType::$entity)|+ => $module,)+
                }
            }

            /// The explicit attributes, inherited ones included.
            pub fn attributes(self) -> &'static [Attribute] {
                [$($($entity::ATTRIBUTES,)+)+][self as usize]
            }

            /// An object of this type with empty text and no references, to be filled in.
            pub fn blank(self) -> Object {
                match self {
                    $($(ObjectType::$entity => Object::$entity($entity::default()),)+)+
                }
            }
        }

        impl Object {
            /// The object's entity.
            pub fn object_type(&self) -> ObjectType {
                match self {
                    $($(Object::$entity(_) => ObjectType::$entity,)+)+
                }
            }

            pub(crate) fn entity(&self) -> &dyn Lower {
                match self {
                    $($(Object::$entity(entity) => entity,)+)+
                }
            }

            pub(super) fn entity_mut(&mut self) -> &mut dyn Lower {
                match self {
                    $($(Object::$entity(entity) => entity,)+)+
                }
            }
        }

        $($(
            impl Target for $entity {
                const TYPES: &'static [ObjectType] = &[ObjectType::$entity];
            }

            impl Entity for $entity {
                const TYPE: ObjectType = ObjectType::$entity;

                fn of(object: &Object) -> Option<&Self> {
                    if let Object::$entity(entity) = object { Some(entity) } else { None }
                }
            }

            impl From<$entity> for Object {
                fn from(entity: $entity) -> Object {
                    Object::$entity(entity)
                }
            }

            impl From<Ref<$entity>> for Ref<AnyObject> {
                fn from(reference: Ref<$entity>) -> Self {
                    reference.cast()
                }
            }
        )+)+
    };
}

/// One of the structs that an [`Object`] can hold.
pub trait Entity: Target + Clone + Into<Object> + 'static {
    /// The entity as a value.
    const TYPE: ObjectType;

    /// The object as this entity, if it is exactly that.
    fn of(object: &Object) -> Option<&Self>;
}

/// What an extensible select admits once the modules are joined: anything.
#[derive(Debug)]
pub enum AnyObject {}

impl Target for AnyObject {
    const TYPES: &'static [ObjectType] = ObjectType::ALL;
}

catalogue! {
    Some(1103) => {
        ProductClass = "Product_class",
        ProductClassRelationship = "Product_class_relationship",
        SpecificationCategory = "Specification_category",
        SpecificationCategoryHierarchy = "Specification_category_hierarchy",
        Specification = "Specification",
        SpecificationExpression = "Specification_expression",
        SpecificationInclusion = "Specification_inclusion",
        ClassCategoryAssociation = "Class_category_association",
        ClassSpecificationAssociation = "Class_specification_association",
        ClassConditionAssociation = "Class_condition_association",
        ClassInclusionAssociation = "Class_inclusion_association",
    }
    Some(1111) => {
        ClassificationSystem = "Classification_system",
        ClassWithAttributes = "Class_with_attributes",
        ExternalClassWithAttributes = "External_class_with_attributes",
        ClassHierarchy = "Class_hierarchy",
        ClassificationAttribute = "Classification_attribute",
        ClassificationAssociation = "Classification_association",
    }
    Some(1250) => {
        AttachmentSlot = "Attachment_slot",
        AttachmentSlotVersion = "Attachment_slot_version",
        AttachmentSlotDesign = "Attachment_slot_design",
        AttachmentSlotAsPlanned = "Attachment_slot_as_planned",
        AttachmentSlotAsRealized = "Attachment_slot_as_realized",
        AttachmentSlotDefinition = "Attachment_slot_definition",
        AttachmentSlotDesignToPlanned = "Attachment_slot_design_to_planned",
        AttachmentSlotDesignToRealized = "Attachment_slot_design_to_realized",
        AttachmentSlotPlannedToRealized = "Attachment_slot_planned_to_realized",
        AttachmentSlotOnProduct = "Attachment_slot_on_product",
        ProductInAttachmentSlot = "Product_in_attachment_slot",
    }
    Some(1251) => {
        InterfaceConnector = "Interface_connector",
        InterfaceConnectorVersion = "Interface_connector_version",
        InterfaceConnectorDefinition = "Interface_connector_definition",
        InterfaceConnectorOccurrence = "Interface_connector_occurrence",
        InterfaceSpecification = "Interface_specification",
        InterfaceSpecificationVersion = "Interface_specification_version",
        InterfaceSpecificationDefinition = "Interface_specification_definition",
        InterfaceConnection = "Interface_connection",
        HierarchicalInterfaceConnection = "Hierarchical_interface_connection",
        InterfaceDefinitionConnection = "Interface_definition_connection",
        InterfaceDefinitionFor = "Interface_definition_for",
    }
    Some(1263) => {
        Justification = "Justification",
        JustificationAssignment = "Justification_assignment",
        JustificationSupportAssignment = "Justification_support_assignment",
        JustificationRelationship = "Justification_relationship",
        Assumption = "Assumption",
        AssumptionAssignment = "Assumption_assignment",
        AssumptionRelationship = "Assumption_relationship",
        ItemAssumed = "Item_assumed",
    }
    None => {
        Part = "Part",
        PartVersion = "Part_version",
        PartViewDefinition = "Part_view_definition",
        ViewDefinitionContext = "View_definition_context",
        ViewDefinitionRelationship = "View_definition_relationship",
        NextAssemblyUsage = "Next_assembly_usage",
        IdentificationAssignment = "Identification_assignment",
        Class = "Class",
        ExternalClass = "External_class",
        ExternalClassLibrary = "External_class_library",
        PlibClassReference = "Plib_class_reference",
        ClassificationAssignment = "Classification_assignment",
        IndependentProperty = "Independent_property",
        AppliedIndependentProperty = "Applied_independent_property",
        PropertyRepresentation = "Property_representation",
        Representation = "Representation",
        RepresentationContext = "Representation_context",
        ValueWithUnit = "Value_with_unit",
        NumericalItemWithUnit = "Numerical_item_with_unit",
        StringRepresentationItem = "String_representation_item",
        ValueRange = "Value_range",
        ValueLimit = "Value_limit",
        ValueWithTolerances = "Value_with_tolerances",
        ValueSet = "Value_set",
        ValueList = "Value_list",
        StateObserved = "State_observed",
        StateRole = "State_role",
        AppliedStateAssignment = "Applied_state_assignment",
        StateDefinition = "State_definition",
        StateDefinitionRole = "State_definition_role",
        AppliedStateDefinitionAssignment = "Applied_state_definition_assignment",
        OtherInstance = "Other_instance",
    }
}
