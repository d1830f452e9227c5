//! The rules for values.

mod collection;
mod limits;

use crate::validate::Check;

pub(crate) const CHECKS: &[Check] = &[limits::check, collection::check];
