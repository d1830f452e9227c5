#![doc = include_str!("../README.md")]

pub mod bsdd;
mod catalogue;
mod cfihos;
mod error;
mod ifc;
mod limits;
mod reading;
#[doc(hidden)]
pub mod remote;
pub mod sheet;
pub mod table;
mod text;
mod words;

pub use catalogue::{Attribute, Catalogue, Class, Parent, Part, PartValue, Property, System, Usage, Value};
pub use error::Error;
pub use ifc::is_classification as is_ifc_classification;
pub use limits::MAX_BYTES;
pub use reading::{ColumnSummary, Options, Reading, SheetSummary, inspect, is_part21, read};
pub use table::Meaning;
pub use words::{namesake, split_namesake};
