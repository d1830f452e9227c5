//! A document on its way into the worker.

use armim_messages::{Notice, Reply, Start, Tone};
use armim_workbench::{Refusal, Session};
use js_sys::{Date, Uint8Array};
use wasm_bindgen::JsValue;

use super::{PROGRESS_INTERVAL, post, received};

/// The share of opening a file that copying it takes.
const COPYING_SHARE: f64 = 0.3;

pub(super) struct Incoming {
    start: Start,
    /// The file, which comes in pieces so that it is never in memory twice.
    bytes: Vec<u8>,
    size: usize,
    meter: Meter,
}

impl Incoming {
    /// Takes what the page asks to open, and makes room for its file.
    pub(super) fn new(start: &JsValue, size: f64) -> Result<Incoming, Refusal> {
        let start = received(start).ok_or_else(|| refusal("The page is out of date. Reload it."))?;
        if size > armim_part21::MAX_BYTES as f64 {
            return Err(refusal("The file is larger than 1 GiB, which is the most that Armim opens."));
        }
        let (size, mut bytes) = (size as usize, Vec::new());
        bytes
            .try_reserve_exact(size)
            .map_err(|_| refusal("This browser does not give a page enough memory for the file."))?;
        Ok(Incoming { start, bytes, size, meter: Meter { shown_at: Date::now() } })
    }

    /// Whether the user has worked on the document before.
    pub(super) fn is_stored(&self) -> bool {
        matches!(self.start, Start::Stored { .. })
    }

    pub(super) fn add(&mut self, piece: &Uint8Array) {
        let (filled, length) = (self.bytes.len(), piece.length() as usize);
        self.bytes.reserve(length);
        piece.copy_to_uninit(&mut self.bytes.spare_capacity_mut()[..length]);
        // SAFETY: the line above has written those bytes. Zeroing them first would be one more pass over the file.
        unsafe { self.bytes.set_len(filled + length) };
        self.meter.show(COPYING_SHARE * self.bytes.len() as f64 / self.size as f64);
    }

    /// Opens the document, once no more pieces come.
    pub(super) fn open(self) -> Result<Session, Refusal> {
        let Incoming { start, bytes, size, mut meter } = self;
        if bytes.len() != size {
            return Err(refusal(
                "The browser could not read the file. It may be a folder, or have changed since it was chosen.",
            ));
        }
        Session::start(start, bytes, Date::now, |done| {
            meter.show(COPYING_SHARE + (1.0 - COPYING_SHARE) * done)
        })
    }
}

/// Tells the page how far opening has come, now and then.
struct Meter {
    shown_at: f64,
}

impl Meter {
    fn show(&mut self, share: f64) {
        if Date::now() - self.shown_at > PROGRESS_INTERVAL {
            self.shown_at = Date::now();
            post(&Reply::Opening(share));
        }
    }
}

fn refusal(text: &str) -> Refusal {
    Refusal { notice: Notice { tone: Tone::Error, text: text.into(), hint: None }, is_truncated: false }
}
