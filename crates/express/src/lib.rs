#![doc = include_str!("../README.md")]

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
