//! `QUERY`, and ways to leave out the elements that cannot satisfy its condition.
//!
//! Global rules are full of queries over a whole population inside another. Run as written, they take
//! time in proportion to the square of the file's size.

use std::rc::Rc;

use armim_part21::Id;
use rustc_hash::FxHashSet;

use super::value::Aggregate;
use super::{Evaluated, Machine, Value};
use crate::model::*;
use crate::syntax::{Builtin, Callee, Expression, Logical, Operator};

impl Schemas {
    /// The variable, source and condition of `SIZEOF(QUERY(...))`.
    pub(crate) fn counted_query(&self, node: NodeId) -> Option<(VariableId, NodeId, NodeId)> {
        let Expression::Call(Callee::Builtin(Builtin::SizeOf), arguments) = self.expression(node) else {
            return None;
        };
        let Expression::Query { variable, source, condition } = *self.expression(*arguments.first()?) else {
            return None;
        };
        Some((variable, source, condition))
    }

    fn mentions_variable(&self, node: NodeId, variable: VariableId) -> bool {
        let mut is_mentioned = self.is_variable(node, variable);
        self.expression(node).for_each_operand(|operand| {
            is_mentioned = is_mentioned || self.mentions_variable(operand, variable)
        });
        is_mentioned
    }

    fn is_variable(&self, node: NodeId, variable: VariableId) -> bool {
        matches!(*self.expression(node), Expression::Variable(own) if own == variable)
    }

    /// Whether a node is `variable.name`, for an attribute that every instance of the entity has in the file.
    fn is_stored_attribute(&self, node: NodeId, variable: VariableId, entity: EntityId) -> bool {
        let Expression::Attribute(base, name, _) = *self.expression(node) else { return false };
        let base = if let Expression::Group(inner, ..) = *self.expression(base) { inner } else { base };
        let is_stored = |attribute: AttributeId| {
            let all = self.with_subtypes(entity);
            self[attribute].kind == AttributeKind::Explicit
                && self
                    .declarations_of(self[attribute].original, &all)
                    .all(|id| self[id].kind == AttributeKind::Explicit)
        };
        self.is_variable(base, variable) && self.attribute_by_symbol(entity, name).is_some_and(is_stored)
    }

    /// Whether a function is `item_in_context` of ISO 10303-43.
    fn is_item_in_context(&self, function: AlgorithmId) -> bool {
        let function = &self[function];
        let type_name = |&variable: &VariableId| {
            Some(self.name(self[variable].ty.as_ref()?.declaration()?).to_lowercase())
        };
        function.name.eq_ignore_ascii_case("item_in_context")
            && function
                .variables
                .iter()
                .take(2)
                .filter_map(type_name)
                .eq(["representation_item", "representation_context"])
    }

