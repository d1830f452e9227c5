//! Value comparison (`=`), instance comparison (`:=:`) and order.

use std::cmp::Ordering;
use std::rc::Rc;

use armim_part21::Id;

use super::value::{Aggregate, Naming};
use super::{Data, Evaluated, Machine, Value};
use crate::model::*;
use crate::syntax::{Logical, Symbol};

/// A value as a key: equal where the values are instance-equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Identity {
    Integer(i64),
    /// The bits of a real that is no integer.
    Real(u64),
    Logical(Logical),
    Text(String),
    Bits(String),
    Item(Symbol),
    Instance(Id),
    Members(Vec<Identity>),
    /// A value of a select, where a slant of 0 is not the rotation of 0.
    Typed(DefinedTypeId, Box<Identity>),
}

impl Identity {
    /// `None` for what is indeterminate or constructed, which is the same as nothing.
    pub(crate) fn of(value: &Value) -> Option<Identity> {
        Some(match &value.data {
            Data::None | Data::Constructed(_) => return None,
            Data::Integer(number) => Identity::Integer(*number),
            Data::Real(number) => whole(*number).map_or(Identity::Real(number.to_bits()), Identity::Integer),
            Data::Logical(logical) => Identity::Logical(*logical),
            Data::String(text) => Identity::Text(text.text.clone()),
            Data::Bits(bits) => Identity::Bits(bits.to_string()),
            Data::Item(item) => Identity::Item(*item),
            Data::Instance(id) => Identity::Instance(*id),
            Data::Aggregate(aggregate) => {
                let mut members: Vec<_> =
                    aggregate.elements.iter().map(Identity::of).collect::<Option<_>>()?;
                if is_unordered(aggregate) {
                    members.sort();
                }
                Identity::Members(members)
            }
        })
    }

    /// The identity of a value among others that are declared as `ty`.
    pub(crate) fn declared(schemas: &Schemas, value: &Value, ty: &Type) -> Option<Identity> {
        let identity = Identity::of(value)?;
        let is_chosen = || ty.declaration().and_then(|declaration| schemas.as_select(declaration)).is_some();
        Some(match value.ty {
            Some(chosen) if value.instance().is_none() && is_chosen() => {
                Identity::Typed(chosen, identity.into())
            }
            _ => identity,
        })
    }
}

/// The integer that a real is exactly.
fn whole(number: f64) -> Option<i64> {
    (number.fract() == 0.0 && (i64::MIN as f64..i64::MAX as f64).contains(&number)).then_some(number as i64)
}

fn is_unordered(aggregate: &Aggregate) -> bool {
    matches!(aggregate.kind, Some(AggregateKind::Set | AggregateKind::Bag))
}

/// The pairs of instances whose comparison is under way; `None` for instance comparison.
type Assumed<'a> = Option<&'a mut Vec<(Id, Id)>>;

