//! Rules as people type them: `leather => three or (two and headrests)`.
//!
//! A rule is an expression, or two with `=>` between them. From the tightest to the loosest, the
//! operators are `not`, `and` and `or`; `oneof(a, b, c)` holds if exactly one of its operands does. A
//! specification is named by its id, as `category.id` where that is ambiguous, and in double quotes where
//! it is not one word.

mod lex;
mod names;
mod parse;
pub(crate) mod print;

use armim_core::arm::{Key, Object};
use armim_core::{Error, Model, Transaction};
pub use names::{Completion, Names};
use print::Notation;

/// A longer text is cut short.
const MAX_BYTES: usize = 100_000;

impl Names {
    /// Reads a rule as a `Specification_inclusion` or a `Specification_expression` for the caller to store,
    /// and adds its nested expressions to the transaction. An error has the column, in characters from 1.
    ///
    /// `former` is the inclusion or expression that the text was printed from, if any. The result has its id
    /// and description, and uses those of its parts that are unchanged.
    pub fn parse(
        &self,
        model: &Model,
        text: &str,
        former: Option<Key>,
        transaction: &mut Transaction,
    ) -> Result<Object, Error> {
        parse::parse(self, model, text, former.and_then(|key| model.object(key)), transaction)
    }

    /// The text of an inclusion, an expression or a specification. Past 100,000 bytes it ends in `…`.
    pub fn print(&self, model: &Model, key: Key) -> String {
        let print = |key| {
            print::print(model, key, Notation::Rule, &|key| self.name(model, key), MAX_BYTES)
                .unwrap_or_else(|start| start + "…")
        };
        match model.object(key) {
            Some(Object::SpecificationInclusion(rule)) => {
                format!("{} => {}", print(rule.if_condition.key()), print(rule.included_specification.key()))
            }
            _ => print(key),
        }
    }
}
