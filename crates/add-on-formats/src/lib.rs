//! The add-on that reads and writes tables and dictionaries.

use wasm_bindgen::prelude::*;

/// Answers a request of the engine.
#[wasm_bindgen]
pub fn call(request: &[u8]) -> Vec<u8> {
    armim_formats::remote::serve(request)
}
