//! Fitting the values of an instance to what a protocol demands of its attributes.

use armim_express::{EntityId, SimpleType, Type, Underlying};
use armim_part21::{File, Id, Instance, TypeId, Value};
use rustc_hash::FxHashMap;

use super::facts::{Demand, Facts, Size};
use crate::builtin::{mim, mim_entity};

/// What an instance needs before a protocol can hold it.
pub(super) enum Change {
    /// Another way to write the same.
    Respell(Instance),
    /// The instance without the values that the protocol refuses.
    Trim(Instance),
    Remove,
}

/// The demands of one protocol on the instances of one file.
pub(super) struct Fitter<'a> {
    file: &'a File,
    facts: &'static Facts,
    lineages: FxHashMap<TypeId, Vec<&'static str>>,
}

/// An attribute in the instances of one type, with one demand on it.
pub(super) struct Place {
    record: String,
    index: usize,
    ty: &'static Type,
    is_optional: bool,
    demand: &'static Demand,
}

impl Place {
    pub(super) fn is_at(&self, other: &Place) -> bool {
        self.record == other.record && self.index == other.index
    }
}

enum Fit {
    Fits,
    Respelled(Value),
    Trimmed(Value),
    Refused,
}

impl<'a> Fitter<'a> {
    pub(super) fn new(file: &'a File, facts: &'static Facts) -> Self {
        let lineage = |of_type| {
            let names = file.type_names(of_type).iter();
            (of_type, names.flat_map(|name| facts.lineage(&name.to_ascii_lowercase())).collect())
        };
        Fitter { file, facts, lineages: file.types().map(lineage).collect() }
    }

    /// The attributes of a type of which the protocol demands more than another does.
    pub(super) fn places(&self, of_type: TypeId) -> Vec<Place> {
        let records = self.file.type_names(of_type);
        let built_in = |record: &String| match records.len() {
            1 => self.facts.nearest_built_in(&record.to_ascii_lowercase()),
            _ => mim_entity(record),
        };
        let parts: Vec<EntityId> = records.iter().filter_map(built_in).collect();
        let mut lineage = self.lineages[&of_type].clone();
        lineage.sort_unstable();
        lineage.dedup();
        let mut places = Vec::new();
        for (record, entity) in records.iter().filter_map(|record| Some((record, built_in(record)?))) {
            let slots =
                if records.len() == 1 { mim().slots(entity) } else { mim().record_slots(entity, &parts) };
            for (index, slot) in slots.iter().enumerate().filter(|(_, slot)| !slot.derived) {
                let owner = mim()[slot.entity].name.as_str();
                let heirs = lineage.iter().filter(|heir| self.facts.lineage(heir).contains(&owner));
                places.extend(heirs.filter_map(|heir| self.facts.demand(heir, slot.name)).map(|demand| {
                    Place { record: record.clone(), index, ty: slot.ty, is_optional: slot.optional, demand }
                }));
            }
        }
        places
    }

    pub(super) fn is_met(&self, instance: &Instance, place: &Place) -> bool {
        let value = instance.record(&place.record).and_then(|record| record.values.get(place.index));
        value.is_none_or(|value| matches!(self.fit(value, place), Fit::Fits))
    }

