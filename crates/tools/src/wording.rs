//! Plain words for the standard's names.

use armim_core::Model;
use armim_core::arm::{Datum, Key, ObjectType};
use armim_part21::{Finding, Severity};

/// What users call an object of this type, in lower case.
pub fn type_name(object_type: ObjectType) -> String {
    use ObjectType::*;
    let plain = match object_type {
        PartViewDefinition => "part view",
        ViewDefinitionContext => "view context",
        ViewDefinitionRelationship => "relationship between views",
        NextAssemblyUsage => "component",
        IdentificationAssignment => "other identifier",
        ClassWithAttributes => "class",
        Class => "plain class",
        ExternalClassWithAttributes => "external class",
        ExternalClass => "library class",
        ExternalClassLibrary => "class library",
        PlibClassReference => "PLIB class",
        ClassHierarchy => "subclass link",
        ClassificationAttribute => "attribute",
        ClassificationAssociation | ClassificationAssignment => "classification",
        IndependentProperty => "property",
        AppliedIndependentProperty => "property value",
        PropertyRepresentation => "value link",
        Representation => "value",
        RepresentationContext => "value context",
        ValueWithUnit => "quantity",
        NumericalItemWithUnit => "number",
        StringRepresentationItem => "text value",
        InterfaceConnector => "connector",
        InterfaceConnectorVersion => "connector version",
        InterfaceConnectorDefinition => "connector view",
        InterfaceConnectorOccurrence => "connector in place",
        InterfaceConnection => "connection",
        HierarchicalInterfaceConnection => "connection to the assembly",
        InterfaceDefinitionConnection => "fit between connectors",
        InterfaceSpecificationDefinition => "interface specification view",
        InterfaceDefinitionFor => "use of a specification",
        AttachmentSlot => "slot",
        AttachmentSlotVersion => "slot version",
        AttachmentSlotDesign => "slot as designed",
        AttachmentSlotAsPlanned => "slot as planned",
        AttachmentSlotAsRealized => "slot as realised",
        AttachmentSlotDefinition => "slot view",
        AttachmentSlotDesignToPlanned => "step from design to plan",
        AttachmentSlotDesignToRealized => "step from design to realisation",
        AttachmentSlotPlannedToRealized => "step from plan to realisation",
        AttachmentSlotOnProduct => "place of a slot",
        ProductInAttachmentSlot => "product in a slot",
        Justification => "reason",
        JustificationAssignment => "use of a reason",
        JustificationSupportAssignment => "support for a reason",
        JustificationRelationship => "link between reasons",
        AssumptionAssignment => "use of an assumption",
        AssumptionRelationship => "link between assumptions",
        ItemAssumed => "assumed item",
        StateObserved => "observed state",
        StateDefinition => "possible state",
        AppliedStateAssignment => "record of a state",
        AppliedStateDefinitionAssignment => "use of a possible state",
        SpecificationCategory => "category",
        SpecificationCategoryHierarchy => "subcategory link",
        SpecificationExpression => "condition",
        SpecificationInclusion => "implication",
        ClassCategoryAssociation => "use of a category",
        ClassSpecificationAssociation => "offer of a specification",
        ClassConditionAssociation | ClassInclusionAssociation => "rule",
        OtherInstance => "instance",
        other => return other.name().replace('_', " ").to_lowercase(),
    };
    plain.into()
}

/// The kind of an object in plain words; empty if there is no such object.
pub fn kind_of(model: &Model, key: Key) -> String {
    model.object(key).map(|object| type_name(object.object_type())).unwrap_or_default()
}

