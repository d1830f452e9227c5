//! Global rules. One of the form `SIZEOF(QUERY(...)) = 0` is run element by element, so that it can be
//! done in slices and can name what breaks it.

use armim_part21::Kind;

use super::report::{Rule, quoted};
use super::{Checker, RULE_STEPS, SLICE_STEPS};
use crate::eval::{Evaluated, Value};
use crate::model::*;
use crate::syntax::{Expression, Logical, Operator};

/// What a rule that looks at the whole file at once may take for each instance, beyond [`RULE_STEPS`].
const STEPS_PER_INSTANCE: u64 = 20_000;

/// One `WHERE` clause of a global rule, and how far it has come.
pub(super) struct Global {
    rule: AlgorithmId,
    position: usize,
    /// The elements of its query, once they are known.
    elements: Option<Value>,
    done: usize,
    verdict: Evaluated<Logical>,
}

impl Global {
    pub(super) fn of(schemas: &Schemas, rule: AlgorithmId) -> impl Iterator<Item = Global> {
        (0..schemas[rule].where_rules.len()).map(move |position| Global {
            rule,
            position,
            elements: None,
            done: 0,
            verdict: Ok(Logical::True),
        })
    }
}

impl Checker<'_> {
    /// Works on a rule for a slice. Returns whether it is finished.
    pub(super) fn global(&mut self, global: &mut Global) -> bool {
        let (schemas, id) = (self.schemas, global.rule);
        let clause = &schemas[id].where_rules[global.position];
        let rule = Rule::of_clause(Kind::Global, &schemas[id].name, global.position, clause);
        let budget = RULE_STEPS + STEPS_PER_INSTANCE * self.file.len() as u64;

        let Some((variable, source, condition)) = emptiness_test(schemas, clause.condition) else {
            self.whole_rule(id, rule, clause.condition, budget);
            return true;
        };
        if global.elements.is_none() {
            let found = self.machine.run(Value::NONE, budget, |machine| {
                machine.prepare_rule(id).and_then(|()| machine.evaluate(source))
            });
            global.verdict = found
                .as_ref()
                .map(
                    |(elements, is_sure)| {
                        if *is_sure && !elements.is_none() { Logical::True } else { Logical::Unknown }
                    },
                )
                .map_err(|stop| *stop);
            global.elements = found.ok().filter(|(_, is_sure)| *is_sure).map(|(elements, _)| elements);
        }
        let elements = global.elements.clone().unwrap_or(Value::NONE);
        // A query of an array is as large as the array, whatever its elements are.
        if elements.aggregate().is_some_and(|all| all.kind == Some(AggregateKind::Array)) {
            self.whole_rule(id, rule, clause.condition, budget);
            return true;
        }
        for element in elements.aggregate().map_or(&[][..], |all| &all.elements[global.done..]) {
            if self.machine.steps > SLICE_STEPS && global.verdict.is_ok() {
                return false;
            }
            global.done += 1;
            let Ok(verdict) = global.verdict else { break };
            let outcome = self.machine.run(Value::NONE, budget, |machine| {
                machine.shadow(variable, element.clone());
                machine.evaluate(condition)
            });
            global.verdict = outcome.map(|(holds, is_sure)| match (holds.logical(), is_sure) {
                (Logical::True, true) => {
                    let mut finding =
                        rule.finding(schemas, format!("{} breaks {}", quoted(schemas, element), rule.name()));
                    finding.instance = element.instance();
                    self.log.add(finding);
                    Logical::False
                }
                (Logical::True, false) => verdict.min(Logical::Unknown),
                _ => verdict,
            });
        }
        self.log.count(schemas, rule, None, global.verdict);
        true
    }

    fn whole_rule(&mut self, id: AlgorithmId, rule: Rule<'_>, condition: NodeId, budget: u64) {
        let outcome = self.machine.decide(Value::NONE, budget, |machine| {
            machine.prepare_rule(id)?;
            machine.evaluate(condition)
        });
        if self.log.count(self.schemas, rule, None, outcome) {
            self.log.add(rule.finding(self.schemas, format!("The file breaks {}", rule.name())));
        }
    }
}

/// The query of `SIZEOF(QUERY(...)) = 0`.
fn emptiness_test(schemas: &Schemas, condition: NodeId) -> Option<(VariableId, NodeId, NodeId)> {
    let Expression::Binary(Operator::Equal, left, right) = *schemas.expression(condition) else {
        return None;
    };
    let is_zero = |node| matches!(schemas.expression(node), Expression::Integer(0));
    [(left, right), (right, left)]
        .into_iter()
        .filter(|&(_, other)| is_zero(other))
        .find_map(|(query, _)| schemas.counted_query(query))
}
