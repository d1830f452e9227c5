//! The editor, driven through its frames and messages as the page would drive it.

mod classes;
mod driver;
mod exchange;
mod importing;
mod instances;
mod interfaces;
mod large;
mod options;
mod schemas;
mod shell;
mod structure;
mod unfinished;
mod verdict;
