//! One inclusion says what a package contains, for each class that offers it.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::Severity;

use crate::Model;
use crate::arm::*;
use crate::rules::{Diagnostic, Fix, Rule, quoted};

pub(super) const HAS_CONTENTS: Rule = Rule {
    name: "specification.package_has_contents",
    severity: Severity::Error,
    hint: "Add an inclusion with the package as its condition, and its members as what is included.",
};

const ONE_INCLUSION: Rule = Rule {
    name: "specification.package_has_one_inclusion",
    severity: Severity::Error,
    hint: "A class that offers a package needs exactly one inclusion with the package as its condition. \
           Join several members with 'and'.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    for (package, specification) in model.all::<Specification>().filter(|(_, found)| found.package) {
        let inclusions: Vec<_> = (model.using::<SpecificationInclusion>(package.key()))
            .filter(|(_, inclusion)| inclusion.if_condition == package.into())
            .map(|(inclusion, _)| inclusion)
            .collect();
        if inclusions.is_empty() {
            out.push(empty_package(model, package.key(), specification));
        } else {
            check_classes(model, package.key(), &inclusions, out);
        }
    }
}

fn empty_package(model: &Model, package: Key, specification: &Specification) -> Diagnostic {
    let plain = Specification { package: false, ..specification.clone() };
    HAS_CONTENTS
        .broken_by(package, format!("No inclusion says what the package {} contains", quoted(model, package)))
        .with_fix(Fix::replacing("Make it a plain specification", package, plain))
}

fn check_classes(
    model: &Model,
    package: Key,
    inclusions: &[Ref<SpecificationInclusion>],
    out: &mut Vec<Diagnostic>,
) {
    let offers = model.using::<ClassSpecificationAssociation>(package);
    let mut applied: BTreeMap<_, BTreeSet<_>> =
        offers.map(|(_, offer)| (offer.associated_product_class, BTreeSet::new())).collect();
    for &inclusion in inclusions {
        for (_, link) in model.using::<ClassInclusionAssociation>(inclusion.key()) {
            applied.entry(link.associated_product_class).and_modify(|found| found.extend([inclusion]));
        }
    }
    for (class, applied) in applied.into_iter().filter(|(_, applied)| applied.len() != 1) {
        let (class_name, package_name) = (quoted(model, class), quoted(model, package));
        let count =
            if applied.is_empty() { "no inclusion".into() } else { format!("{} inclusions", applied.len()) };
        let message =
            format!("{class_name} offers the package {package_name}, but has {count} for its contents");
        let fix = match *inclusions {
            [only] => Some(Fix::new(format!("Apply the package's inclusion to {class_name}"), |change| {
                change.add(ClassInclusionAssociation {
                    associated_product_class: class,
                    description: None,
                    associated_inclusion: only,
                });
            })),
            _ => None,
        };
        out.push(ONE_INCLUSION.broken_by(package, message).with_fix(fix));
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    const OFFERED: &str = "
        sofa = Product_class()
        extras = Specification_category()
        lamp = Specification(category: extras)
        comfort = Specification(category: extras, package: true)
        o = Class_specification_association(associated_product_class: sofa, associated_specification: comfort)";

    fn inclusion(key: &str) -> String {
        format!("\n{key} = Specification_inclusion(if_condition: comfort, included_specification: lamp)")
    }

    fn applied(key: &str) -> String {
        let link = format!(
            "Class_inclusion_association(associated_product_class: sofa, associated_inclusion: {key})"
        );
        format!("{}\n{key}.link = {link}", inclusion(key))
    }

    #[test]
    fn other_inclusions_may_serve_other_classes() {
        passes(&[OFFERED, &applied("i"), &inclusion("j")].concat());
    }

    #[test]
    fn a_package_of_nothing() {
        fails(
            OFFERED,
            r#"error specification.package_has_contents: No inclusion says what the package "comfort" contains"#,
            Some("Make it a plain specification"),
        );
    }

    #[test]
    fn an_inclusion_that_the_class_lacks() {
        fails(
            &[OFFERED, &inclusion("i")].concat(),
            "error specification.package_has_one_inclusion: \
             \"sofa\" offers the package \"comfort\", but has no inclusion for its contents",
            Some(r#"Apply the package's inclusion to "sofa""#),
        );
    }

    #[test]
    fn two_inclusions_in_one_class() {
        fails(
            &[OFFERED, &applied("i"), &applied("j")].concat(),
            "error specification.package_has_one_inclusion: \
             \"sofa\" offers the package \"comfort\", but has 2 inclusions for its contents",
            None,
        );
    }
}
