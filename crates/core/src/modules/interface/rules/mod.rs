//! The rules of module 1251.

mod component;
mod ends;

use crate::rules::Check;

pub(crate) const CHECKS: &[Check] = &[ends::check, component::check];
