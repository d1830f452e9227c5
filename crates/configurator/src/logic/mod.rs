//! Reasoning over Boolean constraints. Nothing here knows of product classes.

mod count;
mod minimise;
mod order;
mod propagator;
mod search;
mod solver;

use std::ops::{Not, Range};

pub(crate) use count::count;
pub(crate) use minimise::Premise;
pub(crate) use search::Search;

/// A variable, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Literal(u32);

impl Literal {
    pub(crate) fn new(variable: usize, value: bool) -> Literal {
        Literal((variable as u32) << 1 | u32::from(value))
    }

    pub(crate) fn variable(self) -> usize {
        self.index() >> 1
    }

    /// The value of the variable that makes the literal hold.
    pub(crate) fn value(self) -> bool {
        self.0 & 1 == 1
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}

/// Rules, each a few constraints, over variables.
///
/// A helper variable is defined to equal a function of earlier ones, so helpers never change the number
/// of solutions, and their definitions hold whichever rules are left out.
#[derive(Default)]
pub(crate) struct Formula {
    constraints: Vec<Constraint>,
    /// For each rule, its constraints.
    rules: Vec<Vec<usize>>,
    /// For each variable, the constraints that define it.
    definitions: Vec<Range<usize>>,
    /// For each literal, the constraints that have it.
    occurrences: Vec<Vec<u32>>,
    /// The clauses of at most one literal, where propagation starts.
    short_clauses: Vec<usize>,
}

struct Constraint {
    literals: Vec<Literal>,
    /// A clause needs at least one of its literals. Any other constraint allows at most one.
    is_clause: bool,
    /// `None` in a definition.
    rule: Option<usize>,
}

impl Formula {
    pub(crate) fn variables(&self) -> usize {
        self.definitions.len()
    }

    pub(crate) fn add_variable(&mut self) -> Literal {
        self.definitions.push(0..0);
        self.occurrences.extend([Vec::new(), Vec::new()]);
        Literal::new(self.variables() - 1, true)
    }

    /// A literal that holds exactly when all of these do.
    pub(crate) fn all(&mut self, inputs: &[Literal]) -> Literal {
        if let &[only] = inputs {
            return only;
        }
        let (output, start) = (self.add_variable(), self.constraints.len());
        inputs.iter().for_each(|&input| self.add_clause(None, vec![!output, input]));
        self.add_clause(None, inputs.iter().map(|&input| !input).chain([output]).collect());
        self.definitions[output.variable()] = start..self.constraints.len();
        output
    }

    /// A literal that holds exactly when any of these does.
    pub(crate) fn any(&mut self, inputs: &[Literal]) -> Literal {
        !self.all(&inputs.iter().map(|&input| !input).collect::<Vec<_>>())
    }

    /// A literal that holds exactly when just one of these does.
    pub(crate) fn one(&mut self, inputs: &[Literal]) -> Literal {
        let Some((&first, rest)) = inputs.split_first() else { return self.any(&[]) };
        let (mut some_so_far, mut demands) = (first, Vec::new());
        for &input in rest {
            demands.push(!self.all(&[some_so_far, input]));
            some_so_far = self.any(&[some_so_far, input]);
        }
        demands.push(some_so_far);
        self.all(&demands)
    }

    /// Starts a rule that demands nothing yet.
    pub(crate) fn add_rule(&mut self) -> usize {
        self.rules.push(Vec::new());
        self.rules.len() - 1
    }

    pub(crate) fn require_any(&mut self, rule: usize, literals: Vec<Literal>) {
        self.add_clause(Some(rule), literals);
    }

    pub(crate) fn allow_one(&mut self, rule: usize, literals: Vec<Literal>) {
        self.add(Constraint { literals, is_clause: false, rule: Some(rule) });
    }

    /// The ways to break a rule that is made of clauses: for each, the literals that then hold.
    pub(crate) fn violations(&self, rule: usize) -> Vec<Vec<Literal>> {
        let negated =
            |&clause: &usize| self.constraints[clause].literals.iter().map(|&literal| !literal).collect();
        self.rules[rule].iter().map(negated).collect()
    }

    fn add_clause(&mut self, rule: Option<usize>, mut literals: Vec<Literal>) {
        literals.sort_unstable();
        literals.dedup();
        let always_holds = literals.windows(2).any(|pair| pair[0] == !pair[1]);
        if !always_holds {
            self.short_clauses.extend((literals.len() <= 1).then_some(self.constraints.len()));
            self.add(Constraint { literals, is_clause: true, rule });
        }
    }

    fn add(&mut self, constraint: Constraint) {
        let index = self.constraints.len();
        constraint.literals.iter().for_each(|literal| self.occurrences[literal.index()].push(index as u32));
        constraint.rule.into_iter().for_each(|rule| self.rules[rule].push(index));
        self.constraints.push(constraint);
    }

    fn containing(&self, literal: Literal) -> impl Iterator<Item = usize> {
        self.occurrences[literal.index()].iter().map(|&constraint| constraint as usize)
    }

    fn mentioning(&self, variable: usize) -> impl Iterator<Item = usize> {
        self.containing(Literal::new(variable, false)).chain(self.containing(Literal::new(variable, true)))
    }
}
