//! No assembly is a component of itself; and the formal rules of views and quantities, in plain words.

use armim_part21::Severity;

use crate::Model;
use crate::arm::{NextAssemblyUsage, PartViewDefinition};
use crate::rules::cycles::{Link, cycles};
use crate::rules::{Breach, Check, Diagnostic, Explained, Explanation, Fix, Rule, quoted};

pub(crate) const CHECKS: &[Check] = &[check];

pub(crate) const EXPLANATIONS: &[Explanation] = &[
    Explanation {
        rule: "product_view_definition.wr1",
        hint: "List only other contexts among the additional ones.",
        explain: repeated_context,
    },
    Explanation {
        rule: "quantified_assembly_component_usage.wr1",
        hint: "Give a quantity above zero, or remove the component.",
        explain: |breach| Some((format!("The quantity of {} is not above zero", breach.name()), None)),
    },
];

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

fn repeated_context(breach: &Breach<'_>) -> Explained {
    let mut view = breach.model.object(breach.key())?.clone();
    let initial = view.target(PartViewDefinition::initial_context);
    let others = view
        .read(PartViewDefinition::additional_contexts)
        .map_keys(|context| (context != initial).then_some(context));
    view.write(PartViewDefinition::additional_contexts, others).ok()?;
    let message = format!("The view {} has its initial context as an additional one too", breach.name());
    Some((message, Some(Fix::replacing("Drop the repetition", breach.key(), view))))
}

#[cfg(test)]
mod tests {
    use crate::fixture::{document, fails, fails_formally, passes, passes_formally};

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
    fn even_without_ids() {
        let lines = pump_and("relating_view: pump.view, related_view: rotor.view");
        let document = document(&lines.replace("id: 1, ", "").replace("id: 2, ", ""));
        passes_formally(&document);
        assert!(document.model().all::<super::NextAssemblyUsage>().all(|(_, usage)| usage.id.is_none()));
    }

    #[test]
    fn an_assembly_inside_its_component() {
        fails(
            &pump_and("relating_view: rotor.view, related_view: pump.view"),
            r#"error next_assembly_usage.acyclic: The assembly "rotor" contains itself: rotor → pump → rotor"#,
            Some(r#"Take "pump" out of "rotor""#),
        );
    }

    #[test]
    fn a_whole_check_tells_of_a_cycle_once() {
        let cycle = document(&pump_and("relating_view: rotor.view, related_view: pump.view"));
        let expected = "error product_definition_usage.wr1: The assembly \"rotor\" contains itself: rotor → pump → rotor";
        fails_formally(cycle, &[expected], Some(r#"Take "pump" out of "rotor""#));
    }

    #[test]
    fn a_quantity_of_nothing() {
        let usage = pump_and("relating_view: pump.view, related_view: rotor.view, quantity: none");
        let lines = format!("{usage}\nnone = Value_with_unit(value_component: 0, unit: each)");
        let expected =
            r#"error quantified_assembly_component_usage.wr1: The quantity of "rotor" is not above zero"#;
        fails_formally(document(&lines), &[expected], None);
    }

    #[test]
    fn a_repeated_context() {
        let expected = "error product_view_definition.wr1: \
                        The view \"pump\" has its initial context as an additional one too";
        fails_formally(
            document("pump = part(additional_contexts: context)"),
            &[expected],
            Some("Drop the repetition"),
        );
    }
}
