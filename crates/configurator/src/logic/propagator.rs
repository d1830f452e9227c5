//! A partial assignment, with all that single constraints make of it.

use rustc_hash::FxHashSet;

use super::{Formula, Literal};

pub(super) struct Propagator<'a> {
    pub(super) formula: &'a Formula,
    /// For each literal, whether it is assigned to hold.
    holds: Vec<bool>,
    /// The literals that hold, in the order of their assignment.
    pub(super) trail: Vec<Literal>,
    origins: Vec<Origin>,
    tallies: Vec<Tally>,
    /// For each rule, whether it is ignored.
    pub(super) is_left_out: Vec<bool>,
    /// The work done since it was last taken.
    pub(super) work: usize,
}

/// How a variable got its value.
#[derive(Clone, Copy, Default)]
struct Origin {
    position: usize,
    /// `None` for an assumption.
    constraint: Option<usize>,
}

/// How many of a constraint's literals hold, and how many are unassigned.
#[derive(Clone, Copy)]
struct Tally {
    holding: u32,
    open: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Conflict {
    Broken(usize),
    /// This variable was assumed to have the value that it has not.
    Contradicted(usize),
}

impl<'a> Propagator<'a> {
    pub(super) fn new(formula: &'a Formula) -> Self {
        let tallies = formula
            .constraints
            .iter()
            .map(|constraint| Tally { holding: 0, open: constraint.literals.len() as u32 });
        Propagator {
            formula,
            holds: vec![false; 2 * formula.variables()],
            trail: Vec::new(),
            origins: vec![Origin::default(); formula.variables()],
            tallies: tallies.collect(),
            is_left_out: vec![false; formula.rules.len()],
            work: formula.constraints.len(),
        }
    }

    /// Forgets all assumptions, and assigns what the rules alone demand.
    pub(super) fn restart(&mut self) -> Result<(), Conflict> {
        self.retract(0);
        self.formula.short_clauses.iter().try_for_each(|&clause| self.check_clause(clause))?;
        self.propagate(0)
    }

    /// Assigns literals and their consequences. After a conflict, only tracing and retracting make sense.
    pub(super) fn assume(&mut self, literals: &[Literal]) -> Result<(), Conflict> {
        let start = self.trail.len();
        for &literal in literals {
            if self.holds(!literal) {
                return Err(Conflict::Contradicted(literal.variable()));
            } else if !self.holds(literal) {
                self.assign(literal, None);
            }
        }
        self.propagate(start)
    }

    /// Shortens the trail to this length.
    pub(super) fn retract(&mut self, length: usize) {
        for literal in self.trail.drain(length..) {
            self.holds[literal.index()] = false;
            self.formula.containing(literal).for_each(|constraint| self.tallies[constraint].holding -= 1);
            self.formula
                .mentioning(literal.variable())
                .for_each(|constraint| self.tallies[constraint].open += 1);
        }
    }

    pub(super) fn holds(&self, literal: Literal) -> bool {
        self.holds[literal.index()]
    }

    pub(super) fn is_open(&self, literal: Literal) -> bool {
        !self.holds(literal) && !self.holds(!literal)
    }

    /// Whether a constraint can still be broken.
    pub(super) fn is_active(&self, constraint: usize) -> bool {
        let Tally { holding, open } = self.tallies[constraint];
        holding == 0 && open > 1 && self.applies(constraint)
    }

    pub(super) fn is_untouched(&self, constraint: usize) -> bool {
        self.tallies[constraint].open as usize == self.formula.constraints[constraint].literals.len()
    }

    /// Whether a rule is the cause of any assignment.
    pub(super) fn rests_on(&self, rule: usize) -> bool {
        self.formula.rules[rule].iter().any(|&constraint| {
            let is_cause = |literal: &Literal| {
                !self.is_open(*literal) && self.origins[literal.variable()].constraint == Some(constraint)
            };
            self.formula.constraints[constraint].literals.iter().any(is_cause)
        })
    }

    /// The rules that led to a conflict, in the order in which they did.
    pub(super) fn trace(&self, conflict: Conflict) -> Vec<usize> {
        let mut pending = vec![match conflict {
            Conflict::Broken(constraint) => {
                Origin { position: self.trail.len(), constraint: Some(constraint) }
            }
            Conflict::Contradicted(variable) => self.origins[variable],
        }];
        let (mut seen, mut steps) = (FxHashSet::default(), Vec::new());
        while let Some(Origin { position, constraint }) = pending.pop() {
            let Some(constraint) = constraint.map(|index| &self.formula.constraints[index]) else { continue };
            steps.extend(constraint.rule.map(|rule| (position, rule)));
            let causes =
                constraint.literals.iter().filter(|&&literal| self.holds(literal) != constraint.is_clause);
            pending.extend(
                causes
                    .map(|cause| self.origins[cause.variable()])
                    .filter(|origin| seen.insert(origin.position)),
            );
        }
        steps.sort_unstable();
        steps.into_iter().map(|(_, rule)| rule).collect()
    }

    fn applies(&self, constraint: usize) -> bool {
        self.formula.constraints[constraint].rule.is_none_or(|rule| !self.is_left_out[rule])
    }

    fn assign(&mut self, literal: Literal, constraint: Option<usize>) {
        self.holds[literal.index()] = true;
        self.origins[literal.variable()] = Origin { position: self.trail.len(), constraint };
        self.trail.push(literal);
        self.formula.containing(literal).for_each(|constraint| self.tallies[constraint].holding += 1);
        self.formula.mentioning(literal.variable()).for_each(|constraint| {
            self.tallies[constraint].open -= 1;
            self.work += 2;
        });
    }

    fn propagate(&mut self, mut position: usize) -> Result<(), Conflict> {
        let formula = self.formula;
        let is_clause = |&constraint: &usize| formula.constraints[constraint].is_clause;
        while let Some(&literal) = self.trail.get(position) {
            position += 1;
            formula
                .containing(!literal)
                .filter(is_clause)
                .try_for_each(|clause| self.check_clause(clause))?;
            formula
                .containing(literal)
                .filter(|group| !is_clause(group))
                .try_for_each(|group| self.exclude_rest(group))?;
        }
        Ok(())
    }

    fn check_clause(&mut self, clause: usize) -> Result<(), Conflict> {
        let Tally { holding, open } = self.tallies[clause];
        if holding == 0 && open <= 1 && self.applies(clause) {
            let last =
                self.formula.constraints[clause].literals.iter().find(|&&literal| self.is_open(literal));
            self.assign(*last.ok_or(Conflict::Broken(clause))?, Some(clause));
        }
        Ok(())
    }

    fn exclude_rest(&mut self, group: usize) -> Result<(), Conflict> {
        if !self.applies(group) {
            return Ok(());
        } else if self.tallies[group].holding > 1 {
            return Err(Conflict::Broken(group));
        }
        for &literal in &self.formula.constraints[group].literals {
            if self.is_open(literal) {
                self.assign(!literal, Some(group));
            }
        }
        Ok(())
    }
}
