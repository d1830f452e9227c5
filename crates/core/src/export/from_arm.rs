//! The objects that a file in AP239's ARM stands for.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Id, Instance, Value};

use super::loss::{Losses, Thing};
use super::{Loss, SUPPORTING_VALUES};
use crate::arm::object::is_placeholder;
use crate::arm::*;
use crate::builtin::arm;
use crate::{Document, Error, Transaction};

/// How many objects may be refused one by one before converting is given up. Each costs a whole attempt.
const MAX_REFUSALS: usize = 200;

/// Entities of AP239 that are read as a supertype, whose attributes come first in their instances.
const SUBTYPES: &[(&str, ObjectType)] = &[
    ("ALIAS_IDENTIFICATION", ObjectType::IdentificationAssignment),
    ("CLASS_BY_EXTENSION", ObjectType::Class),
    ("CLASS_BY_INTENSION", ObjectType::Class),
    ("INTERFACE_CONNECTOR_AS_PLANNED", ObjectType::InterfaceConnectorVersion),
    ("INTERFACE_CONNECTOR_AS_REALIZED", ObjectType::InterfaceConnectorVersion),
    ("INTERFACE_CONNECTOR_DESIGN", ObjectType::InterfaceConnectorVersion),
    ("NUMERICAL_REPRESENTATION_CONTEXT", ObjectType::RepresentationContext),
    ("PROPERTY_VALUE_REPRESENTATION", ObjectType::Representation),
    ("VIEW_DEFINITION_USAGE", ObjectType::ViewDefinitionRelationship),
];

/// Makes a document of the file's objects, and lists the instances that it lacks.
pub(super) fn convert(file: &File) -> Result<(Document, Losses), Error> {
    let mut reading =
        Reading { file, objects: BTreeMap::new(), subsets: Vec::new(), losses: BTreeMap::new() };
    file.ids().for_each(|id| reading.read(id));
    let mut refusals = 0;
    loop {
        reading.drop_broken_references();
        let (transaction, origins) = reading.transaction()?;
        let mut document = Document::new();
        let Err(error) = document.apply(&transaction) else {
            document.forget_history();
            let mut losses = Losses::default();
            reading.losses.into_values().for_each(|(loss, thing)| losses.add(loss, thing));
            return Ok((document, losses));
        };
        refusals += 1;
        match error.object.and_then(|key| origins.get(&key)).filter(|_| refusals <= MAX_REFUSALS) {
            Some(&id) => {
                let message = error.to_string();
                reading.lose(id, message.split_once(": ").map_or(&message, |(_, reason)| reason));
            }
            None => return Err(error),
        }
    }
}

struct Reading<'a> {
    file: &'a File,
    /// References are still to the file's instances.
    objects: BTreeMap<Id, Object>,
    /// Each `Subset` with its superset and its subset.
    subsets: Vec<[Id; 3]>,
    losses: BTreeMap<Id, (Loss, Thing)>,
}

