//! The attributes of a class have ids of their own, and so should the classes of a system.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{
    AnyClassWithAttributes, ClassWithAttributes, ClassificationAttribute, Object, ObjectType, Target,
};
use crate::rules::unique_ids::check_ids;
use crate::rules::{Diagnostic, Rule, quoted};

const ATTRIBUTE: Rule = Rule {
    name: "classification_attribute.unique_id",
    severity: Severity::Error,
    hint: "Give each attribute of a class its own id. A subclass may repeat one, to narrow its values.",
};

const CLASS: Rule = Rule {
    name: "class_with_attributes.unique_id",
    severity: Severity::Warning,
    hint: "Other tools tell classes apart by system, id and version. Change one of the three.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    let class = |attribute: &Object| attribute.target(ClassificationAttribute::characterized_class);
    let message = |attribute: &Object, id: &str| {
        format!("Another attribute of {} has the id \"{id}\"", quoted(model, class(attribute)))
    };
    check_ids(model, out, &ATTRIBUTE, &[ObjectType::ClassificationAttribute], class, message);

    let edition = |class: &Object| {
        (
            class.target(ClassWithAttributes::used_classification_system),
            class.read_text(ClassWithAttributes::version_id),
        )
    };
    let message = |_: &Object, id: &str| format!("Another class has the id \"{id}\"");
    check_ids(model, out, &CLASS, AnyClassWithAttributes::TYPES, edition, message);
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    fn attributes(second_class: &str) -> String {
        format!(
            "bolts = Class_with_attributes()
             nuts = Class_with_attributes()
             thread = Independent_property()
             a = Classification_attribute(id: d, characterized_class: bolts, attribute_definition: thread)
             b = Classification_attribute(id: d, characterized_class: {second_class}, attribute_definition: thread)"
        )
    }

    #[test]
    fn ids_may_recur_in_another_scope() {
        passes(&attributes("nuts"));
        passes(
            "iso = Classification_system()
             a = Class_with_attributes(id: B)
             b = Class_with_attributes(id: B, version_id: 2)
             c = Class_with_attributes(id: B, used_classification_system: iso)",
        );
    }

    #[test]
    fn a_repeated_attribute() {
        fails(
            &attributes("bolts"),
            r#"error classification_attribute.unique_id: Another attribute of "bolts" has the id "d""#,
            Some(r#"Change the id to "d-2""#),
        );
    }

    #[test]
    fn a_repeated_class() {
        fails(
            "a = Class_with_attributes(id: B)\nb = Class_with_attributes(id: B)",
            r#"warning class_with_attributes.unique_id: Another class has the id "B""#,
            Some(r#"Change the id to "B-2""#),
        );
    }
}
