//! What every reader gives: classes and parts as plain data.
//!
//! Empty text means that the file says nothing. Where several things share a code or an id, the later ones are
//! written as a [`namesake`](crate::namesake).

use serde::{Deserialize, Serialize};

/// The classes and parts of one file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Catalogue {
    /// What the file calls itself, or else its name.
    pub title: String,
    /// The systems that the classes name.
    pub systems: Vec<System>,
    /// Each class once, in the file's order.
    pub classes: Vec<Class>,
    /// Each part once, in the file's order.
    pub parts: Vec<Part>,
    /// Which parts are in which.
    pub usages: Vec<Usage>,
    /// What the file was taken for, in sentences.
    pub recognised: Vec<String>,
    /// What was left out or guessed, in sentences.
    pub notes: Vec<String>,
}

/// A scheme of classes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct System {
    /// Its name or number.
    pub id: String,
    /// More about it.
    pub description: String,
}

/// A kind of thing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Class {
    /// The id of its system.
    pub system: String,
    /// Its code, or its name in a file without codes.
    pub code: String,
    /// What it is called.
    pub name: String,
    /// What it means.
    pub definition: String,
    /// The classes directly above it.
    pub parents: Vec<Parent>,
    /// Its own attributes, without those that it inherits.
    pub attributes: Vec<Attribute>,
}

/// A link to the class above.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parent {
    /// The code of a class of the catalogue. A table may also name one that it expects the document to have.
    pub code: String,
    /// Where the file says so, such as `Cell B3`.
    pub place: String,
}

/// Something that the members of a class differ in.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Attribute {
    /// Its code in the class.
    pub code: String,
    /// What it is called.
    pub name: String,
    /// What it means in this class.
    pub definition: String,
    /// The symbol of the unit of its numbers.
    pub unit: String,
    /// The values that members may have; any, if there are none.
    pub allowed: Vec<Value>,
    /// What it has in common with the attributes of other classes.
    pub property: Property,
}

/// A property, whatever class has it. It has the name of its attributes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Property {
    /// Its code, or its address in another dictionary.
    pub code: String,
    /// What it means.
    pub definition: String,
}

/// A part's value, or an allowed one. Numbers are in the unit that stands beside it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Value {
    /// One or more values as people type them: `steel; brass`, `10 to 80`, `5 %`.
    Typed(String),
    /// Text, even if it looks like a number or a list.
    Text(String),
    /// A number.
    Number(f64),
    /// The numbers from a least to a greatest one, of which one may be missing.
    Between(Option<f64>, Option<f64>),
}

/// A line of a parts list.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// Its number.
    pub id: String,
    /// What it is called.
    pub name: String,
    /// More about it.
    pub description: String,
    /// The classes that it is in, as indices of [`Catalogue::classes`].
    pub classes: Vec<usize>,
    /// Its values.
    pub values: Vec<PartValue>,
}

/// What a part has for an attribute.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartValue {
    /// The class beside the value, as an index of [`Catalogue::classes`].
    pub class: Option<usize>,
    /// The code or the name of the attribute.
    pub attribute: String,
    /// The unit of bare numbers.
    pub unit: String,
    /// The value.
    pub value: Value,
    /// Where the file says so.
    pub place: String,
}

/// A component in an assembly.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Usage {
    /// The assembly, as an index of [`Catalogue::parts`].
    pub assembly: usize,
    /// The component, likewise.
    pub component: usize,
    /// How much of it, if the file says.
    pub quantity: Option<f64>,
    /// The unit of that; empty for pieces.
    pub unit: String,
    /// Its reference designators, such as `R1, R2`.
    pub designators: String,
    /// Where the file says so.
    pub place: String,
}
