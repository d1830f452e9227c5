//! A copy of the opened file for the page to keep, since the file itself may change on disk.

use std::io;

use armim_part21::File;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;
use web_sys::Blob;

/// The browser takes the bytes in pieces of this size, so that JavaScript never holds them all.
const PIECE: usize = 4 << 20;

/// The file's bytes, as a handle that costs the page nothing to receive.
pub(super) fn blob_of(file: &File) -> Result<Blob, JsValue> {
    let mut pieces = Pieces(Array::new());
    file.write(&mut pieces).map_err(|error| error.to_string())?;
    Blob::new_with_blob_sequence(&pieces.0)
}

struct Pieces(Array);

impl io::Write for Pieces {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(PIECE)];
        let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(piece)))
            .map_err(|error| io::Error::other(format!("The file could not be copied: {error:?}")))?;
        self.0.push(&blob);
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
