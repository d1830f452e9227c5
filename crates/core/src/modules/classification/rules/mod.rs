//! The rules of module 1111.

mod attribute_name;
pub(crate) mod formal;
mod hierarchy;
mod ids;
pub(crate) mod values;

use crate::rules::Check;

pub(crate) const CHECKS: &[Check] = &[ids::check, hierarchy::check, attribute_name::check];
