//! Compiles EXPRESS (ISO 10303-11) schemas, and checks Part 21 files against them.
//!
//! ```
//! use armim_express::{Schemas, Source};
//!
//! let text = "SCHEMA shop;
//!     ENTITY item; name : STRING; END_ENTITY;
//!     ENTITY bolt SUBTYPE OF (item); size : REAL; WHERE positive : size > 0; END_ENTITY;
//! END_SCHEMA;";
//! let schemas = Schemas::compile([Source::new("shop.exp", text)]);
//! assert!(schemas.findings().is_empty());
//!
//! let bolt = schemas.entity("BOLT").unwrap();
//! let names: Vec<_> = schemas.slots(bolt).iter().map(|slot| slot.name).collect();
//! assert_eq!(names, ["name", "size"]);
//! ```

mod check;
mod eval;
mod long_form;
mod model;
mod problem;
mod resolve;
mod source;
mod suggest;
mod syntax;

pub use check::{Check, CheckOptions, Report, Tallies};
pub use model::*;
pub use source::{Source, Span};
