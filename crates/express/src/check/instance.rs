//! The checks of one instance.

use std::collections::hash_map::Entry;

use armim_part21::{Finding, Id, Instance, Kind, Value as Written};

use super::report::{Rule, quoted};
use super::value::Place;
use super::{Checker, RULE_STEPS};
use crate::eval::{Identity, Shape, Stop, Value};
use crate::model::*;
use crate::syntax::Logical;

/// What reading and matching an instance costs, in steps.
const INSTANCE_STEPS: u64 = 10;

impl Checker<'_> {
    pub(super) fn instance(&mut self, id: Id) {
        self.machine.steps += INSTANCE_STEPS;
        // The reader has reported a damaged instance.
        let Some(instance) = self.file.get(id) else { return };
        if let Some(fault) = self.file.type_of(id).and_then(|of_type| self.typing.faults.get(&of_type)) {
            self.log.add(Finding::clone(fault).with_instance(id));
        }
        let shape = self.machine.shape_of(id).cloned();
        let Some((shape, values)) =
            shape.as_ref().and_then(|shape| Some((shape, self.machine.written(shape, &instance)?)))
        else {
            shape.inspect(|shape| self.miscounted(id, shape, &instance));
            return self.dangling(id, &instance);
        };
        let schemas = self.schemas;
        for (slot, written) in shape.slots.iter().zip(values) {
            let (place, ty) = (Place { id, attribute: slot.effective }, &schemas[slot.effective].ty);
            match written {
                // Protocols differ in what they derive.
                _ if self.typing.is_foreign && (slot.derived || *written == Written::Derived) => {}
                Written::Derived if slot.derived => {}
                _ if slot.derived => self.fault(place, "is derived, so it must be written as *".into()),
                Written::Derived => self.fault(place, "is not derived, so it cannot be written as *".into()),
                Written::Unset if slot.optional => {}
                Written::Unset => self.fault(place, "is not optional, but has no value".into()),
                _ => self.value(place, written, ty),
            }
        }
        for &entity in &shape.lineage {
            self.inverses(id, entity);
            self.where_rules(id, entity);
            self.unique_rules(id, entity);
        }
    }

    fn miscounted(&mut self, id: Id, shape: &Shape, instance: &Instance) {
        let expected = |record: &armim_part21::Record| {
            let entity = self.machine.memory.entity_names.get(&record.name);
            let own =
                shape.slots.iter().filter(|slot| instance.records.len() == 1 || Some(&slot.entity) == entity);
            own.map(|slot| self.schemas[slot.attribute].name.as_str()).collect::<Vec<_>>()
        };
        // Where all records are right, one is missing, and that is reported already.
        let mut records = instance.records.iter().map(|record| (record, expected(record)));
        if let Some((record, names)) = records.find(|(record, names)| names.len() != record.values.len()) {
            let message =
                format!("{} takes {} values, but has {}", record.name, names.len(), record.values.len());
            self.log.add(
                Finding::error(Kind::Structure, message)
                    .with_instance(id)
                    .with_hint(format!("They are ({}).", names.join(", "))),
            );
        }
    }

    fn dangling(&mut self, id: Id, instance: &Instance) {
        for target in instance
            .references()
            .into_iter()
            .filter(|&target| !self.file.contains(target) && !self.file.is_external(target))
        {
            self.log.add(
                Finding::error(Kind::Structure, format!("{id} refers to {target}, which is not in the file"))
                    .with_instance(id),
            );
        }
    }

    fn where_rules(&mut self, id: Id, entity: EntityId) {
        let (schemas, entity) = (self.schemas, &self.schemas[entity]);
        for (position, clause) in entity.where_rules.iter().enumerate() {
            let rule = Rule {
                kind: Kind::Where,
                owner: &entity.name,
                label: clause.label.as_deref(),
                position,
                span: clause.span,
            };
            if self.fails(rule, id, id.into(), clause.condition) {
                let message =
                    format!("{id} breaks {}{}", rule.name(), self.values_of(id, &clause.attributes));
                self.log.add(rule.finding(schemas, message).with_instance(id));
            }
        }
    }

    /// Runs and counts a `WHERE` rule.
    pub(super) fn fails(&mut self, rule: Rule<'_>, id: Id, this: Value, condition: NodeId) -> bool {
        let outcome = match self.log.is_hopeless(rule) {
            true => Err(Stop::Steps),
            false => self.machine.decide(this, RULE_STEPS, |machine| machine.evaluate(condition)),
        };
        self.log.count(self.schemas, rule, Some(id), outcome)
    }

    /// `: name = value, …`, or nothing where the rule names no attribute.
    fn values_of(&mut self, id: Id, attributes: &[AttributeId]) -> String {
        let mut named = |&attribute: &AttributeId| {
            let (value, _) = self
                .machine
                .run(id.into(), RULE_STEPS, |machine| machine.attribute(&id.into(), attribute))
                .ok()?;
            Some(format!("{} = {}", self.schemas[attribute].name, quoted(self.schemas, &value)))
        };
        let values: Vec<String> = attributes.iter().filter_map(&mut named).collect();
        if values.is_empty() { String::new() } else { format!(": {}", values.join(", ")) }
    }

    fn unique_rules(&mut self, id: Id, entity: EntityId) {
        let schemas = self.schemas;
        for (position, clause) in schemas[entity].unique_rules.iter().enumerate() {
            let rule = Rule {
                kind: Kind::Unique,
                owner: &schemas[entity].name,
                label: clause.label.as_deref(),
                position,
                span: clause.span,
            };
            let attributes: Option<Vec<_>> =
                clause.attributes.iter().map(|named| named.attribute.target).collect();
            let identities = self.machine.run(id.into(), RULE_STEPS, |machine| {
                let attributes = attributes.as_ref().ok_or(Stop::Damaged)?.iter();
                attributes
                    .map(|&attribute| Ok(Identity::of(&machine.attribute(&id.into(), attribute)?)))
                    .collect::<Result<Option<Vec<_>>, _>>()
            });
            let mut first = id;
            let outcome = identities.map(|(identities, _)| {
                match identities.map(|values| self.unique.entry((entity, position, values))) {
                    None => Logical::Unknown,
                    Some(Entry::Vacant(free)) => (*free.insert(id) == id).into(),
                    Some(Entry::Occupied(taken)) => {
                        first = *taken.get();
                        Logical::False
                    }
                }
            });
            if self.log.count(schemas, rule, Some(id), outcome) {
                let message = format!(
                    "{id} has the same values as {first}{}",
                    self.values_of(id, &attributes.unwrap_or_default())
                );
                self.log.add(rule.finding(schemas, message).with_instance(id));
            }
        }
    }

    fn inverses(&mut self, id: Id, entity: EntityId) {
        let schemas = self.schemas;
        for &declaration in
            schemas[entity].attributes.iter().filter(|&&it| schemas[it].kind == AttributeKind::Inverse)
        {
            let attribute = &schemas[declaration];
            let (least, most) = match &attribute.ty {
                Type::Aggregate(aggregate) => self.bounds(id, aggregate),
                _ => (Some(1), Some(1)),
            };
            if least.unwrap_or(0) == 0 && most.is_none() {
                continue;
            }
            let users = self.machine.run(id.into(), RULE_STEPS + self.file.len() as u64, |machine| {
                machine.inverse(&id.into(), declaration)
            });
            let count = users
                .as_ref()
                .ok()
                .and_then(|(users, _)| users.aggregate())
                .map_or(0, |users| users.elements.len() as i64);
            let outcome = users.map(|(_, is_sure)| {
                match (least.is_some_and(|least| count < least), most.is_some_and(|most| count > most)) {
                    (true, _) if !is_sure => Logical::Unknown,
                    (too_few, too_many) => (!too_few && !too_many).into(),
                }
            });
            let rule = Rule {
                kind: Kind::Inverse,
                owner: &schemas[entity].name,
                label: Some(&attribute.name),
                position: 0,
                span: attribute.span,
            };
            if self.log.count(schemas, rule, Some(id), outcome) {
                let message = format!(
                    "{id} must be used by {} {}, but is by {count}",
                    super::value::range(least, most),
                    attribute.ty.innermost()
                );
                self.log.add(rule.finding(schemas, message).with_instance(id));
            }
        }
    }
}
