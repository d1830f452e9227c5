#![doc = include_str!("../README.md")]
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
