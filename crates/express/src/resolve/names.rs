//! What a name means in an expression.

use super::Resolver;
use crate::Span;
use crate::model::*;
use crate::syntax::{Builtin, Callee, Expression, Meaning, Node, Symbol};

impl Resolver<'_> {
    /// The span of the name that ends `span`.
    pub(super) fn last_word(&self, symbol: Symbol, span: Span) -> Span {
        Span { start: span.end - self.model.symbols.name(symbol).len() as u32, ..span }
    }

    fn variable(&self, symbol: Symbol) -> Option<VariableId> {
        self.scope.variables.iter().rev().copied().find(|&id| self.model[id].name.symbol == symbol)
    }

    fn own_attributes(&self, symbol: Symbol) -> Vec<AttributeId> {
        self.scope.entity.map_or_else(Vec::new, |entity| self.model.attributes_by_symbol(entity, symbol))
    }

    pub(super) fn name(&mut self, symbol: Symbol, span: Span) -> Expression {
        if let Some(id) = self.variable(symbol) {
            return self
                .aliases
                .get(&id)
                .map_or(Expression::Variable(id), |&target| Expression::Alias(target));
        }
        match self.own_attributes(symbol)[..] {
            [] => {}
            [id] => {
                self.note_attribute(id);
                return Expression::OwnAttribute(id);
            }
            _ => {
                let this = NodeId::new(self.model.nodes.len());
                self.model.nodes.push(Node { expression: Expression::SelfValue, span, height: 0 });
                self.inferred.push(Default::default());
                return self.attribute(this, symbol, span);
            }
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
            (_, Some(owners)) => Expression::Item(symbol, self.enumeration_among(owners)),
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

    /// The enumeration that an unqualified item is of, if only one that lists it is in sight.
    fn enumeration_among(&self, owners: &[DefinedTypeId]) -> Option<DefinedTypeId> {
        let is_in_sight = |&id: &DefinedTypeId| {
            owners.len() == 1 || self.find(self.model[id].symbol) == Some(Declaration::Type(id))
        };
        let mut in_sight = owners.iter().copied().filter(is_in_sight);
        in_sight.next().filter(|_| in_sight.next().is_none())
    }

    pub(super) fn callee(&mut self, symbol: Symbol, call: Span, count: usize) -> Callee {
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
    pub(super) fn attribute(&mut self, base: NodeId, symbol: Symbol, span: Span) -> Expression {
        let word = self.last_word(symbol, span);
        if let Expression::Name(name) = *self.model.expression(base)
            && let Some(Declaration::Type(id)) = self.find(name)
        {
            let item = self.model.text(word);
            let has_item = self.model.enumeration_items(id).iter().any(|it| it.eq_ignore_ascii_case(item));
            // A type stays in sight where an attribute or a variable has its name.
            if has_item || self.variable(name).is_none() && self.own_attributes(name).is_empty() {
                if !has_item {
                    self.problems.error(word, format!("`{}` has no item `{item}`", self.model[id].name));
                }
                return Expression::Item(symbol, Some(id));
            }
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
        } else if !self.attributes_by_name.contains_key(&symbol) && !self.lacks_declarations() {
            // Long forms keep such references to entities that were pruned; their value is indeterminate.
            self.problems.warning(word, format!("no entity has an attribute `{}`", self.model.text(word)));
        }
        Expression::Attribute(base, symbol, self.meaning(base, symbol, word))
    }

    fn meaning(&mut self, base: NodeId, symbol: Symbol, word: Span) -> Meaning {
        let Some(declared) = self.declared_type(base) else { return Meaning::Unknown };
        let Some(entity) = declared.entity() else { return Meaning::Within(declared) };
        match self.model.attributes_by_symbol(entity, symbol)[..] {
            [only] => return Meaning::Declared(only),
            [first, second, ..] => {
                let name = self.model.text(word);
                let [first, second] = [first, second].map(|id| &self.model[self.model[id].entity].name);
                let message = format!("`{name}` is an attribute of both `{first}` and `{second}`");
                self.problems.warning(word, message).hint = Some(format!(
                    "Choose one, as in `\\{first}.{name}`. As it is, it is indeterminate where the two differ."
                ));
            }
            [] => {}
        }
        Meaning::Within(declared)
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
