//! The configurator, through its public API.

mod answers;
mod brute_force;
mod reference;
mod support;
mod text;
mod uvl;
