//! The declared types of expressions, as far as they change what an expression means.
//!
//! They decide which of two attributes of one name `x.name` reads, and whether `a + b` joins two aggregates
//! or makes one an element of the other.

use super::Resolver;
use crate::model::*;
use crate::syntax::{Builtin, Callee, Expression, Meaning, Operator, Symbol};

/// A type may be an aggregate of itself, so levels are counted only this far.
const MOST_LEVELS: usize = 16;

/// The declared type of an expression: some levels of aggregates around a leaf.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Inferred {
    levels: u8,
    leaf: Leaf,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Leaf {
    #[default]
    Unknown,
    /// Anything that is known not to be an aggregate.
    Single,
    Generic,
    Named(Declaration),
}

impl Inferred {
    const SINGLE: Self = Self { levels: 0, leaf: Leaf::Single };

    fn named(declaration: Declaration) -> Self {
        Self { levels: 0, leaf: Leaf::Named(declaration) }
    }

    fn of(ty: &Type) -> Self {
        match ty {
            Type::Aggregate(aggregate) => Self::of(&aggregate.element).collected(),
            Type::Named(name) => name.target.map_or(Self::default(), Self::named),
            Type::Generic => Self { levels: 0, leaf: Leaf::Generic },
            Type::Simple { .. } | Type::GenericEntity => Self::SINGLE,
        }
    }

    /// An aggregate of this.
    fn collected(self) -> Self {
        Self { levels: self.levels.saturating_add(1), ..self }
    }

    fn declaration(self) -> Option<Declaration> {
        if let Self { levels: 0, leaf: Leaf::Named(declaration) } = self { Some(declaration) } else { None }
    }

    /// The type of the elements, if this is an aggregate.
    pub(super) fn element(self, model: &Schemas) -> Option<Self> {
        if let Some(levels) = self.levels.checked_sub(1) {
            return Some(Self { levels, ..self });
        }
        match &model[model.fundamental(self.declaration()?.defined_type()?)].underlying {
            Underlying::Type(Type::Aggregate(aggregate)) => Some(Self::of(&aggregate.element)),
            _ => None,
        }
    }

    /// How many levels of aggregates it has, with those of defined types.
    fn rank(self, model: &Schemas) -> usize {
        std::iter::successors(self.element(model), |it| it.element(model)).take(MOST_LEVELS).count()
    }

    /// Whether a value of this type is one element of `aggregate`, though it may be an aggregate itself.
    fn is_element_of(self, aggregate: Self, model: &Schemas) -> bool {
        let Some(element) = aggregate.element(model) else { return false };
        if self.leaf == Leaf::Unknown || element.leaf == Leaf::Unknown {
            return false;
        }
        let select = element.declaration().and_then(|declaration| model.as_select(declaration));
        match self.rank(model) {
            0 => self == element && (select.is_some() || self.leaf == Leaf::Generic),
            rank if rank == element.rank(model) => true,
            _ => select.zip(self.declaration()).is_some_and(|(id, it)| model.select_leaves(id).contains(&it)),
        }
    }
}

