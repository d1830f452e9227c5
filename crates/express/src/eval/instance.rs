//! Instances as values: their stored, derived and inverse attributes, and who uses them.

use std::rc::Rc;

use armim_part21::{Id, Instance, Value as Written};

use super::shape::Origin;
use super::value::{Aggregate, nesting_of};
use super::{Data, Evaluated, Machine, Row, Shape, Stop, Value};
use crate::model::*;
use crate::syntax::{Logical, Symbol};

impl Machine<'_> {
    pub(crate) fn shape_of(&self, id: Id) -> Option<&Rc<Shape>> {
        self.memory.file_shapes.get(&self.file.type_of(id)?)?.as_ref()
    }

    /// An instance's written values in the order of its shape's slots; `None` if they do not fit.
    pub(crate) fn written<'i>(&self, shape: &Shape, instance: &'i Instance) -> Option<Vec<&'i Written>> {
        if let [record] = instance.records.as_slice() {
            return (record.values.len() == shape.slots.len()).then(|| record.values.iter().collect());
        }
        let mut values = Vec::new();
        for own in shape.slots.chunk_by(|a, b| a.entity == b.entity) {
            let record = instance
                .records
                .iter()
                .find(|record| self.memory.entity_names.get(&record.name) == Some(&own[0].entity))?;
            (record.values.len() == own.len()).then(|| values.extend(&record.values))?;
        }
        // A record of a type without attributes must have no values either.
        let written = instance.records.iter().map(|record| record.values.len());
        (written.sum::<usize>() == values.len()).then_some(values)
    }

    pub(super) fn row(&mut self, value: &Value) -> Option<Rc<Row>> {
        let id = match &value.data {
            Data::Instance(id) => *id,
            Data::Constructed(row) => return Some(Rc::clone(row)),
            _ => return None,
        };
        let row = self.memory.rows.get(&id).cloned().unwrap_or_else(|| {
            let row = self.read_row(id);
            self.memory.rows.insert(id, row.clone());
            row
        });
        self.blind_spots += u64::from(row.is_none());
        row
    }

    fn read_row(&self, id: Id) -> Option<Rc<Row>> {
        let (shape, instance) = (self.shape_of(id)?, self.file.get(id)?);
        let values = self.written(shape, &instance)?.into_iter().zip(&shape.slots);
        let values =
            values.map(|(written, slot)| self.convert(written, Some(&self.schemas[slot.effective].ty)));
        Some(Rc::new(Row::new(Rc::clone(shape), values.collect())))
    }

    /// A written value as a value of its declared type.
    pub(crate) fn convert(&self, written: &Written, declared: Option<&Type>) -> Value {
        self.convert_as(
            written,
            declared.and_then(Type::declaration).and_then(Declaration::defined_type),
            declared,
        )
    }

    pub(crate) fn convert_as(
        &self,
        written: &Written,
        defined: Option<DefinedTypeId>,
        declared: Option<&Type>,
    ) -> Value {
        let underlying = defined.map(|id| &self.schemas[self.schemas.fundamental(id)].underlying);
        let declared = if let Some(Underlying::Type(ty)) = underlying { Some(ty) } else { declared };
        let data = match written {
            Written::Reference(id) => return (*id).into(),
            Written::Typed(name, inner) => {
                return self.convert_as(inner, self.schemas.defined_type(name), None);
            }
            Written::Integer(number)
                if matches!(declared, Some(Type::Simple { kind: SimpleType::Real, .. })) =>
            {
                Data::Real(*number as f64)
            }
            Written::Integer(number) => Data::Integer(*number),
            Written::Real(number) => Data::Real(*number),
            Written::String(text) => Value::from(text.clone()).data,
            Written::Binary(digits) => Data::Bits(Rc::new(bits(digits))),
            Written::Enumeration(item) => {
                match (item.as_str(), matches!(underlying, Some(Underlying::Enumeration { .. }))) {
                    ("T", false) => Data::Logical(Logical::True),
                    ("F", false) => Data::Logical(Logical::False),
                    ("U", false) => Data::Logical(Logical::Unknown),
                    _ => self.schemas.symbols.get(item).map_or(Data::None, Data::Item),
                }
            }
            Written::List(members) => {
                let declared =
                    if let Some(Type::Aggregate(aggregate)) = declared { Some(aggregate) } else { None };
                let mut aggregate = Aggregate::default();
                aggregate.elements = members
                    .iter()
                    .map(|member| self.convert(member, declared.map(|it| &it.element)))
                    .collect();
                aggregate.kind = Some(declared.map_or(AggregateKind::List, |it| it.kind));
                aggregate.bounds = declared
                    .and_then(|it| it.bounds.as_ref())
                    .map_or((Some(0), None), |(low, high)| (low.value, high.value));
                aggregate.nesting = nesting_of(&aggregate.elements);
                Data::Aggregate(Rc::new(aggregate))
            }
            _ => return Value::NONE,
        };
        Value { data, ty: defined }
    }

    pub(super) fn attribute_named(&mut self, owner: &Value, name: Symbol) -> Evaluated {
        let Some(row) = self.row(owner) else { return Ok(Value::NONE) };
        row.shape
            .names
            .get(&name)
            .map_or(Ok(Value::NONE), |&attribute| self.attribute_of(owner, &row, attribute))
    }

    /// The value of an attribute, by any of its declarations.
    pub(crate) fn attribute(&mut self, owner: &Value, attribute: AttributeId) -> Evaluated {
        self.row(owner)
            .map_or(Ok(Value::NONE), |row| self.attribute_of(owner, &row, self.schemas[attribute].original))
    }

    fn attribute_of(&mut self, owner: &Value, row: &Row, original: AttributeId) -> Evaluated {
        let declaration = match row.shape.sources.get(&original) {
            Some(&Origin::Slot(index)) => return Ok(row.values[index].clone()),
            Some(&Origin::Computed(declaration)) => declaration,
            None => return Ok(Value::NONE),
        };
        let Some(id) = owner.instance() else { return self.compute(owner, declaration) };
        if let Some(known) = self.memory.computed.get(&(id, original)).cloned() {
            return Ok(self.recall(known));
        }
        let computed = self.remember(|machine| machine.compute(owner, declaration))?;
        self.memory.computed.insert((id, original), computed.clone());
        Ok(computed.0)
    }

    fn compute(&mut self, owner: &Value, declaration: AttributeId) -> Evaluated {
        let attribute = &self.schemas[declaration];
        if attribute.kind == AttributeKind::Inverse {
            let users = self.inverse(owner, declaration)?;
            let elements = users.aggregate().map_or(&[][..], |users| &users.elements);
            return Ok(match &attribute.ty {
                Type::Aggregate(declared) => Value::collection(Some(declared.kind), elements.to_vec()),
                _ => elements.first().filter(|_| elements.len() == 1).cloned().into(),
            });
        }
        let derivation = attribute.derivation.ok_or(Stop::Damaged)?;
        self.nested(|machine| {
            let outer = std::mem::replace(&mut machine.this, owner.clone());
            let value = machine.evaluate(derivation).and_then(|value| machine.coerce(value, &attribute.ty));
            machine.this = outer;
            value
        })
    }

    /// All instances that an inverse attribute ranges over.
    pub(crate) fn inverse(&mut self, owner: &Value, declaration: AttributeId) -> Evaluated {
        let attribute = &self.schemas[declaration];
        let entity = attribute.ty.innermost().declaration().and_then(Declaration::entity);
        let forward = attribute.inverts.as_ref().and_then(|inverts| inverts.attribute.target);
        let (entity, forward) = entity.zip(forward).ok_or(Stop::Damaged)?;
        self.users(owner, Some((entity, self.schemas[forward].original)))
    }

    /// The instances that use one in a role, or with no role in any: once for each attribute that does.
    pub(super) fn users(&mut self, used: &Value, role: Option<(EntityId, AttributeId)>) -> Evaluated {
        let Some(id) = used.instance() else {
            return Ok(Value::collection(Some(AggregateKind::Bag), Vec::new()));
        };
        if let Some(known) = self.memory.users.get(&(id, role)).cloned() {
            return Ok(self.recall(known));
        }
        let found = self.remember(|machine| {
            let mut users = Vec::new();
            for user in machine.file.used_by(id) {
                machine.spend(1)?;
                if role.zip(machine.shape_of(user)).is_some_and(|((entity, _), shape)| !shape.is(entity)) {
                    continue;
                }
                let Some(row) = machine.row(&user.into()) else { continue };
                let times = match role {
                    Some((_, attribute)) => {
                        usize::from(row.stored(attribute).is_some_and(|value| value.holds(id)))
                    }
                    None => row.values.iter().filter(|value| value.holds(id)).count(),
                };
                users.extend(std::iter::repeat_n(Value::from(user), times));
            }
            Ok(Value::collection(Some(AggregateKind::Bag), users))
        })?;
        self.memory.users.insert((id, role), found.clone());
        Ok(found.0)
    }

    /// All instances of an entity and its subtypes, in the order of their numbers.
    pub(super) fn population(&mut self, entity: EntityId) -> Value {
        let (file, shapes) = (self.file, &self.memory.file_shapes);
        let all = || {
            let types =
                shapes.iter().filter(|(_, shape)| shape.as_ref().is_some_and(|shape| shape.is(entity)));
            let mut ids: Vec<Id> = types.flat_map(|(&of_type, _)| file.instances_of(of_type)).collect();
            ids.sort_unstable();
            Value::collection(Some(AggregateKind::Set), ids.into_iter().map(Value::from).collect())
        };
        self.memory.populations.entry(entity).or_insert_with(all).clone()
    }

    /// An entity constructor takes the entity's own attributes; published schemas also give it all.
    pub(super) fn construct(&mut self, entity: EntityId, arguments: Vec<Value>) -> Evaluated {
        let shape = self.memory.shape(self.schemas, vec![entity]);
        let mut values = vec![Value::NONE; shape.slots.len().saturating_sub(arguments.len())];
        values.extend(arguments);
        let values = values
            .into_iter()
            .zip(&shape.slots)
            .map(|(value, slot)| self.coerce(value, &self.schemas[slot.effective].ty));
        let values = values.collect::<Evaluated<_>>()?;
        Value::from(Data::Constructed(Rc::new(Row::new(shape, values)))).checked()
    }

    /// The operator `||`.
    pub(super) fn join(&mut self, left: &Value, right: &Value) -> Value {
        let (Some(left), Some(right)) = (self.row(left), self.row(right)) else { return Value::NONE };
        let mut parts = [left.shape.lineage.as_slice(), &right.shape.lineage].concat();
        parts.sort_unstable();
        parts.dedup();
        let shape = self.memory.shape(self.schemas, parts);
        let value = |attribute| {
            [&left, &right]
                .into_iter()
                .filter_map(|row| row.stored(attribute))
                .find(|value| !value.is_none())
                .cloned()
        };
        let values = shape.slots.iter().map(|slot| value(slot.attribute).into()).collect();
        Data::Constructed(Rc::new(Row::new(shape, values))).into()
    }
}

/// The bits of a Part 21 binary, whose first digit counts the unused ones.
fn bits(digits: &str) -> String {
    let mut digits = digits.chars().filter_map(|digit| digit.to_digit(16));
    let unused = digits.next().unwrap_or(0) as usize;
    digits
        .flat_map(|digit| (0..4).rev().map(move |bit| if digit >> bit & 1 == 1 { '1' } else { '0' }))
        .skip(unused)
        .collect()
}
