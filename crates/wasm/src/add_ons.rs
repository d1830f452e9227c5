//! Calling an add-on, which is other WebAssembly with a memory of its own.

use js_sys::{Error, Function, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};

/// Makes a Rust function of what `engine/add-ons.js` loads.
pub(crate) fn caller(function: Function) -> impl Fn(&[u8]) -> Result<Vec<u8>, String> {
    move |request| match function.call1(&JsValue::NULL, &Uint8Array::from(request)) {
        Ok(answer) => Ok(answer.unchecked_into::<Uint8Array>().to_vec()),
        Err(error) => Err(format!(
            "Armim failed on this file, which may be damaged or too large ({}).",
            message(&error)
        )),
    }
}

pub(crate) fn message(error: &JsValue) -> String {
    error.dyn_ref::<Error>().map_or_else(|| format!("{error:?}"), |error| error.message().into())
}
