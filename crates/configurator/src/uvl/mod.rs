//! UVL, the Universal Variability Language, at its Boolean level.
//!
//! A feature is a specification with the feature's name as its id, and a group is a category. The root is a
//! non replaceable standard. Inclusions tie each group to its parent, and a constraint is an inclusion or a
//! `validity` condition.

mod attributes;
mod constraint;
mod export;
mod group;
mod import;
mod lex;
mod sections;
mod spelling;

pub use export::export;
pub use import::{Import, import, is_uvl};
