//! Resolves the names in expressions and statements.

use std::mem::{replace, take};

use super::Resolver;
use crate::model::*;
use crate::syntax::{Callee, Expression, Statement};

impl Resolver<'_> {
    pub(super) fn code(&mut self) {
        self.signatures();
        for id in self.model.defined_types() {
            self.enter(self.model[id].schema, self.model[id].parent);
            self.scope.owner = Some(Declaration::Type(id));
            if let Underlying::Type(ty) = &self.model[id].underlying {
                self.type_bounds(&ty.clone());
            }
            self.model[id].where_rules.clone().iter().for_each(|rule| self.expression(rule.condition));
        }
        self.model.entities().for_each(|id| self.entity_code(id));
        for index in 0..self.model.constants.len() {
            self.enter(self.model.constants[index].schema, None);
            self.type_bounds(&self.model.constants[index].ty.clone());
            self.expression(self.model.constants[index].value);
        }
        (0..self.model.algorithms.len()).for_each(|index| self.algorithm(AlgorithmId::new(index)));
    }

    /// Resolves the types of constants, variables and results, which the types of expressions come from.
    fn signatures(&mut self) {
        for index in 0..self.model.constants.len() {
            self.enter(self.model.constants[index].schema, None);
            let mut ty = replace(&mut self.model.constants[index].ty, Type::Generic);
            self.type_names(&mut ty);
            self.model.constants[index].ty = ty;
        }
        for id in (0..self.model.algorithms.len()).map(AlgorithmId::new) {
            self.enter(self.model[id].schema, Some(id));
            for variable in self.model[id].variables.clone() {
                let mut ty = self.model.variables[variable.index()].ty.take();
                ty.iter_mut().for_each(|ty| self.type_names(ty));
                self.model.variables[variable.index()].ty = ty;
            }
            let mut result = self.model.algorithms[id.index()].result.take();
            result.iter_mut().for_each(|ty| self.type_names(ty));
            self.model.algorithms[id.index()].result = result;
        }
    }

    fn entity_code(&mut self, entity: EntityId) {
        self.enter_entity(entity);
        for id in self.model[entity].attributes.clone() {
            let ty = replace(&mut self.model.attributes[id.index()].ty, Type::Generic);
            self.type_bounds(&ty);
            self.model.attributes[id.index()].ty = ty;
            self.expressions(self.model[id].derivation);
        }
        let mut rules = take(&mut self.model.entities[entity.index()].where_rules);
        for rule in &mut rules {
            self.scope.named_attributes.clear();
            self.expression(rule.condition);
            rule.attributes = take(&mut self.scope.named_attributes);
            rule.attributes.iter().for_each(|&id| self.mark_constrained(entity, Some(id)));
        }
        self.model.entities[entity.index()].where_rules = rules;
    }

    fn algorithm(&mut self, id: AlgorithmId) {
        self.enter(self.model[id].schema, Some(id));
        let mut entities = take(&mut self.model.algorithms[id.index()].entities);
        for entity in &mut entities {
            self.entity_reference(entity);
            if let Some(target) = entity.target {
                self.model.entities[target.index()].global_rules.push(id);
            }
        }
        self.model.algorithms[id.index()].entities = entities;
        for variable in self.model[id].variables.clone() {
            self.model[variable].ty.clone().iter().for_each(|ty| self.type_bounds(ty));
            self.expressions(self.model[variable].initial);
        }
        self.model[id].result.clone().iter().for_each(|ty| self.type_bounds(ty));
        let body = take(&mut self.model.algorithms[id.index()].body);
        self.statements(&body);
        self.model.algorithms[id.index()].body = body;
        self.model[id].where_rules.clone().iter().for_each(|rule| self.expression(rule.condition));
    }

    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        let outer_variables = self.scope.variables.len();
        match statement {
            Statement::Alias { variable, target, body } => {
                self.expression(*target);
                self.aliases.insert(*variable, *target);
                self.scope.variables.push(*variable);
                self.statements(body);
            }
            Statement::Assign { target, value } => {
                self.expressions([*target, *value]);
                self.require_variable(*target);
            }
            Statement::Call(call) => self.expression(*call),
            Statement::Case { selector, actions, otherwise } => {
                self.expression(*selector);
                for (labels, action) in actions {
                    self.expressions(labels.iter().copied());
                    self.statement(action);
                }
                otherwise.iter().for_each(|action| self.statement(action));
            }
            Statement::Compound(body) => self.statements(body),
            Statement::If { condition, then, otherwise } => {
                self.expression(*condition);
                self.statements(then);
                self.statements(otherwise);
            }
            Statement::Repeat(repeat) => {
                if let Some(increment) = repeat.increment {
                    self.expressions([increment.from, increment.to].into_iter().chain(increment.by));
                    self.scope.variables.push(increment.variable);
                }
                self.expressions(repeat.while_condition.into_iter().chain(repeat.until_condition));
                self.statements(&repeat.body);
            }
            Statement::Return(value) => self.expressions(*value),
            Statement::Escape | Statement::Skip => {}
        }
        self.scope.variables.truncate(outer_variables);
    }

    /// Reports the target of an assignment unless it is a variable or a part of one.
    fn require_variable(&mut self, target: NodeId) {
        let whole = |&node: &NodeId| match *self.model.expression(node) {
            Expression::Alias(base)
            | Expression::Attribute(base, ..)
            | Expression::Group(base, ..)
            | Expression::Index(base, ..) => Some(base),
            _ => None,
        };
        let root = std::iter::successors(Some(target), whole).last().unwrap_or(target);
        // A name that means nothing is reported already.
        if !matches!(self.model.expression(root), Expression::Variable(_) | Expression::Name(_)) {
            let span = self.model[target].span;
            self.problems.error(
                span,
                format!("`{}` is not a variable, so it cannot be assigned to", self.model.text(span)),
            );
            if let Some(algorithm) = self.scope.algorithm {
                self.model.algorithms[algorithm.index()].damaged = true;
            }
        }
    }

    fn expressions(&mut self, nodes: impl IntoIterator<Item = NodeId>) {
        nodes.into_iter().for_each(|node| self.expression(node));
    }

    pub(super) fn expression(&mut self, node: NodeId) {
        let span = self.model[node].span;
        let resolved = match take(&mut self.model.nodes[node.index()].expression) {
            Expression::Name(symbol) => self.name(symbol, span),
            Expression::Call(Callee::Name(symbol), arguments) => {
                self.expressions(arguments.iter().copied());
                Expression::Call(self.callee(symbol, span, arguments.len()), arguments)
            }
            Expression::Attribute(base, symbol, _) => self.attribute(base, symbol, span),
            Expression::Group(base, symbol, _) => {
                self.expression(base);
                let entity =
                    self.require(symbol, self.last_word(symbol, span), "an entity", Declaration::entity);
                Expression::Group(base, symbol, entity)
            }
            query @ Expression::Query { variable, source, condition } => {
                self.expression(source);
                let element = self.inferred(source).element(self.model);
                self.query_variables.insert(variable, element.unwrap_or_default());
                self.scope.variables.push(variable);
                self.expression(condition);
                self.scope.variables.pop();
                query
            }
            Expression::Binary(operator, left, right) => {
                self.expressions([left, right]);
                Expression::Binary(self.aggregate_operator(operator, left, right), left, right)
            }
            Expression::SelfValue if self.scope.owner.is_none() => {
                self.problems.error(span, "SELF means nothing outside an entity or a type".into());
                Expression::Invalid
            }
            other => {
                other.for_each_operand(|operand| self.expression(operand));
                other
            }
        };
        self.inferred[node.index()] = self.infer(&resolved);
        self.model.nodes[node.index()].expression = resolved;
    }
}
