//! The rules of module 1103.

mod association_type;
mod expression;
pub(crate) mod formal_categories;
pub(crate) mod formal_expressions;
mod hierarchy;
mod ids;
mod package;

use crate::rules::Check;

pub(crate) const CHECKS: &[Check] =
    &[ids::check, hierarchy::check, expression::check, package::check, association_type::check];
