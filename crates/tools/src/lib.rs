#![doc = include_str!("../README.md")]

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
