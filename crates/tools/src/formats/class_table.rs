//! Writing a class table, one statement to a row. Importing it gives the same classes, parts and values.

use std::collections::{BTreeMap, BTreeSet};

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::{attribute_text, count};
use armim_formats::Meaning;
use armim_formats::sheet::{DropDown, Workbook};

use super::catalogue::{Labels, cell_of, classes, id_of, unit_to_state};
use crate::modules::classification::catalogue::{system_of, value_of};

/// The columns. Those after the value are written only if a row has them.
const COLUMNS: [Meaning; 15] = {
    use Meaning::*;
    [
        System,
        Class,
        ClassName,
        Parent,
        Description,
        Attribute,
        AttributeName,
        Unit,
        Allowed,
        Part,
        PartName,
        Value,
        SystemDescription,
        PropertyCode,
        PropertyDescription,
    ]
};
const VALUE_COLUMN: usize = 11;

/// A spreadsheet's cell holds 32,767 characters, so a longer list of allowed values takes several rows.
const MAX_CELL_BYTES: usize = 30_000;

/// The classes with attributes, their attributes, their parts and those parts' values, as CSV.
pub fn export(model: &Model) -> Vec<u8> {
    csv(Writer::write(model, false).rows)
}

/// The same as a workbook. It also has a row for each value that a part lacks, and offers the allowed values.
pub fn workbook(model: &Model) -> Workbook {
    let Writer { rows, offers, .. } = Writer::write(model, true);
    let mut workbook = Workbook::default();
    workbook.name = "Classes".into();
    workbook.rows = with_headings(rows);
    for (choices, rows) in offers {
        let mut drop_down = DropDown::default();
        drop_down.choices = choices;
        drop_down.cells = rows.into_iter().map(|row| (row as u32 + 1, VALUE_COLUMN as u16)).collect();
        workbook.drop_downs.push(drop_down);
    }
    workbook
}

/// What of a model's classes and parts a class table lacks, in sentences.
pub fn left_out(model: &Model) -> Vec<String> {
    let members: BTreeSet<Key> = classes(model).flat_map(|class| parts_in(model, class)).collect();
    let others = [
        (model.keys(ObjectType::Class).count(), "class without attributes"),
        (model.keys(ObjectType::Part).count() - members.len(), "part in no class"),
        (model.keys(ObjectType::NextAssemblyUsage).count(), "component of an assembly"),
    ];
    let others: Vec<_> = others
        .into_iter()
        .filter(|&(number, _)| number > 0)
        .map(|(number, noun)| count(number, noun))
        .collect();
    Vec::from_iter((!others.is_empty()).then(|| format!("A class table leaves out {}.", others.join(", "))))
}

/// A small table to start from, as CSV.
pub fn template() -> Vec<u8> {
    use Meaning::*;
    csv(vec![
        row(&[(System, "Workshop"), (Class, "F"), (ClassName, "Fasteners")]),
        row(&[(Class, "F"), (Attribute, "material"), (Allowed, "steel; brass")]),
        row(&[(System, "Workshop"), (Class, "F1"), (ClassName, "Bolts"), (Parent, "F")]),
        row(&[(Class, "F1"), (Attribute, "length"), (Unit, "mm"), (Allowed, "10 to 80")]),
        row(&[
            (Class, "F1"),
            (Part, "B-40"),
            (PartName, "Bolt M8 x 40"),
            (Attribute, "length"),
            (Value, "40"),
        ]),
        row(&[(Class, "F1"), (Part, "B-40"), (Attribute, "material"), (Value, "steel")]),
    ])
}

fn parts_in(model: &Model, class: Key) -> BTreeSet<Key> {
    let members = model.members_of(class).into_iter().map(|(_, item)| model.product_of(item));
    members.filter(|&key| model.get::<Part>(key).is_some()).collect()
}

