//! Finding the headings, and what each column holds.

use super::{Row, Sheet};

/// How many rows are searched for the headings.
const MAX_TITLE_ROWS: usize = 30;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The id of the class's system.
    System,
    /// The id of a class.
    Class,
    /// The name of a class.
    ClassName,
    /// The class above.
    Parent,
    /// The description of the row's part, or else of its attribute, or else of its class.
    Description,
    /// The id of an attribute.
    Attribute,
    /// The name of an attribute.
    AttributeName,
    /// The unit of the row's bare numbers.
    Unit,
    /// The allowed values of an attribute.
    Allowed,
    /// The id of a part.
    Part,
    /// The name of a part.
    PartName,
    /// The part's value for the row's attribute.
    Value,
    /// The part's value for the attribute that the heading names.
    NamedValue,
    /// Nothing that is imported.
    Ignored,
}

impl Role {
    /// Every role, with its name and the other headings that mean it.
    pub const ALL: [(Role, &str, &[&str]); 14] = [
        (Role::System, "System", &["classificationsystem", "система"]),
        (Role::Class, "Class", &["classid", "classcode", "класс", "кодкласса"]),
        (Role::ClassName, "Class name", &["имякласса", "наименованиекласса"]),
        (Role::Parent, "Parent", &["parentid", "parentclass", "superclass", "subclassof", "родитель"]),
        (Role::Description, "Description", &["definition", "описание"]),
        (Role::Attribute, "Attribute", &["attributeid", "property", "атрибут"]),
        (Role::AttributeName, "Attribute name", &["propertyname"]),
        (Role::Unit, "Unit", &["units", "uom", "единица", "едизм"]),
        (Role::Allowed, "Allowed values", &["allowed", "allowedvalue", "допустимыезначения"]),
        (Role::Part, "Part", &["partid", "partnumber", "partno", "деталь", "обозначение"]),
        (Role::PartName, "Part name", &[]),
        (Role::Value, "Value", &["значение"]),
        (Role::NamedValue, "Values of the attribute in the heading", &[]),
        (Role::Ignored, "Do not import", &[]),
    ];

    pub(super) fn of(heading: &str) -> Option<Role> {
        let heading = letters(heading);
        let means = |name, others: &[&str]| letters(name) == heading || others.contains(&heading.as_str());
        Role::ALL.iter().find(|(_, name, others)| means(*name, others)).map(|&(role, ..)| role)
    }
}

impl Sheet {
    /// Takes the first row with the most known headings for the headings. `None` if all rows are empty.
    pub(super) fn new(name: String, mut rows: Vec<Row>) -> Option<Sheet> {
        rows.retain(|row| row.cells.iter().any(|cell| !cell.is_empty()));
        rows.retain(|row| !matches!(&row.cells[..], [fence] if fence.starts_with("```")));
        let score = |row: &Row| {
            let known = row.cells.iter().filter_map(|cell| Role::of(cell)).count();
            (row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1 && known > 0, known)
        };
        let (at, _) = rows.iter().enumerate().take(MAX_TITLE_ROWS).rev().max_by_key(|(_, row)| score(row))?;
        let mut headings = rows.drain(..=at).next_back()?.cells;
        let width = rows.iter().map(|row| row.cells.len()).fold(headings.len(), usize::max);
        headings.resize(width, String::new());
        Some(Sheet { name, columns: with_roles(headings), rows, guessed: None })
    }
}

fn with_roles(headings: Vec<String>) -> Vec<(String, Role)> {
    let mut roles: Vec<_> = headings.iter().map(|heading| Role::of(heading)).collect();
    let has_parts = roles.contains(&Some(Role::Part));
    // A bare "Id" or "Name" is that of the most specific thing in the table.
    let (id, name) = match has_parts {
        true => (Role::Part, Role::PartName),
        false => (Role::Class, Role::ClassName),
    };
    for (column, heading) in headings.iter().enumerate() {
        let meant = match letters(heading).as_str() {
            "id" | "code" | "код" => Some(id),
            "name" | "наименование" => Some(name),
            _ => None,
        };
        if !roles.contains(&meant) {
            roles[column] = roles[column].or(meant);
        }
    }
    let other =
        |heading: &str| if has_parts && !heading.is_empty() { Role::NamedValue } else { Role::Ignored };
    let roles =
        headings.iter().zip(roles).map(|(heading, role)| (heading.clone(), role.unwrap_or(other(heading))));
    roles.collect()
}

/// The name and the unit of a heading such as `Length (mm)`, `Length [mm]` or `Length, mm`.
pub(super) fn name_and_unit(heading: &str) -> (&str, &str) {
    let within = |open, close| heading.strip_suffix(close)?.rsplit_once(open);
    let split = within('(', ')').or(within('（', '）')).or(within('[', ']')).or(heading.rsplit_once(", "));
    split.map_or((heading, ""), |(name, unit)| (name.trim(), unit.trim()))
}

fn letters(text: &str) -> String {
    text.to_lowercase().chars().filter(|character| character.is_alphanumeric()).collect()
}