    /// `None` if the instance meets the demands as it is.
    pub(super) fn change<'p>(
        &self,
        mut instance: Instance,
        places: impl IntoIterator<Item = &'p Place>,
    ) -> Option<Change> {
        let mut is_changed = false;
        let mut is_trimmed = false;
        for place in places {
            let record = instance.records.iter_mut().find(|record| record.name == place.record);
            let Some(value) = record.and_then(|record| record.values.get_mut(place.index)) else { continue };
            *value = match self.fit(value, place) {
                Fit::Fits => continue,
                Fit::Respelled(same) => same,
                Fit::Trimmed(rest) => {
                    is_trimmed = true;
                    rest
                }
                Fit::Refused => return Some(Change::Remove),
            };
            is_changed = true;
        }
        is_changed.then_some(if is_trimmed { Change::Trim(instance) } else { Change::Respell(instance) })
    }

    fn fit(&self, value: &Value, place: &Place) -> Fit {
        let demand = place.demand;
        let fit = match (value, demand.size) {
            (Value::Unset, _) if !demand.is_mandatory => return Fit::Fits,
            (Value::Unset, _) if is_text(place.ty) => return Fit::Respelled("".into()),
            (Value::Unset, _) => return Fit::Refused,
            (Value::List(members), Some(Size::Single)) => match members.first() {
                Some(first) if members.len() == 1 => self.reshaped(first.clone(), place),
                Some(first) => Fit::Trimmed(first.clone()),
                None => Fit::Refused,
            },
            (Value::Reference(_), Some(Size::List { .. })) => {
                self.reshaped(Value::List(vec![value.clone()]), place)
            }
            (Value::List(members), Some(Size::List { least, most }))
                if !(least..=most).contains(&members.len()) =>
            {
                Fit::Refused
            }
            _ => self.fit_members(value, demand),
        };
        match fit {
            Fit::Refused if place.is_optional && !demand.is_mandatory => Fit::Trimmed(Value::Unset),
            fit => fit,
        }
    }

    fn reshaped(&self, value: Value, place: &Place) -> Fit {
        match self.fit(&value, place) {
            Fit::Fits => Fit::Respelled(value),
            fit => fit,
        }
    }

    fn fit_members(&self, value: &Value, demand: &Demand) -> Fit {
        let admits = |name: &str| demand.members.contains(name.to_ascii_lowercase().as_str());
        match value {
            _ if demand.members.is_empty() => Fit::Fits,
            Value::Reference(target) if !self.admits(*target, demand) => Fit::Refused,
            Value::Enumeration(item) if !admits(&format!(".{item}")) => Fit::Refused,
            Value::Typed(name, inner) if !admits(name) => {
                match wider_types(name, inner).find(|name| admits(name)) {
                    Some(wider) => Fit::Respelled(Value::Typed(wider.to_ascii_uppercase(), inner.clone())),
                    None => Fit::Refused,
                }
            }
            Value::List(members) => self.fit_list(members, demand),
            _ => Fit::Fits,
        }
    }

    fn fit_list(&self, members: &[Value], demand: &Demand) -> Fit {
        let mut is_trimmed = false;
        let mut kept = Vec::new();
        for member in members {
            let fit = self.fit_members(member, demand);
            is_trimmed |= matches!(fit, Fit::Trimmed(_) | Fit::Refused);
            match fit {
                Fit::Fits => kept.push(member.clone()),
                Fit::Respelled(value) | Fit::Trimmed(value) => kept.push(value),
                Fit::Refused => {}
            }
        }
        match is_trimmed {
            true if kept.is_empty() => Fit::Refused,
            true => Fit::Trimmed(Value::List(kept)),
            false if kept == members => Fit::Fits,
            false => Fit::Respelled(Value::List(kept)),
        }
    }

    /// A missing instance is the source's fault, and one of an unknown entity may be of any.
    fn admits(&self, target: Id, demand: &Demand) -> bool {
        self.file.type_of(target).map(|of_type| &self.lineages[&of_type]).is_none_or(|lineage| {
            lineage.is_empty() || lineage.iter().any(|entity| demand.members.contains(entity))
        })
    }
}

fn is_text(ty: &Type) -> bool {
    let named = ty.declaration().and_then(|declaration| declaration.defined_type());
    match named.map(|id| &mim()[id].underlying) {
        Some(Underlying::Type(other)) => is_text(other),
        _ => matches!(ty, Type::Simple { kind: SimpleType::String, .. }),
    }
}

/// The types that say less of the same value: a non-negative length is a length, and any measure is a
/// number, whose unit tells the rest.
fn wider_types(name: &str, value: &Value) -> impl Iterator<Item = &'static str> {
    let renamed = std::iter::successors(mim().defined_type(name), |&id| match &mim()[id].underlying {
        Underlying::Type(other) => other.declaration()?.defined_type(),
        _ => None,
    });
    let is_measure = name.ends_with("_MEASURE") && matches!(value, Value::Real(_) | Value::Integer(_));
    renamed.map(|id| mim()[id].name.as_str()).chain(is_measure.then_some("numeric_measure"))
}
