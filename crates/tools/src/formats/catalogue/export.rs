//! A model's classes as a catalogue, and what a catalogue calls its objects.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::{attribute_text, count};
use armim_formats::{self as formats, Catalogue, namesake, split_namesake};
use rustc_hash::FxHashMap;

use crate::modules::classification::catalogue::{system_of, unit_of};
use crate::modules::measure::value::{self, Measure, Value};

/// The classes with attributes, with their systems, tree and attributes. Its notes name what that leaves out.
pub fn export(model: &Model, title: &str) -> Catalogue {
    let labels = Labels::of(model);
    let mut catalogue = Catalogue::default();
    catalogue.title = title.into();
    let mut systems = BTreeSet::new();
    for key in classes(model) {
        systems.extend(system_of(model, key));
        let mut class = formats::Class::default();
        class.system = system_id(model, key);
        class.code = labels.get(key);
        class.name = attribute_text(model, key, ClassWithAttributes::name);
        class.definition = attribute_text(model, key, ClassWithAttributes::description);
        for above in model.superclasses(key).filter(|&above| labels.has(above)) {
            let mut parent = formats::Parent::default();
            parent.code = labels.get(above);
            class.parents.push(parent);
        }
        let attributes = model.using::<ClassificationAttribute>(key);
        class.attributes.extend(attributes.map(|(key, own)| attribute(model, labels.get(key.key()), own)));
        catalogue.classes.push(class);
    }
    for key in systems {
        let mut system = formats::System::default();
        system.id = id_of(model, key);
        system.description = attribute_text(model, key, ClassificationSystem::description);
        catalogue.systems.push(system);
    }
    let others = [(ObjectType::Class, "class without attributes"), (ObjectType::Part, "part")];
    let others = others.map(|(of_type, noun)| (model.keys(of_type).count(), noun));
    let others = others.into_iter().filter(|&(number, _)| number > 0);
    catalogue.notes.extend(others.map(|(number, noun)| format!("Left out: {}.", count(number, noun))));
    catalogue
}

fn attribute(model: &Model, code: String, stored: &ClassificationAttribute) -> formats::Attribute {
    let unit = unit_of(model, stored);
    let mut attribute = formats::Attribute::default();
    attribute.code = code;
    attribute.name = stored.name.clone().unwrap_or_default();
    attribute.definition = stored.description.clone().unwrap_or_default();
    attribute.unit = unit.to_string();
    attribute.property.code =
        attribute_text(model, stored.attribute_definition.key(), IndependentProperty::id);
    attribute.property.definition =
        attribute_text(model, stored.attribute_definition.key(), IndependentProperty::description);
    attribute
        .allowed
        .extend(stored.allowed_values.iter().flatten().filter_map(|&item| allowed(model, item, &unit)));
    attribute
}

/// `None` for the value that allows any number.
fn allowed(model: &Model, item: Ref<RepresentationItem>, unit: &Unit) -> Option<formats::Value> {
    let label = model.label(item.key());
    let as_numbers = || {
        let own = value::unit_of(model, &[item]);
        let Value::Measure(name, measure, _) = Value::parse(&label, &own) else { return None };
        let number = |number| own.convert(number, unit).filter(|_| name.is_empty());
        Some(match measure {
            Measure::Exactly(only) => formats::Value::Number(number(only)?),
            Measure::Range(least, greatest) => {
                formats::Value::Between(Some(number(least)?), Some(number(greatest)?))
            }
            Measure::Limit(LimitQualifier::Minimum, least) => {
                formats::Value::Between(Some(number(least)?), None)
            }
            Measure::Limit(LimitQualifier::Maximum, greatest) => {
                formats::Value::Between(None, Some(number(greatest)?))
            }
            Measure::Tolerances(nominal, lower, upper) => {
                formats::Value::Between(Some(number(nominal + lower)?), Some(number(nominal + upper)?))
            }
        })
    };
    match model.get::<StringRepresentationItem>(item) {
        Some(_) => Some(formats::Value::Text(label)),
        None if Value::parse(&label, unit) == Value::any_number(unit) => None,
        None => Some(as_numbers().unwrap_or_else(|| formats::Value::Text(label.clone()))),
    }
}

