//! The `WHERE`, `UNIQUE` and `INVERSE` clauses of an entity.

use std::collections::hash_map::Entry;

use armim_part21::{Id, Kind};

use super::report::{Rule, quoted};
use super::value::Place;
use super::{Checker, RULE_STEPS};
use crate::eval::{Identity, Stop, Value};
use crate::model::*;
use crate::syntax::Logical;

impl Checker<'_> {
    pub(super) fn where_rules(&mut self, id: Id, entity: EntityId) {
        let (schemas, entity) = (self.schemas, &self.schemas[entity]);
        for (position, clause) in entity.where_rules.iter().enumerate() {
            let rule = Rule::of_clause(Kind::Where, &entity.name, position, clause);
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

    pub(super) fn unique_rules(&mut self, id: Id, entity: EntityId) {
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
                    .map(|&attribute| {
                        let value = machine.attribute(&id.into(), attribute)?;
                        Ok(Identity::declared(schemas, &value, &schemas[attribute].ty))
                    })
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

    pub(super) fn inverses(&mut self, id: Id, entity: EntityId) {
        let schemas = self.schemas;
        for &declaration in
            schemas[entity].attributes.iter().filter(|&&it| schemas[it].kind == AttributeKind::Inverse)
        {
            let attribute = &schemas[declaration];
            let (least, most) = match &attribute.ty {
                Type::Aggregate(aggregate) => self.bounds(Place { id, attribute: declaration }, aggregate),
                _ => (Some(1), Some(1)),
            };
            if least.unwrap_or(0) == 0 && most.is_none() {
                continue;
            }
            let users = self.machine.run(id.into(), RULE_STEPS + self.file.len() as u64, |machine| {
                machine.inverse(&id.into(), declaration)
            });
            let count = users.as_ref().map_or(0, |(users, _)| users.len() as i64);
            let outcome = users.map(|(_, is_sure)| {
                match (least.is_some_and(|least| count < least), most.is_some_and(|most| count > most)) {
                    (true, _) if !is_sure => Logical::Unknown,
                    (too_few, too_many) => (!too_few && !too_many).into(),
                }
            });
            let rule = Rule::of_attribute(Kind::Inverse, schemas, declaration);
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
