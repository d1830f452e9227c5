//! The SAT solver, holding some of a formula's rules, each behind a switch.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

use super::{Formula, Literal};
use crate::task::Meter;

/// After this many conflicts the solver stops, so that its task can pause. It keeps what it has learnt.
const CONFLICTS_AT_ONCE: usize = 300;
/// The solver's own limit starts small at each call, and would make it forget at each pause.
const LEARNT_CLAUSES_KEPT: i32 = 20_000;
/// What the solver does for one literal, in a [`Meter`]'s units.
const WORK_PER_LITERAL: usize = 20;

pub(super) struct Solver<'a> {
    formula: &'a Formula,
    solver: batsat::Solver<Conflicts>,
    /// The solver's own name for each variable that it has met.
    variables: FxHashMap<usize, Lit>,
    /// The variables whose definitions it has yet to get.
    undefined: Vec<usize>,
}

struct Conflicts(usize);

impl Callbacks for Conflicts {
    fn on_start(&mut self) {
        self.0 = 0;
    }

    fn on_new_clause(&mut self, _: &[Lit], _: ClauseKind) {
        self.0 += 1;
    }

    fn stop(&self) -> bool {
        self.0 >= CONFLICTS_AT_ONCE
    }
}

impl<'a> Solver<'a> {
    pub(super) fn new(formula: &'a Formula) -> Self {
        let options = SolverOpts { min_learnts_lim: LEARNT_CLAUSES_KEPT, ..SolverOpts::default() };
        let solver = batsat::Solver::new(options, Conflicts(0));
        Solver { formula, solver, variables: FxHashMap::default(), undefined: Vec::new() }
    }

    /// A solver that has all variables and rules, and the switch of each rule.
    pub(super) async fn whole(formula: &'a Formula, meter: &Meter) -> (Self, Vec<Lit>) {
        let (mut solver, mut switches) = (Solver::new(formula), Vec::new());
        for variable in 0..formula.variables() {
            solver.literal(Literal::new(variable, true));
        }
        for (rule, constraints) in formula.rules.iter().enumerate() {
            switches.push(solver.add_rule(rule));
            meter.spend(WORK_PER_LITERAL * constraints.len()).await;
        }
        (solver, switches)
    }

    pub(super) fn literal(&mut self, literal: Literal) -> Lit {
        let positive = *self.variables.entry(literal.variable()).or_insert_with(|| {
            self.undefined.push(literal.variable());
            Lit::new(self.solver.new_var_default(), true)
        });
        if literal.value() { positive } else { !positive }
    }

    /// Adds a rule, and returns the assumption that switches it on.
    pub(super) fn add_rule(&mut self, rule: usize) -> Lit {
        let switch = self.fresh();
        self.formula.rules[rule].iter().for_each(|&constraint| self.add_constraint(constraint, Some(switch)));
        switch
    }

    /// Demands that all literals of at least one of the cases hold.
    pub(super) fn add_cases(&mut self, cases: &[Vec<Literal>]) {
        let mut switches = Vec::new();
        for case in cases {
            let switch = self.fresh();
            for &literal in case {
                let literal = self.literal(literal);
                self.add_clause(vec![literal], Some(switch));
            }
            switches.push(switch);
        }
        self.add_clause(switches, None);
    }

    /// Whether there is a solution in which the assumptions hold.
    pub(super) async fn solve(&mut self, assumptions: &[Lit], meter: &Meter) -> bool {
        while let Some(variable) = self.undefined.pop() {
            self.formula.definitions[variable].clone().for_each(|clause| self.add_constraint(clause, None));
        }
        loop {
            let before = self.solver.num_propagations();
            let answer = self.solver.solve_limited(assumptions);
            let literals =
                (self.solver.num_propagations() - before) as usize + self.solver.cb().0 * CONFLICTS_AT_ONCE;
            meter.spend(literals.saturating_mul(WORK_PER_LITERAL)).await;
            if answer != lbool::UNDEF {
                return answer == lbool::TRUE;
            }
        }
    }

    /// After a success, the value of a variable that the solver has met.
    pub(super) fn value(&self, variable: usize) -> bool {
        self.solver.value_lit(self.variables[&variable]) == lbool::TRUE
    }

    /// After a failure, whether it may be due to this assumption.
    pub(super) fn blames(&self, assumption: Lit) -> bool {
        self.solver.unsat_core_contains_lit(!assumption)
    }

    fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    fn add_constraint(&mut self, index: usize, switch: Option<Lit>) {
        let constraint = &self.formula.constraints[index];
        let literals: Vec<Lit> = constraint.literals.iter().map(|&literal| self.literal(literal)).collect();
        if constraint.is_clause {
            return self.add_clause(literals, switch);
        }
        // A ladder keeps "at most one" linear in size.
        let Some((&first, rest)) = literals.split_first() else { return };
        let mut some_before = first;
        for &literal in rest {
            let some_now = self.fresh();
            self.add_clause(vec![!some_before, !literal], switch);
            self.add_clause(vec![!some_before, some_now], None);
            self.add_clause(vec![!literal, some_now], None);
            some_before = some_now;
        }
    }

    fn add_clause(&mut self, mut literals: Vec<Lit>, switch: Option<Lit>) {
        literals.extend(switch.map(|switch| !switch));
        self.solver.add_clause_reuse(&mut literals);
    }
}
