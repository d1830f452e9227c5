#![doc = include_str!("../README.md")]

mod analysis;
mod class;
mod configurator;
mod explanation;
mod expressions;
mod logic;
mod task;
pub mod text;
pub mod uvl;

pub use analysis::{Analysis, Explained};
pub use class::{Offer, offers};
pub use configurator::{Choice, Configurator, Count, State};
pub use explanation::{Explanation, Reason, ReasonKind};
pub use task::Task;
