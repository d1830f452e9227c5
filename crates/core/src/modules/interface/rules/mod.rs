//! The rules of module 1251.

mod component;
mod duplicates;
mod ends;

use crate::rules::Check;

pub(crate) const CHECKS: &[Check] = &[ends::check, duplicates::check, component::check];
