//! Compiles any text as EXPRESS.

#![no_main]

use armim_express::{Schemas, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let schemas = Schemas::compile([Source::new("fuzz.exp", &*text)]);
    assert!(schemas.findings().iter().all(|finding| !finding.message.is_empty()));
});