    /// A part of a condition that only few elements of a population can satisfy.
    fn shortcut(&self, condition: NodeId, variable: VariableId, entity: EntityId) -> Option<Shortcut> {
        let is_link = |known, link| {
            !self.mentions_variable(known, variable) && self.is_stored_attribute(link, variable, entity)
        };
        match *self.expression(condition) {
            Expression::Binary(Operator::And, left, right) => {
                self.shortcut(left, variable, entity).or_else(|| self.shortcut(right, variable, entity))
            }
            Expression::Binary(Operator::Same | Operator::In, known, link) if is_link(known, link) => {
                Some(Shortcut::Users(known))
            }
            Expression::Binary(Operator::Same, link, known) if is_link(known, link) => {
                Some(Shortcut::Users(known))
            }
            Expression::Call(Callee::Algorithm(function), ref arguments)
                if self.is_item_in_context(function) =>
            {
                let &[item, context] = &**arguments else { return None };
                (self.is_variable(context, variable) && !self.mentions_variable(item, variable))
                    .then_some(Shortcut::Contexts(item))
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Shortcut {
    /// Only instances that refer to the value of this node.
    Users(NodeId),
    /// Only the contexts of the representations that hold the value of this node, however indirectly.
    Contexts(NodeId),
}

impl Machine<'_> {
    /// The first `limit` elements that satisfy the condition.
    pub(super) fn query(
        &mut self,
        variable: VariableId,
        source: NodeId,
        condition: NodeId,
        limit: usize,
    ) -> Evaluated {
        let source = self.candidates(variable, source, condition)?;
        let Some(aggregate) = source.aggregate() else { return Ok(Value::NONE) };
        if aggregate.kind == Some(AggregateKind::Array) {
            return self.query_array(variable, aggregate, condition);
        }
        let (mark, mut found) = (self.shadow(variable, Value::NONE), Vec::new());
        for element in aggregate.elements.iter().filter(|element| !element.is_none()) {
            self.memory.variables[variable.index()] = element.clone();
            if self.evaluate(condition)?.logical() == Logical::True {
                found.push(element.clone());
                if found.len() == limit {
                    break;
                }
            }
        }
        self.unshadow(mark);
        Ok(Value::collection(aggregate.kind, found))
    }

    /// An array keeps its indices: an element that is left out becomes indeterminate.
    fn query_array(&mut self, variable: VariableId, array: &Aggregate, condition: NodeId) -> Evaluated {
        let mut result = array.clone();
        let mark = self.shadow(variable, Value::NONE);
        for element in result.elements_for(&Value::NONE).iter_mut().filter(|element| !element.is_none()) {
            self.memory.variables[variable.index()] = element.clone();
            if self.evaluate(condition)?.logical() != Logical::True {
                *element = Value::NONE;
            }
        }
        self.unshadow(mark);
        Ok(result.into())
    }

    fn candidates(&mut self, variable: VariableId, source: NodeId, condition: NodeId) -> Evaluated {
        let Expression::Population(entity) = *self.schemas.expression(source) else {
            return self.evaluate(source);
        };
        let shortcut = *self
            .memory
            .shortcuts
            .entry(condition)
            .or_insert_with(|| self.schemas.shortcut(condition, variable, entity));
        let Some(Shortcut::Users(known) | Shortcut::Contexts(known)) = shortcut else {
            return self.evaluate(source);
        };
        let Some(known) = self.evaluate(known)?.instance() else { return self.evaluate(source) };
        let ids = match shortcut {
            Some(Shortcut::Contexts(_)) => self.contexts(known)?.to_vec(),
            _ => self.file.used_by(known).collect(),
        };
        self.spend(ids.len())?;
        let members = ids.into_iter().filter(|&id| self.shape_of(id).is_some_and(|shape| shape.is(entity)));
        Ok(Value::collection(Some(AggregateKind::Set), members.map(Value::from).collect()))
    }

    /// What the representations above an item refer to as their context.
    fn contexts(&mut self, item: Id) -> Evaluated<Rc<Vec<Id>>> {
        let representation = self.schemas.entity("representation");
        let context_of_items =
            representation.and_then(|entity| self.schemas.attribute(entity, "context_of_items"));
        let (mut contexts, mut pending, mut seen) = (Vec::new(), vec![item], FxHashSet::default());
        while let Some(id) = pending.pop() {
            self.spend(1)?;
            let is_representation =
                representation.zip(self.shape_of(id)).is_some_and(|(entity, shape)| shape.is(entity));
            match (self.memory.contexts.get(&id), context_of_items.filter(|_| is_representation)) {
                (Some(known), _) => contexts.extend(known.iter()),
                (_, Some(attribute)) => contexts.extend(self.attribute(&id.into(), attribute)?.instance()),
                _ => pending.extend(self.file.used_by(id).filter(|&user| seen.insert(user))),
            }
        }
        contexts.sort_unstable();
        contexts.dedup();
        Ok(Rc::clone(self.memory.contexts.entry(item).or_insert(Rc::new(contexts))))
    }
}
