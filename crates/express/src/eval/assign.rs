//! Assigning to a variable, or to a part of one.

use std::rc::Rc;

use super::{Data, Evaluated, Machine, Value};
use crate::model::*;
use crate::syntax::{Expression, Meaning, Symbol};

impl<'a> Machine<'a> {
    pub(super) fn set(&mut self, variable: VariableId, value: Value) -> Evaluated<()> {
        let value = match &self.schemas[variable].ty {
            Some(ty) => self.coerce(value, ty)?,
            None => value,
        };
        self.memory.variables[variable.index()] = value.checked()?;
        Ok(())
    }

    /// The file's instances are never changed: the variable gets a changed copy.
    pub(super) fn assign(&mut self, target: NodeId, value: Value) -> Evaluated<()> {
        self.check_stack()?;
        match *self.schemas.expression(target) {
            Expression::Variable(variable) => self.set(variable, value),
            Expression::Alias(target) => self.assign(target, value),
            Expression::Group(base, ..) => {
                let whole = self.evaluate(base)?;
                let whole = self.join(&value, &whole);
                self.assign(base, whole)
            }
            Expression::Index(base, first, last) => {
                let first = self.evaluate(first)?.integer();
                let last = last.map_or(Ok(first), |last| self.evaluate(last).map(|last| last.integer()))?;
                let whole = self.take(base)?;
                let whole = match whole.data {
                    Data::Aggregate(_) => self.with_element(whole, first, value)?,
                    _ => self.with_slice(whole, first.zip(last), &value)?,
                };
                self.assign(base, whole)
            }
            Expression::Attribute(base, name, meaning) => self.assign_attribute(base, name, meaning, value),
            _ => Ok(()),
        }
    }

    fn assign_attribute(
        &mut self,
        base: NodeId,
        name: Symbol,
        meaning: Meaning,
        value: Value,
    ) -> Evaluated<()> {
        let owner = self.evaluate(base)?;
        let Some(mut row) = self.row(&owner) else { return Ok(()) };
        let meant = self.attributes_meant(&row.shape, name, meaning);
        let Some(index) = meant.last().and_then(|&id| row.shape.position(self.schemas[id].original)) else {
            return Ok(());
        };
        let value = self.coerce(value, &self.schemas[row.shape.slots[index].effective].ty)?;
        let changed = Rc::make_mut(&mut row);
        changed.nesting = changed.nesting.max(value.nesting() + 1);
        changed.values[index] = value;
        let whole =
            if let Expression::Group(whole, ..) = *self.schemas.expression(base) { whole } else { base };
        self.assign(whole, Data::Constructed(row).into())
    }

    /// The value of a target that is about to be replaced. Taking it from its variable saves a copy.
    fn take(&mut self, target: NodeId) -> Evaluated {
        let value = match *self.schemas.expression(target) {
            Expression::Variable(variable) => {
                std::mem::replace(&mut self.memory.variables[variable.index()], Value::NONE)
            }
            _ => self.evaluate(target)?,
        };
        // Published functions fill in aggregates that they never initialised.
        if value.is_none()
            && let Some(ty) = self.declared_type(target)
        {
            return self.blank(ty);
        }
        Ok(value)
    }

    /// The type that a variable, or an element of one, is declared with.
    pub(super) fn declared_type(&self, node: NodeId) -> Option<&'a Type> {
        let schemas = self.schemas;
        match *schemas.expression(node) {
            Expression::Variable(variable) => schemas[variable].ty.as_ref(),
            Expression::Alias(target) => self.declared_type(target),
            Expression::Index(base, ..) => Some(&schemas.as_aggregate(self.declared_type(base)?)?.element),
            _ => None,
        }
    }

    fn with_element(&mut self, mut whole: Value, index: Option<i64>, element: Value) -> Evaluated {
        let Data::Aggregate(aggregate) = &mut whole.data else { return Ok(whole) };
        let position =
            index.and_then(|index| usize::try_from(index.checked_sub(aggregate.first_index())?).ok());
        let Some(position) = position.filter(|&position| position < u32::MAX as usize) else {
            return Ok(whole);
        };
        let copied = if Rc::strong_count(aggregate) > 1 { aggregate.elements.len() / 4 } else { 0 };
        self.spend(position.saturating_sub(aggregate.elements.len()) + copied)?;
        let elements = Rc::make_mut(aggregate).elements_for(&element);
        if position >= elements.len() {
            elements.resize(position + 1, Value::NONE);
        }
        elements[position] = element;
        Ok(whole)
    }

    /// A string or a binary with a range of it replaced. It is indeterminate if it has no such range.
    fn with_slice(&mut self, whole: Value, range: Option<(i64, i64)>, part: &Value) -> Evaluated {
        let (old, new) = match (&whole.data, &part.data) {
            (Data::String(old), Data::String(new)) => (&old.text, &new.text),
            (Data::Bits(old), Data::Bits(new)) => (&**old, &**new),
            _ => return Ok(Value::NONE),
        };
        self.spend((old.len() + new.len()) / 16)?;
        let Some(range) = range.and_then(|(first, last)| super::text::range(old, first, last)) else {
            return Ok(Value::NONE);
        };
        let changed = [&old[..range.start], new, &old[range.end..]].concat();
        Ok(if whole.text().is_some() { changed.into() } else { Data::Bits(Rc::new(changed)).into() })
    }
}
