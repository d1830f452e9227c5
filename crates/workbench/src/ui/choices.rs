//! What pickers and completed fields suggest.

use std::collections::BTreeSet;
use std::rc::Rc;

use armim_core::Model;
use armim_core::arm::{Key, ObjectType};
use armim_protocol::Choice;
use armim_tools::wording::{attribute_text, kind_of};

pub(crate) use super::widgets::Suggester;
use crate::Session;

const MAX_SUGGESTIONS: usize = 50;

/// An object by its name, with its id and kind to tell it from others.
pub(crate) fn object_choice(model: &Model, key: Key) -> Choice {
    let (label, id, kind) = (model.label(key), attribute_text(model, key, "id"), kind_of(model, key));
    let is_id_telling = !id.is_empty() && id != label && model.product_of(key) == key;
    Choice {
        value: key.to_string(),
        detail: if is_id_telling { format!("{kind} {id}") } else { kind },
        label,
    }
}

pub(crate) fn plain_choice(text: &str) -> Choice {
    Choice { value: text.into(), label: text.into(), detail: String::new() }
}

/// Suggests from a list that is made when it is asked for.
pub(crate) fn among(all: impl Fn(&Session) -> Vec<Choice> + 'static) -> Suggester {
    Rc::new(move |session, query| {
        best_matches(all(session).into_iter().map(|choice| (choice, String::new())), query)
    })
}

/// Suggests these objects.
pub(crate) fn objects(keys: impl Fn(&Model) -> Vec<Key> + 'static) -> Suggester {
    among(move |session| {
        keys(session.model()).into_iter().map(|key| object_choice(session.model(), key)).collect()
    })
}

/// Suggests the objects of these types.
pub(crate) fn of_types(types: &'static [ObjectType]) -> Suggester {
    objects(move |model| types.iter().flat_map(|&of_type| model.keys(of_type)).collect())
}

/// Suggests the usual texts for an attribute, and those that objects of these types have for it.
pub(crate) fn texts(
    types: &'static [ObjectType],
    attribute: &'static str,
    usual: &'static [&'static str],
) -> Suggester {
    among(move |session| {
        let model = session.model();
        let used: BTreeSet<String> = types
            .iter()
            .flat_map(|&of_type| model.keys(of_type))
            .filter_map(|key| model.object(key)?.text(attribute))
            .collect();
        used.iter()
            .map(String::as_str)
            .chain(usual.iter().copied().filter(|&text| !used.contains(text)))
            .map(plain_choice)
            .collect()
    })
}

pub(crate) fn units() -> Suggester {
    texts(
        &[ObjectType::NumericalItemWithUnit, ObjectType::ValueWithUnit],
        "unit",
        &[
            "mm", "m", "in", "kg", "g", "N", "N*m", "MPa", "bar", "V", "A", "W", "Ω", "Hz", "s", "deg", "°C",
            "mm^2", "l", "%", "each",
        ],
    )
}

/// Whether text has every word of a query, in any letter case.
pub(crate) fn matches(text: &str, query: &str) -> bool {
    let text = text.to_lowercase();
    query.to_lowercase().split_whitespace().all(|word| text.contains(word))
}

/// The choices that match a query, those whose label is or starts with it first. Each comes with more
/// text that may match.
pub(crate) fn best_matches(choices: impl Iterator<Item = (Choice, String)>, query: &str) -> Vec<Choice> {
    let wanted = query.trim().to_lowercase();
    let found = choices
        .filter(|(choice, more)| matches(&format!("{} {} {more}", choice.label, choice.detail), query));
    let mut found: Vec<Choice> = found.map(|(choice, _)| choice).collect();
    found.sort_by_cached_key(|choice| {
        let label = choice.label.to_lowercase();
        (label != wanted, !label.starts_with(&wanted), !label.contains(&wanted))
    });
    found.truncate(MAX_SUGGESTIONS);
    found
}
