//! The components of assemblies. Those that a bill does not list stay.

use armim_core::arm::*;
use armim_formats::{Catalogue, Usage};
use rustc_hash::FxHashMap;

use super::{Importer, circles};
use crate::editing::builder::optional;
use crate::modules::part::assembly::{Amount, amount_in, parts_in, usages_of};

impl Importer<'_> {
    /// `parts` are the keys of the catalogue's parts.
    pub(super) fn usages(&mut self, catalogue: &Catalogue, parts: &[Key]) -> Result<(), String> {
        let model = self.model;
        let ends = |usage: &Usage| Some((*parts.get(usage.assembly)?, *parts.get(usage.component)?));
        let links: Vec<(Key, Key)> = (catalogue.usages.iter())
            .map(|usage| {
                ends(usage).ok_or_else(|| format!("{}: the part is not in the catalogue.", usage.place))
            })
            .collect::<Result<_, _>>()?;
        let mut components = FxHashMap::<Key, Vec<Key>>::default();
        let mut lines = FxHashMap::<(Key, Key), Vec<&Usage>>::default();
        for (&link, usage) in links.iter().zip(&catalogue.usages) {
            components.entry(link.0).or_default().push(link.1);
            lines.entry(link).or_default().push(usage);
        }
        let below = |part| {
            parts_in(model, part).chain(components.get(&part).into_iter().flatten().copied()).collect()
        };
        if let Some(usage) = circles::closing_link(&links, below).map(|index| &catalogue.usages[index]) {
            return Err(format!(
                "{}: \"{}\" would be inside itself.",
                usage.place, catalogue.parts[usage.component].id
            ));
        }

        let numbers =
            model.all::<NextAssemblyUsage>().filter_map(|(_, usage)| usage.id.as_ref()?.parse::<u32>().ok());
        let mut last_id = u64::from(numbers.max().unwrap_or(0));
        for link @ (assembly, component) in links {
            let Some(lines) = lines.remove(&link) else { continue };
            let mut stored = usages_of(model, component);
            stored.retain(|(_, usage)| model.product_of(usage.relating_view) == assembly);
            let mut wanted = Amount::default();
            for line in &lines {
                wanted.add(&Amount(vec![(line.quantity.unwrap_or(1.0), Unit::new(&line.unit))]), 1.0);
            }
            match (&stored[..], &lines[..]) {
                ([], _) => lines.iter().for_each(|line| self.add_usage(link, line, &mut last_id)),
                _ if amount_in(model, assembly, component) == wanted => {}
                ([(key, _)], [line]) => {
                    let quantity = self.quantity(line.quantity.unwrap_or(1.0), &line.unit);
                    self.set(key.key(), NextAssemblyUsage::quantity, Datum::Reference(quantity));
                }
                // Each usage may be placed in space, and the bill does not say which to take away.
                _ => drop(self.notes.insert(format!(
                    "{}: {} keeps its {} of {}, which are separate usages. The list has {wanted}.",
                    lines[0].place,
                    model.label(assembly),
                    amount_in(model, assembly, component),
                    model.label(component),
                ))),
            }
        }
        Ok(())
    }

    fn add_usage(&mut self, (assembly, component): (Key, Key), line: &Usage, last_id: &mut u64) {
        *last_id += 1;
        let number = line.quantity.filter(|&number| number != 1.0 || !line.unit.is_empty());
        let usage = NextAssemblyUsage {
            id: Some(last_id.to_string()),
            relating_view: Ref::new(self.view_of(assembly)),
            related_view: Ref::new(self.view_of(component)),
            quantity: number.map(|number| Ref::new(self.quantity(number, &line.unit))),
            location_indicator: optional(&line.designators),
            ..Default::default()
        };
        self.add("component", usage);
    }

    fn quantity(&mut self, value_component: f64, unit: &str) -> Key {
        self.stage(ValueWithUnit {
            value_component,
            unit: Unit::new(if unit.is_empty() { "each" } else { unit }),
        })
    }
}
