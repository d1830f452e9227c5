//! No class is a kind of itself.

use armim_part21::Severity;

use crate::Model;
use crate::arm::ClassHierarchy;
use crate::rules::cycles::{Link, cycles};
use crate::rules::{Diagnostic, Fix, Rule, quoted};

const ACYCLIC: Rule = Rule {
    name: "class_hierarchy.acyclic",
    severity: Severity::Error,
    hint: "Remove one of the links of the cycle, so that one class is at the top.",
};

pub(super) fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    let links = (model.all::<ClassHierarchy>()).map(|(by, link)| Link {
        by: by.key(),
        from: link.sub_class.key(),
        to: link.super_class.key(),
    });
    for cycle in cycles(links) {
        let Link { by, from, to } = cycle.last;
        let (class, above) = (quoted(model, from), quoted(model, to));
        let message = format!("The class {class} is a subclass of itself: {}", cycle.labels(model));
        out.push(
            ACYCLIC
                .broken_by(by, message)
                .with_fix(Fix::removing(format!("Take {class} out of {above}"), by)),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::{fails, passes};

    const TREE: &str = "
        parts = Class_with_attributes()
        screws = Class_with_attributes()
        bolts = Class_with_attributes()
        a = Class_hierarchy(super_class: parts, sub_class: screws)
        b = Class_hierarchy(super_class: screws, sub_class: bolts)";

    #[test]
    fn a_class_may_have_two_superclasses() {
        passes(&format!("{TREE}\nc = Class_hierarchy(super_class: parts, sub_class: bolts)"));
    }

    #[test]
    fn the_newest_link_of_a_cycle_is_blamed() {
        fails(
            &format!("{TREE}\nc = Class_hierarchy(super_class: bolts, sub_class: parts)"),
            "error class_hierarchy.acyclic: \
             The class \"parts\" is a subclass of itself: parts → bolts → screws → parts",
            Some(r#"Take "parts" out of "bolts""#),
        );
    }
}
