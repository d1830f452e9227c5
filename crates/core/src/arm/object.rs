//! What can be done with an object without knowing its type.

use super::{Attr, Attribute, Datum, Key, Object, ObjectType};
use crate::Error;

/// Whether a text says nothing: it is blank, or what PLCS writes for a mandatory text without a value.
pub(crate) fn is_placeholder(text: &str) -> bool {
    matches!(text.trim(), "" | "/IGNORE" | "/NULL")
}

impl Object {
    /// An attribute's value; unset if the entity has no such attribute.
    pub fn read(&self, attribute: Attr) -> Datum {
        self.get(attribute.name())
    }

    /// A text attribute as it should be shown: `None` if it is unset, blank or a PLCS placeholder.
    pub fn read_text(&self, attribute: Attr) -> Option<String> {
        self.text(attribute.name())
    }

    /// The object that an attribute refers to, or the first of several.
    pub fn reference(&self, attribute: Attr) -> Option<Key> {
        self.read(attribute).keys().first().copied()
    }

    /// Sets an attribute. Empty text unsets an optional one.
    pub fn write(&mut self, attribute: Attr, datum: Datum) -> Result<(), Error> {
        self.set(attribute.name(), datum)
    }

    /// Like [`read`](Self::read), for a name that comes from data.
    pub fn get(&self, attribute: &str) -> Datum {
        self.entity().field(attribute).unwrap_or(Datum::Unset)
    }

    /// Like [`write`](Self::write), for a name that comes from data.
    pub fn set(&mut self, attribute: &str, datum: Datum) -> Result<(), Error> {
        let object_type = self.object_type();
        let Some(declared) = object_type.attribute(attribute) else {
            let names: Vec<_> = object_type.attributes().iter().map(|known| known.name).collect();
            return Err(Error::new(format!("{} has no attribute \"{attribute}\"", object_type.name()))
                .with_hint(format!("Its attributes are {}.", names.join(", "))));
        };
        let is_unset = datum == Datum::Unset || datum == Datum::References(Vec::new());
        self.entity_mut().set_field(attribute, datum).ok_or_else(|| {
            let problem = if is_unset { "is missing; it must be" } else { "must be" };
            Error::new(format!("{attribute} {problem} {}", declared.domain.expectation()))
        })
    }

    /// Like [`read_text`](Self::read_text), for a name that comes from data.
    pub fn text(&self, attribute: &str) -> Option<String> {
        match self.get(attribute) {
            Datum::Text(text) if !is_placeholder(&text) => Some(text),
            _ => None,
        }
    }

    /// The object that an attribute refers to; the default key, which names none, if it is unset.
    pub(crate) fn target(&self, attribute: Attr) -> Key {
        self.reference(attribute).unwrap_or_default()
    }

    /// Every object that this one refers to, with the attribute that does so.
    pub fn references(&self) -> Vec<(&'static Attribute, Key)> {
        let mut references = Vec::new();
        for attribute in self.entity().attributes() {
            if !attribute.domain.targets().is_empty() {
                references.extend(self.get(attribute.name).keys().iter().map(|&key| (attribute, key)));
            }
        }
        references
    }

    /// Replaces or drops each reference. Fails if that leaves a mandatory attribute unset.
    pub(crate) fn map_references(&mut self, mut map: impl FnMut(Key) -> Option<Key>) -> Result<(), Error> {
        for attribute in self.entity().attributes() {
            if !attribute.domain.targets().is_empty() {
                self.set(attribute.name, self.get(attribute.name).map_keys(&mut map))?;
            }
        }
        Ok(())
    }

    /// A copy of another type, with the attributes that the two types share.
    pub fn converted(&self, object_type: ObjectType) -> Object {
        let mut object = object_type.blank();
        for attribute in object_type.attributes() {
            object.entity_mut().set_field(attribute.name, self.get(attribute.name));
        }
        object
    }
}

impl ObjectType {
    /// The type with this name in the standard, in any letter case.
    pub fn named(name: &str) -> Option<ObjectType> {
        Self::ALL.iter().copied().find(|known| known.name().eq_ignore_ascii_case(name.trim()))
    }

    /// Whether the entity has this attribute.
    pub fn has(self, attribute: Attr) -> bool {
        self.attribute(attribute.name()).is_some()
    }

    /// The attribute with this name.
    pub fn attribute(self, name: &str) -> Option<&'static Attribute> {
        self.attributes().iter().find(|attribute| attribute.name == name)
    }
}
