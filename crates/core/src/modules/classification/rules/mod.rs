//! The rules of module 1111.

mod attribute_name;
mod hierarchy;
mod ids;
mod values;

use crate::validate::Check;

pub(crate) const CHECKS: &[Check] = &[ids::check, hierarchy::check, attribute_name::check, values::check];
