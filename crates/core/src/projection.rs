//! The model as instances of an ARM schema, on which the EXPRESS engine can run that schema's rules.

use std::collections::BTreeMap;

use armim_express::{EntityId, Schemas, Slot};
use armim_part21::{File, Id, Instance, Patch, Value};
use rustc_hash::FxHashMap;

use crate::Model;
use crate::arm::{Datum, Domain, Key, Object, ObjectType, Unit};

/// Some objects and all that they refer to, as a file that is built a slice at a time.
///
/// Attributes are matched by name. An object whose entity the schemas lack, as they do `Other_instance`,
/// is left out, and so is each reference to it.
pub(crate) struct Projection {
    file: File,
    /// The object behind each instance that stands for one.
    keys: BTreeMap<Id, Key>,
    ids: FxHashMap<Key, Id>,
    units: FxHashMap<String, Id>,
    /// Those that have no number yet.
    roots: std::vec::IntoIter<Key>,
    pending: Vec<Key>,
    patch: Patch,
}

impl Projection {
    pub(crate) fn new(schema_name: &str, roots: impl IntoIterator<Item = Key>) -> Projection {
        Projection {
            file: File::new(schema_name),
            keys: BTreeMap::new(),
            ids: FxHashMap::default(),
            units: FxHashMap::default(),
            roots: Vec::from_iter(roots).into_iter(),
            pending: Vec::new(),
            patch: Patch::new(),
        }
    }

    /// Numbers or projects up to `count` more objects. Returns whether any are left.
    pub(crate) fn advance(&mut self, model: &Model, schemas: &Schemas, count: usize) -> bool {
        let entities: Vec<_> = ObjectType::ALL.iter().map(|known| schemas.entity(known.name())).collect();
        let target = Target { model, schemas, entities };
        for _ in 0..count {
            if let Some(root) = self.roots.next() {
                self.number(root);
                continue;
            }
            let Some(key) = self.pending.pop() else { break };
            if let Some((object, entity)) = target.find(key) {
                let values =
                    schemas.slots(entity).iter().map(|slot| self.value(&target, object, slot)).collect();
                self.patch.set(self.ids[&key], Instance::new(&schemas[entity].name, values));
            }
        }
        self.file.apply(std::mem::take(&mut self.patch));
        self.roots.len() + self.pending.len() > 0
    }

    /// Frees one instance for each item.
    pub(crate) fn dismantle(self) -> impl Iterator<Item = ()> {
        let mut file = self.file;
        self.keys.into_keys().map(move |id| {
            let mut patch = Patch::new();
            patch.remove(id);
            file.apply(patch);
        })
    }

    pub(crate) fn file(&self) -> &File {
        &self.file
    }

    /// The object that an instance stands for.
    pub(crate) fn key(&self, id: Id) -> Option<Key> {
        self.keys.get(&id).copied()
    }

    /// The instance that stands for an object.
    pub(crate) fn id(&self, key: Key) -> Option<Id> {
        self.ids.get(&key).copied().filter(|&id| self.file.contains(id))
    }

    fn value(&mut self, target: &Target<'_>, object: &Object, slot: &Slot<'_>) -> Value {
        let name = target.schemas[slot.effective].name.to_ascii_lowercase();
        let domain = object.object_type().attribute(&name).map(|attribute| attribute.domain);
        let logical = |letter: &str| Value::Enumeration(letter.into());
        let mut reference = |key| target.find(key).map(|_| Value::Reference(self.number(key)));
        match (object.get(&name), domain) {
            _ if slot.derived => Value::Derived,
            (Datum::Unset, Some(Domain::References(_))) if !slot.optional => Value::List(Vec::new()),
            (Datum::Unset, _) => Value::Unset,
            (Datum::Reference(key), _) => reference(key).unwrap_or(Value::Unset),
            (Datum::References(keys), _) => Value::List(keys.into_iter().filter_map(reference).collect()),
            (Datum::Text(symbol), Some(Domain::Unit)) => Value::Reference(self.unit(symbol)),
            (Datum::Text(item), Some(Domain::Enumeration(_))) => {
                Value::Enumeration(item.to_ascii_uppercase())
            }
            (Datum::Text(text), _) => Value::String(text),
            (Datum::Number(number), _) if name == "value_component" => {
                Value::Typed("ANY_NUMBER_VALUE".into(), Box::new(Value::Real(number)))
            }
            (Datum::Number(number), _) => Value::Real(number),
            (Datum::Boolean(value), _) => logical(if value { "T" } else { "F" }),
            (Datum::Unknown, _) => logical("U"),
        }
    }

    fn number(&mut self, key: Key) -> Id {
        let next = self.next_id();
        *self.ids.entry(key).or_insert_with(|| {
            self.keys.insert(next, key);
            self.pending.push(key);
            next
        })
    }

    /// The model has a unit's symbol where the ARM has an instance.
    fn unit(&mut self, symbol: String) -> Id {
        let next = self.next_id();
        *self.units.entry(symbol).or_insert_with_key(|symbol| {
            let is_si = Value::Enumeration(if Unit::new(symbol).is_si() { "T" } else { "F" }.into());
            self.patch.set(next, Instance::new("UNIT", vec![Value::String(symbol.clone()), is_si]));
            next
        })
    }

    fn next_id(&self) -> Id {
        Id((self.ids.len() + self.units.len()) as u64 + 1)
    }
}

struct Target<'a> {
    model: &'a Model,
    schemas: &'a Schemas,
    /// By object type.
    entities: Vec<Option<EntityId>>,
}

impl<'a> Target<'a> {
    fn find(&self, key: Key) -> Option<(&'a Object, EntityId)> {
        let object = self.model.object(key)?;
        Some((object, self.entities[object.object_type() as usize]?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::builtin::arm;
    use crate::fixture::document;

    #[test]
    fn only_what_the_roots_refer_to_is_projected() {
        let document = document(
            "unrelated = part()
             amount = Value_with_unit(value_component: 2.5, unit: kg)
             limit = Value_limit(name: mass, limit_qualifier: maximum, limit: amount)",
        );
        let mut projection = Projection::new("ARMIM_ARM", document.model().keys(ObjectType::ValueLimit));
        while projection.advance(document.model(), arm(), 1) {}
        let file = projection.file();
        assert_eq!(
            file.ids().map(|id| file.get(id).unwrap().to_string()).collect::<Vec<_>>(),
            [
                "VALUE_LIMIT('mass',.MAXIMUM.,#2)",
                "VALUE_WITH_UNIT(#3,ANY_NUMBER_VALUE(2.5))",
                "UNIT('kg',.T.)"
            ]
        );
    }
}
