//! Making transactions that change whole clusters of objects, in any module.

pub mod builder;
pub mod duplicate;
pub mod ids;
pub mod tidy;
