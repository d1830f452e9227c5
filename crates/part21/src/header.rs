//! The HEADER section.

use crate::{Record, Value};

pub(crate) const FILE_DESCRIPTION: &str = "FILE_DESCRIPTION";
pub(crate) const FILE_NAME: &str = "FILE_NAME";
pub(crate) const FILE_SCHEMA: &str = "FILE_SCHEMA";

/// The entities that every header must start with, in order, and how many attributes each has.
pub(crate) const REQUIRED: [(&str, usize); 3] = [(FILE_DESCRIPTION, 2), (FILE_NAME, 7), (FILE_SCHEMA, 1)];

/// The entities of the HEADER section. A field that is missing reads as empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub(crate) records: Vec<Record>,
}

impl Header {
    /// All header entities in order.
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// The first header entity of a name, in any letter case.
    pub fn get(&self, name: &str) -> Option<&Record> {
        self.records.iter().find(|record| record.name.eq_ignore_ascii_case(name))
    }

    /// What the file holds, in its writer's words.
    pub fn description(&self) -> Vec<&str> {
        self.texts(FILE_DESCRIPTION, 0)
    }

    /// The edition and conformance class, such as `2;1`.
    pub fn implementation_level(&self) -> &str {
        self.text(FILE_DESCRIPTION, 1)
    }

    /// The name under which the file was written.
    pub fn name(&self) -> &str {
        self.text(FILE_NAME, 0)
    }

    /// When the file was written.
    pub fn time_stamp(&self) -> &str {
        self.text(FILE_NAME, 1)
    }

    /// Who wrote the file.
    pub fn authors(&self) -> Vec<&str> {
        self.texts(FILE_NAME, 2)
    }

    /// The authors' organisations.
    pub fn organizations(&self) -> Vec<&str> {
        self.texts(FILE_NAME, 3)
    }

    /// The exporter that wrote the file.
    pub fn preprocessor_version(&self) -> &str {
        self.text(FILE_NAME, 4)
    }

    /// The system that the data came from.
    pub fn originating_system(&self) -> &str {
        self.text(FILE_NAME, 5)
    }

    /// Who approved sending the file.
    pub fn authorization(&self) -> &str {
        self.text(FILE_NAME, 6)
    }

    fn text(&self, entity: &str, attribute: usize) -> &str {
        self.texts(entity, attribute).first().copied().unwrap_or_default()
    }

    pub(crate) fn texts(&self, entity: &str, attribute: usize) -> Vec<&str> {
        self.get(entity).and_then(|record| record.values.get(attribute)).map_or_else(Vec::new, texts)
    }
}

/// The strings in a list. Faulty headers leave out the parentheses, so a lone string will do.
pub(crate) fn texts(value: &Value) -> Vec<&str> {
    value.as_list().unwrap_or(std::slice::from_ref(value)).iter().filter_map(Value::as_str).collect()
}

pub(crate) fn schema_record(names: impl IntoIterator<Item = impl Into<String>>) -> Record {
    let names = names.into_iter().map(|name| Value::String(name.into())).collect();
    Record::new(FILE_SCHEMA, vec![Value::List(names)])
}
