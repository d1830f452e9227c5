//! Updating the page from whole frames without rebuilding what stays, so that focus and scrolling last.

use std::time::Duration;

use leptos::prelude::*;

/// What a [`Memo`] can hold.
pub(crate) trait Data: Clone + PartialEq + Send + Sync + 'static {}

impl<T: Clone + PartialEq + Send + Sync + 'static> Data for T {}

/// A part of a value, which tells its readers only of its own changes.
pub(crate) fn part<T: Data, U: Data>(whole: Memo<T>, pick: fn(&T) -> &U) -> Memo<U> {
    Memo::new(move |_| whole.with(|whole| pick(whole).clone()))
}

/// A part that may be absent. It keeps its last value then, for the view that is about to be removed.
pub(crate) fn variant<T: Data, U: Data + Default>(whole: Memo<T>, pick: fn(&T) -> Option<&U>) -> Memo<U> {
    Memo::new(move |last| whole.with(|whole| pick(whole).or(last).cloned().unwrap_or_default()))
}

/// Becomes true in a task of its own after `earlier` has, so that input gets a turn between two large views.
pub(crate) fn after(earlier: impl Fn() -> bool + 'static) -> ReadSignal<bool> {
    let (is_due, set_due) = signal(false);
    Effect::new(move || {
        if earlier() {
            set_timeout(move || set_due.set(true), Duration::ZERO);
        }
    });
    is_due
}

/// Shows a view for as long as there is a value.
pub(crate) fn optional<T: Data + Default>(value: Memo<Option<T>>, view: fn(Memo<T>) -> AnyView) -> AnyView {
    let is_present = Memo::new(move |_| value.with(Option::is_some));
    (move || is_present.get().then(|| view(variant(value, Option::as_ref)))).into_any()
}

/// Shows a view for each item. A view lives for as long as its key is in the list.
pub(crate) fn each<T: Data>(
    items: Memo<Vec<T>>,
    key: fn(usize, &T) -> String,
    view: impl Fn(Memo<T>) -> AnyView + Clone + Send + Sync + 'static,
) -> AnyView {
    let keys = Memo::new(move |_| {
        items.with(|items| items.iter().enumerate().map(|(index, item)| key(index, item)).collect::<Vec<_>>())
    });
    let child = move |own_key: String| {
        let find = move || {
            // The keys follow from the items. Tracking both would tell every view below of a change twice.
            let index = keys.with_untracked(|keys| keys.iter().position(|key| *key == own_key));
            items.with(|items| items.get(index?).cloned())
        };
        let first = untrack(&find);
        first
            .map(|first| {
                view(Memo::new(move |last| find().unwrap_or_else(|| last.unwrap_or(&first).clone())))
            })
            .into_any()
    };
    view! { <For each=move || keys.get() key=String::clone children=child /> }.into_any()
}
