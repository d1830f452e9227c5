//! The rules for values.

mod collection;
mod limits;

use crate::rules::Check;

pub(crate) const CHECKS: &[Check] = &[limits::check, collection::check];