struct Writer<'a> {
    model: &'a Model,
    labels: Labels,
    is_workbook: bool,
    /// How many properties have each name.
    property_names: BTreeMap<&'a str, usize>,
    /// The systems and properties that have been described.
    described: BTreeSet<Key>,
    /// The system and the class of the rows at hand.
    lead: [String; 2],
    rows: Vec<Vec<String>>,
    /// The indices of the rows whose value is to be one of each list of choices.
    offers: BTreeMap<Vec<String>, Vec<usize>>,
}

impl<'a> Writer<'a> {
    fn write(model: &'a Model, is_workbook: bool) -> Writer<'a> {
        let mut writer = Writer {
            model,
            labels: Labels::of(model),
            is_workbook,
            property_names: BTreeMap::new(),
            described: BTreeSet::new(),
            lead: Default::default(),
            rows: Vec::new(),
            offers: BTreeMap::new(),
        };
        for (_, property) in model.all::<IndependentProperty>() {
            *writer.property_names.entry(&property.property_type).or_default() += 1;
        }
        let mut members = BTreeSet::new();
        for class in classes(model) {
            writer.class(class);
            for (key, attribute) in model.using::<ClassificationAttribute>(class) {
                writer.attribute(key.key(), attribute);
            }
            let parts = parts_in(model, class);
            let attributes = if parts.is_empty() { Vec::new() } else { model.attributes_of(class) };
            for &part in &parts {
                writer.part(part, &attributes);
            }
            members.extend(parts);
        }
        // The second part of an id is that only if the first is there.
        let ids: BTreeSet<String> = members.iter().map(|&part| id_of(model, part).to_lowercase()).collect();
        writer.lead = Default::default();
        for part in model.keys(ObjectType::Part).filter(|part| !members.contains(part)) {
            if ids.contains(&id_of(model, part).to_lowercase()) {
                writer.part(part, &[]);
            }
        }
        writer
    }

    fn add(&mut self, cells: &[(Meaning, &str)]) {
        let [system, class] = &self.lead;
        self.rows
            .push(row(&[&[(Meaning::System, system.as_str()), (Meaning::Class, class)], cells].concat()));
    }

    fn text(&self, key: Key, attribute: Attr) -> String {
        attribute_text(self.model, key, attribute)
    }

    /// The description of what many rows name, for the first of them.
    fn description_once(&mut self, key: Key, description: Attr) -> String {
        if self.described.insert(key) { self.text(key, description) } else { String::new() }
    }

    fn class(&mut self, class: Key) {
        let system = system_of(self.model, class);
        self.lead =
            [system.map(|system| id_of(self.model, system)).unwrap_or_default(), self.labels.get(class)];
        let about_system = system
            .map(|system| self.description_once(system, ClassificationSystem::description))
            .unwrap_or_default();
        let parents = self.model.superclasses(class).filter(|&parent| self.labels.has(parent));
        let mut parents = parents.map(|parent| self.labels.get(parent)).collect::<Vec<_>>().into_iter();
        self.add(&[
            (Meaning::ClassName, &self.text(class, ClassWithAttributes::name)),
            (Meaning::Parent, &parents.next().unwrap_or_default()),
            (Meaning::Description, &self.text(class, ClassWithAttributes::description)),
            (Meaning::SystemDescription, &about_system),
        ]);
        for parent in parents {
            self.add(&[(Meaning::Parent, &parent)]);
        }
    }

    fn attribute(&mut self, key: Key, attribute: &ClassificationAttribute) {
        let model = self.model;
        let label = self.labels.get(key);
        let property = attribute.attribute_definition;
        // An import finds the property by the attribute's name, and gives a new one the attribute's id.
        let is_implied = |property: &&IndependentProperty| {
            property.id == attribute.id && self.property_names[property.property_type.as_str()] == 1
        };
        let property_id =
            model.get(property).filter(|property| !is_implied(property)).map_or("", |property| &property.id);
        let about_property = self.description_once(property.key(), IndependentProperty::description);
        let allowed = attribute.allowed_values.as_deref().unwrap_or_default();
        let mut cells = allowed_cells(model, allowed).into_iter();
        self.add(&[
            (Meaning::Attribute, &label),
            (Meaning::AttributeName, &self.text(key, ClassificationAttribute::name)),
            (Meaning::Description, &self.text(key, ClassificationAttribute::description)),
            (Meaning::Unit, unit_to_state(model, allowed).symbol()),
            (Meaning::Allowed, &cells.next().unwrap_or_default()),
            (Meaning::PropertyCode, property_id),
            (Meaning::PropertyDescription, &about_property),
        ]);
        self.offer(attribute);
        for cell in cells {
            self.add(&[(Meaning::Attribute, &label), (Meaning::Allowed, &cell)]);
        }
    }

    fn part(&mut self, part: Key, attributes: &[(Ref<ClassificationAttribute>, &ClassificationAttribute)]) {
        let model = self.model;
        let label = self.labels.get(part);
        self.add(&[
            (Meaning::Part, &label),
            (Meaning::PartName, &self.text(part, Part::name)),
            (Meaning::Description, &self.text(part, Part::description)),
        ]);
        for &(key, attribute) in attributes {
            let value = value_of(model, part, attribute).and_then(|key| model.get::<Representation>(key));
            if value.is_some() || self.is_workbook {
                let items = value.map_or(&[][..], |value| &value.items);
                self.add(&[
                    (Meaning::Part, &label),
                    (Meaning::Attribute, &self.labels.get(key.key())),
                    (Meaning::Unit, unit_to_state(model, items).symbol()),
                    (Meaning::Value, &cell_of(model, items)),
                ]);
                self.offer(attribute);
            }
        }
    }

    /// Has the last row offer an attribute's allowed values, if those are words or single numbers.
    fn offer(&mut self, attribute: &ClassificationAttribute) {
        let Some(allowed) = attribute.allowed_values.as_deref().filter(|_| self.is_workbook) else { return };
        let is_choice = |&item: &Ref<RepresentationItem>| {
            matches!(
                self.model.object(item),
                Some(Object::StringRepresentationItem(_) | Object::NumericalItemWithUnit(_))
            )
        };
        if !allowed.is_empty() && allowed.iter().all(is_choice) {
            let choices = allowed.iter().map(|&item| cell_of(self.model, &[item])).collect();
            self.offers.entry(choices).or_default().push(self.rows.len() - 1);
        }
    }
}

fn allowed_cells(model: &Model, allowed: &[Ref<RepresentationItem>]) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for piece in allowed.iter().map(|&item| cell_of(model, &[item])) {
        match cells.last_mut().filter(|cell| cell.len() + piece.len() < MAX_CELL_BYTES) {
            Some(cell) => *cell += &format!("; {piece}"),
            None => cells.push(piece),
        }
    }
    cells
}

fn row(cells: &[(Meaning, &str)]) -> Vec<String> {
    let cell =
        |column| cells.iter().find(|(meaning, _)| *meaning == column).map_or("", |cell| cell.1).to_string();
    COLUMNS.map(cell).into()
}

fn with_headings(mut rows: Vec<Vec<String>>) -> Vec<Vec<String>> {
    let is_used = |column: usize| column <= VALUE_COLUMN || rows.iter().any(|row| !row[column].is_empty());
    let unused: Vec<usize> = (0..COLUMNS.len()).rev().filter(|&column| !is_used(column)).collect();
    rows.insert(0, COLUMNS.map(|column| column.label().to_string()).into());
    for row in &mut rows {
        for &column in &unused {
            row.remove(column);
        }
    }
    rows
}

fn csv(rows: Vec<Vec<String>>) -> Vec<u8> {
    let mut rows = with_headings(rows).into_iter();
    super::csv::write(&rows.next().unwrap_or_default(), rows)
}
