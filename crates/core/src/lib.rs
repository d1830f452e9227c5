//! Five application modules of STEP (ISO 10303) as typed objects over a Part 21 file: 1103 Product class,
//! 1111 Classification with attributes, 1250 Attachment slot, 1251 Interface and 1263 Justification.
//!
//! A [`Document`] is the file. Its [`Model`] holds the [`arm`] objects that are lifted from the file's
//! instances, and a [`Transaction`] changes them by lowering. Every other instance keeps its bytes.
//!
//! ```
//! use armim_core::arm::{ClassWithAttributes, ClassificationAssociation, Part};
//! use armim_core::{Document, Transaction};
//!
//! let mut change = Transaction::new("Classify the bolt");
//! let bolt = change.add(Part { id: "B-1".into(), name: Some("bolt".into()), description: None });
//! let fasteners = change.add(ClassWithAttributes { id: "F".into(), name: "fasteners".into(), ..Default::default() });
//! let link = change.add(ClassificationAssociation {
//!     assigned_class: fasteners.into(),
//!     items: vec![bolt.into()],
//!     ..Default::default()
//! });
//!
//! let mut document = Document::new();
//! let outcome = document.apply(&change)?;
//! assert_eq!(document.model().label(outcome.key(link)), "bolt in fasteners");
//! assert!(String::from_utf8(document.file().to_bytes())?.contains("#2=CHARACTERIZED_CLASS('fasteners',"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod arm;
pub mod builtin;
mod document;
mod edit;
mod error;
pub mod examples;
mod export;
#[cfg(test)]
mod fixture;
mod json;
mod lifting;
mod mim;
mod model;
mod modules;
mod projection;
mod protocol;
mod referrers;
mod rules;
mod shapes;
pub mod validate;
pub mod words;

pub use document::Document;
pub use edit::{Outcome, Transaction};
pub use error::Error;
pub use export::{Export, Loss, LostThings};
pub use model::Model;
pub use modules::measure::query::Verdict;
pub use protocol::Protocol;
