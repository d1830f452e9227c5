//! The editor's worker: one session, driven by the page's messages, with background work between them.

mod copy;
mod incoming;

use std::cell::RefCell;
use std::rc::Rc;

use armim_messages::{COPY_REQUEST, Effect, Reply};
use armim_workbench::{AddOn, Call, Refusal, Session};
use incoming::Incoming;
use js_sys::{Array, Date, Function, Uint8Array};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, MessageChannel, MessageEvent, MessagePort};

use crate::add_ons;

/// How long background work runs before waiting messages get their turn, in milliseconds.
const SLICE: f64 = 3.0;
/// How often the progress of long work is shown, in milliseconds.
const PROGRESS_INTERVAL: f64 = 100.0;

#[wasm_bindgen]
extern "C" {
    /// Reading files, and the user's stored schemas: `pieces.js` and `library.js` in `web/static/`.
    #[wasm_bindgen(typescript_type = "object")]
    pub type Host;
    #[wasm_bindgen(method)]
    fn read(this: &Host, file: &Blob, on_piece: &Function, on_end: &Function);
    #[wasm_bindgen(method)]
    fn recall(this: &Host, receive: &Function);
    /// `receive` gets the add-on's function, or an error.
    #[wasm_bindgen(method, js_name = loadAddOn)]
    fn load_add_on(this: &Host, name: &str, receive: &Function);
}

struct Worker {
    session: Option<Session>,
    incoming: Option<Incoming>,
    host: Host,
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
pub fn serve(host: Host) -> Result<(), JsValue> {
    let channel = MessageChannel::new()?;
    channel.port1().set_onmessage(Some(&listener(|worker, _| worker.work())));
    scope().set_onmessage(Some(&listener(|worker, event| {
        worker.receive(event.unchecked_into::<MessageEvent>().data())
    })));
    let alarm = channel.port2();
    WORKER.set(Some(Worker {
        session: None,
        incoming: None,
        host,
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
    // Every document needs these, and the user is most likely still choosing one.
    armim_core::builtin::mim();
    Ok(())
}

impl Worker {
    fn receive(&mut self, data: JsValue) {
        let Some(session) = &mut self.session else { return self.start(&Array::from(&data)) };
        if data == COPY_REQUEST {
            if let Some(file) = session.take_opened_file() {
                let posted = copy::blob_of(&file).and_then(|copy| scope().post_message(&copy));
                posted.unwrap_or_else(|error| wasm_bindgen::throw_val(error));
            }
            return;
        }
        self.handled += 1;
        session.handle(received(&data).expect("the page and the worker are of one release"));
        self.update(|_| {});
    }

    /// Takes the page's first message: what to open, and its file, which may be empty.
    fn start(&mut self, message: &Array) {
        let file: Blob = message.get(1).unchecked_into();
        match Incoming::new(&message.get(0), file.size()) {
            Ok(incoming) => self.incoming = Some(incoming),
            Err(refusal) => return refuse(refusal),
        }
        let on_piece = listener(|worker, piece| {
            worker.incoming.iter_mut().for_each(|incoming| incoming.add(piece.unchecked_ref()))
        });
        self.host.read(&file, &on_piece, &listener(|worker, _| worker.open()));
    }

    fn open(&mut self) {
        let Some(incoming) = self.incoming.take() else { return };
        let is_stored = incoming.is_stored();
        match incoming.open() {
            Ok(session) => self.session = Some(session),
            Err(refusal) => return refuse(refusal),
        }
        self.host.recall(&listener(Worker::recall));
        // What the user was in the middle of may need their schemas, so such a document waits for them.
        if !is_stored {
            self.update(|_| {});
        }
    }

    fn recall(&mut self, entries: JsValue) {
        if entries.is_undefined() {
            return self.update(Session::recall_failed);
        }
        let entries = Array::from(&entries).into_iter().filter_map(|entry| {
            let entry = Array::from(&entry);
            Some((entry.get(0).as_string()?, Uint8Array::new(&entry.get(1)).to_vec()))
        });
        self.update(|session| session.recall(entries));
    }

    fn take_add_on(&mut self, add_on: AddOn, loaded: JsValue) {
        let call = loaded.dyn_into().map(|function| Rc::new(add_ons::caller(function)) as Call);
        self.update(|session| session.add_on_loaded(add_on, call.map_err(|error| add_ons::message(&error))));
    }

    /// Changes the session, then shows it and starts the background work that follows.
    fn update(&mut self, change: impl FnOnce(&mut Session)) {
        let Some(session) = &mut self.session else { return };
        change(session);
        for add_on in session.take_wanted_add_ons() {
            self.host.load_add_on(
                add_on.name(),
                &listener(move |worker, loaded| worker.take_add_on(add_on, loaded)),
            );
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
        if let Some(session) = &mut self.session {
            let (frame, mut effects) = session.frame();
            effects.extend(session.take_entries().map(|(key, bytes)| Effect::Remember { key, bytes }));
            post(&Reply::Frame { frame: Box::new(frame), effects, handled: self.handled });
        }
        (self.shown_at, self.has_unshown_work) = (Date::now(), false);
    }

    fn set_alarm(&mut self) {
        self.is_alarm_set = self.is_alarm_set || self.alarm.post_message(&JsValue::NULL).is_ok();
    }
}

fn refuse(Refusal { notice, is_truncated }: Refusal) {
    post(&Reply::Refused { notice, is_truncated });
}

fn listener(handle: impl Fn(&mut Worker, JsValue) + 'static) -> Function {
    let closure = Closure::<dyn Fn(JsValue)>::new(move |argument: JsValue| {
        WORKER.with_borrow_mut(|worker| worker.as_mut().map(|worker| handle(worker, argument)));
    });
    closure.into_js_value().unchecked_into()
}

fn post(reply: &Reply) {
    let bytes = Uint8Array::from(&armim_messages::encode(reply)[..]);
    // Posting fails only for values that cannot be cloned, and bytes can.
    let _ = scope().post_message_with_transfer(&bytes, &Array::of1(&bytes.buffer()));
}

fn received<T: DeserializeOwned>(data: &JsValue) -> Option<T> {
    armim_messages::decode(&data.dyn_ref::<Uint8Array>()?.to_vec())
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
