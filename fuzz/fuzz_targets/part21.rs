//! Reads, queries, edits and writes any bytes.

#![no_main]

#[path = "../../crates/part21/tests/part21/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| invariants::check(bytes));
