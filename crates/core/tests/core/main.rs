//! Tests of the public API.

mod ambiguous_files;
mod arm_schema;
mod cad_exports;
mod corpus;
mod editing;
mod exports;
mod generator;
mod json;
mod manual;
mod other_exporters;
mod properties;
mod samples;
mod support;
mod validation;