/// The label of an attribute's field.
pub fn attribute_name(object_type: ObjectType, attribute: &str) -> String {
    let plain = match (object_type, attribute) {
        (ObjectType::NextAssemblyUsage, "relating_view") => "assembly",
        (ObjectType::NextAssemblyUsage, "related_view") => "part",
        (ObjectType::NextAssemblyUsage, "relation_type") | (_, "property_type") => "name",
        (ObjectType::Justification, "description") => "reason",
        (_, "version_id" | "defined_version") => "version",
        (_, "of_product") => "version of",
        (_, "additional_characterization") => "qualifier",
        (_, "initial_context" | "context_of_items" | "context_description") => "context",
        (_, "additional_contexts") => "other contexts",
        (_, "location_indicator") => "position",
        (_, "used_classification_system") => "system",
        (_, "super_class") => "superclass",
        (_, "sub_class") => "subclass",
        (_, "characterized_class" | "assigned_class") => "class",
        (_, "attribute_definition" | "base_independent_property") => "property",
        (_, "external_source") => "library",
        (_, "supplier_bsu") => "supplier",
        (_, "value_component" | "item_value" | "rep" | "string_value") => "value",
        (_, "described_element") => "of",
        (_, "connector_on") => "on",
        (_, "occurrence_of") => "connector",
        (_, "connecting") => "from",
        (_, "connected") => "to",
        (_, "connection_type" | "relation_type" | "association_type" | "condition_type") => "type",
        (_, "interface") => "specification",
        (_, "interface_component") => "followed by",
        (_, "attachment_slot") => "slot",
        (_, "realized") => "realised",
        (_, "justification") => "reason",
        (_, "support_item") => "support",
        (_, "implicit_exclusive_condition") => "only one",
        (_, "level_type") => "level",
        (_, "if_condition") => "if",
        (_, "included_specification") => "then",
        (_, "described_state" | "described_state_definition") => "state",
        (_, name) if name.starts_with("relating") => "from",
        (_, name) if name.starts_with("related") => "to",
        (_, name) => name.trim_start_matches("associated_"),
    };
    capitalized(&plain.replace('_', " "))
}

/// An attribute's value in words; empty if it is unset or a placeholder.
pub fn attribute_text(model: &Model, key: Key, attribute: &str) -> String {
    let Some(object) = model.object(key) else { return String::new() };
    match object.get(attribute) {
        Datum::Text(_) => object.text(attribute).unwrap_or_default(),
        Datum::Number(number) => number.to_string(),
        Datum::Boolean(value) => if value { "yes" } else { "no" }.into(),
        Datum::Unknown => "unknown".into(),
        other => labels(model, other.keys().iter().copied()),
    }
}

/// The labels of some objects, between commas.
pub fn labels(model: &Model, keys: impl IntoIterator<Item = Key>) -> String {
    keys.into_iter().map(|key| model.label(key)).collect::<Vec<_>>().join(", ")
}

/// Text with a capital first letter.
pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().map(|first| first.to_uppercase().chain(characters).collect()).unwrap_or_default()
}

/// A number with its noun: `1 part`, `1,200 classes`, `2 links between reasons`.
pub fn count(number: usize, noun: &str) -> String {
    if number == 1 {
        return format!("1 {noun}");
    }
    let head_end = [" of ", " between ", " in ", " to ", " for ", " from ", " as "]
        .iter()
        .filter_map(|word| noun.find(word))
        .min();
    let (head, rest) = noun.split_at(head_end.unwrap_or(noun.len()));
    let plural = match head.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o']) => format!("{stem}ies"),
        _ if head.ends_with(['s', 'x']) || head.ends_with("ch") => format!("{head}es"),
        _ => format!("{head}s"),
    };
    format!("{} {plural}{rest}", grouped(number))
}

/// `2 errors, 1 warning`; `None` if there is no finding.
pub fn tally<'a>(findings: impl Iterator<Item = &'a Finding> + Clone) -> Option<String> {
    let tallies = [Severity::Error, Severity::Warning, Severity::Note].into_iter().filter_map(|severity| {
        let number = findings.clone().filter(|finding| finding.severity == severity).count();
        (number > 0).then(|| count(number, &severity.to_string()))
    });
    tallies.reduce(|first, next| format!("{first}, {next}"))
}

/// A number with its thousands apart: `1,200`.
pub fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_have_their_plural() {
        assert_eq!(count(1, "class"), "1 class");
        assert_eq!(count(1_200_003, "class"), "1,200,003 classes");
        assert_eq!(count(0, "property"), "0 properties");
        assert_eq!(count(2, "use of a reason"), "2 uses of a reason");
    }
}
