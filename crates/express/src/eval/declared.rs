//! What a declared type does to the value that it holds: its kind of aggregate, and its bounds.

use std::rc::Rc;

use super::value::Bounds;
use super::{Data, Evaluated, Machine, Value};
use crate::model::*;

impl Machine<'_> {
    /// A value as a variable or an attribute of some type holds it.
    pub(super) fn coerce(&mut self, mut value: Value, ty: &Type) -> Evaluated {
        let schemas = self.schemas;
        if value.ty.is_none() {
            let defined = ty.declaration().and_then(Declaration::defined_type);
            value.ty = defined.filter(|&id| schemas.as_select(Declaration::Type(id)).is_none());
        }
        let Data::Aggregate(aggregate) = &mut value.data else { return Ok(value) };
        let Some(declared) = schemas.as_aggregate(ty) else { return Ok(value) };
        let is_array = declared.kind == AggregateKind::Array;
        if declared.kind == AggregateKind::Aggregate || aggregate.kind == Some(declared.kind) && !is_array {
            return Ok(value);
        }
        let bounds = self.declared_bounds(declared)?.unwrap_or(aggregate.bounds);
        if (aggregate.kind, aggregate.bounds) != (Some(declared.kind), bounds) {
            self.check_stack()?;
            self.spend(aggregate.elements.len() / 4)?;
            let aggregate = Rc::make_mut(aggregate);
            aggregate.kind = Some(declared.kind);
            aggregate.bounds = bounds;
            let elements = std::mem::take(&mut aggregate.elements).into_iter();
            let elements =
                elements.map(|element| self.coerce(element, &declared.element)).collect::<Evaluated<_>>()?;
            aggregate.elements =
                if declared.kind == AggregateKind::Set { self.distinct(elements)? } else { elements };
        }
        Ok(value)
    }

    /// The bounds of an aggregate type, if it has any. They may name attributes of `SELF`.
    pub(super) fn declared_bounds(&mut self, declared: &AggregateType) -> Evaluated<Option<Bounds>> {
        let Some((low, high)) = &declared.bounds else { return Ok(None) };
        Ok(Some((self.evaluate(low.node)?.integer(), self.evaluate(high.node)?.integer())))
    }

    /// An aggregate, and those in it, with the bounds of its declared type.
    pub(super) fn with_bounds(&mut self, mut value: Value, ty: &Type) -> Evaluated {
        let Data::Aggregate(aggregate) = &mut value.data else { return Ok(value) };
        let Some(declared) = self.schemas.as_aggregate(ty) else { return Ok(value) };
        self.check_stack()?;
        let bounds = self.declared_bounds(declared)?.unwrap_or(aggregate.bounds);
        if bounds != aggregate.bounds {
            Rc::make_mut(aggregate).bounds = bounds;
        }
        if aggregate.nesting > 1 && self.schemas.as_aggregate(&declared.element).is_some() {
            for element in &mut Rc::make_mut(aggregate).elements {
                *element = self.with_bounds(std::mem::replace(element, Value::NONE), &declared.element)?;
            }
        }
        Ok(value)
    }

    /// An aggregate of some type with nothing in it. An array has its size from the start.
    pub(super) fn blank(&mut self, ty: &Type) -> Evaluated {
        let Some(declared) = self.schemas.as_aggregate(ty) else { return Ok(Value::NONE) };
        let size = match self.declared_bounds(declared)? {
            Some((Some(first), Some(last))) if declared.kind == AggregateKind::Array => {
                last.saturating_sub(first).saturating_add(1).clamp(0, i32::MAX.into()) as usize
            }
            _ => 0,
        };
        self.spend(size)?;
        self.coerce(Value::collection(None, vec![Value::NONE; size]), ty)
    }
}
