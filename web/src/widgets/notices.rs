//! Messages in the corner.

use std::time::Duration;

use armim_messages::{Notice, Tone};
use leptos::prelude::*;

use super::crash::crash_notice;
use super::tone_class;
use crate::editor::Editor;
use crate::reactive::each;

const SHOWN_FOR: Duration = Duration::from_secs(8);

/// The notices of the moment, under those that stay.
pub(crate) fn notices(lasting: AnyView) -> AnyView {
    let editor = Editor::get();
    let notices = Memo::new(move |_| editor.notices.get());
    view! { <div class="notices" role="status">{lasting}{crash_notice()}{each(notices, |_, (number, _)| number.to_string(), notice)}</div> }.into_any()
}

fn notice(notice: Memo<(u32, Notice)>) -> AnyView {
    let editor = Editor::get();
    let (number, Notice { tone, text, hint }) = notice.get_untracked();
    let close = move || editor.notices.update(|notices| notices.retain(|(other, _)| *other != number));
    // An error stays until it has been seen.
    if let Some(Ok(timer)) = (tone != Tone::Error).then(|| set_timeout_with_handle(close, SHOWN_FOR)) {
        on_cleanup(move || timer.clear());
    }
    view! {
        <div class=format!("notice {}", tone_class(tone))>
            <div><p>{text}</p><p class="muted">{hint}</p></div>
            <button class="small" aria-label="Dismiss" on:click=move |_| close()>"×"</button>
        </div>
    }
    .into_any()
}
