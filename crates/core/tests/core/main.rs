//! Tests of the public API.

mod editing;
mod json;
mod samples;
mod support;
