//! Answers questions about the product classes of ISO/TS 10303-1103: what can be built, what a choice
//! forces and why, and how many configurations there are.
//!
//! A [`Configurator`] holds a copy of one class's rules. Each question is a [`Task`] that borrows nothing
//! and works in short slices, so the caller decides how long to wait. [`text`] reads and writes rules as
//! people type them, and [`uvl`] whole feature models.
//!
//! ```
//! use armim_configurator::{Choice, Configurator, State, uvl};
//! use armim_core::Document;
//!
//! let bike = "
//! features
//!     bike
//!         optional
//!             lamp
//!             dynamo
//! constraints
//!     lamp => dynamo";
//! let import = uvl::import(bike.as_bytes())?;
//! let mut document = Document::new();
//! let class = document.apply(&import.transaction)?.key(import.class);
//!
//! let configurator = Configurator::new(document.model(), class)?;
//! assert_eq!(configurator.count(&[]).finish().to_string(), "3");
//!
//! let &[_, lamp, dynamo] = configurator.specifications() else { unreachable!() };
//! let choices = [Choice::choose(lamp)];
//! assert_eq!(configurator.propagate(&choices).finish(), Ok(vec![State::Forced, State::Chosen, State::Forced]));
//! let why = configurator.explain(&choices, dynamo).finish().unwrap();
//! assert_eq!(why.words(document.model()), "You chose lamp. If lamp, then dynamo.");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
