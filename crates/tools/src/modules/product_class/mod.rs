//! Module 1103: product classes and their options.

pub mod picture;
