//! Parts, their classes and their values.

use armim_core::arm::*;
use armim_formats::{self as formats, Catalogue, PartValue, split_namesake};
use rustc_hash::FxHashMap;

use super::super::{cell_of, id_of};
use super::{Importer, values};
use crate::editing::builder::{FIRST_VERSION, optional};
use crate::modules::measure::value::Value;

/// What the catalogue has given each part for each property.
type Given = FxHashMap<(Key, Key), Vec<Value>>;

impl Importer<'_> {
    /// Adds or updates a catalogue's parts, and gives the key of each. `classes` are the keys of its classes.
    pub(super) fn parts(&mut self, catalogue: &Catalogue, classes: &[Key]) -> Result<Vec<Key>, String> {
        let model = self.model;
        let mut stored = FxHashMap::<String, Vec<Key>>::default();
        for key in model.keys(ObjectType::Part) {
            stored.entry(id_of(model, key).to_lowercase()).or_default().push(key);
        }
        // Parts of one id are told apart by their order, so they are added in that.
        let mut order: Vec<(usize, &formats::Part)> = catalogue.parts.iter().enumerate().collect();
        order.sort_by_key(|(_, part)| split_namesake(&part.id).1);
        let mut keys: Vec<(usize, Key)> =
            order.into_iter().map(|(index, part)| (index, self.part(part, &stored))).collect();
        keys.sort_unstable();
        let keys: Vec<Key> = keys.into_iter().map(|(_, key)| key).collect();

        let mut given = Given::default();
        for (part, &key) in catalogue.parts.iter().zip(&keys) {
            let mut own: Vec<Key> = model.classes_of(key).into_iter().map(|(_, class)| class).collect();
            for class in part.classes.iter().filter_map(|&index| classes.get(index).copied()) {
                if !own.contains(&class) {
                    own.push(class);
                    self.builder.classify(class, &[key], Logical::Unknown);
                    self.tally("classification");
                }
            }
            own.retain(|&class| {
                self.object(class)
                    .is_some_and(|class| AnyClassWithAttributes::TYPES.contains(&class.object_type()))
            });
            let lineages: Vec<Vec<Key>> = own.iter().map(|&class| self.lineage(class)).collect();
            for value in &part.values {
                let beside = value.class.and_then(|index| classes.get(index).copied());
                let attribute = self.attribute_for(&value.attribute, beside, &lineages);
                self.value(key, attribute, value, &mut given)?;
            }
        }
        Ok(keys)
    }

    fn part(&mut self, part: &formats::Part, stored: &FxHashMap<String, Vec<Key>>) -> Key {
        let (id, number) = split_namesake(&part.id);
        let namesakes = stored.get(&id.to_lowercase()).map_or(&[][..], Vec::as_slice);
        let exact = namesakes.iter().find(|&&key| id == part.id && id_of(self.model, key) == id);
        if let Some(&key) = exact.or(namesakes.get(number - 1)) {
            self.set_text(key, Part::name, &part.name);
            self.set_text(key, Part::description, &part.description);
            return key;
        }
        let key = self.add(
            "new part",
            Part { id: id.into(), name: optional(&part.name), description: optional(&part.description) },
        );
        self.views.insert(key, self.builder.part_version(Ref::new(key), FIRST_VERSION).1.key());
        key
    }

    pub(super) fn view_of(&mut self, part: Key) -> Key {
        *self.views.entry(part).or_insert_with(|| self.builder.view_of(part).key())
    }

    /// The attribute of a part's classes, sought first from the one `beside` the value. If they lack it, it is added
    /// to that or to the last. `None` for a part in no class.
    fn attribute_for(&mut self, name: &str, beside: Option<Key>, lineages: &[Vec<Key>]) -> Option<Key> {
        let nearest = lineages.iter().find(|lineage| lineage.first().copied() == beside);
        let found = nearest
            .into_iter()
            .chain(lineages)
            .flatten()
            .find_map(|&class| self.attributes.find(class, name));
        let &class = nearest.or(lineages.last())?.first()?;
        Some(found.unwrap_or_else(|| self.add_attribute(class, name, name, "")))
    }

    fn value(
        &mut self,
        part: Key,
        attribute: Option<Key>,
        stated: &PartValue,
        given: &mut Given,
    ) -> Result<(), String> {
        let name = &stated.attribute;
        let property = attribute.and_then(|attribute| self.property_of(attribute));
        let property = property.unwrap_or_else(|| self.property(name, "", name));
        let values = self.read_value(attribute, stated);
        match given.insert((part, property), values.clone()) {
            None if !values.is_empty() => self.set_value(part, attribute, Ref::new(property), &values),
            Some(earlier) if earlier != values => {
                return Err(format!("{}: an earlier cell gives this part another {name}.", stated.place));
            }
            _ => {}
        }
        Ok(())
    }

    fn set_value(
        &mut self,
        part: Key,
        attribute: Option<Key>,
        property: Ref<IndependentProperty>,
        values: &[Value],
    ) {
        let model = self.model;
        let links = model.values_of(part, property);
        match links.first().and_then(|(_, link)| model.get::<Representation>(link.rep)) {
            Some(stored) => {
                // A stored number without a unit, or a choice in other letters, is read back as the attribute has it.
                let cell = cell_of(model, &stored.items);
                let unit = attribute.map(|attribute| self.unit_of(attribute)).unwrap_or_default();
                let is_named = match values {
                    [Value::Text(name) | Value::Measure(name, ..)] => {
                        name.to_lowercase() == cell.to_lowercase() && self.allows(attribute, values)
                    }
                    _ => false,
                };
                if values::stored(model, &stored.items) == values
                    || Value::parse_all(&cell, &unit) == values
                    || is_named
                {
                    return;
                }
                self.builder.set_value(part, property, values);
            }
            None => {
                let view = self.view_of(part);
                let representation = self.builder.representation(values);
                self.builder.add_value(Ref::new(view), property, representation);
            }
        }
        self.tally("value");
    }

    fn allows(&self, attribute: Option<Key>, values: &[Value]) -> bool {
        let allowed = attribute.and_then(|attribute| self.attributes.allowed.get(&attribute));
        allowed.is_some_and(|allowed| values.iter().all(|value| allowed.contains(value)))
    }
}
