//! The editor, driven through its frames and messages as the page would drive it.

#![allow(dead_code)]

mod classes;
mod driver;
mod exchange;
mod interfaces;
mod options;
mod persistence;
mod shell;
mod structure;
