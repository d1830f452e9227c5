//! Cutting a proof's premises down to those that it cannot do without.

use rustc_hash::FxHashSet;

use super::solver::Solver;
use super::{Formula, Literal};
use crate::task::Meter;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Premise {
    Choice(Literal),
    Rule(usize),
}

/// Of choices and rules that together allow none of the cases, keeps a minimal set that still allows none.
///
/// The solver gets these rules alone, so the cost does not depend on the size of the formula.
pub(super) async fn minimise(
    formula: &Formula,
    choices: &[Literal],
    mut rules: Vec<usize>,
    cases: &[Vec<Literal>],
    meter: &Meter,
) -> Vec<Premise> {
    let mut seen = FxHashSet::default();
    rules.retain(|&rule| seen.insert(rule));
    let mut solver = Solver::new(formula);
    solver.add_cases(cases);
    let mut premises: Vec<_> =
        choices.iter().map(|&choice| (Premise::Choice(choice), solver.literal(choice))).collect();
    premises.extend(rules.into_iter().map(|rule| (Premise::Rule(rule), solver.add_rule(rule))));

    let mut needed = 0;
    while needed < premises.len() {
        let tested = premises.remove(needed);
        let others: Vec<_> = premises.iter().map(|&(_, assumption)| assumption).collect();
        if solver.solve(&others, meter).await {
            premises.insert(needed, tested);
            needed += 1;
        } else {
            // Those found to be needed are in every proof, so they keep their places.
            premises.retain(|&(_, assumption)| solver.blames(assumption));
        }
    }
    premises.into_iter().map(|(premise, _)| premise).collect()
}
