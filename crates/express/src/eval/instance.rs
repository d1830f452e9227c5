//! Instances as values: their stored, derived and inverse attributes, and who uses them.

use std::rc::Rc;

use armim_part21::Id;

use super::shape::Origin;
use super::{Data, Evaluated, Machine, Role, Row, Shape, Stop, Value};
use crate::model::*;
use crate::syntax::{Logical, Meaning, Symbol};

impl Machine<'_> {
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

    /// `owner.name`. A name that could mean several attributes has a value only if they agree.
    pub(super) fn attribute_named(&mut self, owner: &Value, name: Symbol, meaning: Meaning) -> Evaluated {
        let Some(row) = self.row(owner) else { return Ok(Value::NONE) };
        if let Meaning::Declared(id) = meaning
            && let Some(&origin) = row.shape.sources.get(&self.schemas[id].original)
        {
            return self.fetch(owner, &row, self.schemas[id].original, origin);
        }
        match row.shape.names.get(&name).map_or(&[][..], Vec::as_slice) {
            [] => Ok(Value::NONE),
            &[only] => self.attribute_of(owner, &row, only),
            _ => {
                let mut agreed: Option<Value> = None;
                for attribute in self.attributes_meant(&row.shape, name, meaning) {
                    let value = self.attribute_of(owner, &row, attribute)?;
                    if let Some(other) = &agreed
                        && self.same(other, &value)? != Logical::True
                    {
                        return Ok(Value::NONE);
                    }
                    agreed = Some(value);
                }
                Ok(agreed.into())
            }
        }
    }

    /// The attributes of a shape that a name can mean, given the declared type of what it qualifies.
    pub(super) fn attributes_meant(
        &mut self,
        shape: &Shape,
        name: Symbol,
        meaning: Meaning,
    ) -> Vec<AttributeId> {
        let schemas = self.schemas;
        let declared: Vec<EntityId> = match meaning {
            Meaning::Declared(id) if shape.is(schemas[id].entity) => return vec![id],
            Meaning::Within(Declaration::Entity(entity)) => vec![entity],
            Meaning::Within(Declaration::Type(select)) => {
                let leaves = self.memory.select_leaves.entry(select);
                let leaves = leaves.or_insert_with(|| schemas.select_leaves(select));
                leaves.iter().filter_map(|leaf| leaf.entity()).filter(|&entity| shape.is(entity)).collect()
            }
            _ => Vec::new(),
        };
        let namesakes = shape.names.get(&name).map_or(&[][..], Vec::as_slice);
        let related = |is_related: &dyn Fn(EntityId, EntityId) -> bool| {
            let is_meant = |&id: &AttributeId| declared.iter().any(|&it| is_related(it, schemas[id].entity));
            Some(namesakes.iter().copied().filter(is_meant).collect::<Vec<_>>()).filter(|it| !it.is_empty())
        };
        let meant = related(&|declared, owner| schemas.is_subtype(declared, owner))
            .or_else(|| related(&|declared, owner| schemas.is_subtype(owner, declared)));
        schemas.nearest(meant.as_deref().unwrap_or(namesakes))
    }

    /// The value of an attribute, by any of its declarations.
    pub(crate) fn attribute(&mut self, owner: &Value, attribute: AttributeId) -> Evaluated {
        self.row(owner).map_or(Ok(Value::NONE), |row| self.attribute_of(owner, &row, attribute))
    }

    fn attribute_of(&mut self, owner: &Value, row: &Row, attribute: AttributeId) -> Evaluated {
        let original = self.schemas[attribute].original;
        row.shape.sources.get(&original).map_or(Ok(Value::NONE), |&it| self.fetch(owner, row, original, it))
    }

    fn fetch(&mut self, owner: &Value, row: &Row, original: AttributeId, origin: Origin) -> Evaluated {
        let (declaration, stored) = match origin {
            Origin::Slot(index) => return Ok(self.stored(row, index)),
            Origin::Bounded(index) => (row.shape.slots[index].effective, Some(self.stored(row, index))),
            Origin::Computed(declaration) => (declaration, None),
        };
        let Some(id) = owner.instance() else { return self.compute(owner, declaration, stored) };
        if let Some(known) = self.memory.computed.get(&(id, original)).cloned() {
            return Ok(self.recall(known));
        }
        if let Some(stored) = &stored {
            // Its bounds may ask for its size.
            self.memory.computed.insert((id, original), (stored.clone(), false));
        }
        let computed = self.remember(|machine| machine.compute(owner, declaration, stored));
        match &computed {
            Ok(computed) => self.memory.computed.insert((id, original), computed.clone()),
            Err(_) => self.memory.computed.remove(&(id, original)),
        };
        computed.map(|(value, _)| value)
    }

    fn stored(&mut self, row: &Row, index: usize) -> Value {
        self.blind_spots += u64::from(row.unseen.contains(&index));
        row.values[index].clone()
    }

    /// The value of a derived or an inverse attribute, or else the `stored` one, with its declared bounds.
    fn compute(&mut self, owner: &Value, declaration: AttributeId, stored: Option<Value>) -> Evaluated {
        self.nested(|machine| {
            let outer = std::mem::replace(&mut machine.this, owner.clone());
            let value = stored.map_or_else(|| machine.derive(owner, declaration), Ok);
            let value = value.and_then(|value| machine.with_bounds(value, &machine.schemas[declaration].ty));
            machine.this = outer;
            value
        })
    }

    fn derive(&mut self, owner: &Value, declaration: AttributeId) -> Evaluated {
        let attribute = &self.schemas[declaration];
        if attribute.kind != AttributeKind::Inverse {
            let value = self.evaluate(attribute.derivation.ok_or(Stop::Damaged)?)?;
            return self.coerce(value, &attribute.ty);
        }
        let users = self.inverse(owner, declaration)?;
        Ok(match &attribute.ty {
            Type::Aggregate(declared) => Value::collection(Some(declared.kind), users),
            _ => users.first().filter(|_| users.len() == 1).cloned().into(),
        })
    }

    /// All instances that an inverse attribute ranges over. A bag has one for each reference.
    pub(crate) fn inverse(&mut self, owner: &Value, declaration: AttributeId) -> Evaluated<Vec<Value>> {
        let attribute = &self.schemas[declaration];
        let entity = attribute.ty.innermost().declaration().and_then(Declaration::entity);
        let forward = attribute.inverts.as_ref().and_then(|inverts| inverts.attribute.target);
        let (entity, forward) = entity.zip(forward).ok_or(Stop::Damaged)?;
        let forward = self.schemas[forward].original;
        let users = self.users(owner, Some((entity, forward)))?;
        let users = users.aggregate().map_or(&[][..], |users| &users.elements);
        let is_bag =
            matches!(&attribute.ty, Type::Aggregate(declared) if declared.kind == AggregateKind::Bag);
        let Some(id) = owner.instance().filter(|_| is_bag) else { return Ok(users.to_vec()) };
        let each_use = |user: &Value| {
            let times = self.row(user).and_then(|row| Some(row.stored(forward)?.occurrences(id)));
            std::iter::repeat_n(user.clone(), times.unwrap_or(1))
        };
        Ok(users.iter().flat_map(each_use).collect())
    }

    /// The instances that use one in a role, or with no role in any: once for each attribute that does.
    pub(super) fn users(&mut self, used: &Value, role: Option<Role>) -> Evaluated {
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
        if let Some(known) = self.memory.populations.get(&entity) {
            return known.clone();
        }
        let mut ids: Vec<Id> = Vec::new();
        for (index, vocabulary) in self.memory.vocabularies.iter().enumerate() {
            for (&of_type, shape) in &vocabulary.shapes {
                if shape.as_ref().is_some_and(|shape| shape.is(entity)) {
                    ids.extend(
                        self.file.instances_of(of_type).filter(|&id| self.vocabulary_index(id) == index),
                    );
                }
            }
        }
        ids.sort_unstable();
        let all = Value::collection(Some(AggregateKind::Set), ids.into_iter().map(Value::from).collect());
        self.memory.populations.entry(entity).or_insert(all).clone()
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

    /// `whole\entity` as a value of its own: the attributes that this one entity declares.
    pub(super) fn partial(&mut self, whole: &Value, entity: EntityId) -> Evaluated {
        if whole.is_none() {
            return Ok(Value::NONE);
        }
        let shape = self.memory.shape(self.schemas, vec![entity]);
        let values = shape.slots.iter().map(|slot| {
            if slot.entity == entity { self.attribute(whole, slot.attribute) } else { Ok(Value::NONE) }
        });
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
