//! Writing a class table, one statement to a row.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;

use super::Role;
use super::statements::is_day_and_month;
use crate::modules::classification::catalogue;
use crate::modules::measure::value;
use crate::wording::attribute_text;

/// The roles up to [`Role::Value`] are the columns of a written table.
const COLUMNS: usize = Role::Value as usize + 1;

/// The classes with attributes, their attributes, their parts and those parts' values, as CSV.
pub fn export(model: &Model) -> Vec<u8> {
    let text = |key: Key, attribute| attribute_text(model, key, attribute);
    let mut rows = Vec::new();
    for class in AnyClassWithAttributes::TYPES.iter().flat_map(|&of_type| model.keys(of_type)) {
        let (system, id) = (system_id(model, class), id_of(model, class));
        let mut add = |cells: &[(Role, &str)]| {
            rows.push(row(&[&[(Role::System, system.as_str()), (Role::Class, &id)], cells].concat()));
        };
        let mut parents = model.superclasses(class).map(|parent| id_of(model, parent));
        add(&[
            (Role::ClassName, &text(class, "name")),
            (Role::Parent, &parents.next().unwrap_or_default()),
            (Role::Description, &text(class, "description")),
        ]);
        parents.for_each(|parent| add(&[(Role::Parent, &parent)]));
        for (key, attribute) in model.using::<ClassificationAttribute>(class) {
            let allowed = attribute.allowed_values.as_deref().unwrap_or_default();
            add(&[
                (Role::Attribute, &id_of(model, key.key())),
                (Role::AttributeName, &text(key.key(), "name")),
                (Role::Description, &text(key.key(), "description")),
                (Role::Allowed, &cell_of(model, allowed)),
            ]);
        }
        let members = model.members_of(class).into_iter().map(|(_, item)| model.product_of(item));
        let parts: BTreeSet<Key> = members.filter(|&key| model.get::<Part>(key).is_some()).collect();
        let attributes = if parts.is_empty() { Vec::new() } else { model.attributes_of(class) };
        for part in parts {
            let id = id_of(model, part);
            add(&[
                (Role::Part, &id),
                (Role::PartName, &text(part, "name")),
                (Role::Description, &text(part, "description")),
            ]);
            for &(key, attribute) in &attributes {
                if let Some(value) = catalogue::value_of(model, part, attribute)
                    .and_then(|key| model.get::<Representation>(key))
                {
                    let cell = cell_of(model, &value.items);
                    add(&[
                        (Role::Part, &id),
                        (Role::Attribute, &id_of(model, key.key())),
                        (Role::Value, &cell),
                    ]);
                }
            }
        }
    }
    write(rows)
}

/// A small table to start from, as CSV.
pub fn template() -> Vec<u8> {
    use Role::*;
    write(vec![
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

/// What a table calls an object: its id, or its name if it has none.
pub(super) fn id_of(model: &Model, key: Key) -> String {
    let id = model.object(key).and_then(|object| object.text("id").or_else(|| object.text("name")));
    id.unwrap_or_default().trim().into()
}

pub(super) fn system_id(model: &Model, class: Key) -> String {
    catalogue::system_of(model, class).map(|system| id_of(model, system)).unwrap_or_default()
}

/// Values as a cell. Text that would be read as something else is in quotes.
pub(super) fn cell_of(model: &Model, items: &[Ref<RepresentationItem>]) -> String {
    let piece = |item: &Ref<RepresentationItem>| match model.get::<StringRepresentationItem>(*item) {
        Some(StringRepresentationItem { string_value: text, .. })
            if text.starts_with(|first: char| first.is_ascii_digit() || matches!(first, '#' | '-'))
                || text.contains(|inner| matches!(inner, ',' | '０'..='９'))
                || is_day_and_month(text) =>
        {
            format!("\"{}\"", text.replace('"', "\"\""))
        }
        _ => value::text_of(model, item.key(), &Unit::default()),
    };
    items.iter().map(piece).collect::<Vec<_>>().join("; ")
}

fn row(cells: &[(Role, &str)]) -> Vec<String> {
    let mut row = vec![String::new(); COLUMNS];
    for &(role, text) in cells {
        row[role as usize] = text.into();
    }
    row
}

fn write(rows: Vec<Vec<String>>) -> Vec<u8> {
    crate::formats::csv::write(&Role::ALL.map(|(_, name, _)| name)[..COLUMNS], rows)
}
