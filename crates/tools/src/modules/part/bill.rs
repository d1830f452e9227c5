//! The bill of materials: every part in an assembly at any depth, with its total amount.

use armim_core::Model;
use armim_core::arm::{Attr, Key};
use armim_core::words::attribute_text;
use rustc_hash::FxHashMap;

use crate::graph::forest::Forest;
use crate::modules::measure::value::rounded;
use crate::modules::part::assembly::{Amount, is_assembly};

/// Which parts a bill has. That depends only on the links, and so outlasts most changes.
pub struct Bill {
    assembly: Key,
    /// Assemblies come before their components. Those with no finite amount are in [`Bill::endless`] instead.
    pub parts: Vec<Key>,
    subassemblies: Vec<Key>,
    endless: Vec<Key>,
}

/// The amounts of a bill's parts. Each is worked out when it is asked for.
pub struct Totals {
    /// How often each assembly is there.
    times: FxHashMap<Key, f64>,
}

impl Bill {
    /// What stands in place of the quantity of an [endless](Bill::endless) part.
    pub const ENDLESS: &str = "endless";

    /// The bill of one assembly; of a part with several versions, that of the latest.
    pub fn new(forest: &Forest, assembly: Key) -> Bill {
        let assembly = forest.node(assembly);
        let mut contents = forest.branches(assembly);
        let mut waiting = FxHashMap::<Key, u32>::default();
        waiting.reserve(contents.values().map(Vec::len).sum());
        contents.values().flatten().for_each(|&component| *waiting.entry(component).or_default() += 1);
        let (mut parts, mut assemblies, mut done) = (Vec::new(), vec![assembly], 0);
        while let Some(next) = assemblies.get(done) {
            done += 1;
            for component in contents.remove(next).unwrap_or_default() {
                if *waiting.entry(component).and_modify(|left| *left -= 1).or_default() == 0
                    && component != assembly
                {
                    parts.push(component);
                    assemblies.extend(contents.contains_key(&component).then_some(component));
                }
            }
        }
        waiting.retain(|&part, &mut left| left > 0 || part == assembly);
        let mut endless = Vec::from_iter(waiting.into_keys());
        endless.sort();
        Bill { assembly, parts, subassemblies: assemblies.split_off(1), endless }
    }

    /// The parts that contain themselves, and those inside such. They cannot be counted.
    pub fn endless(&self) -> &[Key] {
        &self.endless
    }

    /// The amounts in the model as it is.
    pub fn totals(&self, model: &Model, forest: &Forest) -> Totals {
        let mut totals = Totals { times: FxHashMap::from_iter([(self.assembly, 1.0)]) };
        for &subassembly in &self.subassemblies {
            let times = totals.of(model, forest, subassembly).0.iter().map(|(number, _)| number).sum();
            totals.times.insert(subassembly, times);
        }
        totals
    }

    /// As CSV, with a row for each part and unit.
    pub fn csv(&self, model: &Model, forest: &Forest) -> Vec<u8> {
        let totals = self.totals(model, forest);
        let row = |part: Key, quantity: String, unit: String| {
            let kind = if is_assembly(model, part) { "assembly" } else { "part" };
            let id = attribute_text(model, model.product_of(part), Attr::ID);
            vec![id, model.label(part), kind.into(), quantity, unit]
        };
        let counted = self.parts.iter().flat_map(|&part| {
            let amounts = totals.of(model, forest, part).0.into_iter();
            amounts.map(move |(number, unit)| row(part, rounded(number).to_string(), unit.to_string()))
        });
        let rows =
            counted.chain(self.endless.iter().map(|&part| row(part, Bill::ENDLESS.into(), String::new())));
        crate::formats::csv::write(&["Id", "Name", "Kind", "Quantity", "Unit"], rows)
    }
}

impl Totals {
    /// How much of a part there is in all.
    pub fn of(&self, model: &Model, forest: &Forest, part: Key) -> Amount {
        let mut total = Amount::default();
        for (assembly, usage) in forest.links().links_above(part) {
            if let Some((&times, usage)) = self.times.get(&assembly).zip(model.get(usage)) {
                total.add(&Amount::of(model, usage), times);
            }
        }
        total
    }
}
