//! Where each attribute stands in the instances of one type.

use std::cell::RefCell;
use std::rc::Rc;

use armim_express::{AttributeId, EntityId, Type};
use armim_part21::{Instance, Record, Value};
use rustc_hash::FxHashMap;

use super::dependency::Tag;
use crate::builtin::{mim, mim_entity};

/// The supertypes of instances that say something about others without being made of them.
const ASSIGNMENTS: [&str; 5] = [
    "classification_assignment",
    "group_assignment",
    "identification_assignment",
    "state_observed_assignment",
    "state_type_assignment",
];

/// The protocols' subtypes of `general_property` that add no attribute. Their classes' attributes use them.
pub(crate) const PROPERTY_SUBTYPES: [&str; 8] = [
    "CATEGORY_MODEL_PARAMETER",
    "CHARACTERISTIC_DATA_COLUMN_HEADER",
    "CHARACTERISTIC_DATA_TABLE_HEADER",
    "DATUM_DIFFERENCE_BASED_MODEL_PARAMETER",
    "GENERAL_MATERIAL_PROPERTY",
    "MODEL_PARAMETER",
    "MODEL_PARAMETER_WITH_UNIT",
    "SCHEMA_BASED_MODEL_PARAMETER",
];

/// A simple or complex instance type, resolved against the built-in MIM.
pub(crate) struct Layout {
    /// The names of the records as written, sorted.
    records: Vec<String>,
    /// The known entities and all their supertypes.
    entities: Vec<&'static str>,
    /// The entities that no other one is a subtype of, and the names that the MIM does not know.
    leaves: Vec<String>,
    slots: Vec<Slot>,
}

/// The place of one attribute.
pub(super) struct Slot {
    record: String,
    index: usize,
    attribute: AttributeId,
    entity: &'static str,
    name: &'static str,
    pub(super) tag: Tag,
    optional: bool,
    /// The fewest members that it may have, if it is an aggregate.
    least: usize,
    derived: bool,
}

impl Layout {
    /// The layout of instances with these records, whose names are sorted.
    pub(super) fn of(records: &[String]) -> Rc<Layout> {
        remembered(records.join("+"), || Layout::resolve(records))
    }

    /// The layout of an instance of all these entities: a simple one where one entity covers the rest.
    pub(super) fn joining(entities: &[&str]) -> Rc<Layout> {
        remembered(format!("&{}", entities.join("&")), || {
            let mut records: Vec<String> = entities.iter().map(|name| name.to_ascii_uppercase()).collect();
            let all = Layout::resolve(&records);
            records = match all.leaves.len() {
                1 => all.leaves,
                _ => all.entities.iter().map(|&name| name.into()).chain(all.leaves).collect(),
            };
            records.iter_mut().for_each(|name| name.make_ascii_uppercase());
            records.sort();
            records.dedup();
            Layout::resolve(&records)
        })
    }

    fn resolve(records: &[String]) -> Layout {
        let schemas = mim();
        let known: Vec<(&String, EntityId)> =
            records.iter().filter_map(|name| Some((name, entity_of(name, records)?))).collect();
        let parts: Vec<EntityId> = known.iter().map(|&(_, entity)| entity).collect();
        let name_of = |entity: EntityId| schemas[entity].name.as_str();

        let mut entities: Vec<_> =
            parts.iter().flat_map(|&part| &schemas[part].lineage).map(|&entity| name_of(entity)).collect();
        entities.sort_unstable();
        entities.dedup();
        let is_leaf =
            |&part: &EntityId| parts.iter().all(|&other| other == part || !schemas.is_subtype(other, part));
        let unknown = records.iter().filter(|name| entity_of(name, records).is_none()).cloned();
        let mut leaves: Vec<String> =
            parts.iter().copied().filter(is_leaf).map(|leaf| name_of(leaf).into()).chain(unknown).collect();
        leaves.sort();
        leaves.dedup();

        let slots = known.iter().flat_map(|&(record, entity)| {
            let slots =
                if records.len() == 1 { schemas.slots(entity) } else { schemas.record_slots(entity, &parts) };
            slots.into_iter().enumerate().map(move |(index, slot)| Slot {
                record: record.clone(),
                index,
                attribute: slot.attribute,
                entity: name_of(slot.entity),
                name: slot.name,
                tag: Tag::of(slot.name),
                optional: slot.optional,
                least: least_members(slot.ty),
                derived: slot.derived,
            })
        });
        Layout { records: records.to_vec(), entities, leaves, slots: slots.collect() }
    }

    /// Whether instances are of the entity, or of a subtype.
    pub(crate) fn is(&self, entity: &str) -> bool {
        self.entities.contains(&entity)
    }

    pub(crate) fn is_exactly(&self, entity: &str) -> bool {
        self.leaves == [entity]
    }

    /// Whether no one entity covers the instances.
    pub(crate) fn is_complex(&self) -> bool {
        self.leaves.len() > 1
    }

    /// Whether the built-in MIM knows nothing of the type.
    pub(crate) fn is_foreign(&self) -> bool {
        self.entities.is_empty()
    }

    pub(super) fn is_assignment(&self) -> bool {
        ASSIGNMENTS.iter().any(|entity| self.is(entity))
    }

    /// An attribute by `name`, or by `entity.name`.
    pub(super) fn slot(&self, attribute: &str) -> Option<&Slot> {
        match attribute.split_once('.') {
            Some((entity, name)) => self.slots.iter().find(|slot| slot.name == name && slot.entity == entity),
            None => self.slots.iter().find(|slot| slot.name == attribute),
        }
    }

    pub(super) fn entity_tags(&self) -> Vec<Tag> {
        self.entities.iter().map(|entity| Tag::of(entity)).collect()
    }

