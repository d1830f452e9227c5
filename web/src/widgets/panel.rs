//! The side and centre panels.

use armim_messages::{Body, Panel};
use leptos::prelude::*;

use super::field::{bare_field, field_key};
use super::picture::picture;
use super::section::section;
use super::{buttons, grid, sections};
use crate::reactive::{each, part, variant};

pub(crate) fn panel(panel: Memo<Panel>, class: &'static str) -> AnyView {
    let (title, caption) = (part(panel, |panel| &panel.title), part(panel, |panel| &panel.caption));
    let (tabs, fields) = (part(panel, |panel| &panel.tabs), part(panel, |panel| &panel.fields));
    view! {
        <section class=class aria-label=title>
            <div class="bar">
                <h2 title=title>{title}</h2>
                <div class="tabs" hidden=move || tabs.with(Vec::is_empty)>{buttons(tabs)}</div>
                <div class="fields" hidden=move || fields.with(Vec::is_empty)>{each(fields, |_, field| field_key(field), bare_field)}</div>
                <div class="actions">{buttons(part(panel, |panel| &panel.actions))}</div>
            </div>
            <div class="bodies">{each(part(panel, |panel| &panel.bodies), body_key, body)}</div>
            <p class="caption muted" hidden=move || caption.with(String::is_empty)>{caption}</p>
        </section>
    }
    .into_any()
}

fn body_key(index: usize, body: &Body) -> String {
    match body {
        Body::Grid(grid) => grid.label.clone(),
        Body::Picture(picture) => picture.id.clone(),
        Body::Code(field) => field.id.clone(),
        Body::Empty(_) => format!("empty {index}"),
        Body::Sections(_) => format!("sections {index}"),
    }
}

fn body(body: Memo<Body>) -> AnyView {
    macro_rules! content {
        ($kind:ident) => {
            variant(body, |body| if let Body::$kind(content) = body { Some(content) } else { None })
        };
    }
    match body.get_untracked() {
        Body::Grid(_) => grid(content!(Grid)),
        Body::Picture(_) => picture(content!(Picture)),
        Body::Empty(_) => view! { <div class="empty">{section(content!(Empty))}</div> }.into_any(),
        Body::Sections(_) => {
            view! { <div class="page" tabindex="0">{sections(content!(Sections))}</div> }.into_any()
        }
        Body::Code(_) => view! { <div class="code">{bare_field(content!(Code))}</div> }.into_any(),
    }
}
