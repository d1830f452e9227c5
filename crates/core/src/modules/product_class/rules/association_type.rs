//! What `identification`, `part usage` and `design case` demand of an association.

use armim_part21::Severity;
use rustc_hash::FxHashSet;

use crate::Model;
use crate::arm::{
    Attr, ClassConditionAssociation, ClassSpecificationAssociation, Datum, Key, Object, ObjectType,
    ProductClassRelationship,
};
use crate::rules::{Diagnostic, Fix, Rule, quoted};

/// One of the two associations that have a type.
struct Association {
    object_type: ObjectType,
    type_attribute: Attr,
    subject: Attr,
    /// The type that binds the class's own products as `identification` does.
    binding_type: &'static str,
    below_top: Rule,
    needs_configuration: Rule,
}

const ASSOCIATIONS: [Association; 2] = [
    Association {
        object_type: ObjectType::ClassSpecificationAssociation,
        type_attribute: ClassSpecificationAssociation::association_type,
        subject: ClassSpecificationAssociation::associated_specification,
        binding_type: "non replaceable standard",
        below_top: below_top("class_specification_association.identification_below_top"),
        needs_configuration: needs_configuration("class_specification_association.needs_configuration"),
    },
    Association {
        object_type: ObjectType::ClassConditionAssociation,
        type_attribute: ClassConditionAssociation::condition_type,
        subject: ClassConditionAssociation::associated_condition,
        binding_type: "validity",
        below_top: below_top("class_condition_association.identification_below_top"),
        needs_configuration: needs_configuration("class_condition_association.needs_configuration"),
    },
];

const fn below_top(name: &'static str) -> Rule {
    let hint = "'identification' tells a class from the others below the same one. \
                Use it on the subclasses, or choose another type.";
    Rule { name, severity: Severity::Error, hint }
}

const fn needs_configuration(name: &'static str) -> Rule {
    let hint = "Configuration belongs to module 1108, which Armim neither edits nor checks. \
                The association does not restrict the class's products.";
    Rule { name, severity: Severity::Note, hint }
}

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    let tops = tops(model);
    for association in &ASSOCIATIONS {
        let objects = model.keys(association.object_type).filter_map(|key| Some((key, model.object(key)?)));
        out.extend(objects.filter_map(|(key, object)| association.breach(model, &tops, key, object)));
    }
}

/// The classes that have others below them, and none above.
fn tops(model: &Model) -> FxHashSet<Key> {
    let links =
        || model.all::<ProductClassRelationship>().filter(|(_, link)| link.relation_type == "hierarchy");
    let lower: FxHashSet<_> = links().map(|(_, link)| link.related.key()).collect();
    links().map(|(_, link)| link.relating.key()).filter(|class| !lower.contains(class)).collect()
}

impl Association {
    fn breach(&self, model: &Model, tops: &FxHashSet<Key>, key: Key, object: &Object) -> Option<Diagnostic> {
        let class = object.target(ClassSpecificationAssociation::associated_product_class);
        let subject = || quoted(model, object.target(self.subject));
        match object.read_text(self.type_attribute)?.as_str() {
            "identification" if tops.contains(&class) => {
                let class = quoted(model, class);
                let message =
                    format!("{} cannot identify {class}, which is at the top of its hierarchy", subject());
                let mut changed = object.clone();
                changed.write(self.type_attribute, Datum::Text(self.binding_type.into())).ok()?;
                let fix = Fix::replacing(format!("Change the type to '{}'", self.binding_type), key, changed);
                Some(self.below_top.broken_by(key, message).with_fix(fix))
            }
            kind @ ("part usage" | "design case") => {
                let message = format!("The {kind} {} calls for a Configuration that uses it", subject());
                Some(self.needs_configuration.broken_by(key, message))
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    const RANGE: &str = "
        seating = Product_class()
        sofa = Product_class()
        h = Product_class_relationship(relating: seating, related: sofa, relation_type: hierarchy)
        c = Specification_category()
        red = Specification(category: c)
        n = Specification_expression(operation: not_operator, operand: red)";

    fn offer(class: &str, kind: &str) -> String {
        let ends = format!("associated_product_class: {class}, associated_specification: red");
        format!("{RANGE}\no = Class_specification_association({ends}, association_type: {kind})")
    }

    fn condition(class: &str, kind: &str) -> String {
        let ends = format!("associated_product_class: {class}, associated_condition: n");
        format!("{RANGE}\no = Class_condition_association({ends}, condition_type: {kind})")
    }

    #[test]
    fn a_subclass_may_be_identified() {
        passes(&offer("sofa", "identification"));
        passes(&condition("sofa", "identification"));
    }

    #[test]
    fn the_top_class_may_not() {
        fails(
            &offer("seating", "identification"),
            "error class_specification_association.identification_below_top: \
             \"red\" cannot identify \"seating\", which is at the top of its hierarchy",
            Some("Change the type to 'non replaceable standard'"),
        );
        fails(
            &condition("seating", "Identification"),
            "error class_condition_association.identification_below_top: \
             \"not red\" cannot identify \"seating\", which is at the top of its hierarchy",
            Some("Change the type to 'validity'"),
        );
    }

    #[test]
    fn part_usages_and_design_cases_are_noted() {
        fails(
            &offer("sofa", "design case"),
            "note class_specification_association.needs_configuration: \
             The design case \"red\" calls for a Configuration that uses it",
            None,
        );
        fails(
            &condition("sofa", "part usage"),
            "note class_condition_association.needs_configuration: \
             The part usage \"not red\" calls for a Configuration that uses it",
            None,
        );
    }
}
