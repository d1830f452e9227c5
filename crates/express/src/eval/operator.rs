//! The binary operators, apart from `AND` and `OR`, which may skip an operand.

use std::cmp::Ordering;
use std::rc::Rc;

use super::value::Aggregate;
use super::{Data, Evaluated, Machine, Value, text};
use crate::model::AggregateKind;
use crate::syntax::{Logical, Operator};

/// Up to this many elements, comparing each pair is quicker than hashing.
const FEW: usize = 8;

impl Machine<'_> {
    pub(super) fn operate(&mut self, operator: Operator, left: &Value, right: &Value) -> Evaluated {
        let has_aggregate = left.aggregate().is_some() || right.aggregate().is_some();
        let verdict = match operator {
            Operator::Equal => self.equal(left, right)?,
            Operator::NotEqual => !self.equal(left, right)?,
            Operator::Same => self.same(left, right)?,
            Operator::NotSame => !self.same(left, right)?,
            Operator::LessEqual if has_aggregate => self.is_subset(left, right)?,
            Operator::GreaterEqual if has_aggregate => self.is_subset(right, left)?,
            Operator::Less => self.ordered(left, right, Ordering::is_lt),
            Operator::LessEqual => self.ordered(left, right, Ordering::is_le),
            Operator::Greater => self.ordered(left, right, Ordering::is_gt),
            Operator::GreaterEqual => self.ordered(left, right, Ordering::is_ge),
            Operator::In => {
                right.aggregate().map_or(Ok(Logical::Unknown), |aggregate| self.contains(aggregate, left))?
            }
            Operator::Like => match left.text().zip(right.text()) {
                Some((text, pattern)) => self
                    .spend(text.len().saturating_mul(pattern.len()) / 16)
                    .map(|()| text::is_like(text, pattern).into())?,
                None => Logical::Unknown,
            },
            Operator::And => left.logical().min(right.logical()),
            Operator::Or => left.logical().max(right.logical()),
            Operator::Xor => left.logical().max(right.logical()).min(!left.logical().min(right.logical())),
            Operator::Join => return Ok(self.join(left, right)),
            _ if left.is_none() || right.is_none() => return Ok(Value::NONE),
            Operator::Append => return self.combine(Operator::Add, left, &alone(right)),
            Operator::Prepend => return self.combine(Operator::Add, &alone(left), right),
            Operator::Withdraw => return self.combine(Operator::Subtract, left, &alone(right)),
            _ if has_aggregate => return self.combine(operator, left, right),
            _ => return self.calculate(operator, left, right),
        };
        Ok(verdict.into())
    }

    fn ordered(&self, left: &Value, right: &Value, test: fn(Ordering) -> bool) -> Logical {
        self.order(left, right).map_or(Logical::Unknown, |order| test(order).into())
    }

    fn calculate(&mut self, operator: Operator, left: &Value, right: &Value) -> Evaluated {
        match (operator, &left.data, &right.data) {
            (Operator::Add, Data::String(a), Data::String(b)) => {
                self.spend((a.text.len() + b.text.len()) / 16)?;
                Ok(format!("{}{}", a.text, b.text).into())
            }
            (Operator::Add, Data::Bits(a), Data::Bits(b)) => {
                self.spend((a.len() + b.len()) / 16)?;
                Ok(Data::Bits(Rc::new(format!("{a}{b}"))).into())
            }
            (_, &Data::Integer(a), &Data::Integer(b)) if let Some(exact) = integer_result(operator, a, b) => {
                Ok(exact.into())
            }
            _ => Ok(left
                .number()
                .zip(right.number())
                .map_or(Value::NONE, |(a, b)| real_result(operator, a, b))),
        }
    }

    /// Union, difference and intersection.
    fn combine(&mut self, operator: Operator, left: &Value, right: &Value) -> Evaluated {
        let kinds = [left, right].map(|operand| operand.aggregate().and_then(|aggregate| aggregate.kind));
        let (first, second) = (members(left), members(right));
        self.spend((first.len() + second.len()) / 4)?;
        let is_set = kinds[0].or(kinds[1]) == Some(AggregateKind::Set)
            || operator == Operator::Multiply && kinds[1] == Some(AggregateKind::Set);
        let kind = if is_set { Some(AggregateKind::Set) } else { kinds[0].or(kinds[1]) };
        let elements = match (operator, left.aggregate(), right.aggregate()) {
            // Published functions build a set one instance at a time, which needs no table of the others.
            (Operator::Add, ..)
                if kinds[0] == Some(AggregateKind::Set)
                    && let Some(id) = right.instance() =>
            {
                let is_new = first.iter().all(|element| element.instance() != Some(id));
                if is_new { [first, second].concat() } else { first.to_vec() }
            }
            (Operator::Add, ..) if is_set => self.distinct([first, second].concat())?,
            (Operator::Add, ..) => [first, second].concat(),
            (Operator::Subtract, Some(_), _) => self.split(first, second)?.1,
            (Operator::Multiply, Some(a), Some(b)) if is_set => {
                let (few, many) = if a.elements.len() <= b.elements.len() { (a, b) } else { (b, a) };
                self.common(few, many)?
            }
            (Operator::Multiply, Some(_), Some(_)) => self.split(first, second)?.0,
            _ => return Ok(Value::NONE),
        };
        Value::collection(kind, elements).checked()
    }

    fn common(&mut self, few: &Aggregate, many: &Aggregate) -> Evaluated<Vec<Value>> {
        let mut common = Vec::new();
        for element in &few.elements {
            if self.contains(many, element)? == Logical::True {
                common.push(element.clone());
            }
        }
        self.distinct(common)
    }

    /// The elements that each have a partner of their own among `others`, and those that have none.
    fn split(&mut self, elements: &[Value], others: &[Value]) -> Evaluated<(Vec<Value>, Vec<Value>)> {
        let mut instances = rustc_hash::FxHashMap::<_, usize>::default();
        others.iter().filter_map(Value::instance).for_each(|id| *instances.entry(id).or_default() += 1);
        let mut rest: Vec<&Value> = others.iter().filter(|other| other.instance().is_none()).collect();
        let (mut matched, mut unmatched) = (Vec::new(), Vec::new());
        for element in elements {
            let has_partner = match element.instance() {
                Some(id) => instances.get_mut(&id).filter(|left| **left > 0).map(|left| *left -= 1).is_some(),
                None => self
                    .find(rest.iter().copied(), element)?
                    .map(|position| rest.swap_remove(position))
                    .is_some(),
            };
            if has_partner { &mut matched } else { &mut unmatched }.push(element.clone());
        }
        Ok((matched, unmatched))
    }

    pub(super) fn distinct(&mut self, mut elements: Vec<Value>) -> Evaluated<Vec<Value>> {
        if elements.len() < 2 {
            return Ok(elements);
        }
        if elements.iter().all(|element| element.instance().is_some()) {
            let is_repeated =
                |index: usize| elements[..index].iter().any(|it| it.instance() == elements[index].instance());
            if elements.len() <= FEW && !(1..elements.len()).any(is_repeated) {
                return Ok(elements);
            }
            let mut seen =
                rustc_hash::FxHashSet::with_capacity_and_hasher(elements.len(), Default::default());
            elements.retain(|element| seen.insert(element.instance()));
            return Ok(elements);
        }
        let mut distinct = Vec::new();
        for element in elements {
            if self.find(distinct.iter(), &element)?.is_none() {
                distinct.push(element);
            }
        }
        Ok(distinct)
    }

    fn find<'v>(
        &mut self,
        among: impl ExactSizeIterator<Item = &'v Value>,
        wanted: &Value,
    ) -> Evaluated<Option<usize>> {
        self.spend(among.len() / 4)?;
        // In a select, a slant of 0 is not the rotation of 0 beside it.
        let schemas = self.schemas;
        let is_kind_of = |a, b| schemas.renamings(a).any(|it| it == b);
        let may_be_same = |element: &Value| {
            element.ty.zip(wanted.ty).is_none_or(|(a, b)| is_kind_of(a, b) || is_kind_of(b, a))
        };
        for (position, element) in
            among.enumerate().filter(|(_, element)| element.number().is_none() || may_be_same(element))
        {
            if self.same(element, wanted)? == Logical::True {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn is_subset(&mut self, part: &Value, whole: &Value) -> Evaluated<Logical> {
        let Some((part, whole)) = part.aggregate().zip(whole.aggregate()) else {
            return Ok(Logical::Unknown);
        };
        Ok(self.split(&part.elements, &whole.elements)?.1.is_empty().into())
    }
}

/// An aggregate of one element.
fn alone(element: &Value) -> Value {
    Value::collection(None, vec![element.clone()])
}

fn members(operand: &Value) -> &[Value] {
    operand.aggregate().map_or(std::slice::from_ref(operand), |aggregate| &aggregate.elements)
}

/// `None` where the result is no integer, or too large for one.
fn integer_result(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
        // Clause 12.1: the remainder has the sign of `b`, and (a DIV b) * b + ABS(a MOD b) = a.
        Operator::Div => a.checked_div_euclid(b),
        Operator::Mod => a.checked_rem_euclid(b).map(|rest| rest * b.signum()),
        _ => None,
    }
}

fn real_result(operator: Operator, a: f64, b: f64) -> Value {
    match operator {
        Operator::Add => (a + b).into(),
        Operator::Subtract => (a - b).into(),
        Operator::Multiply => (a * b).into(),
        Operator::Divide => (a / b).into(),
        Operator::Power => a.powf(b).into(),
        _ => integer_result(operator, a as i64, b as i64).into(),
    }
}
