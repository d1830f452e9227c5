//! Evaluating an expression.

use std::rc::Rc;

use super::{Data, Evaluated, Machine, Stop, Value};
use crate::model::*;
use crate::syntax::{Builtin, Callee, Expression, Logical, Operator};

/// What is known of a node from its text alone.
#[derive(Default)]
pub(super) struct Note {
    /// Whether it is made of literals only, and roughly how much work it is.
    nature: Option<(bool, u8)>,
    value: Option<Value>,
}

impl Machine<'_> {
    pub(crate) fn evaluate(&mut self, node: NodeId) -> Evaluated {
        self.spend(1)?;
        let schemas = self.schemas;
        match *schemas.expression(node) {
            Expression::Variable(variable) => Ok(self.memory.variables[variable.index()].clone()),
            Expression::SelfValue => Ok(self.this.clone()),
            Expression::Integer(number) => Ok(number.into()),
            Expression::Real(number) => Ok(number.into()),
            Expression::Logical(logical) => Ok(logical.into()),
            Expression::Indeterminate => Ok(Value::NONE),
            Expression::Item(symbol, ty) => Ok(Value { data: Data::Item(symbol), ty }),
            Expression::OwnAttribute(attribute) => self.attribute(&self.this.clone(), attribute),
            // Literal text is kept, so that the type or role that it names is looked up once.
            ref other if self.nature(node).0 => {
                if self.memory.notes[node.index()].value.is_none() {
                    self.memory.notes[node.index()].value = Some(self.compound(other)?);
                }
                Ok(self.memory.notes[node.index()].value.clone().into())
            }
            ref other => self.compound(other),
        }
    }

    fn compound(&mut self, expression: &Expression) -> Evaluated {
        self.check_stack()?;
        match *expression {
            Expression::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                self.connective(operator, left, right)
            }
            Expression::Binary(operator, left, right) => self.binary(operator, left, right),
            Expression::Not(operand) => self.evaluate(operand).map(|value| (!value.logical()).into()),
            Expression::Negate(operand) => self
                .evaluate(operand)
                .and_then(|value| self.operate(Operator::Subtract, &0i64.into(), &value)),
            Expression::Attribute(base, name, meaning) => {
                self.evaluate(base).and_then(|owner| self.attribute_named(&owner, name, meaning))
            }
            Expression::Alias(target) => self.evaluate(target),
            Expression::Group(base, _, entity) => self.group(base, entity.ok_or(Stop::Damaged)?),
            Expression::Index(base, first, last) => self.index(base, first, last),
            Expression::Call(Callee::Algorithm(algorithm), ref arguments) => self.call(algorithm, arguments),
            Expression::Call(callee, ref arguments) => self.apply(callee, arguments),
            Expression::Query { variable, source, condition } => {
                self.query(variable, source, condition, usize::MAX)
            }
            Expression::Interval(operands, operators) => self.interval(operands, operators),
            Expression::Aggregate(ref elements) => self.initializer(elements),
            Expression::Constant(constant) => self.constant(constant),
            Expression::Population(entity) => Ok(self.population(entity)),
            Expression::String(ref text) => Ok(text.to_string().into()),
            Expression::Bits(ref bits) => Ok(Data::Bits(Rc::new(bits.to_string())).into()),
            _ => Err(Stop::Damaged),
        }
    }

    fn nature(&mut self, node: NodeId) -> (bool, u8) {
        if let Some(nature) = self.memory.notes[node.index()].nature {
            return nature;
        }
        let expression = self.schemas.expression(node);
        let mut nature = match expression {
            Expression::String(_)
            | Expression::Integer(_)
            | Expression::Real(_)
            | Expression::Aggregate(_) => (true, 0),
            Expression::Binary(Operator::Add, ..) => (true, 0),
            Expression::Call(Callee::Algorithm(_), _) => (false, 2),
            Expression::Query { .. } | Expression::Call(Callee::Builtin(Builtin::UsedIn), _) => (false, 1),
            _ => (false, 0),
        };
        expression.for_each_operand(|operand| {
            let (is_literal, cost) = self.nature(operand);
            nature = (nature.0 && is_literal, nature.1.max(cost));
        });
        *self.memory.notes[node.index()].nature.insert(nature)
    }

    /// Expressions have no side effects, so the cheaper operand goes first and may settle the matter.
    fn connective(&mut self, operator: Operator, left: NodeId, right: NodeId) -> Evaluated {
        let (first, second) =
            if self.nature(right).1 < self.nature(left).1 { (right, left) } else { (left, right) };
        let first = self.evaluate(first)?;
        if first.logical() == (operator == Operator::Or).into() {
            return Ok(first);
        }
        let second = self.evaluate(second)?;
        self.operate(operator, &first, &second)
    }

    fn binary(&mut self, operator: Operator, left: NodeId, right: NodeId) -> Evaluated {
        // Elsewhere, published rules write `x\entity` for the whole of `x`.
        let takes_parts = match operator {
            Operator::Join => true,
            Operator::Equal | Operator::NotEqual => self.is_part(left) && self.is_part(right),
            _ => false,
        };
        if takes_parts {
            let left = self.part(left)?;
            let right = self.part(right)?;
            return self.operate(operator, &left, &right);
        }
        // Comparing a query's size with a number needs only one element more than that number.
        let counted = match (self.schemas.counted_query(left), self.schemas.expression(right)) {
            (Some(query), &Expression::Integer(limit)) if operator.is_comparison() => Some((query, limit)),
            _ => None,
        };
        let left = match counted {
            Some(((variable, source, condition), limit)) => {
                let found = self.query(
                    variable,
                    source,
                    condition,
                    usize::try_from(limit).map_or(1, |limit| limit.saturating_add(1)),
                )?;
                found.aggregate().map(|found| found.elements.len()).into()
            }
            None => self.evaluate(left)?,
        };
        let right = self.evaluate(right)?;
        self.operate(operator, &left, &right)
    }

    fn is_part(&self, node: NodeId) -> bool {
        matches!(
            self.schemas.expression(node),
            Expression::Group(..) | Expression::Call(Callee::Constructor(_), _)
        )
    }

    /// An operand, where `x\entity` is that part of `x` alone.
    fn part(&mut self, node: NodeId) -> Evaluated {
        let value = self.evaluate(node)?;
        match *self.schemas.expression(node) {
            Expression::Group(_, _, Some(entity)) => self.partial(&value, entity),
            _ => Ok(value),
        }
    }

    fn group(&mut self, base: NodeId, entity: EntityId) -> Evaluated {
        let value = self.evaluate(base)?;
        Ok(if self.row(&value).is_some_and(|row| row.shape.is(entity)) { value } else { Value::NONE })
    }

    fn index(&mut self, base: NodeId, first: NodeId, last: Option<NodeId>) -> Evaluated {
        let (base, first) = (self.evaluate(base)?, self.evaluate(first)?.integer());
        let last = last.map_or(Ok(first), |last| self.evaluate(last).map(|last| last.integer()))?;
        let slice = |text: &str| Some(text[super::text::range(text, first?, last?)?].to_owned());
        Ok(match &base.data {
            Data::Aggregate(aggregate) => first
                .and_then(|index| aggregate.position(index))
                .map(|at| aggregate.elements[at].clone())
                .into(),
            Data::String(text) => slice(&text.text).into(),
            Data::Bits(bits) => slice(bits).map(|bits| Data::Bits(Rc::new(bits))).into(),
            _ => Value::NONE,
        })
    }

    fn apply(&mut self, callee: Callee, arguments: &[NodeId]) -> Evaluated {
        let mut argument =
            |index: usize| arguments.get(index).map_or(Ok(Value::NONE), |&node| self.evaluate(node));
        match callee {
            Callee::Builtin(Builtin::TypeOf) => self.part(arguments[0]).map(|value| self.type_of(&value)),
            Callee::Builtin(builtin @ (Builtin::LoBound | Builtin::HiBound)) => {
                let mut aggregate = argument(0)?;
                // Assigning to a list, a bag or a set does not spend time on its bounds.
                if aggregate.aggregate().is_some_and(|it| it.kind != Some(AggregateKind::Array))
                    && let Some(ty) = self.declared_type(arguments[0])
                {
                    aggregate = self.with_bounds(aggregate, ty)?;
                }
                self.builtin(builtin, aggregate, Value::NONE)
            }
            Callee::Builtin(builtin) => {
                let (first, second) = (argument(0)?, argument(1)?);
                self.builtin(builtin, first, second)
            }
            Callee::Conversion(ty) => Ok(Value { ty: Some(ty), ..argument(0)? }),
            Callee::Constructor(entity) => {
                let values = (0..arguments.len()).map(argument).collect::<Evaluated<_>>()?;
                self.construct(entity, values)
            }
            _ => Err(Stop::Damaged),
        }
    }

    fn interval(&mut self, [low, item, high]: [NodeId; 3], operators: [Operator; 2]) -> Evaluated {
        let (low, item, high) = (self.evaluate(low)?, self.evaluate(item)?, self.evaluate(high)?);
        if low.is_none() || item.is_none() || high.is_none() {
            return Ok(Logical::Unknown.into());
        }
        Ok(self
            .operate(operators[0], &low, &item)?
            .logical()
            .min(self.operate(operators[1], &item, &high)?.logical())
            .into())
    }

    fn initializer(&mut self, elements: &[(NodeId, Option<NodeId>)]) -> Evaluated {
        let mut values = Vec::with_capacity(elements.len());
        for &(element, repetition) in elements {
            let times =
                repetition.map_or(Ok(Some(1)), |times| self.evaluate(times).map(|times| times.integer()))?;
            let Some(times) = times.filter(|&times| times >= 0) else { return Ok(Value::NONE) };
            let times = times.min(i32::MAX.into()) as usize;
            self.spend(times)?;
            values.extend(std::iter::repeat_n(self.evaluate(element)?, times));
        }
        Value::collection(None, values).checked()
    }

    pub(super) fn constant(&mut self, id: ConstantId) -> Evaluated {
        if let Some(value) = self.memory.constants.get(&id) {
            return Ok(value.clone());
        }
        let constant = &self.schemas[id];
        let value = self.nested(|machine| {
            machine.evaluate(constant.value).and_then(|value| machine.coerce(value, &constant.ty))
        })?;
        self.memory.constants.insert(id, value.clone());
        Ok(value)
    }
}

impl Operator {
    fn is_comparison(self) -> bool {
        matches!(
            self,
            Self::Equal | Self::NotEqual | Self::Less | Self::LessEqual | Self::Greater | Self::GreaterEqual
        )
    }
}
