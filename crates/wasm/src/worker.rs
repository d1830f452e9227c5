//! The editor's worker: one session, driven by the page's messages, with background work between them.

use std::cell::RefCell;

use armim_protocol::{Notice, Reply, Start, Tone};
use armim_workbench::{Refusal, Session};
use js_sys::{Array, Date, Function, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync, MessageChannel, MessageEvent, MessagePort};

/// How long background work runs before waiting messages get their turn, in milliseconds.
const SLICE: f64 = 8.0;
/// How often the progress of long work is shown, in milliseconds.
const PROGRESS_INTERVAL: f64 = 100.0;
/// A file is copied in pieces of this many bytes, so that it is never in memory twice.
const PIECE: usize = 16 << 20;
/// The share of opening a file that copying it takes.
const COPYING_SHARE: f64 = 0.2;

#[wasm_bindgen]
extern "C" {
    /// The browser's storage for the user's schemas: `web/static/library.js`.
    #[wasm_bindgen(typescript_type = "object")]
    pub type Library;
    #[wasm_bindgen(method)]
    fn recall(this: &Library, receive: &Function);
    #[wasm_bindgen(method)]
    fn remember(this: &Library, key: &str, bytes: Option<Vec<u8>>, on_failure: &Function);
}

struct Worker {
    session: Option<Session>,
    library: Library,
    on_storage_failure: Function,
    handled: u32,
    /// Posting to it calls `work` after the messages that are waiting, sooner than a timer would.
    alarm: MessagePort,
    is_alarm_set: bool,
    /// The timer until which no background work is done.
    pause: Option<i32>,
    on_pause_end: Function,
    shown_at: f64,
    has_unshown_work: bool,
}

thread_local! {
    static WORKER: RefCell<Option<Worker>> = const { RefCell::new(None) };
}

/// Makes this worker serve the editor's page. It is no part of the API.
#[wasm_bindgen]
pub fn serve(library: Library) -> Result<(), JsValue> {
    let channel = MessageChannel::new()?;
    channel.port1().set_onmessage(Some(&listener(|worker, _| worker.work())));
    scope().set_onmessage(Some(&listener(|worker, event| {
        worker.receive(event.unchecked_into::<MessageEvent>().data())
    })));
    let alarm = channel.port2();
    WORKER.set(Some(Worker {
        session: None,
        library,
        on_storage_failure: listener(|worker, _| worker.update(Session::storing_failed)),
        handled: 0,
        alarm,
        is_alarm_set: false,
        pause: None,
        on_pause_end: listener(|worker, _| {
            worker.pause = None;
            worker.set_alarm();
        }),
        shown_at: 0.0,
        has_unshown_work: false,
    }));
    post(&Reply::Ready { examples: armim_workbench::examples() });
    Ok(())
}

impl Worker {
    fn receive(&mut self, data: JsValue) {
        match &mut self.session {
            None => match start(&Array::from(&data)) {
                Ok(session) => {
                    self.session = Some(session);
                    self.library.recall(&listener(Worker::recall));
                }
                Err(Refusal { notice, is_truncated }) => {
                    return post(&Reply::Refused { notice, is_truncated });
                }
            },
            Some(session) => {
                self.handled += 1;
                serde_wasm_bindgen::from_value(data).into_iter().for_each(|message| session.handle(message));
            }
        }
        self.update(|_| {});
    }

    fn recall(&mut self, entries: JsValue) {
        let entries = Array::from(&entries).into_iter().filter_map(|entry| {
            let entry = Array::from(&entry);
            Some((entry.get(0).as_string()?, Uint8Array::new(&entry.get(1)).to_vec()))
        });
        self.update(|session| session.recall(entries));
    }

