//! Adding expressions to a transaction, each distinct one once.

use armim_core::arm::{ExpressionOperator, Key, Ref, SpecificationExpression};
use armim_core::{Model, Transaction};
use rustc_hash::{FxHashMap, FxHashSet};

/// The parsers of rule text and of UVL refuse deeper nesting, to spare the stack.
pub(crate) const MAX_DEPTH: usize = 100;

pub(crate) struct Expressions<'a> {
    pub(crate) transaction: &'a mut Transaction,
    known: FxHashMap<(ExpressionOperator, Vec<Key>), Key>,
}

impl<'a> Expressions<'a> {
    pub(crate) fn new(transaction: &'a mut Transaction) -> Self {
        Expressions { transaction, known: FxHashMap::default() }
    }

    /// Uses these stored expressions and their parts where equal ones are asked for.
    pub(crate) fn reuse(&mut self, model: &Model, mut pending: Vec<Key>) {
        let mut seen = FxHashSet::default();
        while let Some(key) = pending.pop() {
            if let Some(expression) = model.get::<SpecificationExpression>(key).filter(|_| seen.insert(key)) {
                let operands: Vec<Key> = expression.operand.iter().map(|operand| operand.key()).collect();
                pending.extend(&operands);
                self.known.insert((expression.operation, operands), key);
            }
        }
    }

    /// An expression of exactly this operator.
    pub(crate) fn add(&mut self, operation: ExpressionOperator, operands: Vec<Key>) -> Key {
        let operands = self.distinct(operation, operands);
        *self.known.entry((operation, operands)).or_insert_with_key(|(_, operands)| {
            let operand = operands.iter().map(|&key| Ref::new(key)).collect();
            self.transaction.add(SpecificationExpression { operation, operand, ..Default::default() }).key()
        })
    }

    /// The same, but a lone operand stands for itself.
    pub(crate) fn join(&mut self, operation: ExpressionOperator, operands: Vec<Key>) -> Key {
        match self.distinct(operation, operands) {
            operands if operands.len() == 1 => operands[0],
            operands => self.add(operation, operands),
        }
    }

    pub(crate) fn not(&mut self, operand: Key) -> Key {
        self.add(ExpressionOperator::Not, vec![operand])
    }

    /// Operands are a set. A repeat means nothing to `and` and `or`; `oneof` gets it negated twice.
    pub(crate) fn distinct(&mut self, operation: ExpressionOperator, operands: Vec<Key>) -> Vec<Key> {
        let (mut seen, mut distinct) = (FxHashSet::default(), Vec::new());
        for mut operand in operands {
            while operation == ExpressionOperator::OneOf && seen.contains(&operand) {
                let negated = self.not(operand);
                operand = self.not(negated);
            }
            distinct.extend(seen.insert(operand).then_some(operand));
        }
        distinct
    }
}
