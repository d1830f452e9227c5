#![doc = include_str!("../README.md")]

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