    /// Changes the session, then stores, shows and starts the background work that follows.
    fn update(&mut self, change: impl FnOnce(&mut Session)) {
        let Some(session) = &mut self.session else { return };
        change(session);
        for (key, bytes) in session.take_entries() {
            self.library.remember(&key, bytes, &self.on_storage_failure);
        }
        let pause = session.pause();
        self.show();
        self.pause.take().into_iter().for_each(|timer| scope().clear_timeout_with_handle(timer));
        if pause > 0 {
            self.pause =
                scope().set_timeout_with_callback_and_timeout_and_arguments_0(&self.on_pause_end, pause).ok();
        }
        self.set_alarm();
    }

    fn work(&mut self) {
        self.is_alarm_set = false;
        let start = Date::now();
        let Some(session) = self.session.as_mut().filter(|_| self.pause.is_none()) else { return };
        let mut is_finished = false;
        while !is_finished && Date::now() - start < SLICE {
            is_finished = !session.work();
            self.has_unshown_work |= !is_finished;
        }
        if self.has_unshown_work && (is_finished || Date::now() - self.shown_at > PROGRESS_INTERVAL) {
            self.show();
        }
        if !is_finished {
            self.set_alarm();
        }
    }

    fn show(&mut self) {
        if let Some((frame, effects)) = self.session.as_mut().map(Session::frame) {
            post(&Reply::Frame { frame: Box::new(frame), effects, handled: self.handled });
        }
        (self.shown_at, self.has_unshown_work) = (Date::now(), false);
    }

    fn set_alarm(&mut self) {
        self.is_alarm_set = self.is_alarm_set || self.alarm.post_message(&JsValue::NULL).is_ok();
    }
}

/// Takes the page's first message: what to open, and the file if there is one.
fn start(message: &Array) -> Result<Session, Refusal> {
    let refusal = |text: &str| Refusal {
        notice: Notice { tone: Tone::Error, text: text.into(), hint: None },
        is_truncated: false,
    };
    let start: Start = serde_wasm_bindgen::from_value(message.get(0))
        .map_err(|_| refusal("The page is out of date. Reload it."))?;
    let bytes = message.get(1).dyn_into().map_or(Ok(Vec::new()), |file| read(&file)).map_err(refusal)?;
    let mut shown_at = Date::now();
    Session::start(start, bytes, Date::now, |done| {
        if Date::now() - shown_at > PROGRESS_INTERVAL {
            shown_at = Date::now();
            post(&Reply::Opening(COPYING_SHARE + (1.0 - COPYING_SHARE) * done));
        }
    })
}

fn read(file: &Blob) -> Result<Vec<u8>, &'static str> {
    if file.size() > armim_part21::MAX_BYTES as f64 {
        return Err("The file is larger than 1 GiB, which is the most that Armim opens.");
    }
    let (size, mut bytes) = (file.size() as usize, Vec::new());
    bytes
        .try_reserve_exact(size)
        .map_err(|_| "This browser does not give a page enough memory for the file.")?;
    bytes.resize(size, 0);
    for (start, piece) in (0..).step_by(PIECE).zip(bytes.chunks_mut(PIECE)) {
        let slice = file.slice_with_f64_and_f64(start as f64, (start + piece.len()) as f64);
        let content = slice
            .and_then(|slice| FileReaderSync::new()?.read_as_array_buffer(&slice))
            .map(|buffer| Uint8Array::new(&buffer));
        let content = content.ok().filter(|content| content.length() as usize == piece.len());
        content.ok_or("The browser could not read the file. It may be a folder, or have changed since it was chosen.")?.copy_to(piece);
        post(&Reply::Opening(COPYING_SHARE * (start + piece.len()) as f64 / size as f64));
    }
    Ok(bytes)
}

fn listener(handle: fn(&mut Worker, JsValue)) -> Function {
    let closure = Closure::<dyn Fn(JsValue)>::new(move |argument: JsValue| {
        WORKER.with_borrow_mut(|worker| worker.as_mut().map(|worker| handle(worker, argument)));
    });
    closure.into_js_value().unchecked_into()
}

fn post(reply: &Reply) {
    if let Ok(reply) = serde_wasm_bindgen::to_value(reply) {
        // Posting fails only for values that cannot be cloned, and these can.
        let _ = scope().post_message(&reply);
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