    pub(super) fn tag_at(&self, record: &str, index: usize) -> Tag {
        let slot = self.slots.iter().find(|slot| slot.index == index && slot.record == record);
        slot.map_or(Tag::of(""), |slot| slot.tag)
    }

    pub(super) fn is_optional(&self, record: &str, index: usize) -> bool {
        self.slots.iter().any(|slot| slot.optional && slot.index == index && slot.record == record)
    }

    pub(super) fn least_members(&self, record: &str, index: usize) -> usize {
        self.slots
            .iter()
            .find(|slot| slot.index == index && slot.record == record)
            .map_or(0, |slot| slot.least)
    }

    pub(super) fn fits(&self, entities: &[&str], excluded: &[&str]) -> bool {
        entities.iter().all(|entity| self.is(entity)) && !excluded.iter().any(|entity| self.is(entity))
    }

    /// This type with some entities added, and others taken away.
    pub(super) fn reshaped(&self, entities: &[&str], excluded: &[&str]) -> Rc<Layout> {
        let kept = self
            .leaves
            .iter()
            .map(String::as_str)
            .filter(|leaf| Layout::joining(&[leaf]).fits(&[], excluded));
        Layout::joining(&kept.chain(entities.iter().copied()).collect::<Vec<_>>())
    }

    /// An instance with nothing set: `$` where that is allowed, and empty text elsewhere.
    pub(super) fn blank(&self) -> Instance {
        let record = |name: &String| {
            Record::new(
                name,
                self.slots.iter().filter(|slot| slot.record == *name).map(Slot::blank).collect(),
            )
        };
        Instance { records: self.records.iter().map(record).collect(), complex: self.records.len() > 1 }
    }

    /// An instance of this type with the values of one of another type, where the types share attributes.
    pub(super) fn carry_over(&self, old_layout: &Layout, old: &Instance) -> Instance {
        let mut instance = self.blank();
        for slot in &self.slots {
            let old_slot =
                old_layout.slots.iter().find(|old| old.attribute == slot.attribute && !old.derived);
            if let Some(value) = old_slot.and_then(|old_slot| old_slot.of(old)) {
                slot.assign(&mut instance, value);
            }
        }
        for record in
            instance.records.iter_mut().filter(|record| entity_of(&record.name, &self.records).is_none())
        {
            record.values = old.record(&record.name).map(|old| old.values.clone()).unwrap_or_default();
        }
        instance
    }

    pub(super) fn assign(&self, instance: &mut Instance, values: &[(&str, Value)]) {
        for (attribute, value) in values {
            let slot = self.slot(attribute);
            debug_assert!(slot.is_some(), "{:?} has no attribute {attribute}", self.records);
            if let Some(slot) = slot {
                slot.assign(instance, value);
            }
        }
    }

    pub(super) fn unset(&self, instance: &mut Instance, attribute: &str) {
        let Some(slot) = self.slot(attribute) else { return };
        let record = instance.records.iter_mut().find(|record| record.name == slot.record);
        if let Some(value) = record.and_then(|record| record.values.get_mut(slot.index)) {
            *value = Value::Unset;
        }
    }

    /// Whether an instance of another layout is of this type, with these values. `$` equals `''`.
    pub(super) fn says_the_same(&self, instance: &Instance, other_layout: &Layout, other: &Instance) -> bool {
        self.leaves == other_layout.leaves
            && self.slots.iter().zip(&other_layout.slots).all(|(slot, other_slot)| {
                let (value, other) = (slot.of(instance), other_slot.of(other));
                value == other || value.is_some_and(is_blank) && other.is_some_and(is_blank)
            })
    }
}

impl Slot {
    pub(super) fn of<'a>(&self, instance: &'a Instance) -> Option<&'a Value> {
        instance.records.iter().find(|record| record.name == self.record)?.values.get(self.index)
    }

    fn blank(&self) -> Value {
        match (self.derived, self.optional) {
            (true, _) => Value::Derived,
            (_, true) => Value::Unset,
            _ => Value::String(String::new()),
        }
    }

    fn assign(&self, instance: &mut Instance, value: &Value) {
        let Some(record) = instance.records.iter_mut().find(|record| record.name == self.record) else {
            return;
        };
        if record.values.len() <= self.index {
            record.values.resize(self.index + 1, Value::Unset);
        }
        let place = &mut record.values[self.index];
        match value {
            _ if self.derived => {}
            // Empty text reads as unset, so another writer's choice between the two stays.
            Value::Unset if self.optional && is_blank(place) => {}
            Value::Unset => *place = self.blank(),
            value => *place = value.clone(),
        }
    }
}

/// The entity that one of an instance's records is read as.
fn entity_of(record: &str, records: &[String]) -> Option<EntityId> {
    let is_property = records.len() == 1 && PROPERTY_SUBTYPES.contains(&record);
    mim_entity(record).or_else(|| mim_entity("general_property").filter(|_| is_property))
}

fn least_members(ty: &Type) -> usize {
    let Type::Aggregate(aggregate) = ty else { return 0 };
    let least = aggregate.bounds.as_ref().and_then(|(least, _)| least.value);
    least.and_then(|least| least.try_into().ok()).unwrap_or(0)
}

fn is_blank(value: &Value) -> bool {
    *value == Value::Unset || value.as_str() == Some("")
}

fn remembered(key: String, resolve: impl FnOnce() -> Layout) -> Rc<Layout> {
    thread_local!(static LAYOUTS: RefCell<FxHashMap<String, Rc<Layout>>> = RefCell::default());
    LAYOUTS.with_borrow_mut(|layouts| Rc::clone(layouts.entry(key).or_insert_with(|| Rc::new(resolve()))))
}
