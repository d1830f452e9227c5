//! From text to unresolved declarations. There is one parser function for each production.

mod algorithm;
mod ast;
mod entity;
mod expression;
mod lexer;
mod parser;
mod schema;
mod statement;
mod symbol;
mod types;

pub(crate) use ast::*;
pub(crate) use parser::parse;
pub(crate) use symbol::{Symbol, Symbols, keyword};
