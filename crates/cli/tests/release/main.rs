//! What was written with a release, or against it, keeps working. `tests/release/README.md` says how it is kept.

mod files;
mod program;
