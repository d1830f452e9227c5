//! Many small questions about one large formula.
//!
//! A call to the SAT solver assigns every variable, which is too slow to do once for each of them. So
//! the search keeps one solution, and answers most questions by repairing it near the literals asked
//! about. The solver gets only the questions that neither repair nor propagation settles.

use std::mem::take;

use batsat::Lit;

use super::minimise::{Premise, minimise};
use super::propagator::Propagator;
use super::solver::Solver;
use super::{Formula, Literal};
use crate::task::Meter;

pub(crate) struct Search<'a> {
    pub(super) propagator: Propagator<'a>,
    pub(super) meter: &'a Meter,
    /// The solver, once it is needed, with the switch of each rule.
    solver: Option<(Solver<'a>, Vec<Lit>)>,
    /// What all further questions take for granted.
    assumed: Vec<Literal>,
    /// A value for each variable, which meets all rules and all that is assumed.
    solution: Vec<bool>,
}

/// The literals to make true in the kept solution, or else rules that are enough to forbid it.
type Answer = Result<Vec<Literal>, Vec<usize>>;

impl<'a> Search<'a> {
    /// Starts a search. If the rules contradict each other, gives a minimal set of them that does.
    pub(crate) async fn new(formula: &'a Formula, meter: &'a Meter) -> Result<Search<'a>, Vec<Premise>> {
        let (propagator, solution) = (Propagator::new(formula), vec![false; formula.variables()]);
        let mut search = Search { propagator, meter, solver: None, assumed: Vec::new(), solution };
        // The first solution is a repair of choosing nothing.
        let answer = match search.propagator.restart() {
            Ok(()) if !(0..formula.constraints.len()).all(|constraint| search.mend(constraint)) => None,
            Ok(()) => search.repair(0).map(Ok),
            Err(conflict) => Some(Err(search.propagator.trace(conflict))),
        };
        match search.or_ask_solver(answer, &[]).await {
            Ok(changes) => search.adopt(&changes),
            Err(rules) => return Err(minimise(formula, &[], rules, &[Vec::new()], meter).await),
        }
        search.restart();
        Ok(search)
    }

    /// Takes these literals for granted from now on, if some solution has them all.
    pub(crate) async fn assume(&mut self, literals: &[Literal]) -> bool {
        let Ok(changes) = self.ask(literals).await else { return false };
        self.adopt(&changes);
        self.assumed.extend(literals.iter().filter(|&&literal| self.propagator.is_open(literal)));
        self.propagator.assume(literals).is_ok()
    }

    /// Takes back all that was assumed or settled.
    pub(crate) fn forget(&mut self) {
        self.assumed.clear();
        self.restart();
    }

    /// Whether propagation alone shows that the literal holds.
    pub(crate) fn holds(&self, literal: Literal) -> bool {
        self.propagator.holds(literal)
    }

    /// Makes [`Search::holds`] complete for the first variables: true of all that every solution has.
    pub(crate) async fn settle(&mut self, variables: usize) {
        let mut has_varied = vec![false; self.solution.len()];
        for variable in 0..variables {
            let known = Literal::new(variable, self.solution[variable]);
            if has_varied[variable] || self.holds(known) {
                continue;
            }
            if let Ok(changes) = self.ask(&[!known]).await {
                changes.iter().for_each(|change| has_varied[change.variable()] = true);
                self.adopt(&changes);
            } else {
                self.assume(&[known]).await;
            }
        }
    }

    /// A minimal set of rules and choices under which none of the cases can hold; `None` if one can.
    /// Nothing may have been assumed.
    pub(crate) async fn refute(
        &mut self,
        choices: &[Literal],
        cases: &[Vec<Literal>],
    ) -> Option<Vec<Premise>> {
        let mut rules = Vec::new();
        for case in cases {
            rules.extend(self.ask(&[choices, case].concat()).await.err()?);
        }
        Some(minimise(self.propagator.formula, choices, rules, cases, self.meter).await)
    }

    /// If the other rules imply this one, leaves it out from now on, and gives a minimal set of them that does.
    pub(crate) async fn drop_if_implied(&mut self, rule: usize) -> Option<Vec<Premise>> {
        let was_used = self.propagator.rests_on(rule);
        self.propagator.is_left_out[rule] = true;
        if was_used {
            self.restart();
        }
        let premises = self.refute(&[], &self.propagator.formula.violations(rule)).await;
        self.propagator.is_left_out[rule] = premises.is_some();
        if was_used && premises.is_none() {
            self.restart();
        }
        premises
    }

    fn restart(&mut self) {
        let outcome = self.propagator.restart();
        debug_assert!(outcome.is_ok(), "there is a solution");
    }

    fn adopt(&mut self, changes: &[Literal]) {
        changes.iter().for_each(|change| self.solution[change.variable()] = change.value());
    }

    fn is_in_solution(&self, literal: Literal) -> bool {
        self.solution[literal.variable()] == literal.value()
    }

    /// Looks for a solution that has these literals.
    async fn ask(&mut self, literals: &[Literal]) -> Answer {
        let start = self.propagator.trail.len();
        let answer = match self.propagator.assume(literals) {
            Ok(()) => self.repair(start).map(Ok),
            Err(conflict) => Some(Err(self.propagator.trace(conflict))),
        };
        self.propagator.retract(start);
        self.or_ask_solver(answer, literals).await
    }

    /// Assigns more literals until the kept solution, overlaid with the trail, is a solution again. It
    /// never goes back on one, so it may fail where there is a solution.
    fn repair(&mut self, mut position: usize) -> Option<Vec<Literal>> {
        let formula = self.propagator.formula;
        let mut changes = Vec::new();
        while let Some(&literal) = self.propagator.trail.get(position) {
            position += 1;
            if self.is_in_solution(literal) {
                continue;
            }
            changes.push(literal);
            formula.containing(!literal).all(|constraint| self.mend(constraint)).then_some(())?;
        }
        Some(changes)
    }

    /// Makes a clause hold, unless the kept solution still does. Returns whether it could.
    fn mend(&mut self, index: usize) -> bool {
        let constraint = &self.propagator.formula.constraints[index];
        let still_holds =
            |&literal: &Literal| self.is_in_solution(literal) && self.propagator.is_open(literal);
        let is_broken = constraint.is_clause
            && self.propagator.is_active(index)
            && !constraint.literals.iter().any(still_holds);
        !is_broken || constraint.literals.iter().any(|&literal| self.try_assigning(literal))
    }

    fn try_assigning(&mut self, literal: Literal) -> bool {
        let start = self.propagator.trail.len();
        self.propagator.assume(&[literal]).inspect_err(|_| self.propagator.retract(start)).is_ok()
    }

    async fn or_ask_solver(&mut self, answer: Option<Answer>, literals: &[Literal]) -> Answer {
        self.meter.spend(take(&mut self.propagator.work)).await;
        if let Some(answer) = answer {
            return answer;
        }
        let (solver, switches) = match &mut self.solver {
            Some(made) => made,
            unmade => unmade.insert(Solver::whole(self.propagator.formula, self.meter).await),
        };
        let rules = || (0..switches.len()).filter(|&rule| !self.propagator.is_left_out[rule]);
        let mut assumptions: Vec<Lit> = rules().map(|rule| switches[rule]).collect();
        assumptions.extend(self.assumed.iter().chain(literals).map(|&literal| solver.literal(literal)));
        if !solver.solve(&assumptions, self.meter).await {
            return Err(rules().filter(|&rule| solver.blames(switches[rule])).collect());
        }
        let changed =
            self.solution.iter().enumerate().filter(|&(variable, &value)| solver.value(variable) != value);
        Ok(changed.map(|(variable, &value)| Literal::new(variable, !value)).collect())
    }
}
