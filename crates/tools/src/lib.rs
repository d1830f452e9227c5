//! What Armim's command line, JavaScript API and editor share: the model in its users' terms.
//!
//! Users know parts, ports and values. This crate reads those from the ARM objects, builds the clusters
//! of objects behind them, and draws them.
//!
//! This crate is internal to Armim: its API may change in any release.

pub mod assembly;
pub mod bill;
pub mod catalogue;
pub mod class_table;
pub mod compare;
pub mod csv;
pub mod duplicate;
pub mod exports;
pub mod forest;
pub mod ids;
pub mod inspect;
pub mod links;
pub mod mapping;
pub mod open;
pub mod outline;
pub mod pictures;
pub mod product;
pub mod rationale;
pub mod reports;
pub mod slots;
pub mod tidy;
pub mod value;
pub mod verdict;
pub mod wiring;
pub mod wording;
