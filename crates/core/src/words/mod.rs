//! Objects, their types and their attributes in plain words. Each module gives the words for its own.

mod label;
mod numbers;

pub(crate) use label::{Label, Labeller};
pub use numbers::{count, grouped};

use crate::Model;
use crate::arm::{Attr, Datum, Key, ObjectType, PartViewDefinition, Specification};

/// The captions of attributes that entities of several modules have.
const SHARED_CAPTIONS: &[(Attr, &str)] = &[
    (Attr::OF_PRODUCT, "version of"),
    (Attr::DEFINED_VERSION, "version"),
    (Specification::version_id, "version"),
    (PartViewDefinition::additional_characterization, "qualifier"),
    (PartViewDefinition::initial_context, "context"),
    (PartViewDefinition::additional_contexts, "other contexts"),
];

/// What users call an object of this type, in lower case.
pub fn type_name(object_type: ObjectType) -> String {
    object_type.description().noun.into()
}

/// The kind of an object in plain words; empty if there is no such object.
pub fn kind_of(model: &Model, key: Key) -> String {
    model.object(key).map(|object| type_name(object.object_type())).unwrap_or_default()
}

/// The label of an attribute's field.
pub fn attribute_name(object_type: ObjectType, attribute: Attr) -> String {
    let mut captions = object_type.description().captions.iter().chain(SHARED_CAPTIONS);
    let plain = match captions.find(|(known, _)| *known == attribute) {
        Some((_, caption)) => caption,
        None if attribute.name().starts_with("relating") => "from",
        None if attribute.name().starts_with("related") => "to",
        None => attribute.name().trim_start_matches("associated_"),
    };
    capitalized(&plain.replace('_', " "))
}

/// An attribute's value in words; empty if it is unset or a placeholder.
pub fn attribute_text(model: &Model, key: Key, attribute: Attr) -> String {
    let Some(object) = model.object(key) else { return String::new() };
    match object.read(attribute) {
        Datum::Text(_) => object.read_text(attribute).unwrap_or_default(),
        Datum::Number(number) => number.to_string(),
        Datum::Boolean(value) => if value { "yes" } else { "no" }.into(),
        Datum::Unknown => "unknown".into(),
        other => labels(model, other.keys().iter().copied()),
    }
}

/// The labels of some objects, between commas.
pub fn labels(model: &Model, keys: impl IntoIterator<Item = Key>) -> String {
    keys.into_iter().map(|key| model.label(key)).collect::<Vec<_>>().join(", ")
}

/// Text with a capital first letter.
pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().map(|first| first.to_uppercase().chain(characters).collect()).unwrap_or_default()
}
