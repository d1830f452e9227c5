//! The class tables of the first release, in terms of `armim-formats` and [`crate::formats::catalogue`].

use armim_core::{Document, Model};
use armim_formats::table::{self, Table};
use armim_formats::{Catalogue, Meaning, Options, sheet};

use crate::formats::catalogue;
pub use crate::formats::catalogue::Import;
pub use crate::formats::class_table::{export, template};

/// Imports a table into a document as one step, and removes the values that it replaces.
pub fn import_into(document: &mut Document, bytes: &[u8]) -> Result<Import, String> {
    catalogue::import_into(document, &armim_formats::read(bytes, &Options::default())?)
}

/// Reads a table, with its columns as their headings say, and works out what it changes in a model.
pub fn import(model: &Model, bytes: &[u8]) -> Result<Import, String> {
    catalogue::plan(model, &armim_formats::read(bytes, &Options::default())?)
}

/// Reads the visible sheets of a workbook, or the one of CSV or pasted text.
pub fn read(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let book = sheet::read(bytes, None)?;
    let guess_note = book.guess_note();
    let tables = book.sheets.into_iter().filter(|sheet| !sheet.is_hidden).filter_map(Table::new);
    let sheets: Vec<Sheet> = tables.map(|table| Sheet::new(table, guess_note.clone())).collect();
    if sheets.is_empty() { Err("The table is empty.".into()) } else { Ok(sheets) }
}

/// Works out what some sheets change in a model. Any cell that is in doubt refuses the whole table.
pub fn plan(model: &Model, sheets: &[Sheet]) -> Result<Import, String> {
    let tables: Vec<Table> = sheets.iter().map(Sheet::to_table).collect();
    let mut read: Catalogue = table::catalogue(&tables, &Options::default())?;
    read.notes.extend(sheets.iter().find_map(|sheet| sheet.guess_note.clone()));
    catalogue::plan(model, &read)
}

/// The letters that a spreadsheet gives a column, counted from 0.
pub fn column_letters(column: usize) -> String {
    sheet::column_letters(column)
}

/// A sheet without its title rows and empty rows.
#[derive(Clone, Debug)]
pub struct Sheet {
    /// Its name in the workbook; empty for CSV.
    pub name: String,
    /// The heading of each column, and what the column holds.
    pub columns: Vec<(String, Role)>,
    /// The rows below the headings.
    pub rows: Vec<Row>,
    /// As it was recognised, without its rows.
    table: Table,
    guess_note: Option<String>,
}

impl Sheet {
    fn new(mut table: Table, guess_note: Option<String>) -> Sheet {
        let row =
            |mut read: sheet::Row| Row { number: read.number, cells: std::mem::take(&mut read.cells), read };
        Sheet {
            name: table.name.clone(),
            columns: table
                .columns
                .iter()
                .map(|(heading, meaning)| (heading.clone(), Role::of(*meaning)))
                .collect(),
            rows: table.rows.drain(..).map(row).collect(),
            table,
            guess_note,
        }
    }

    /// A column whose role was not changed keeps its meaning, which may be one that no role has.
    fn to_table(&self) -> Table {
        let column = |(index, (heading, role)): (usize, &(String, Role))| {
            let recognised = self.table.columns.get(index).map(|column| column.1);
            (
                heading.clone(),
                recognised.filter(|&meaning| Role::of(meaning) == *role).unwrap_or(role.meaning()),
            )
        };
        let row = |row: &Row| {
            let mut read = row.read.clone();
            read.number = row.number;
            read.cells.clone_from(&row.cells);
            read
        };
        let mut table = self.table.clone();
        table.name.clone_from(&self.name);
        table.columns = self.columns.iter().enumerate().map(column).collect();
        table.rows = self.rows.iter().map(row).collect();
        table
    }
}

/// A row of a sheet.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Its number as a spreadsheet shows it.
    pub number: usize,
    /// Its cells, trimmed.
    pub cells: Vec<String>,
    /// What the workbook knows of the cells beyond their text.
    read: sheet::Row,
}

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

    fn meaning(self) -> Meaning {
        match self {
            Role::System => Meaning::System,
            Role::Class => Meaning::Class,
            Role::ClassName => Meaning::ClassName,
            Role::Parent => Meaning::Parent,
            Role::Description => Meaning::Description,
            Role::Attribute => Meaning::Attribute,
            Role::AttributeName => Meaning::AttributeName,
            Role::Unit => Meaning::Unit,
            Role::Allowed => Meaning::Allowed,
            Role::Part => Meaning::Part,
            Role::PartName => Meaning::PartName,
            Role::Value => Meaning::Value,
            Role::NamedValue => Meaning::NamedValue,
            Role::Ignored => Meaning::Ignored,
        }
    }

    /// The role with a meaning, or else the nearest.
    fn of(meaning: Meaning) -> Role {
        let nearest = match meaning {
            Meaning::FlatClass | Meaning::Path | Meaning::LevelCode => Role::Class,
            Meaning::LevelName => Role::ClassName,
            Meaning::NamedText | Meaning::Quantity | Meaning::Designators => Role::NamedValue,
            _ => Role::Ignored,
        };
        Role::ALL.into_iter().map(|(role, ..)| role).find(|role| role.meaning() == meaning).unwrap_or(nearest)
    }
}