impl Reading<'_> {
    fn read(&mut self, id: Id) {
        let Some(instance) = self.file.get(id) else { return self.lose(id, "it is damaged") };
        let (name, values) = (instance.records[0].name.as_str(), instance.records[0].values.as_slice());
        let subtype = SUBTYPES.iter().find(|(subtype, _)| *subtype == name);
        let object_type = subtype.map(|&(_, read_as)| read_as).or_else(|| ObjectType::named(name));
        match (object_type.filter(|_| !instance.complex), values) {
            _ if self.is_boilerplate(id, &instance) => {}
            (None, [.., Value::Reference(subset), Value::Reference(superset)]) if name == "SUBSET" => {
                self.subsets.push([id, *superset, *subset]);
            }
            (None | Some(ObjectType::OtherInstance), _) => {
                self.lose(id, "it is no object of the five modules")
            }
            (Some(object_type), _) => match self.object(object_type, name, values) {
                Ok(object) => {
                    self.objects.insert(id, object);
                    if name.starts_with("INTERFACE_CONNECTOR_") && subtype.is_some() {
                        self.note(
                            id,
                            Some("the life-cycle stage"),
                            "Armim has only Interface_connector_version",
                        );
                    } else if let Some(attribute) = dropped_attribute(object_type, values) {
                        let reason = format!("Armim's {} has no such attribute", object_type.name());
                        self.note(id, Some(&attribute), &reason);
                    }
                }
                Err(error) => self.lose(id, &error.to_string()),
            },
        }
    }

    /// Whether the instance says only what the objects say in another way.
    fn is_boilerplate(&self, id: Id, instance: &Instance) -> bool {
        let says = |instance: &Instance, text: &str| {
            instance.records[0].values.get(1).and_then(Value::as_str) == Some(text)
        };
        let is_part_category = |category: &Instance| says(category, "part");
        match instance.records[0].name.as_str() {
            "PRODUCT_CATEGORY" => is_part_category(instance),
            "PRODUCT_CATEGORY_ASSIGNMENT" => instance
                .references()
                .first()
                .and_then(|&category| self.file.get(category))
                .is_some_and(|category| is_part_category(&category)),
            "REPRESENTATION" => says(instance, SUPPORTING_VALUES) && self.file.used_by(id).next().is_none(),
            "REPRESENTATION_CONTEXT" => says(instance, SUPPORTING_VALUES),
            _ => unit_record(instance).is_some(),
        }
    }

    fn object(&self, object_type: ObjectType, name: &str, values: &[Value]) -> Result<Object, Error> {
        let mut object = object_type.blank();
        let names = attribute_names(object_type);
        if values.len() < names.len() {
            return Err(Error::new(format!("{name} has {} attributes, not {}", names.len(), values.len())));
        }
        for (name, value) in names.iter().zip(values) {
            if let Some(attribute) = object_type.attribute(name) {
                object.set(name, self.datum(attribute, value))?;
            }
        }
        Ok(object)
    }

    fn datum(&self, attribute: &Attribute, value: &Value) -> Datum {
        match (value, attribute.domain) {
            (Value::Typed(_, inner), _) => self.datum(attribute, inner),
            (Value::Reference(unit), Domain::Unit) => self.unit(*unit).map_or(Datum::Unset, Datum::Text),
            (Value::Reference(id), _) => Datum::Reference((*id).into()),
            (Value::List(members), _) => {
                Datum::References(members.iter().filter_map(Value::as_reference).map(Key::from).collect())
            }
            (Value::String(text) | Value::Enumeration(text), _) => Datum::Text(text.clone()),
            (Value::Real(number), _) => Datum::Number(*number),
            (Value::Integer(number), _) => Datum::Number(*number as f64),
            (Value::Unset, Domain::Text) if !attribute.optional => Datum::Text(String::new()),
            _ => Datum::Unset,
        }
    }

    /// PLCS leaves a unit's name out, and names the unit by putting it in a class.
    fn unit(&self, id: Id) -> Option<String> {
        let name = unit_record(&self.file.get(id)?)?.first()?.as_str()?.to_string();
        let class_name = |user| {
            let assignment =
                self.file.get(user).filter(|user| user.record("CLASSIFICATION_ASSIGNMENT").is_some())?;
            let class = self.file.get(*assignment.references().first()?)?;
            Some(class.records[0].values.get(1)?.as_str()?.to_string())
        };
        let classified = || {
            self.file.used_by(id).find_map(class_name).filter(|_| name.is_empty() || name.starts_with('/'))
        };
        Some(classified().unwrap_or(name))
    }

    /// Drops each reference to what is no object, and then the objects that cannot do without it.
    fn drop_broken_references(&mut self) {
        let mut pending: BTreeSet<Id> = self.objects.keys().copied().collect();
        while let Some(id) = pending.pop_first() {
            let Some(object) = self.objects.get(&id) else { continue };
            let type_of = |key: Key| Some(self.objects.get(&key.instance()?)?.object_type());
            let fits = |&(attribute, key): &(&Attribute, Key)| {
                type_of(key).is_some_and(|found| attribute.domain.targets().contains(&found))
            };
            let broken: Vec<_> =
                object.references().into_iter().filter(|reference| !fits(reference)).collect();
            let Some(&(attribute, _)) = broken.first() else { continue };
            let reason = format!("{} refers to something that is not converted", attribute.name);
            let mut rest = object.clone();
            if rest.map_references(|key| broken.iter().all(|&(_, other)| other != key).then_some(key)).is_ok()
            {
                self.objects.insert(id, rest);
                self.note(id, Some("a reference"), &reason);
            } else {
                self.lose(id, &reason);
                pending.extend(self.file.used_by(id));
            }
        }
        let is_class =
            |id: &Id| matches!(self.objects.get(id), Some(Object::Class(_) | Object::ExternalClass(_)));
        let broken: Vec<_> =
            self.subsets.extract_if(.., |[_, ends @ ..]| !ends.iter().all(is_class)).collect();
        broken.into_iter().for_each(|[id, ..]| self.lose(id, "one of its classes is not converted"));
    }

    /// The change that makes the objects, and the instance behind each of its keys.
    fn transaction(&self) -> Result<(Transaction, BTreeMap<Key, Id>), Error> {
        let mut change = Transaction::default();
        let drafts: BTreeMap<Id, Key> =
            self.objects.keys().map(|&id| (id, change.draft(Some(id.to_string())))).collect();
        let in_tree: BTreeSet<Id> = self.subsets.iter().flat_map(|[_, ends @ ..]| *ends).collect();
        for (id, object) in &self.objects {
            let mut object = object.clone();
            object.map_references(|key| drafts.get(&key.instance()?).copied())?;
            // Only classes with attributes can be in a hierarchy.
            let object = match object {
                Object::Class(_) if in_tree.contains(id) => object.converted(ObjectType::ClassWithAttributes),
                Object::ExternalClass(_) if in_tree.contains(id) => {
                    let mut class = object.converted(ObjectType::ExternalClassWithAttributes);
                    class.set("source", Datum::Reference(change.add_object(object)))?;
                    class
                }
                _ => self.with_own_number(*id, object, &mut change)?,
            };
            change.put(drafts[id], object);
        }
        for [_, superset, subset] in &self.subsets {
            change.add(ClassHierarchy {
                super_class: Ref::new(drafts[superset]),
                sub_class: Ref::new(drafts[subset]),
            });
        }
        Ok((change, drafts.into_iter().map(|(id, key)| (key, id)).collect()))
    }

    /// The MIM stores a limit's or a tolerance's number inside it, so one that others use too is copied.
    fn with_own_number(&self, id: Id, mut object: Object, change: &mut Transaction) -> Result<Object, Error> {
        let number = self.objects[&id].entity().embedded().and_then(Key::instance);
        let is_shared = |&number: &Id| {
            self.file.used_by(number).any(|user| user != id && self.objects.contains_key(&user))
        };
        if let Some(number) = number.filter(is_shared) {
            let copy = change.add_object(self.objects[&number].clone());
            object.map_references(|_| Some(copy))?;
        }
        Ok(object)
    }

    fn lose(&mut self, id: Id, reason: &str) {
        self.objects.remove(&id);
        self.note(id, None, reason);
    }

    fn note(&mut self, id: Id, part: Option<&str>, reason: &str) {
        let names = self.file.type_of(id).map(|of_type| self.file.type_names(of_type).join(" + "));
        let entity = names.unwrap_or_else(|| "instance".into());
        let thing = Thing::instance(&entity, id.to_string());
        let (subject, thing) = match part {
            Some(part) => (format!("{part} of {entity} {id}"), thing.part(part)),
            None => (format!("{entity} {id}"), thing),
        };
        self.losses.insert(id, (Loss { key: Some(id.into()), subject, reason: reason.into() }, thing));
    }
}

/// In the order of an instance's values.
fn attribute_names(object_type: ObjectType) -> Vec<String> {
    let slots = arm().entity(object_type.name()).into_iter().flat_map(|entity| arm().slots(entity));
    slots.map(|slot| arm()[slot.effective].name.to_ascii_lowercase()).collect()
}

/// The first value that the object has no attribute for, such as one that a subtype adds.
fn dropped_attribute(object_type: ObjectType, values: &[Value]) -> Option<String> {
    let says_something = |value: &Value| match value {
        Value::Unset | Value::Derived => false,
        Value::String(text) => !is_placeholder(text),
        _ => true,
    };
    let names = attribute_names(object_type);
    (0..values.len()).filter(|&index| says_something(&values[index])).find_map(|index| {
        match names.get(index) {
            Some(name) => object_type.attribute(name).is_none().then(|| format!("the {name}")),
            None => Some("a further attribute".into()),
        }
    })
}

/// The values of a unit, which start with its name.
fn unit_record(instance: &Instance) -> Option<&[Value]> {
    let record = if instance.complex { instance.record("UNIT")? } else { &instance.records[0] };
    arm().is_subtype(arm().entity(&record.name)?, arm().entity("Unit")?).then_some(&record.values)
}
