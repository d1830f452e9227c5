//! Module 1111: classes with attributes, and their members.

pub mod catalogue;
pub mod picture;
