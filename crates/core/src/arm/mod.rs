//! The application reference model: every entity as a struct, with the standard's attribute names.
//!
//! A subtype repeats the attributes that it inherits. Where a reference may point to several entities,
//! it is a [`Ref`] to a marker type such as [`ConnectionItem`], which lists them.

mod attribute;
mod catalogue;
mod declare;
mod key;
pub(crate) mod object;

pub(crate) use attribute::Field;
pub use attribute::{Attr, Attribute, Datum, Domain, Logical};
pub(crate) use catalogue::catalogue;
pub use catalogue::{AnyObject, Entity, Object, ObjectType};
pub(crate) use declare::{Fields, entity, enumeration, select};
pub use key::{Key, Ref, Target};

pub use crate::modules::types::*;
