//! Instances and their values, decoded.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::Finding;

/// An entity instance without its number. It prints as, and parses from, Part 21 text such as `PART('bolt',#2)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    /// The one record of a simple instance, or a record for each entity of a complex one.
    pub records: Vec<Record>,
    /// Whether the records stand in parentheses, each with its own entity's attributes only.
    pub complex: bool,
}

impl Instance {
    /// A simple instance.
    pub fn new(name: impl Into<String>, values: Vec<Value>) -> Self {
        Self { records: vec![Record::new(name, values)], complex: false }
    }

    /// A complex instance, with its records in the alphabetical order that the standard demands.
    pub fn complex(mut records: Vec<Record>) -> Self {
        records.sort_by(|a, b| a.name.cmp(&b.name));
        Self { records, complex: true }
    }

    /// The record of an entity, named in any letter case.
    pub fn record(&self, name: &str) -> Option<&Record> {
        self.records.iter().find(|record| record.name.eq_ignore_ascii_case(name))
    }

    /// The instances that this one refers to, in the order written, with repeats.
    pub fn references(&self) -> Vec<Id> {
        let mut found = Vec::new();
        for value in self.records.iter().flat_map(|record| &record.values) {
            value.collect_references(&mut found);
        }
        found
    }
}

/// An entity name with its attribute values.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// The entity name in upper case. A user-defined name starts with `!`.
    pub name: String,
    /// The attribute values in order.
    pub values: Vec<Value>,
}

impl Record {
    /// A record. The name is put in upper case.
    pub fn new(name: impl Into<String>, values: Vec<Value>) -> Self {
        let mut name = name.into();
        name.make_ascii_uppercase();
        Self { name, values }
    }
}

/// An attribute value. It prints as Part 21 text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `$`
    Unset,
    /// `*`
    Derived,
    /// `12`. A whole number too large for this is read as a real.
    Integer(i64),
    /// `1.5E3`. Part 21 has no NaN, so that is written as `$`.
    Real(f64),
    /// `'text'`, with its escapes decoded.
    String(String),
    /// `.ITEM.`, in upper case and without the dots.
    Enumeration(String),
    /// `"0FF"`, in upper case and without the quotes. The first digit counts the unused leading bits.
    Binary(String),
    /// `#12`
    Reference(Id),
    /// `(1,2)`
    List(Vec<Value>),
    /// `LENGTH_MEASURE(1.)`, with the name in upper case.
    Typed(String, Box<Value>),
    /// `@12`: a value that the REFERENCE section locates in another file.
    ValueReference(u64),
    /// `#NAME` or `@NAME`: a constant of the schema, with its sign.
    Constant(String),
    /// `<other.stp#bolt>`, without the angle brackets.
    Resource(String),
}

impl Value {
    /// The text of a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The target of a reference.
    pub fn as_reference(&self) -> Option<Id> {
        if let Self::Reference(id) = self { Some(*id) } else { None }
    }

    /// The members of a list.
    pub fn as_list(&self) -> Option<&[Value]> {
        if let Self::List(members) = self { Some(members) } else { None }
    }

    pub(crate) fn collect_references(&self, found: &mut Vec<Id>) {
        match self {
            Self::Reference(id) => found.push(*id),
            Self::List(members) => members.iter().for_each(|member| member.collect_references(found)),
            Self::Typed(_, value) => value.collect_references(found),
            _ => {}
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}

impl From<Id> for Value {
    fn from(id: Id) -> Self {
        Self::Reference(id)
    }
}

/// An instance number. It prints as `#12`, and parses from `#12` or `12`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Id(pub u64);

impl fmt::Display for Id {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{}", self.0)
    }
}

impl FromStr for Id {
    type Err = Finding;

    fn from_str(text: &str) -> Result<Self, Finding> {
        let number = text.trim().strip_prefix('#').unwrap_or(text.trim()).parse();
        number
            .map(Self)
            .map_err(|_| Finding::syntax(format!("`{text}` is not an instance number such as #12")))
    }
}
