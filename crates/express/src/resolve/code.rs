//! Resolves the names in expressions and statements.

use std::mem::{replace, take};

use super::Resolver;
use crate::Span;
use crate::model::*;
use crate::syntax::{Builtin, Callee, Expression, Statement, Symbol};

impl Resolver<'_> {
    pub(super) fn code(&mut self) {
        for id in self.model.defined_types() {
            self.enter(self.model[id].schema, self.model[id].parent);
            self.scope.has_self = true;
            if let Underlying::Type(ty) = &self.model[id].underlying {
                self.type_bounds(&ty.clone());
            }
            self.model[id].where_rules.clone().iter().for_each(|rule| self.expression(rule.condition));
        }
        self.model.entities().for_each(|id| self.entity_code(id));
        for index in 0..self.model.constants.len() {
            self.enter(self.model.constants[index].schema, None);
            let mut ty = replace(&mut self.model.constants[index].ty, Type::Generic);
            self.data_type(&mut ty);
            self.model.constants[index].ty = ty;
            self.expression(self.model.constants[index].value);
        }
        (0..self.model.algorithms.len()).for_each(|index| self.algorithm(AlgorithmId::new(index)));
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
        let algorithm = &mut self.model.algorithms[id.index()];
        let (mut entities, mut result, body) =
            (take(&mut algorithm.entities), algorithm.result.take(), take(&mut algorithm.body));
        for entity in &mut entities {
            self.entity_reference(entity);
            if let Some(target) = entity.target {
                self.model.entities[target.index()].global_rules.push(id);
            }
        }
        self.model.algorithms[id.index()].entities = entities;
        for variable in self.model[id].variables.clone() {
            let mut ty = self.model.variables[variable.index()].ty.take();
            ty.iter_mut().for_each(|ty| self.data_type(ty));
            self.model.variables[variable.index()].ty = ty;
            self.expressions(self.model[variable].initial);
        }
        result.iter_mut().for_each(|ty| self.data_type(ty));
        self.statements(&body);
        self.model[id].where_rules.clone().iter().for_each(|rule| self.expression(rule.condition));
        let algorithm = &mut self.model.algorithms[id.index()];
        (algorithm.result, algorithm.body) = (result, body);
    }

    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        let outer_variables = self.scope.variables.len();
        match statement {
            Statement::Alias { variable, target, body } => {
                self.expression(*target);
                self.scope.variables.push(*variable);
                self.statements(body);
            }
            Statement::Assign { target, value } => self.expressions([*target, *value]),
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
            Expression::Attribute(base, symbol) => self.attribute(base, symbol, span),
            Expression::Group(base, symbol, _) => {
                self.expression(base);
                let entity =
                    self.require(symbol, self.last_word(symbol, span), "an entity", Declaration::entity);
                Expression::Group(base, symbol, entity)
            }
            query @ Expression::Query { variable, source, condition } => {
                self.expression(source);
                self.scope.variables.push(variable);
                self.expression(condition);
                self.scope.variables.pop();
                query
            }
            Expression::SelfValue if !self.scope.has_self => {
                self.problems.error(span, "SELF means nothing outside an entity or a type".into());
                Expression::Invalid
            }
            other => {
                other.for_each_operand(|operand| self.expression(operand));
                other
            }
        };
        self.model.nodes[node.index()].expression = resolved;
    }

    /// The span of the name that ends `span`.
    fn last_word(&self, symbol: Symbol, span: Span) -> Span {
        Span { start: span.end - self.model.symbols.name(symbol).len() as u32, ..span }
    }

    fn variable_or_attribute(&self, symbol: Symbol) -> Option<Expression> {
        let variable = self.scope.variables.iter().rev().find(|&&id| self.model[id].name.symbol == symbol);
        let attribute =
            || self.model.attribute_by_symbol(self.scope.entity?, symbol).map(Expression::OwnAttribute);
        variable.map(|&id| Expression::Variable(id)).or_else(attribute)
    }

    fn name(&mut self, symbol: Symbol, span: Span) -> Expression {
        if let Some(found) = self.variable_or_attribute(symbol) {
            if let Expression::OwnAttribute(id) = found {
                self.note_attribute(id);
            }
            return found;
        }
        let declaration = self.find(symbol);
        let is_population = |id| {
            self.enclosing_algorithms()
                .flat_map(|rule| &self.model[rule].entities)
                .any(|named| named.target == Some(id))
        };
        match (declaration, self.items.get(&symbol)) {
            (Some(Declaration::Constant(id)), _) => Expression::Constant(id),
            (Some(Declaration::Entity(id)), _) if is_population(id) => Expression::Population(id),
            (Some(Declaration::Function(id)), _) if self.model[id].parameter_count == 0 => {
                Expression::Call(Callee::Algorithm(id), Box::default())
            }
            (_, Some(owners)) => Expression::Item(symbol, (owners.len() == 1).then(|| owners[0])),
            (Some(Declaration::Entity(id)), None) => {
                let message =
                    format!("`{}` stands for its instances only in a rule FOR it", self.model.text(span));
                self.problems.warning(span, message);
                Expression::Population(id)
            }
            _ => {
                self.require(symbol, span, "a value", |_| None::<()>);
                Expression::Name(symbol)
            }
        }
    }

    fn callee(&mut self, symbol: Symbol, call: Span, count: usize) -> Callee {
        let name = self.model.symbols.name(symbol);
        let span = Span { end: call.start + name.len() as u32, ..call };
        let pick = |declaration| match declaration {
            Declaration::Function(id) | Declaration::Procedure(id) => Some(Callee::Algorithm(id)),
            Declaration::Entity(id) => Some(Callee::Constructor(id)),
            Declaration::Type(id) => Some(Callee::Conversion(id)),
            _ => None,
        };
        let builtin = Builtin::named(name).map(Callee::Builtin);
        let Some(callee) = builtin.or_else(|| self.require(symbol, span, "a function or an entity", pick))
        else {
            return Callee::Name(symbol);
        };
        let expected = match callee {
            Callee::Builtin(builtin) => builtin.parameter_count(),
            Callee::Algorithm(id) if !self.model[id].damaged => self.model[id].parameter_count,
            Callee::Constructor(id) if !self.model[id].damaged && self.model.slots(id).len() != count => {
                self.model.record_slots(id, &[]).len()
            }
            Callee::Conversion(_) => 1,
            _ => count,
        };
        if expected == count {
            return callee;
        }
        let plural = if expected == 1 { "" } else { "s" };
        self.problems.error(
            span,
            format!("`{}` takes {expected} argument{plural}, not {count}", self.model.text(span)),
        );
        Callee::Name(symbol)
    }

    /// `base.name`, which is an attribute or an enumeration's item.
    fn attribute(&mut self, base: NodeId, symbol: Symbol, span: Span) -> Expression {
        let word = self.last_word(symbol, span);
        if let Expression::Name(name) = *self.model.expression(base)
            && self.variable_or_attribute(name).is_none()
            && let Some(Declaration::Type(id)) = self.find(name)
        {
            let item = self.model.text(word);
            if !self.model.enumeration_items(id).iter().any(|other| other.eq_ignore_ascii_case(item)) {
                self.problems.error(word, format!("`{}` has no item `{item}`", self.model[id].name));
            }
            return Expression::Item(symbol, Some(id));
        }
        self.expression(base);
        let owner = match *self.model.expression(base) {
            Expression::SelfValue => self.scope.entity,
            Expression::Group(of, _, entity)
                if matches!(self.model.expression(of), Expression::SelfValue) =>
            {
                entity
            }
            _ => None,
        };
        if let Some(id) = owner.and_then(|entity| self.model.attribute_by_symbol(entity, symbol)) {
            self.note_attribute(id);
        } else if !self.attribute_names.contains(&symbol) && !self.lacks_declarations() {
            // Long forms keep such references to entities that were pruned; their value is indeterminate.
            self.problems.warning(word, format!("no entity has an attribute `{}`", self.model.text(word)));
        }
        Expression::Attribute(base, symbol)
    }

    fn lacks_declarations(&self) -> bool {
        let imports = &self.model[self.scope.schema].imports;
        self.incomplete[self.scope.schema.index()]
            || imports.iter().any(|import| import.schema.target.is_none())
    }

    fn note_attribute(&mut self, id: AttributeId) {
        if !self.scope.named_attributes.contains(&id) {
            self.scope.named_attributes.push(id);
        }
    }
}
