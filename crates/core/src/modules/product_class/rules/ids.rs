//! Product classes and categories have ids of their own, and so have the specifications of a category.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{Object, ObjectType, Specification};
use crate::rules::unique_ids::check_ids;
use crate::rules::{Diagnostic, Rule, quoted};

const CLASS: Rule = Rule {
    name: "product_class.unique_id",
    severity: Severity::Error,
    hint: "Give each product class its own id, even two versions of one.",
};

const CATEGORY: Rule = Rule {
    name: "specification_category.unique_id",
    severity: Severity::Error,
    hint: "Give each category its own id, or move the specifications into one and remove the other.",
};

const SPECIFICATION: Rule = Rule {
    name: "specification.unique_id",
    severity: Severity::Error,
    hint: "Give each specification of a category its own id. Other categories may use the same one.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    let message = |_: &Object, id: &str| format!("Another product class has the id \"{id}\"");
    check_ids(model, out, &CLASS, &[ObjectType::ProductClass], |_| (), message);

    let message = |_: &Object, id: &str| format!("Another category has the id \"{id}\"");
    check_ids(model, out, &CATEGORY, &[ObjectType::SpecificationCategory], |_| (), message);

    let category = |specification: &Object| specification.target(Specification::category);
    let message = |specification: &Object, id: &str| {
        format!("Another specification of {} has the id \"{id}\"", quoted(model, category(specification)))
    };
    check_ids(model, out, &SPECIFICATION, &[ObjectType::Specification], category, message);
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    #[test]
    fn two_categories_may_share_the_id_of_a_specification() {
        passes(
            "sofa = Product_class()
             chair = Product_class()
             cover = Specification_category()
             legs = Specification_category()
             a = Specification(id: black, category: cover)
             b = Specification(id: black, category: legs)",
        );
    }

    #[test]
    fn a_repeated_specification_gets_an_id_that_is_free() {
        fails(
            "cover = Specification_category()
             a = Specification(id: black, category: cover)
             b = Specification(id: black, category: cover)
             c = Specification(id: black-2, category: cover)",
            r#"error specification.unique_id: Another specification of "cover" has the id "black""#,
            Some(r#"Change the id to "black-3""#),
        );
    }

    #[test]
    fn a_repeated_category() {
        fails(
            "a = Specification_category(id: cover)\nb = Specification_category(id: cover)",
            r#"error specification_category.unique_id: Another category has the id "cover""#,
            Some(r#"Change the id to "cover-2""#),
        );
    }

    #[test]
    fn a_repeated_product_class() {
        fails(
            "a = Product_class(id: S)\nb = Product_class(id: S)",
            r#"error product_class.unique_id: Another product class has the id "S""#,
            Some(r#"Change the id to "S-2""#),
        );
    }
}
