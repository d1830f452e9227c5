//! No product class and no category lies below itself.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{ProductClassRelationship, SpecificationCategoryHierarchy};
use crate::rules::cycles::{Link, cycles};
use crate::rules::{Diagnostic, Fix, Rule, quoted};

const CLASSES: Rule = Rule {
    name: "product_class_relationship.acyclic",
    severity: Severity::Error,
    hint: "Remove one of the relationships, or turn it round.",
};

const CATEGORIES: Rule = Rule {
    name: "specification_category_hierarchy.acyclic",
    severity: Severity::Error,
    hint: "Remove one of the links, so that one category is at the top.",
};

/// The relationships that put classes in an order. Two classes may well substitute for each other.
const ORDERS: [(&str, &str); 3] = [
    ("hierarchy", "lies below"),
    ("derivation", "is derived from"),
    ("version sequence", "is a later version of"),
];

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    for (relation_type, phrase) in ORDERS {
        let links = (model.all::<ProductClassRelationship>())
            .filter(|(_, link)| link.relation_type == relation_type)
            .map(|(by, link)| Link { by: by.key(), from: link.related.key(), to: link.relating.key() });
        for cycle in cycles(links) {
            let class = quoted(model, cycle.last.from);
            let message = format!("The product class {class} {phrase} itself: {}", cycle.labels(model));
            let fix = Fix::removing("Remove this relationship", cycle.last.by);
            out.push(CLASSES.broken_by(cycle.last.by, message).with_fix(fix));
        }
    }
    let links = (model.all::<SpecificationCategoryHierarchy>()).map(|(by, link)| Link {
        by: by.key(),
        from: link.sub_category.key(),
        to: link.super_category.key(),
    });
    for cycle in cycles(links) {
        let category = quoted(model, cycle.last.from);
        let message = format!("The category {category} lies below itself: {}", cycle.labels(model));
        let fix = Fix::removing("Remove this link", cycle.last.by);
        out.push(CATEGORIES.broken_by(cycle.last.by, message).with_fix(fix));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    fn both_ways(relation_type: &str) -> String {
        format!(
            "a = Product_class()
             b = Product_class()
             ab = Product_class_relationship(relating: a, related: b, relation_type: {relation_type})
             ba = Product_class_relationship(relating: b, related: a, relation_type: {relation_type})"
        )
    }

    const CATEGORIES: &str = "
        cover = Specification_category()
        hide = Specification_category()
        down = Specification_category_hierarchy(super_category: cover, sub_category: hide)";

    #[test]
    fn substitutes_may_be_mutual() {
        passes(&both_ways("substitution"));
        passes(CATEGORIES);
    }

    #[test]
    fn a_product_class_below_itself() {
        fails(
            &both_ways("hierarchy"),
            r#"error product_class_relationship.acyclic: The product class "a" lies below itself: a → b → a"#,
            Some("Remove this relationship"),
        );
    }

    #[test]
    fn a_category_below_itself() {
        fails(
            &format!(
                "{CATEGORIES}\nup = Specification_category_hierarchy(super_category: hide, sub_category: cover)"
            ),
            "error specification_category_hierarchy.acyclic: \
             The category \"cover\" lies below itself: cover → hide → cover",
            Some("Remove this link"),
        );
    }
}
