//! Part 21 instances with the names and types of their attributes.

use std::collections::BTreeSet;

use armim_core::builtin;
use armim_express::{EntityId, Schemas, Slot};
use armim_part21::{File, Id, Instance, TypeId, Value};

/// Looks types up in the user's schemas, and then in the built-in ones.
#[derive(Clone, Copy)]
pub struct Dictionary<'a> {
    own: Option<&'a Schemas>,
    builtin: &'static Schemas,
}

/// One value of an instance.
pub struct Attribute<'a> {
    /// The position of its record in the instance, and its own in the record.
    pub position: (usize, usize),
    /// What the schema says of it, if the type is known.
    pub slot: Option<Slot<'a>>,
}

impl Attribute<'_> {
    /// Its name, or else its number.
    pub fn label(&self) -> String {
        self.slot.map_or_else(|| format!("Value {}", self.position.1 + 1), |slot| slot.name.to_string())
    }

    /// Its value in an instance of the type that it was looked up for.
    pub fn value<'i>(&self, instance: &'i Instance) -> &'i Value {
        instance
            .records
            .get(self.position.0)
            .and_then(|record| record.values.get(self.position.1))
            .unwrap_or(&Value::Unset)
    }
}

impl<'a> Dictionary<'a> {
    /// The dictionary for a file.
    pub fn new(file: &File, own: Option<&'a Schemas>) -> Self {
        Dictionary { own, builtin: builtin::for_file(file) }
    }

    /// The schemas that know a type, and its entity there. Short names are known too.
    pub fn entity(&self, name: &str) -> Option<(&'a Schemas, EntityId)> {
        let find = |schemas: &'a Schemas| {
            Some((schemas, schemas.entity(name).or_else(|| schemas.entity(armim_schemas::long_name(name)?))?))
        };
        self.own.and_then(find).or_else(|| find(self.builtin))
    }

    /// All values of an instance in order. A record whose length differs from the schema's gets no names,
    /// since they might be wrong.
    pub fn attributes(&self, instance: &Instance) -> Vec<Attribute<'a>> {
        let entities: Vec<_> = instance.records.iter().map(|record| self.entity(&record.name)).collect();
        let mut attributes = Vec::new();
        for (record_index, (record, found)) in instance.records.iter().zip(&entities).enumerate() {
            let slots = found.map(|(schemas, entity)| {
                let parts = entities
                    .iter()
                    .flatten()
                    .filter(|(other, _)| std::ptr::eq(*other, schemas))
                    .map(|&(_, part)| part);
                if instance.complex {
                    schemas.record_slots(entity, &parts.collect::<Vec<_>>())
                } else {
                    schemas.slots(entity)
                }
            });
            let slots = slots.filter(|slots| slots.len() == record.values.len());
            attributes.extend((0..record.values.len()).map(|index| Attribute {
                position: (record_index, index),
                slot: slots.as_ref().map(|slots| slots[index]),
            }));
        }
        attributes
    }
}

/// The name of a type; for a complex one, those of its entities between plus signs.
pub fn type_name(file: &File, of_type: TypeId) -> String {
    file.type_names(of_type).join("+")
}

/// The types that have instances, the commonest first.
pub fn type_counts(file: &File) -> Vec<(String, TypeId, usize)> {
    let mut counts: Vec<_> =
        file.types().map(|of_type| (type_name(file, of_type), of_type, file.count_of(of_type))).collect();
    counts.sort_by(|a, b| b.2.cmp(&a.2).then_with(|| a.0.cmp(&b.0)));
    counts
}

/// The units that the file's shapes are measured in, in words.
pub fn units(file: &File) -> Vec<String> {
    let is_assignment =
        |name: &String| matches!(name.as_str(), "GLOBAL_UNIT_ASSIGNED_CONTEXT" | "IFCUNITASSIGNMENT");
    let types = file.types().filter(|&of_type| file.type_names(of_type).iter().any(is_assignment));
    let assignments = types.flat_map(|of_type| file.instances_of(of_type)).filter_map(|id| file.get(id));
    let assigned: BTreeSet<Id> = assignments.flat_map(|assignment| assignment.references()).collect();
    let units = assigned.into_iter().filter_map(|id| unit_name(&file.get(id)?));
    units.collect::<BTreeSet<_>>().into_iter().collect()
}

fn unit_name(unit: &Instance) -> Option<String> {
    if let Some(si) = unit.record("SI_UNIT").or(unit.record("IFCSIUNIT")) {
        let last_two = si.values.iter().skip(si.values.len().saturating_sub(2));
        let words = last_two.filter_map(|value| {
            if let Value::Enumeration(word) = value { Some(word.as_str()) } else { None }
        });
        return Some(words.collect::<String>().to_lowercase().replace('_', " "));
    }
    let converted = unit.record("CONVERSION_BASED_UNIT").or(unit.record("IFCCONVERSIONBASEDUNIT"))?;
    converted.values.iter().find_map(Value::as_str).map(str::to_lowercase)
}

/// What the header and the container say, as labels and texts. Empty entries are left out.
pub fn summary(file: &File) -> Vec<(&'static str, String)> {
    let header = file.header();
    let joined = |texts: Vec<&str>| {
        texts.into_iter().filter(|text| !text.trim().is_empty()).collect::<Vec<_>>().join("; ")
    };
    let container = file.container().map(|container| {
        let others = (!container.other_members.is_empty())
            .then(|| format!(", which also holds {}", container.other_members.join(", ")));
        format!(
            "{} in a {} file{}",
            container.member.as_deref().unwrap_or("the text"),
            container.format,
            others.unwrap_or_default()
        )
    });
    let entries = [
        ("Schema", file.schemas().join("; ")),
        ("Name", header.name().into()),
        ("Description", joined(header.description())),
        ("Written", header.time_stamp().into()),
        ("Author", joined(header.authors())),
        ("Organisation", joined(header.organizations())),
        ("System", header.originating_system().into()),
        ("Exporter", header.preprocessor_version().into()),
        ("Authorised by", header.authorization().into()),
        ("Level", header.implementation_level().into()),
        ("Unpacked from", container.unwrap_or_default()),
        ("Units", units(file).join(", ")),
    ];
    entries.into_iter().filter(|(_, text)| !text.trim().is_empty()).collect()
}

/// A value for people: like Part 21, but with text decoded, and bare if it stands alone.
pub fn value_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => literal(other),
    }
}

/// A value as Part 21 that is easy to read and to edit: text is quoted, but its letters are not escaped.
pub fn literal(value: &Value) -> String {
    match value {
        Value::String(text) if !text.contains(char::is_control) => {
            format!("'{}'", text.replace('\\', "\\\\").replace('\'', "''"))
        }
        Value::List(members) => format!("({})", members.iter().map(literal).collect::<Vec<_>>().join(", ")),
        Value::Typed(name, inner) => format!("{name}({})", literal(inner)),
        other => other.to_string(),
    }
}

/// An instance's number, its type, and its first text that is not empty.
pub fn instance_label(file: &File, id: Id) -> String {
    let Some(of_type) = file.type_of(id) else { return format!("{id} (missing)") };
    let instance = file.get(id);
    let texts = instance
        .iter()
        .flat_map(|instance| &instance.records)
        .flat_map(|record| &record.values)
        .filter_map(Value::as_str);
    let name = texts
        .into_iter()
        .find(|text| !text.trim().is_empty() && *text != "NONE")
        .map(|text| format!(" “{text}”"));
    format!("{id} {}{}", type_name(file, of_type), name.unwrap_or_default())
}