impl Machine<'_> {
    pub(super) fn same(&mut self, left: &Value, right: &Value) -> Evaluated<Logical> {
        self.equality(left, right, None)
    }

    pub(super) fn equal(&mut self, left: &Value, right: &Value) -> Evaluated<Logical> {
        self.equality(left, right, Some(&mut Vec::new()))
    }

    fn equality(&mut self, left: &Value, right: &Value, assumed: Assumed<'_>) -> Evaluated<Logical> {
        Ok(Logical::from(match (&left.data, &right.data) {
            (Data::None, _) | (_, Data::None) => return Ok(Logical::Unknown),
            (Data::Instance(a), Data::Instance(b)) if a == b || assumed.is_none() => a == b,
            (Data::String(a), Data::String(b)) => match a.naming.max(b.naming) {
                Naming::Plain => a.text == b.text,
                Naming::Type => self.declaration_of(a) == self.declaration_of(b),
                Naming::Role => self.role_of(a) == self.role_of(b),
            },
            (Data::Item(a), Data::Item(b)) => a == b,
            (Data::Constructed(a), Data::Constructed(b)) if Rc::ptr_eq(a, b) => true,
            (Data::Instance(_) | Data::Constructed(_), Data::Instance(_) | Data::Constructed(_)) => {
                match assumed {
                    Some(assumed) => {
                        return self.nested(|machine| machine.equal_instances(left, right, assumed));
                    }
                    None => false,
                }
            }
            (Data::Aggregate(a), Data::Aggregate(b)) => return self.equal_aggregates(a, b, assumed),
            _ => self.order(left, right) == Some(Ordering::Equal),
        }))
    }

    /// Instances that refer to each other in a cycle are equal unless something else tells them apart.
    fn equal_instances(
        &mut self,
        left: &Value,
        right: &Value,
        assumed: &mut Vec<(Id, Id)>,
    ) -> Evaluated<Logical> {
        let (Some(a), Some(b)) = (self.row(left), self.row(right)) else { return Ok(Logical::Unknown) };
        if a.shape.lineage.len() != b.shape.lineage.len()
            || !a.shape.lineage.iter().all(|&entity| b.shape.is(entity))
        {
            return Ok(Logical::False);
        }
        let (pair, depth) = (left.instance().zip(right.instance()), assumed.len());
        if pair.is_some_and(|pair| assumed.contains(&pair)) {
            return Ok(Logical::True);
        }
        assumed.extend(pair);
        let mut verdict = Logical::True;
        for (slot, value) in a.shape.slots.iter().zip(&a.values) {
            self.spend(1)?;
            // An optional attribute that both leave unset is no difference.
            if let Some(other) = b
                .stored(slot.attribute)
                .filter(|other| verdict != Logical::False && !(other.is_none() && value.is_none()))
            {
                verdict = verdict.min(self.equality(value, other, Some(assumed))?);
            }
        }
        assumed.truncate(depth);
        Ok(verdict)
    }

    fn equal_aggregates(
        &mut self,
        left: &Aggregate,
        right: &Aggregate,
        mut assumed: Assumed<'_>,
    ) -> Evaluated<Logical> {
        self.check_stack()?;
        if left.elements.len() != right.elements.len() {
            return Ok(Logical::False);
        }
        let (mut unmatched, mut verdict): (Vec<&Value>, _) =
            (right.elements.iter().rev().collect(), Logical::True);
        for element in &left.elements {
            let first = if is_unordered(left) || is_unordered(right) { 0 } else { unmatched.len() - 1 };
            let mut best = (Logical::False, 0);
            for position in (first..unmatched.len()).rev() {
                self.spend(1)?;
                best = best
                    .max((self.equality(element, unmatched[position], assumed.as_deref_mut())?, position));
                if best.0 == Logical::True {
                    break;
                }
            }
            verdict = verdict.min(best.0);
            if verdict == Logical::False {
                break;
            }
            unmatched.remove(best.1);
        }
        Ok(verdict)
    }

    /// The operator `IN`.
    pub(super) fn contains(&mut self, aggregate: &Aggregate, wanted: &Value) -> Evaluated<Logical> {
        match &wanted.data {
            Data::None => return Ok(Logical::Unknown),
            Data::String(name) if let Some(types) = &aggregate.types => {
                return Ok(self.declaration_of(name).is_some_and(|it| types.contains(&it)).into());
            }
            Data::Instance(id) if aggregate.has_instance(*id) => return Ok(Logical::True),
            // Only an array can have gaps, which leave the answer open.
            Data::Instance(_)
                if aggregate.elements.len() > 24 && aggregate.kind != Some(AggregateKind::Array) =>
            {
                return Ok(Logical::False);
            }
            _ => self.spend(aggregate.elements.len() / 16)?,
        }
        let mut verdict = Logical::False;
        for element in &aggregate.elements {
            verdict = verdict.max(self.same(element, wanted)?);
            if verdict == Logical::True {
                break;
            }
        }
        Ok(verdict)
    }

    pub(super) fn order(&self, left: &Value, right: &Value) -> Option<Ordering> {
        match (&left.data, &right.data) {
            (Data::Integer(a), Data::Integer(b)) => Some(a.cmp(b)),
            (Data::Integer(a), &Data::Real(b)) if let Some(b) = whole(b) => Some(a.cmp(&b)),
            (&Data::Real(a), Data::Integer(b)) if let Some(a) = whole(a) => Some(a.cmp(b)),
            (Data::Logical(a), Data::Logical(b)) => Some(a.cmp(b)),
            (Data::String(a), Data::String(b)) => Some(a.text.cmp(&b.text)),
            (Data::Bits(a), Data::Bits(b)) => Some(a.cmp(b)),
            (Data::Item(a), Data::Item(b)) => {
                let items = self.schemas.enumeration_items(left.ty.or(right.ty)?);
                let position = |item| {
                    items.iter().position(|name| name.eq_ignore_ascii_case(self.schemas.symbols.name(item)))
                };
                Some(position(*a)?.cmp(&position(*b)?))
            }
            _ => left.number()?.partial_cmp(&right.number()?),
        }
    }
}
