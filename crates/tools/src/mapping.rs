//! The MIM entities that each ARM entity of the five modules is stored as, for people to look up.

use armim_core::arm::ObjectType::{self, *};

/// The entity of the main instance first, then those of its helpers. Empty for an imported entity.
pub fn mim_entities(object_type: ObjectType) -> Vec<String> {
    const ASSIGNMENT: &str = "applied_group_assignment";
    const CONDITION: &str = "concept_feature_relationship_with_condition";
    const IDENTIFIER: &str = "applied_identification_assignment";
    let names: &[&str] = match object_type {
        ProductClass => &["product_class", IDENTIFIER],
        ProductClassRelationship => &["product_concept_relationship"],
        SpecificationCategory => {
            &["product_concept_feature_category", "exclusive_product_concept_feature_category"]
        }
        SpecificationCategoryHierarchy | ClassHierarchy => &["group_relationship"],
        Specification => {
            &["product_concept_feature", "package_product_concept_feature", ASSIGNMENT, IDENTIFIER]
        }
        SpecificationExpression => &["conditional_concept_feature", CONDITION, "concept_feature_operator"],
        SpecificationInclusion => {
            &["inclusion_product_concept_feature", CONDITION, "concept_feature_operator"]
        }
        ClassCategoryAssociation => &["product_concept_feature_category_usage", "object_role"],
        ClassSpecificationAssociation | ClassConditionAssociation | ClassInclusionAssociation => {
            &["product_concept_feature_association"]
        }
        ClassificationSystem => &["class_system"],
        ClassWithAttributes => {
            &["characterized_class", "id_attribute", IDENTIFIER, "applied_classification_assignment"]
        }
        ExternalClassWithAttributes => &["characterized_class", "externally_defined_class"],
        ClassificationAttribute => &[
            "property_definition",
            "general_property_association",
            "property_definition_representation",
            "compound_representation_item",
        ],
        ClassificationAssociation => &["applied_classification_assignment", "classification_role"],
        AttachmentSlot | InterfaceConnector | InterfaceSpecification | Justification => {
            &["product", "product_related_product_category"]
        }
        AttachmentSlotVersion => &["product_definition_formation"],
        AttachmentSlotDefinition => &["product_definition"],
        InterfaceConnectorDefinition => {
            &["interface_connector_definition", "product_definition_relationship"]
        }
        InterfaceConnectorOccurrence => &["interface_connector_occurrence", "id_attribute", ASSIGNMENT],
        InterfaceConnection => &["interface_connection", "id_attribute", "group_relationship", ASSIGNMENT],
        InterfaceDefinitionFor => &["interface_definition_for", ASSIGNMENT],
        JustificationAssignment => &[
            "justification_assignment",
            "justification_group_assignment",
            "justification_item_group_assignment",
        ],
        JustificationSupportAssignment => &[
            "justification_support_assignment",
            "justification_group_assignment",
            "justification_support_item_group_assignment",
        ],
        JustificationRelationship => &["product_relationship"],
        Assumption => &["assumption", IDENTIFIER],
        other if other.module().is_some() => return vec![other.name().to_lowercase()],
        _ => &[],
    };
    names.iter().map(|name| name.to_string()).collect()
}

#[cfg(test)]
mod tests {
    use armim_core::builtin;

    use super::*;

    #[test]
    fn every_entity_of_the_modules_leads_to_entities_of_the_mim() {
        for &object_type in ObjectType::ALL.iter().filter(|object_type| object_type.module().is_some()) {
            let names = mim_entities(object_type);
            assert!(
                !names.is_empty() && names.iter().all(|name| builtin::mim().entity(name).is_some()),
                "{names:?}"
            );
        }
    }
}
