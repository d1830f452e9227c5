//! The checks of one instance.

use std::rc::Rc;

use armim_part21::{Finding, Id, Instance, Kind, Record, Value as Written};

use super::plan::{Further, Plan};
use super::report::{Liberty, Rule};
use super::value::Place;
use super::{Checker, RULE_STEPS};
use crate::eval::{Shape, Stop, Value};

/// What reading and matching an instance costs, in steps.
const INSTANCE_STEPS: u64 = 10;

impl Checker<'_> {
    pub(super) fn instance(&mut self, id: Id) {
        self.machine.steps += INSTANCE_STEPS;
        // The reader has reported a damaged instance.
        let Some(instance) = self.file.get(id) else { return };
        let Some(of_type) = self.file.type_of(id) else { return };
        let key = (self.machine.vocabulary_index(id), of_type);
        if let Some(fault) = self.typing.faults.get(&key) {
            self.log.add(Finding::clone(fault).with_instance(id));
        }
        let Some(shape) = self.machine.shape_of(id).cloned() else { return self.dangling(id, &instance) };
        if instance.complex && !self.records_are_sound(id, &shape, &instance) {
            return self.dangling(id, &instance);
        }
        let Some(values) = self.machine.written(id, &shape, &instance) else {
            self.miscounted(id, &shape, &instance);
            return self.dangling(id, &instance);
        };
        let schemas = self.schemas;
        let plan =
            Rc::clone(self.typing.plans.entry(key).or_insert_with(|| {
                Rc::new(Plan::new(schemas, &self.machine.vocabulary(id).interface, &shape))
            }));
        if plan.is_dependent && self.file.used_by(id).all(|user| user == id) {
            let name = self.file.type_names(of_type).join("+");
            let message = format!("{id} stands alone, but the schema imports {name} only to be referred to");
            let hint = "Refer to it from another instance, or import its entity with USE FROM.";
            self.log.add(Finding::error(Kind::Structure, message).with_instance(id).with_hint(hint));
        }
        if plan.has_rules {
            self.machine.keep_row(id, &shape, &values);
        }
        for ((slot, written), further) in shape.slots.iter().zip(values).zip(&plan.further) {
            let place = Place { id, attribute: slot.effective };
            match written {
                // Protocols differ in what they derive.
                _ if self.typing.is_foreign && (slot.derived || *written == Written::Derived) => {}
                Written::Derived if slot.derived => {}
                _ if slot.derived => self.fault(place, "is derived, so it must be written as *".into()),
                Written::Derived => self.fault(place, "is not derived, so it cannot be written as *".into()),
                Written::Unset if slot.optional => {}
                Written::Unset => self.fault(place, "is not optional, but has no value".into()),
                _ => self.explicit(place, written, further),
            }
        }
        for &attribute in &plan.derived {
            self.derived(Place { id, attribute });
        }
        for &entity in &shape.lineage {
            self.inverses(id, entity);
            self.where_rules(id, entity);
            self.unique_rules(id, entity);
        }
    }

    /// Checks a written value against each declaration of its attribute, up to the first that it breaks.
    fn explicit(&mut self, place: Place, written: &Written, further: &Further) {
        let schemas = self.schemas;
        let findings = self.log.len();
        self.value(place, written, &schemas[place.attribute].ty);
        for &attribute in &further.rivals {
            if self.log.len() == findings {
                self.value(Place { attribute, ..place }, written, &schemas[attribute].ty);
            }
        }
        for &attribute in &further.selects {
            if self.log.len() == findings {
                let value = self.machine.convert(place.id, written, Some(&schemas[place.attribute].ty));
                self.domain(place, &value, &schemas[attribute].ty);
            }
        }
    }

    fn derived(&mut self, place: Place) {
        let schemas = self.schemas;
        if self.log.is_hopeless(Rule::of_attribute(Kind::Structure, schemas, place.attribute)) {
            return self.give_up(place, Stop::Steps);
        }
        let this = Value::from(place.id);
        match self.machine.run(this.clone(), RULE_STEPS, |machine| machine.attribute(&this, place.attribute))
        {
            Ok((value, true)) => self.domain(place, &value, &schemas[place.attribute].ty),
            // It was derived from something that is not checked.
            Ok((_, false)) => {}
            Err(stop) => self.give_up(place, stop),
        }
    }

    /// Checks what the names in the type of a complex instance do not show.
    fn records_are_sound(&mut self, id: Id, shape: &Shape, instance: &Instance) -> bool {
        let records = &instance.records;
        let is_repeated = |&index: &usize| records[..index].iter().any(|it| it.name == records[index].name);
        let fault = match (1..records.len()).find(is_repeated) {
            Some(index) => format!("the complex instance has two records for {}", records[index].name),
            None if records.len() == 1 && shape.lineage.len() > 1 && !self.typing.is_foreign => {
                let supertype = &self.schemas[shape.lineage[0]].name;
                format!("the complex instance has no record for the supertype {supertype}")
            }
            None => {
                // Short names stand in the order of the long ones.
                let entities = &self.machine.vocabulary(id).entities;
                let long_name =
                    |record: &Record| Some(self.schemas[*entities.get(&record.name)?].name.to_uppercase());
                if !records.is_sorted_by_key(|record| &record.name) && !records.is_sorted_by_key(long_name) {
                    self.log.note_once(Liberty::RecordOrder, id);
                }
                return true;
            }
        };
        self.log.add(Finding::error(Kind::Structure, fault).with_instance(id));
        false
    }

    fn miscounted(&mut self, id: Id, shape: &Shape, instance: &Instance) {
        let expected = |record: &Record| {
            let entity = self.machine.vocabulary(id).entities.get(&record.name);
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
}
