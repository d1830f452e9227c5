//! Assemblies by [node](super::versions), whatever views lie between. A part that is given as an assembly stands
//! for its latest version.

use armim_core::Model;
use armim_core::arm::{Key, NextAssemblyUsage, Object, ObjectType, Ref, Unit, ValueWithUnit};
use rustc_hash::FxHashSet;

use crate::editing::builder::{Builder, optional};
use crate::editing::ids::Ids;
use crate::graph::forest::{Forest, Shape};
use crate::modules::measure::value::rounded;
use crate::modules::part::versions::{node_of, shown_for};

/// The types of the objects that say what is in what.
pub const TYPES: &[ObjectType] = &[
    ObjectType::Part,
    ObjectType::PartVersion,
    ObjectType::PartViewDefinition,
    ObjectType::NextAssemblyUsage,
];

pub(crate) const SHAPE: Shape = Shape {
    node_types: &[ObjectType::Part, ObjectType::PartVersion],
    node_of: |model, key| node_of(model, key),
    link_type: ObjectType::NextAssemblyUsage,
    ends: |model, key| {
        let usage = model.get::<NextAssemblyUsage>(key)?;
        Some((node_of(model, usage.relating_view), node_of(model, usage.related_view)))
    },
};

/// A usage with its key.
pub(crate) type Usage<'a> = (Ref<NextAssemblyUsage>, &'a NextAssemblyUsage);

/// The usages of components in a part.
pub(crate) fn usages_in(model: &Model, assembly: Key) -> impl Iterator<Item = Usage<'_>> {
    let of_view = |view| {
        model.using::<NextAssemblyUsage>(view).filter(move |(_, usage)| usage.relating_view.key() == view)
    };
    model.views_of(shown_for(model, assembly)).into_iter().flat_map(of_view)
}

/// Whether a part has components.
pub fn is_assembly(model: &Model, part: Key) -> bool {
    usages_in(model, part).next().is_some()
}

/// The parts directly in an assembly, each once.
pub(crate) fn parts_in(model: &Model, assembly: Key) -> impl Iterator<Item = Key> {
    let mut seen = FxHashSet::default();
    usages_in(model, assembly)
        .map(|(_, usage)| node_of(model, usage.related_view))
        .filter(move |&part| seen.insert(part))
}

/// The usages of a part in assemblies.
pub(crate) fn usages_of(model: &Model, component: Key) -> Vec<Usage<'_>> {
    let of_view = |view| {
        model.using::<NextAssemblyUsage>(view).filter(move |(_, usage)| usage.related_view.key() == view)
    };
    model.views_of(component).into_iter().flat_map(of_view).collect()
}

/// How much of a component is directly in an assembly.
pub fn amount_in(model: &Model, assembly: Key, component: Key) -> Amount {
    let assembly = node_of(model, assembly);
    let mut amount = Amount::default();
    for (_, usage) in usages_of(model, component) {
        if node_of(model, usage.relating_view) == assembly {
            amount.add(&Amount::of(model, usage), 1.0);
        }
    }
    amount
}

/// The parts from which all others can be reached: those in no assembly, and one of each cycle.
pub fn roots(model: &Model) -> Vec<Key> {
    Forest::new(model, &SHAPE).below(None)
}

/// How much of a part there is: a number for each unit that cannot be converted to another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Amount(pub Vec<(f64, Unit)>);

impl Amount {
    fn pieces(count: f64) -> Amount {
        Amount(vec![(count, Unit::default())])
    }

    /// The quantity of one usage.
    pub fn of(model: &Model, usage: &NextAssemblyUsage) -> Amount {
        let (number, unit) = match usage.quantity.and_then(|quantity| model.object(quantity)) {
            Some(Object::ValueWithUnit(value)) => (value.value_component, &value.unit),
            Some(Object::NumericalItemWithUnit(value)) => (value.value_component, &value.unit),
            _ => return Amount::pieces(1.0),
        };
        let is_count = ["each", "ea", "pcs", "piece", "pieces", "parts"]
            .contains(&unit.symbol().to_lowercase().as_str());
        if is_count { Amount::pieces(number) } else { Amount(vec![(number, unit.clone())]) }
    }

    /// Whether it is exactly one piece.
    pub fn is_one(&self) -> bool {
        *self == Amount::pieces(1.0)
    }

    pub(crate) fn add(&mut self, other: &Amount, times: f64) {
        for (number, unit) in &other.0 {
            match self.0.iter_mut().find_map(|(sum, own)| Some((sum, unit.convert(*number, own)?))) {
                Some((sum, number)) => *sum += number * times,
                None => self.0.push((number * times, unit.clone())),
            }
        }
    }
}

impl std::fmt::Display for Amount {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let terms =
            self.0.iter().map(|(number, unit)| format!("{} {unit}", rounded(*number)).trim_end().to_string());
        formatter.write_str(&terms.collect::<Vec<_>>().join(" + "))
    }
}

impl Builder<'_> {
    /// Uses a component once in an assembly. Both are views.
    pub fn usage(
        &mut self,
        ids: &Ids,
        assembly: Key,
        component: Key,
        name: &str,
        quantity: Option<(f64, Unit)>,
    ) -> Ref<NextAssemblyUsage> {
        let quantity = quantity.map(|(value_component, unit)| {
            let unit = if unit == Unit::default() { Unit::new("each") } else { unit };
            self.transaction.add(ValueWithUnit { value_component, unit }).into()
        });
        self.transaction.add(NextAssemblyUsage {
            id: Some(ids.next(&[ObjectType::NextAssemblyUsage], "")),
            relating_view: Ref::new(assembly),
            related_view: Ref::new(component),
            quantity,
            location_indicator: optional(name),
            ..Default::default()
        })
    }
}
