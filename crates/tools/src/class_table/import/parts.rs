//! Parts, their classes and their values.

use std::collections::BTreeMap;

use armim_core::arm::*;

use super::Importer;
use crate::class_table::Role;
use crate::class_table::export::cell_of;
use crate::class_table::statements::Statement;
use crate::editing::builder::FIRST_VERSION;
use crate::modules::measure::value::Value;

#[derive(Default)]
pub(super) struct Parts {
    views: BTreeMap<Key, Key>,
    classes: BTreeMap<Key, Vec<Key>>,
    /// What the table gave each part for each property.
    values: BTreeMap<(Key, Key), Vec<Value>>,
}

impl Importer<'_> {
    /// Adds or updates the part that a row names, and puts it in the row's class.
    pub(super) fn part(&mut self, statement: &Statement<'_>, class: Option<Key>) -> Result<(), String> {
        let (id, model) = (statement.get(Role::Part), self.model);
        if id.is_empty() {
            return self.no_part(statement);
        }
        let part = self.find(ObjectType::Part, id).unwrap_or_else(|| {
            let part = self.add("new part", Part { id: id.into(), name: None, description: None }.into());
            self.known.insert((ObjectType::Part, id.to_lowercase()), part);
            self.parts.views.insert(part, self.builder.part_version(Ref::new(part), FIRST_VERSION).1.key());
            part
        });
        self.set_text(part, "name", statement, Role::PartName);
        self.set_text(part, "description", statement, Role::Description);
        let stored = || model.classes_of(part).into_iter().map(|(_, class)| class).collect();
        let classes = self.parts.classes.entry(part).or_insert_with(stored);
        if let Some(class) = class.filter(|class| !classes.contains(class)) {
            classes.push(class);
            self.builder.classify(class, &[part], Logical::Unknown);
            self.tally("classification");
        }
        Ok(())
    }

    /// A row that defines a class or an attribute may have remarks in the columns of the parts' values.
    fn no_part(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        let has = |role| !statement.get(role).is_empty();
        let defines =
            [Role::ClassName, Role::Parent, Role::Attribute, Role::AttributeName].into_iter().any(has);
        if has(Role::PartName) || has(Role::Value) || has(Role::NamedValue) && !defines {
            return Err(statement.fault(Role::Part, "the part has no id"));
        }
        let note =
            |(name, ..): (&str, _, _)| format!("The column {name} is left out in rows that have no part.");
        self.notes.extend(statement.values().map(note));
        Ok(())
    }

    /// Gives a row's part its values. An attribute that none of its classes has is added to the last.
    pub(super) fn values(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        let Some(part) = self.find(ObjectType::Part, statement.get(Role::Part)) else { return Ok(()) };
        let classes = self.parts.classes.get(&part).cloned().unwrap_or_default();
        let mut lineage = None;
        for (name, unit, text) in statement.values() {
            if name.is_empty() {
                return Err(statement.fault(Role::Attribute, "the row has a value but no attribute"));
            }
            let class = classes
                .last()
                .ok_or_else(|| statement.fault(Role::Part, "the part has values but no class"))?;
            let lineage: &Vec<Key> = lineage
                .get_or_insert_with(|| classes.iter().flat_map(|&class| self.lineage(class)).collect());
            let found = lineage.iter().find_map(|&class| self.attributes.find(class, name));
            let attribute = found.unwrap_or_else(|| self.add_attribute(*class, name, name));
            let definition = self.object(attribute).map(|object| object.get("attribute_definition"));
            let Some(Datum::Reference(property)) = definition else { continue };
            let values = self.parse_value(attribute, unit, text);
            match self.parts.values.insert((part, property), values.clone()) {
                None if !values.is_empty() => self.set_value(part, attribute, Ref::new(property), &values),
                Some(earlier) if earlier != values => {
                    return Err(statement
                        .fault(Role::Part, &format!("an earlier row gives this part another {name}")));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn set_value(&mut self, part: Key, attribute: Key, property: Ref<IndependentProperty>, values: &[Value]) {
        let model = self.model;
        let stored = model
            .values_of(part, property)
            .first()
            .and_then(|(_, link)| model.get::<Representation>(link.rep));
        match stored.map(|stored| cell_of(model, &stored.items)) {
            Some(cell) if Value::parse_all(&cell, &Unit::default()) == values => return,
            Some(cell) if self.parse_value(attribute, "", &cell) == values => return,
            Some(_) => self.builder.set_value(part, property, values),
            None => {
                let view = *self.parts.views.entry(part).or_insert_with(|| self.builder.view_of(part).key());
                let representation = self.builder.representation(values);
                self.builder.add_value(Ref::new(view), property, representation);
            }
        }
        self.tally("value");
    }
}
