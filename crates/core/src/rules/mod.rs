//! What the modules' rules are written in. [`validate`](crate::validate) runs them.

pub(crate) mod cycles;
mod diagnostic;
mod explanation;
pub(crate) mod unique_ids;

pub(crate) use diagnostic::{Check, Rule, Task, listed, quoted};
pub use diagnostic::{Diagnostic, Fix};
pub(crate) use explanation::{Breach, Explained, Explanation};

/// How one fault can break two rules, so that it is reported only once.
pub(crate) enum Overlap {
    /// An informal rule says in better words what a formal one does.
    Restates { informal: &'static str, formal: &'static str },
    /// What breaks the one rule breaks the other as a consequence.
    Implies { cause: &'static str, consequence: &'static str },
    /// The ARM and the MIM both have a rule of this name.
    InBothSchemas(&'static str),
}
