//! One worker, and so one document.

use armim_messages::{COPY_REQUEST, Message, Reply, Start, decode, encode};
use gloo::events::EventListener;
use js_sys::{Array, Reflect, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, MessageEvent, Worker};

/// Dropping it ends the worker, which is also how opening a file is cancelled.
pub(crate) struct Connection {
    worker: Worker,
    _listeners: [EventListener; 2],
}

/// What comes from a worker.
pub(crate) enum News {
    Reply(Reply),
    /// The answer to [`Connection::ask_for_copy`].
    Copy(Blob),
    /// It has died, with these last words unless it was killed.
    Stopped(Option<String>),
}

impl Connection {
    /// Fails with the browser's reason.
    pub(crate) fn spawn(on_news: impl Fn(News) + Clone + 'static) -> Result<Connection, String> {
        let worker = crate::host::spawn().map_err(|error| reason(&error))?;
        let on_death = on_news.clone();
        let replies = EventListener::new(&worker, "message", move |event| {
            on_news(news(event.unchecked_ref::<MessageEvent>().data()));
        });
        let errors =
            EventListener::new(&worker, "error", move |event| on_death(News::Stopped(message_of(event))));
        Ok(Connection { worker, _listeners: [replies, errors] })
    }

    /// The file goes as a handle, so that its bytes never pass through the page.
    pub(crate) fn start(&self, start: &Start, file: &Blob) {
        self.post(&Array::of2(&Uint8Array::from(&encode(start)[..]), file));
    }

    pub(crate) fn send(&self, message: &Message) {
        self.post(&Uint8Array::from(&encode(message)[..]));
    }

    /// Asks for the bytes that the worker read. It answers once, however often it is asked.
    pub(crate) fn ask_for_copy(&self) {
        self.post(&COPY_REQUEST.into());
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

fn news(data: JsValue) -> News {
    if let Some(reply) = data.dyn_ref::<Uint8Array>().and_then(|bytes| decode(&bytes.to_vec())) {
        return News::Reply(reply);
    }
    match data.dyn_into() {
        Ok(copy) => News::Copy(copy),
        Err(_) => {
            News::Stopped(Some("Its answer cannot be read. The page may be out of date: reload it.".into()))
        }
    }
}

/// The words for something that JavaScript has thrown.
pub(crate) fn reason(error: &JsValue) -> String {
    message_of(error).unwrap_or_else(|| format!("{error:?}"))
}

fn message_of(error: &JsValue) -> Option<String> {
    Reflect::get(error, &"message".into()).ok()?.as_string()
}
