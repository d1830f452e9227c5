//! What pickers and completed fields suggest.

use std::collections::BTreeSet;
use std::rc::Rc;

use armim_core::Model;
use armim_core::arm::{Attr, Key, NumericalItemWithUnit, ObjectType};
use armim_core::words::{attribute_text, kind_of};
use armim_messages::Choice;

pub(crate) use super::widgets::Suggester;
use crate::Session;

const MAX_SUGGESTIONS: usize = 50;

/// An object by its name, with its id and kind to tell it from others.
pub(crate) fn object_choice(model: &Model, key: Key) -> Choice {
    let (label, id, kind) = (model.label(key), attribute_text(model, key, Attr::ID), kind_of(model, key));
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
        let make = || Offer::new(all(session).into_iter().map(|choice| (choice, String::new())));
        session.widgets.offer(make).best_matches(query)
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
    attribute: Attr,
    usual: &'static [&'static str],
) -> Suggester {
    among(move |session| {
        let model = session.model();
        let used: BTreeSet<String> = types
            .iter()
            .flat_map(|&of_type| model.keys(of_type))
            .filter_map(|key| model.object(key)?.read_text(attribute))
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
        NumericalItemWithUnit::unit,
        &[
            "mm", "m", "in", "kg", "g", "N", "N*m", "MPa", "bar", "V", "A", "W", "Ω", "Hz", "s", "deg", "°C",
            "mm^2", "l", "%", "each",
        ],
    )
}

/// Whether text has every word of a query, in any letter case.
pub(crate) fn matches(text: &str, query: &str) -> bool {
    has_words(&text.to_lowercase(), &query.to_lowercase())
}

fn has_words(text: &str, words: &str) -> bool {
    words.split_whitespace().all(|word| text.contains(word))
}

/// Choices, each with all its text in lower case: the label, a line break, and the rest.
pub(crate) struct Offer(Vec<(Choice, String)>);

impl Offer {
    /// Each choice comes with more text that may match.
    pub(crate) fn new(choices: impl Iterator<Item = (Choice, String)>) -> Offer {
        let entry = |(choice, more): (Choice, String)| {
            let text = [&choice.label, "\n", &choice.detail, " ", &more].concat().to_lowercase();
            (choice, text)
        };
        Offer(choices.map(entry).collect())
    }

    /// The choices that match a query, those whose label is, starts with or has it first.
    pub(crate) fn best_matches(&self, query: &str) -> Vec<Choice> {
        let wanted = query.trim().to_lowercase();
        let mut ranks: [Vec<&Choice>; 4] = Default::default();
        for (choice, text) in self.0.iter().filter(|(_, text)| has_words(text, &wanted)) {
            let label = text.split('\n').next().unwrap_or_default();
            let tests = [label == wanted, label.starts_with(&wanted), label.contains(&wanted)];
            ranks[tests.iter().filter(|&&holds| !holds).count()].push(choice);
        }
        ranks.into_iter().flatten().take(MAX_SUGGESTIONS).cloned().collect()
    }
}
