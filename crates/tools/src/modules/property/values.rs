//! The values that something has, by name and as text, whether or not a class asks for them.

use armim_core::Model;
use armim_core::arm::*;
use rustc_hash::FxHashSet;

use crate::modules::measure::value;
use crate::modules::part::versions::shown_for;

const MATERIAL: &str = "Material";

/// One value of a part, or of anything else.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedValue {
    /// The object that says so.
    pub key: Key,
    /// What has the value: a view, a usage or the like.
    pub owner: Key,
    /// What users call it.
    pub name: String,
}

/// The values of an object. A part has those of its latest version.
pub fn values_of(model: &Model, item: Key) -> Vec<NamedValue> {
    let views = model.views_of(shown_for(model, item));
    let mut values = Vec::new();
    for owner in if views.is_empty() { vec![item] } else { views } {
        let materials = model.referrers_of_type(owner, ObjectType::MaterialIdentification);
        values.extend(materials.map(|key| NamedValue { key, owner, name: MATERIAL.into() }));
        let applied = model.using::<AppliedIndependentProperty>(owner);
        values.extend(applied.map(|(key, applied)| NamedValue {
            key: key.key(),
            owner,
            name: name(model, applied),
        }));
    }
    values
}

/// The names of the values that any part has, each once.
pub fn names_on_parts(model: &Model) -> Vec<String> {
    let mut names =
        Vec::from_iter((model.count(ObjectType::MaterialIdentification) > 0).then(|| MATERIAL.to_string()));
    for property in model.keys(ObjectType::IndependentProperty) {
        let applied = model.using::<AppliedIndependentProperty>(property).map(|(_, applied)| applied);
        // Only the facts about a material differ in name, so any other property is looked at once.
        for applied in
            applied.filter(|applied| model.get::<PartViewDefinition>(applied.described_element).is_some())
        {
            names.push(name(model, applied));
            if applied.material_fact(model).is_none() {
                break;
            }
        }
    }
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    names
}

fn name(model: &Model, applied: &AppliedIndependentProperty) -> String {
    applied.material_fact(model).map_or_else(|| model.label(applied.base_independent_property), Into::into)
}

impl NamedValue {
    /// The representations that hold it: one as a rule, but a file may have none or several.
    pub fn representations(&self, model: &Model) -> Vec<Key> {
        model.using::<PropertyRepresentation>(self.key).map(|(_, link)| link.rep.key()).collect()
    }

    /// The value as it is shown and typed.
    pub fn text(&self, model: &Model) -> String {
        if let Some(material) = model.get::<MaterialIdentification>(self.key) {
            return material.material_name.clone();
        }
        let text = |held: Key| {
            let items = model.get::<Representation>(held).map_or(&[][..], |held| &held.items);
            let [only] = items else { return value::texts_of(model, items, &value::unit_of(model, items)) };
            match model.object(*only) {
                Some(Object::StringRepresentationItem(words)) if self.is_in_name(model, words) => {
                    words.name.clone()
                }
                Some(Object::NumericalItemWithUnit(number)) if self.is_caption(model, &number.name) => {
                    let label = model.label(*only);
                    let amount = label
                        .strip_prefix(&format!("{} (", number.name))
                        .and_then(|rest| rest.strip_suffix(')'));
                    amount.unwrap_or(&label).into()
                }
                _ => model.label(*only),
            }
        };
        self.representations(model).into_iter().map(text).collect::<Vec<_>>().join("; ")
    }

    /// Whether a number's name only says what it is a value of, unlike "M6".
    pub(super) fn is_caption(&self, model: &Model, name: &str) -> bool {
        name.eq_ignore_ascii_case(&self.name) || name.ends_with(" measure") || self.is_of_material(model)
    }

    /// Whether the item's name is the value. CAD systems put a material there, and may repeat it as the text.
    pub(super) fn is_in_name(&self, model: &Model, words: &StringRepresentationItem) -> bool {
        self.is_of_material(model) && (words.string_value.is_empty() || words.string_value == words.name)
    }

    fn is_of_material(&self, model: &Model) -> bool {
        model
            .get::<AppliedIndependentProperty>(self.key)
            .is_some_and(|applied| applied.material_fact(model).is_some())
    }
}