pub(crate) fn classes(model: &Model) -> impl Iterator<Item = Key> {
    AnyClassWithAttributes::TYPES.iter().flat_map(|&of_type| model.keys(of_type))
}

/// What a table calls an object: its id, or its name if it has none.
pub(crate) fn id_of(model: &Model, key: Key) -> String {
    let id = model
        .object(key)
        .and_then(|object| object.read_text(Part::id).or_else(|| object.read_text(Part::name)));
    id.unwrap_or_default().trim().into()
}

pub(super) fn system_id(model: &Model, class: Key) -> String {
    system_of(model, class).map(|system| id_of(model, system)).unwrap_or_default()
}

/// For each class, attribute and part, text that an import takes for that object and no other.
pub(crate) struct Labels(FxHashMap<Key, String>);

impl Labels {
    pub(crate) fn of(model: &Model) -> Labels {
        let mut labels = Labels(FxHashMap::default());
        labels.add(model, classes(model).map(|class| (class, system_id(model, class).to_lowercase())));
        // A class in no system would be taken for one that has its id in a system.
        let (with_system, without): (Vec<Key>, Vec<Key>) =
            classes(model).partition(|&class| system_of(model, class).is_some());
        let taken: BTreeSet<String> =
            with_system.iter().map(|&class| labels.get(class).to_lowercase()).collect();
        for class in without {
            let label = labels.get(class);
            if taken.contains(&label.to_lowercase()) {
                labels.0.insert(class, namesake(&label, 1));
            }
        }
        labels.add(model, model.keys(ObjectType::Part).map(|part| (part, ())));
        let attributes = model.all::<ClassificationAttribute>();
        labels
            .add(model, attributes.map(|(key, attribute)| (key.key(), attribute.characterized_class.key())));
        labels
    }

    /// Labels objects, each with the scope in which its id should be the only one.
    fn add<Scope: Eq + std::hash::Hash>(
        &mut self,
        model: &Model,
        objects: impl Iterator<Item = (Key, Scope)>,
    ) {
        let mut counts = FxHashMap::<(Scope, String), usize>::default();
        for (key, scope) in objects {
            let id = id_of(model, key);
            let number = counts.entry((scope, id.to_lowercase())).or_default();
            *number += 1;
            // An import would refuse what looks like a spreadsheet's error or a cut number.
            let is_plain =
                !id.is_empty() && !id.starts_with('#') && !id.contains("E+") && split_namesake(&id).0 == id;
            self.0.insert(key, if *number == 1 && is_plain { id } else { namesake(&id, *number) });
        }
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.0.contains_key(&key)
    }

    /// Empty for an object of another kind.
    pub(crate) fn get(&self, key: Key) -> String {
        self.0.get(&key).cloned().unwrap_or_default()
    }
}

/// Values as a cell. Text that would be read as something else is in quotes.
pub(crate) fn cell_of(model: &Model, items: &[Ref<RepresentationItem>]) -> String {
    let piece = |item: &Ref<RepresentationItem>| match model.get::<StringRepresentationItem>(*item) {
        Some(StringRepresentationItem { string_value: text, .. }) if formats::table::needs_quotes(text) => {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        _ => value::text_of(model, item.key(), &Unit::default()),
    };
    items.iter().map(piece).collect::<Vec<_>>().join("; ")
}

/// The unit without which some values' cell would be read as text, since Armim does not know it. Else empty.
pub(crate) fn unit_to_state(model: &Model, items: &[Ref<RepresentationItem>]) -> Unit {
    let unit = value::unit_of(model, items);
    let is_needed = || {
        let cell = cell_of(model, items);
        Value::parse_all(&cell, &unit) != Value::parse_all(&cell, &Unit::default())
    };
    if unit != Unit::default() && !unit.is_known() && is_needed() { unit } else { Unit::default() }
}
