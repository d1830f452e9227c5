//! Files coming from and going to the user's machine.

use armim_messages::{Message, Upload};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, DragEvent, Event, File, FileList, HtmlAnchorElement, HtmlInputElement, Url,
};

use crate::editor::{Editor, failure};

/// How long a download's address must stay valid: browsers read it after the click returns.
const DOWNLOAD_MILLISECONDS: u32 = 60_000;

/// Opens the first file that is a document, or else adds schemas and tables to the open one.
pub(crate) fn open(editor: Editor, mut files: Vec<File>) {
    let document = files.iter().position(|file| !Upload::is_attachment(&file.name()));
    let first = (!files.is_empty() && editor.frame.with_untracked(Option::is_none)).then_some(0);
    match document.or(first) {
        Some(position) => editor.open_file(files.remove(position), files),
        None => attach(editor, files),
    }
}

/// Adds the schemas and tables among these files to the open document, and names the others.
pub(crate) fn attach(editor: Editor, files: Vec<File>) {
    let (attachments, others): (Vec<File>, Vec<File>) =
        files.into_iter().partition(|file| Upload::is_attachment(&file.name()));
    if !others.is_empty() {
        let names = Vec::from_iter(others.iter().map(File::name)).join(", ");
        editor.notify(failure(format!("A tab holds one document. Not opened: {names}.")));
    }
    read(editor, attachments, move |uploads| editor.send(Message::Attach(uploads)));
}

pub(crate) fn read(editor: Editor, files: Vec<File>, then: impl FnOnce(Vec<Upload>) + 'static) {
    leptos::task::spawn_local(async move {
        let mut uploads = Vec::new();
        for file in files {
            match JsFuture::from(file.array_buffer()).await {
                Ok(buffer) => {
                    uploads.push(Upload { name: file.name(), bytes: Uint8Array::new(&buffer).to_vec() })
                }
                Err(_) => editor.notify(failure(format!("The browser could not read {}.", file.name()))),
            }
        }
        if !uploads.is_empty() {
            then(uploads);
        }
    });
}

/// The files chosen in a file input, which is cleared so that the same file can be chosen again.
pub(crate) fn chosen(event: &Event) -> Vec<File> {
    let input: HtmlInputElement = event_target(event);
    let files = list(input.files());
    input.set_value("");
    files
}

/// Takes files that are dropped anywhere. The result says whether some are being dragged over the page.
pub(crate) fn accept_drops(editor: Editor) -> RwSignal<bool> {
    let is_dragging = RwSignal::new(false);
    let listen = |name: &'static str, handle: Box<dyn Fn(&DragEvent)>| {
        let listener = move |event: &Event| {
            let event: &DragEvent = event.unchecked_ref();
            if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
                event.prevent_default();
                handle(event);
            }
        };
        EventListener::new_with_options(
            &window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            listener,
        )
        .forget();
    };
    listen("dragover", Box::new(move |_| is_dragging.set(true)));
    listen("dragleave", Box::new(move |event| is_dragging.set(event.related_target().is_some())));
    listen(
        "drop",
        Box::new(move |event| {
            is_dragging.set(false);
            open(editor, list(event.data_transfer().and_then(|data| data.files())));
        }),
    );
    is_dragging
}

pub(crate) fn blob(bytes: &[u8], media_type: &str) -> Blob {
    let options = BlobPropertyBag::new();
    options.set_type(if media_type.is_empty() { "application/octet-stream" } else { media_type });
    Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options)
        .expect("an array of bytes makes a blob")
}

pub(crate) fn download(editor: Editor, name: &str, content: &Blob) {
    let (Ok(address), Ok(link)) = (Url::create_object_url_with_blob(content), document().create_element("a"))
    else {
        return editor.notify(failure(format!("The browser could not offer {name} for saving.")));
    };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    Timeout::new(DOWNLOAD_MILLISECONDS, move || drop(Url::revoke_object_url(&address))).forget();
}

fn list(files: Option<FileList>) -> Vec<File> {
    files.map(|files| (0..files.length()).filter_map(|index| files.get(index)).collect()).unwrap_or_default()
}
