//! Turning rules into clauses. The common shapes need no helper variable, which keeps counting fast.
//! Expressions can be nested to any depth and can be shared, so nothing here recurses or repeats itself.

use armim_core::arm::{ExpressionOperator, Key, SpecificationExpression};
use armim_core::{Error, Model};
use armim_part21::{Finding, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Demand, Rule};
use crate::explanation::{Reason, ReasonKind, about};
use crate::logic::{Formula, Literal};

/// A longer clause is not copied for each operand of an `and`.
const MAX_COPIED_LITERALS: usize = 8;

/// Adds the rules to a formula that has a variable for each offered specification.
pub(super) fn encode(
    model: &Model,
    formula: Formula,
    literals: FxHashMap<Key, Literal>,
    rules: Vec<Rule>,
) -> Result<(Formula, Vec<Reason>), Error> {
    let mut encoder = Encoder { model, formula, literals, reasons: Vec::new() };
    for Rule { reason, demand } in rules {
        let rule = encoder.add_rule(reason);
        match demand {
            Demand::Any(keys) => {
                encoder.require_any(rule, keys.into_iter().map(|key| (key, true)).collect())?
            }
            Demand::Implies(condition, included) => {
                encoder.require_any(rule, vec![(condition, false), (included, true)])?
            }
            Demand::AtMostOne(keys) => {
                encoder.formula.allow_one(rule, keys.iter().map(|key| encoder.literals[key]).collect())
            }
        }
    }
    Ok((encoder.formula, encoder.reasons))
}

/// A specification or an expression, and whether it is to hold.
type Term = (Key, bool);

struct Encoder<'a> {
    model: &'a Model,
    formula: Formula,
    literals: FxHashMap<Key, Literal>,
    reasons: Vec<Reason>,
}

impl Encoder<'_> {
    fn add_rule(&mut self, reason: Reason) -> usize {
        self.reasons.push(reason);
        self.formula.add_rule()
    }

    /// Demands one of the terms. Each `or` among them joins the clause, and one `and` is multiplied out.
    fn require_any(&mut self, rule: usize, terms: Vec<Term>) -> Result<(), Error> {
        let mut opened = FxHashSet::default();
        let mut clauses = vec![(Vec::new(), terms)];
        while let Some((mut literals, mut terms)) = clauses.pop() {
            let mut conjunction = None;
            while let Some(term) = terms.pop() {
                match self.junction(term).filter(|_| opened.insert(term.0)) {
                    Some((false, operands)) => terms.extend(operands),
                    Some((true, operands)) if conjunction.is_none() => conjunction = Some((term, operands)),
                    _ => literals.push(self.literal(term)?),
                }
            }
            match conjunction {
                Some((_, operands)) if literals.len() <= MAX_COPIED_LITERALS => {
                    clauses
                        .extend(operands.into_iter().rev().map(|operand| (literals.clone(), vec![operand])));
                    continue;
                }
                Some((term, _)) => literals.push(self.literal(term)?),
                None => {}
            }
            self.formula.require_any(rule, literals);
        }
        Ok(())
    }

    /// A term as all (`true`) or any of some others.
    fn junction(&self, (key, holds): Term) -> Option<(bool, Vec<Term>)> {
        let expression = self.model.get::<SpecificationExpression>(key)?;
        let (needs_all, operands_hold) = match expression.operation {
            ExpressionOperator::And => (holds, holds),
            ExpressionOperator::Or => (!holds, holds),
            ExpressionOperator::Not => (holds, !holds),
            ExpressionOperator::OneOf => return None,
        };
        let operands: Vec<Term> =
            expression.operand.iter().map(|operand| (operand.key(), operands_hold)).collect();
        Some((needs_all && operands.len() != 1, operands))
    }

    fn literal(&mut self, (key, holds): Term) -> Result<Literal, Error> {
        if !self.literals.contains_key(&key) {
            self.define(key)?;
        }
        Ok(if holds { self.literals[&key] } else { !self.literals[&key] })
    }

    /// Gives an expression a literal, after its operands.
    fn define(&mut self, key: Key) -> Result<(), Error> {
        let (mut pending, mut begun) = (vec![(key, false)], FxHashSet::default());
        while let Some((key, has_operands)) = pending.pop() {
            if self.literals.contains_key(&key) {
                continue;
            }
            let literal = match self.model.get::<SpecificationExpression>(key) {
                None => self.not_offered(key),
                Some(expression) if has_operands => self.gate(expression),
                Some(expression) if begun.insert(key) => {
                    pending.push((key, true));
                    pending.extend(expression.operand.iter().map(|operand| (operand.key(), false)));
                    continue;
                }
                Some(_) => {
                    let message =
                        "The class cannot be configured, because one of its expressions contains itself.";
                    return Err(about(key, Finding::error(Kind::Informal, message)).into());
                }
            };
            self.literals.insert(key, literal);
        }
        Ok(())
    }

    fn gate(&mut self, expression: &SpecificationExpression) -> Literal {
        let inputs: Vec<Literal> =
            expression.operand.iter().map(|operand| self.literals[&operand.key()]).collect();
        match expression.operation {
            ExpressionOperator::And => self.formula.all(&inputs),
            ExpressionOperator::Or => self.formula.any(&inputs),
            ExpressionOperator::OneOf => self.formula.one(&inputs),
            ExpressionOperator::Not => !self.formula.any(&inputs),
        }
    }

    /// That a rule names something which the class does not offer is often the reason for a surprise,
    /// so it is a rule of its own.
    fn not_offered(&mut self, specification: Key) -> Literal {
        let literal = self.formula.add_variable();
        let rule = self.add_rule(Reason { kind: ReasonKind::NotOffered, object: specification });
        self.formula.require_any(rule, vec![!literal]);
        literal
    }
}
