//! Updating the page from whole frames without rebuilding what stays, so that focus and scrolling last.
//!
//! An effect must not read both a memo and another that follows from it. Leptos may then bring the first up to
//! date on the second's behalf, and not run the effect.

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

/// Shows a view for each item. A view lives for as long as its key is in the list; of equal keys, the order counts.
///
/// Each item gets a signal of its own. Were it derived from the list, every change would visit every view below.
pub(crate) fn each<T: Data>(
    items: Memo<Vec<T>>,
    key: fn(usize, &T) -> String,
    view: impl Fn(Memo<T>) -> AnyView + Clone + Send + Sync + 'static,
) -> AnyView {
    let shown = StoredValue::new(Vec::<Entry<T>>::new());
    let entries = move || {
        shown.update_value(|shown| *shown = items.with(|items| updated(shown, items, key)));
        shown.get_value()
    };
    let child = move |entry: Entry<T>| view(Memo::new(move |_| entry.item.get()));
    view! { <For each=entries key=|entry| entry.key.clone() children=child /> }.into_any()
}

#[derive(Clone)]
struct Entry<T> {
    /// The item's key, and how many before it have the same.
    key: (String, usize),
    item: ArcRwSignal<T>,
}

fn updated<T: Data>(old: &[Entry<T>], items: &[T], key: fn(usize, &T) -> String) -> Vec<Entry<T>> {
    let mut entries = Vec::<Entry<T>>::new();
    for (index, item) in items.iter().enumerate() {
        let name = key(index, item);
        let repeats = entries.iter().filter(|entry| entry.key.0 == name).count();
        let key = (name, repeats);
        let known = old.iter().find(|entry| entry.key == key).map(|entry| entry.item.clone());
        if let Some(signal) = known.as_ref().filter(|signal| signal.with_untracked(|old| old != item)) {
            signal.set(item.clone());
        }
        entries.push(Entry { key, item: known.unwrap_or_else(|| ArcRwSignal::new(item.clone())) });
    }
    entries
}
