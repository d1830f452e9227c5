//! Reading and writing files: telling their formats apart, and those formats that `armim-core` lacks.

pub mod catalogue;
pub mod class_table;
pub mod csv;
pub mod exports;
pub mod open;
pub mod verdict;
