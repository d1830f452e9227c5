//! Headed groups of fields, text and links.

use armim_messages::{Input, Item, Section, Span};
use leptos::prelude::*;

use super::field::{field, field_key};
use super::{button, buttons, grid, tone_class, unless_empty};
use crate::editor::Editor;
use crate::reactive::{each, optional, part, variant};

pub(crate) fn sections(sections: Memo<Vec<Section>>) -> AnyView {
    each(sections, |index, _| index.to_string(), section)
}

pub(super) fn section(section: Memo<Section>) -> AnyView {
    let (title, subtitle) =
        (part(section, |section| &section.title), part(section, |section| &section.subtitle));
    let heading = move || {
        section.with(|section| if section.fold.is_some() { String::new() } else { section.title.clone() })
    };
    view! {
        <div class="section">
            <div class="heading" hidden=move || title.with(String::is_empty)>
                <h2>{heading}{optional(part(section, |section| &section.fold), button)}</h2>
                <span class="muted">{subtitle}</span>
            </div>
            {each(part(section, |section| &section.items), item_key, item)}
            <div class="actions" hidden=move || section.with(|section| section.actions.is_empty())>
                {buttons(part(section, |section| &section.actions))}
            </div>
        </div>
    }
    .into_any()
}

fn item_key(index: usize, item: &Item) -> String {
    match item {
        Item::Field(field) => field_key(field),
        Item::Grid(grid) => grid.id.clone(),
        _ => index.to_string(),
    }
}

fn item(item: Memo<Item>) -> AnyView {
    match item.get_untracked() {
        Item::Field(_) => {
            field(variant(item, |item| if let Item::Field(field) = item { Some(field) } else { None }))
        }
        Item::Grid(_) => {
            grid(variant(item, |item| if let Item::Grid(grid) = item { Some(grid) } else { None }))
        }
        _ => (move || text_item(item.get())).into_any(),
    }
}

fn text_item(item: Item) -> AnyView {
    match item {
        Item::Line(label, line) if label.is_empty() => view! { <div class="line">{spans(line)}</div> }.into_any(),
        Item::Line(label, line) => {
            view! { <div class="field"><span class="label">{label}</span><div class="line">{spans(line)}</div></div> }.into_any()
        }
        Item::Text(text, tone) => view! { <p class=tone_class(tone)>{text}</p> }.into_any(),
        Item::Source(source) => view! { <pre>{spans(source)}</pre> }.into_any(),
        Item::Field(_) | Item::Grid(_) => ().into_any(),
    }
}

pub(super) fn spans(spans: Vec<Span>) -> AnyView {
    let editor = Editor::get();
    let span = move |Span { text, tone, link, action }| match link {
        None => view! { <span class=tone_class(tone)>{text}</span> }.into_any(),
        Some(id) => {
            let class = format!("{} {}", if action.is_empty() { "link" } else { "small" }, tone_class(tone));
            let click = move |event: leptos::ev::MouseEvent| {
                // The row that holds the link is not being selected.
                event.stop_propagation();
                editor.act(id.clone(), Input::Click);
            };
            view! { <button type="button" class=class title=unless_empty(&action) aria-label=unless_empty(&action) on:click=click>{text}</button> }
                .into_any()
        }
    };
    spans.into_iter().map(span).collect_view().into_any()
}
