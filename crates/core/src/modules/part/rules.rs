//! No assembly is a component of itself.

use armim_part21::Severity;

use crate::Model;
use crate::arm::NextAssemblyUsage;
use crate::validate::cycles::{Link, cycles};
use crate::validate::{Check, Diagnostic, Fix, Rule, quoted};

pub(crate) const CHECKS: &[Check] = &[check];

const ACYCLIC: Rule = Rule {
    name: "next_assembly_usage.acyclic",
    severity: Severity::Error,
    hint: "Such an assembly has no end. Remove one of the components of the cycle.",
};

fn check(model: &Model, out: &mut Vec<Diagnostic>) {
    let links = (model.all::<NextAssemblyUsage>()).map(|(by, usage)| Link {
        by: by.key(),
        from: usage.relating_view.key(),
        to: usage.related_view.key(),
    });
    for cycle in cycles(links) {
        let Link { by, from, to } = cycle.last;
        let (assembly, component) = (quoted(model, from), quoted(model, to));
        let message = format!("The assembly {assembly} contains itself: {}", cycle.labels(model));
        let fix = Fix::removing(format!("Take {component} out of {assembly}"), by);
        out.push(ACYCLIC.broken_by(by, message).with_fix(fix));
    }
}

#[cfg(test)]
mod tests {
    use crate::validate::fixture::{fails, passes};

    fn pump_and(second_usage: &str) -> String {
        format!(
            "pump = part()
             rotor = part()
             a = Next_assembly_usage(id: 1, relating_view: pump.view, related_view: rotor.view)
             b = Next_assembly_usage(id: 2, {second_usage})"
        )
    }

    #[test]
    fn a_part_may_be_used_twice() {
        passes(&pump_and("relating_view: pump.view, related_view: rotor.view"));
    }

    #[test]
    fn an_assembly_inside_its_component() {
        fails(
            &pump_and("relating_view: rotor.view, related_view: pump.view"),
            r#"error next_assembly_usage.acyclic: The assembly "rotor" contains itself: rotor → pump → rotor"#,
            Some(r#"Take "pump" out of "rotor""#),
        );
    }
}
