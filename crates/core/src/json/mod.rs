//! Model JSON and change files.

mod read;
mod write;

const FORMAT: &str = "armim-model";
const VERSION: u64 = 1;
