//! Armim in JavaScript: [`Model`] for programs, and [`serve`] for the editor's worker.

mod add_ons;
mod catalogue;
mod model;
mod worker;

pub use model::Model;
pub use worker::serve;

/// Throws a panic's message and place as an `Error`, where JavaScript would learn only "unreachable".
#[wasm_bindgen::prelude::wasm_bindgen(start)]
fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&format!("Armim {panic}"))));
}
