//! The editor, driven through its frames and messages as the page would drive it.

mod attributes;
mod classes;
mod commands;
mod driver;
mod exchange;
#[allow(dead_code, reason = "core's tests use the rest")]
#[path = "../../../core/tests/core/generator.rs"]
mod generator;
mod importing;
mod instances;
mod interfaces;
mod large;
mod options;
mod outcome;
mod rationale;
mod schemas;
mod shell;
mod slots;
mod structure;
mod unfinished;
mod verdict;
