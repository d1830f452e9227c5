//! Assemblies by part, whatever versions and views lie between.

use std::collections::BTreeMap;

use armim_core::Model;
use armim_core::arm::{Key, NextAssemblyUsage, Object, ObjectType, Ref, Unit, ValueWithUnit};
use rustc_hash::FxHashSet;

use crate::forest::{Forest, Shape};
use crate::ids::Ids;
use crate::product::{Builder, optional};
use crate::value::rounded;
use crate::wording::attribute_text;

/// The types of the objects that say what is in what.
pub const TYPES: &[ObjectType] = &[
    ObjectType::Part,
    ObjectType::PartVersion,
    ObjectType::PartViewDefinition,
    ObjectType::NextAssemblyUsage,
];

pub(crate) const SHAPE: Shape = Shape {
    node_types: &[ObjectType::Part],
    link_type: ObjectType::NextAssemblyUsage,
    ends: |model, key| {
        let usage = model.get::<NextAssemblyUsage>(key)?;
        Some((model.product_of(usage.relating_view), model.product_of(usage.related_view)))
    },
};

/// A usage with its key.
pub(crate) type Usage<'a> = (Ref<NextAssemblyUsage>, &'a NextAssemblyUsage);

/// The usages of components in a part.
pub(crate) fn usages_in(model: &Model, assembly: Key) -> impl Iterator<Item = Usage<'_>> {
    let of_view = |view| {
        model.using::<NextAssemblyUsage>(view).filter(move |(_, usage)| usage.relating_view.key() == view)
    };
    model.views_of(assembly).into_iter().flat_map(of_view)
}

/// Whether a part has components.
pub fn is_assembly(model: &Model, part: Key) -> bool {
    usages_in(model, part).next().is_some()
}

/// The parts directly in an assembly, each once.
pub(crate) fn parts_in(model: &Model, assembly: Key) -> impl Iterator<Item = Key> {
    let mut seen = FxHashSet::default();
    usages_in(model, assembly)
        .map(|(_, usage)| model.product_of(usage.related_view))
        .filter(move |&part| seen.insert(part))
}

/// The usages of a part in assemblies.
pub(crate) fn usages_of(model: &Model, component: Key) -> Vec<Usage<'_>> {
    let of_view = |view| {
        model.using::<NextAssemblyUsage>(view).filter(move |(_, usage)| usage.related_view.key() == view)
    };
    model.views_of(component).into_iter().flat_map(of_view).collect()
}

/// The parts directly in an assembly, each once, with how much of each there is.
pub fn components(model: &Model, assembly: Key) -> Vec<(Key, Amount)> {
    let (mut components, mut positions) = (Vec::<(Key, Amount)>::new(), BTreeMap::new());
    for (_, usage) in usages_in(model, assembly) {
        let part = model.product_of(usage.related_view);
        let position = *positions.entry(part).or_insert(components.len());
        if position == components.len() {
            components.push((part, Amount::default()));
        }
        components[position].1.add(&Amount::of(model, usage), 1.0);
    }
    components
}

/// How much of a component is directly in an assembly.
pub fn amount_in(model: &Model, assembly: Key, component: Key) -> Amount {
    let mut amount = Amount::default();
    for (_, usage) in usages_of(model, component) {
        if model.product_of(usage.relating_view) == assembly {
            amount.add(&Amount::of(model, usage), 1.0);
        }
    }
    amount
}

/// The parts from which all others can be reached: those in no assembly, and one of each cycle.
pub fn roots(model: &Model) -> Vec<Key> {
    Forest::new(model, &SHAPE).below(None)
}

/// Every part in an assembly at any depth, with its total amount, assemblies before their components.
/// Parts in a cycle have no finite amount, and are left out.
pub fn bill_of_materials(model: &Model, assembly: Key) -> Vec<(Key, Amount)> {
    let (mut contents, mut waiting) = (BTreeMap::new(), BTreeMap::<Key, usize>::new());
    let mut pending = vec![assembly];
    while let Some(part) = pending.pop() {
        contents.entry(part).or_insert_with(|| {
            let inside = components(model, part);
            for &(component, _) in &inside {
                *waiting.entry(component).or_default() += 1;
                pending.push(component);
            }
            inside
        });
    }
    let mut totals = BTreeMap::from([(assembly, Amount::pieces(1.0))]);
    let (mut order, mut done) = (vec![assembly], 0);
    while let Some(&part) = order.get(done) {
        done += 1;
        let times = totals.get(&part).map_or(1.0, Amount::multiplier);
        for (component, amount) in contents.remove(&part).unwrap_or_default() {
            totals.entry(component).or_default().add(&amount, times);
            let left = waiting.entry(component).and_modify(|left| *left -= 1).or_default();
            if *left == 0 && component != assembly {
                order.push(component);
            }
        }
    }
    order.into_iter().skip(1).filter_map(|part| Some((part, totals.remove(&part)?))).collect()
}

/// The bill of materials as CSV, with a row for each part and unit.
pub fn bill_of_materials_csv(model: &Model, assembly: Key) -> Vec<u8> {
    let rows = bill_of_materials(model, assembly).into_iter().flat_map(|(part, amount)| {
        let kind = if is_assembly(model, part) { "assembly" } else { "part" };
        amount.0.into_iter().map(move |(number, unit)| {
            vec![
                attribute_text(model, part, "id"),
                model.label(part),
                kind.into(),
                rounded(number).to_string(),
                unit.to_string(),
            ]
        })
    });
    crate::csv::write(&["Id", "Name", "Kind", "Quantity", "Unit"], rows)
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

    fn add(&mut self, other: &Amount, times: f64) {
        for (number, unit) in &other.0 {
            match self.0.iter_mut().find_map(|(sum, own)| Some((sum, unit.convert(*number, own)?))) {
                Some((sum, number)) => *sum += number * times,
                None => self.0.push((number * times, unit.clone())),
            }
        }
    }

    /// What the amounts of an assembly's components are multiplied by.
    fn multiplier(&self) -> f64 {
        self.0.iter().map(|(number, _)| number).sum()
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
