//! Decodes the legacy encodings of the WHATWG Encoding Standard, with the host's tables where there is a host.

pub(super) use backend::decode;

#[cfg(not(all(target_arch = "wasm32", target_os = "unknown")))]
mod backend {
    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Option<String> {
        let encoding = encoding_rs::Encoding::for_label(name.as_bytes())?;
        Some(encoding.decode_without_bom_handling(bytes).0.into_owned())
    }
}

#[cfg(all(target_arch = "wasm32", target_os = "unknown"))]
mod backend {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        type TextDecoder;

        #[wasm_bindgen(constructor, catch)]
        fn new(label: &str) -> Result<TextDecoder, JsValue>;

        #[wasm_bindgen(method, catch)]
        fn decode(this: &TextDecoder, bytes: &[u8]) -> Result<String, JsValue>;
    }

    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Option<String> {
        TextDecoder::new(name).ok()?.decode(bytes).ok()
    }
}
