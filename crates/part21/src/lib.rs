//! Reads, indexes, edits and writes STEP exchange files (ISO 10303-21, editions 1 to 3).
//!
//! A [`File`] is the original bytes, a compact index and an overlay of edits. Instances are decoded on demand, and
//! whatever was not edited is written back byte for byte. Damage stays in its own instance and becomes a
//! [`Finding`]. The crate knows no schema.
//!
//! ```
//! use armim_part21::{File, Id, Instance, Patch, ReadOptions, Value};
//!
//! let text = "ISO-10303-21;
//! HEADER; FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('SHOP')); ENDSEC;
//! DATA;
//! #1 = PART('bolt');
//! ENDSEC;
//! END-ISO-10303-21;";
//! let mut file = File::read(text.into(), ReadOptions::default())?;
//! assert_eq!(file.get(Id(1)), Some(Instance::new("PART", vec!["bolt".into()])));
//!
//! let mut patch = Patch::new();
//! patch.set(file.next_id(), Instance::new("STOCK", vec![Id(1).into(), Value::Integer(40)]));
//! let undo = file.apply(patch);
//! assert_eq!(file.used_by(Id(1)).collect::<Vec<_>>(), [Id(2)]);
//!
//! file.apply(undo);
//! assert_eq!(file.to_bytes(), text.as_bytes());
//! # Ok::<(), armim_part21::Finding>(())
//! ```

// A finding is the error type of every layer, and errors are rare here.
#![allow(clippy::result_large_err)]

mod date;
mod edit;
mod file;
mod finding;
mod header;
mod highlight;
mod index;
mod input;
mod read;
mod scan;
mod search;
mod section;
mod source;
mod syntax;
mod value;

pub use edit::Patch;
pub use file::File;
pub use finding::{Finding, Kind, Severity};
pub use header::Header;
pub use highlight::{TokenKind, highlight};
pub use index::{Position, TypeId};
pub use input::{Container, Encoding};
pub use read::{MAX_BYTES, MAX_DEPTH, Progress, ReadOptions};
pub use search::Matches;
pub use section::{Anchor, DataSection, ExternalReference};
pub use source::Line;
pub use value::{Id, Instance, Record, Value};
