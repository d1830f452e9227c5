//! What Armim's command line, JavaScript API and editor share: the model in its users' terms.
//!
//! Users know parts, ports and values. This crate reads those from the ARM objects, builds the clusters
//! of objects behind them, and draws them.
//!
//! This crate is internal to Armim: its API may change in any release.

pub mod compare;
pub mod editing;
pub mod formats;
pub mod graph;
pub mod inspect;
pub mod mapping;
pub mod modules;
pub mod outline;
pub mod pictures;
mod released;
pub mod reports;
pub mod wording;

pub use released::root::*;