impl Resolver<'_> {
    pub(super) fn inferred(&self, node: NodeId) -> Inferred {
        self.inferred[node.index()]
    }

    /// The type of an expression whose operands are resolved.
    pub(super) fn infer(&self, expression: &Expression) -> Inferred {
        let model = &*self.model;
        let entity = |id| Inferred::named(Declaration::Entity(id));
        match *expression {
            Expression::SelfValue => self.scope.owner.map_or(Inferred::default(), Inferred::named),
            Expression::Variable(id) => match &model[id].ty {
                Some(ty) => Inferred::of(ty),
                None => self.query_variables.get(&id).copied().unwrap_or(Inferred::SINGLE),
            },
            Expression::Alias(target) | Expression::Query { source: target, .. } => self.inferred(target),
            Expression::OwnAttribute(id) | Expression::Attribute(_, _, Meaning::Declared(id)) => {
                Inferred::of(&model[id].ty)
            }
            Expression::Attribute(_, name, meaning) => self.infer_by_name(name, meaning),
            Expression::Constant(id) => Inferred::of(&model[id].ty),
            Expression::Population(id) => entity(id).collected(),
            Expression::Group(_, _, Some(id)) => entity(id),
            Expression::Index(base, ..) => self.inferred(base).element(model).unwrap_or_default(),
            Expression::Call(callee, ref arguments) => self.infer_call(callee, arguments),
            Expression::Aggregate(ref elements) => {
                let first = elements.first().map(|&(first, _)| self.inferred(first));
                first.unwrap_or_default().collected()
            }
            Expression::Binary(Operator::Add | Operator::Subtract | Operator::Multiply, left, right) => {
                let operands = [self.inferred(left), self.inferred(right)];
                let aggregates = operands.into_iter().filter(|operand| operand.rank(model) > 0);
                let best = aggregates.min_by_key(|operand| operand.leaf == Leaf::Unknown);
                best.unwrap_or_default()
            }
            Expression::Binary(Operator::Append | Operator::Withdraw, aggregate, _)
            | Expression::Binary(Operator::Prepend, _, aggregate) => self.inferred(aggregate),
            Expression::Invalid | Expression::Indeterminate | Expression::Name(_) => Inferred::default(),
            _ => Inferred::SINGLE,
        }
    }

    /// The type of an attribute that only some instances have: the one that all candidates agree on.
    fn infer_by_name(&self, name: Symbol, meaning: Meaning) -> Inferred {
        let model = &*self.model;
        let is_candidate = |attribute: &&Attribute| match meaning {
            Meaning::Within(Declaration::Entity(owner)) => model.is_subtype(attribute.entity, owner),
            _ => true,
        };
        let named = self.attributes_by_name.get(&name).into_iter().flatten().map(|&id| &model[id]);
        let mut types = named.filter(is_candidate).map(|attribute| Inferred::of(&attribute.ty));
        types.next().filter(|&first| types.all(|other| other == first)).unwrap_or_default()
    }

    fn infer_call(&self, callee: Callee, arguments: &[NodeId]) -> Inferred {
        match callee {
            Callee::Constructor(id) => Inferred::named(Declaration::Entity(id)),
            Callee::Conversion(id) => Inferred::named(Declaration::Type(id)),
            Callee::Algorithm(id) => self.infer_result(id, arguments),
            Callee::Builtin(Builtin::Nvl) => self.inferred(arguments[0]),
            Callee::Builtin(Builtin::UsedIn) => {
                let role = self.literal_text(arguments[1]).and_then(|text| self.model.role_named(&text));
                role.map_or(Inferred::SINGLE, |(user, _)| Inferred::named(Declaration::Entity(user)))
                    .collected()
            }
            Callee::Builtin(Builtin::TypeOf | Builtin::RolesOf) => Inferred::SINGLE.collected(),
            Callee::Builtin(_) => Inferred::SINGLE,
            Callee::Name(_) => Inferred::default(),
        }
    }

    /// A generic result, such as that of `bag_to_set`, is of the type of the first generic argument.
    fn infer_result(&self, function: AlgorithmId, arguments: &[NodeId]) -> Inferred {
        let model = &*self.model;
        let result = model[function].result.as_ref().map_or(Inferred::default(), Inferred::of);
        if result.leaf != Leaf::Generic {
            return result;
        }
        let actual = model[function].variables.iter().zip(arguments).find_map(|(&parameter, &argument)| {
            let formal = Inferred::of(model[parameter].ty.as_ref()?);
            let innermost =
                || (0..formal.levels).try_fold(self.inferred(argument), |it, _| it.element(model));
            (formal.leaf == Leaf::Generic).then(innermost)?
        });
        (0..result.levels).fold(actual.unwrap_or_default(), |element, _| element.collected())
    }

    /// The text of a string literal, or of several that are added.
    fn literal_text(&self, node: NodeId) -> Option<String> {
        match *self.model.expression(node) {
            Expression::String(ref text) => Some(text.to_string()),
            Expression::Binary(Operator::Add, left, right) => {
                Some(self.literal_text(left)? + &self.literal_text(right)?)
            }
            _ => None,
        }
    }

    /// The entity or defined type that an expression is declared to be of.
    pub(super) fn declared_type(&self, node: NodeId) -> Option<Declaration> {
        self.inferred(node).declaration()
    }

    /// The operator that `+` or `-` is between these operands.
    pub(super) fn aggregate_operator(&self, written: Operator, left: NodeId, right: NodeId) -> Operator {
        let is_element =
            |element, aggregate| self.inferred(element).is_element_of(self.inferred(aggregate), self.model);
        match written {
            Operator::Add if is_element(right, left) => Operator::Append,
            Operator::Add if is_element(left, right) => Operator::Prepend,
            Operator::Subtract if is_element(right, left) => Operator::Withdraw,
            other => other,
        }
    }
}
