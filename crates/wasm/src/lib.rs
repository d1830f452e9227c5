//! Armim in JavaScript: [`Model`] for programs, and [`serve`] for the editor's worker.

mod model;
mod worker;

pub use model::Model;
pub use worker::serve;
