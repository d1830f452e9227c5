//! One worker, and so one document.

use armim_messages::{Message, Reply, Start, decode, encode};
use gloo::events::EventListener;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, MessageEvent, Worker};

/// Dropping it ends the worker, which is also how opening a file is cancelled.
pub(crate) struct Connection {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Connection {
    /// `on_reply` gets `None` if the worker dies.
    pub(crate) fn spawn(on_reply: impl Fn(Option<Reply>) + Clone + 'static) -> Option<Connection> {
        let worker = crate::host::spawn().ok()?;
        let on_death = on_reply.clone();
        let replies = EventListener::new(&worker, "message", move |event| {
            let bytes = event.unchecked_ref::<MessageEvent>().data().dyn_into::<Uint8Array>();
            on_reply(bytes.ok().and_then(|bytes| decode(&bytes.to_vec())));
        });
        let errors = EventListener::new(&worker, "error", move |_| on_death(None));
        Some(Connection { worker, _listeners: [replies, errors] })
    }

    /// The file goes as a handle, so that its bytes never pass through the page.
    pub(crate) fn start(&self, start: &Start, file: &Blob) {
        self.post(&Array::of2(&Uint8Array::from(&encode(start)[..]), file));
    }

    pub(crate) fn send(&self, message: &Message) {
        self.post(&Uint8Array::from(&encode(message)[..]));
    }

    fn post(&self, value: &JsValue) {
        // Posting fails only for values that cannot be cloned, and these can.
        let _ = self.worker.post_message(value);
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
