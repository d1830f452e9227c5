//! Attributes by name, for code that treats all objects alike: JSON, forms, removal.

use super::{Key, ObjectType, Ref, Target};

/// One explicit attribute of an ARM entity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attribute {
    /// The name in the standard.
    pub name: &'static str,
    /// What it holds.
    pub domain: Domain,
    /// Whether it may be unset.
    pub optional: bool,
}

impl Attribute {
    /// Its name, as [`Object::read`](super::Object::read) takes it.
    pub const fn attr(&self) -> Attr {
        Attr(self.name)
    }
}

/// The name of an attribute that some entity has, so that a mistyped one does not compile.
///
/// Each entity has one for each of its fields, such as `ClassHierarchy::sub_class`.
/// It is only the name, and also reads an attribute of that name in another entity.
///
/// ```
/// use armim_core::arm::{Attr, Object, Part};
///
/// let bolt = Object::from(Part { id: "B-1".into(), ..Default::default() });
/// assert_eq!(bolt.read_text(Part::id).as_deref(), Some("B-1"));
/// assert_eq!(Part::id, Attr::ID);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Attr(pub(crate) &'static str);

impl Attr {
    /// The `id` of any entity.
    pub const ID: Attr = Attr("id");
    /// The `name` of any entity.
    pub const NAME: Attr = Attr("name");
    /// The `description` of any entity.
    pub const DESCRIPTION: Attr = Attr("description");
    /// The product of any version.
    pub const OF_PRODUCT: Attr = Attr("of_product");
    /// The version of any view.
    pub const DEFINED_VERSION: Attr = Attr("defined_version");

    /// The name in the standard.
    pub const fn name(self) -> &'static str {
        self.0
    }
}

/// What an [`Attribute`] holds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Domain {
    /// [`Datum::Text`].
    Text,
    /// [`Datum::Number`].
    Number,
    /// [`Datum::Boolean`].
    Boolean,
    /// [`Datum::Boolean`] or [`Datum::Unknown`].
    Logical,
    /// A unit's symbol, as [`Datum::Text`].
    Unit,
    /// One of these names, as [`Datum::Text`].
    Enumeration(&'static [&'static str]),
    /// [`Datum::Reference`] to an object of one of these types.
    Reference(&'static [ObjectType]),
    /// [`Datum::References`] to objects of these types.
    References(&'static [ObjectType]),
}

impl Domain {
    /// The types that may be referred to; none for a plain value.
    pub fn targets(self) -> &'static [ObjectType] {
        match self {
            Domain::Reference(types) | Domain::References(types) => types,
            _ => &[],
        }
    }

    /// What is expected, to end the sentence "… must be".
    pub(crate) fn expectation(self) -> String {
        match self {
            Domain::Text => "text".into(),
            Domain::Number => "a finite number".into(),
            Domain::Boolean => "true or false".into(),
            Domain::Logical => "true, false or \"unknown\"".into(),
            Domain::Unit => "a unit's symbol, such as \"mm\"".into(),
            Domain::Enumeration(items) => format!("one of {}", items.join(", ")),
            Domain::Reference(_) => "a reference, {\"ref\": key}".into(),
            Domain::References(_) => "a list of references, [{\"ref\": key}]".into(),
        }
    }
}

/// The value of an [`Attribute`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Datum {
    /// No value. An empty set is unset.
    Unset,
    /// Text, a unit's symbol or an enumeration item.
    Text(String),
    /// A number.
    Number(f64),
    /// True or false.
    Boolean(bool),
    /// The third value of a LOGICAL.
    Unknown,
    /// One object.
    Reference(Key),
    /// One or more objects.
    References(Vec<Key>),
}

impl Datum {
    /// The objects referred to.
    pub fn keys(&self) -> &[Key] {
        match self {
            Datum::Reference(key) => std::slice::from_ref(key),
            Datum::References(keys) => keys,
            _ => &[],
        }
    }

    /// Replaces or drops each reference.
    pub(crate) fn map_keys(self, mut map: impl FnMut(Key) -> Option<Key>) -> Datum {
        match self {
            Datum::Reference(key) => map(key).map_or(Datum::Unset, Datum::Reference),
            Datum::References(keys) => Datum::list(keys.into_iter().filter_map(map).collect()),
            other => other,
        }
    }

    fn list(keys: Vec<Key>) -> Datum {
        if keys.is_empty() { Datum::Unset } else { Datum::References(keys) }
    }
}

/// EXPRESS's three-valued LOGICAL.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Logical {
    /// No.
    False,
    /// Not known.
    #[default]
    Unknown,
    /// Yes.
    True,
}

/// A Rust type that an entity's attribute may have.
pub(crate) trait Field: Sized {
    const DOMAIN: Domain;
    const OPTIONAL: bool = false;

    fn to_datum(&self) -> Datum;
    fn from_datum(datum: Datum) -> Option<Self>;
}

impl<T: Field> Field for Option<T> {
    const DOMAIN: Domain = T::DOMAIN;
    const OPTIONAL: bool = true;

    fn to_datum(&self) -> Datum {
        self.as_ref().map_or(Datum::Unset, T::to_datum)
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        match datum {
            Datum::Unset => Some(None),
            Datum::Text(text) if text.is_empty() => Some(None),
            Datum::References(keys) if keys.is_empty() => Some(None),
            datum => T::from_datum(datum).map(Some),
        }
    }
}

impl Field for String {
    const DOMAIN: Domain = Domain::Text;

    fn to_datum(&self) -> Datum {
        Datum::Text(self.clone())
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        if let Datum::Text(text) = datum { Some(text) } else { None }
    }
}

impl Field for f64 {
    const DOMAIN: Domain = Domain::Number;

    fn to_datum(&self) -> Datum {
        Datum::Number(*self)
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        match datum {
            Datum::Number(number) if number.is_finite() => Some(number),
            _ => None,
        }
    }
}

impl Field for bool {
    const DOMAIN: Domain = Domain::Boolean;

    fn to_datum(&self) -> Datum {
        Datum::Boolean(*self)
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        if let Datum::Boolean(value) = datum { Some(value) } else { None }
    }
}

impl Field for Logical {
    const DOMAIN: Domain = Domain::Logical;

    fn to_datum(&self) -> Datum {
        match self {
            Logical::False => Datum::Boolean(false),
            Logical::Unknown => Datum::Unknown,
            Logical::True => Datum::Boolean(true),
        }
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        match datum {
            Datum::Boolean(false) => Some(Logical::False),
            Datum::Unknown => Some(Logical::Unknown),
            Datum::Boolean(true) => Some(Logical::True),
            _ => None,
        }
    }
}

impl<T: Target> Field for Ref<T> {
    const DOMAIN: Domain = Domain::Reference(T::TYPES);

    fn to_datum(&self) -> Datum {
        if self.key() == Key::default() { Datum::Unset } else { Datum::Reference(self.key()) }
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        if let Datum::Reference(key) = datum { Some(Ref::new(key)) } else { None }
    }
}

impl<T: Target> Field for Vec<Ref<T>> {
    const DOMAIN: Domain = Domain::References(T::TYPES);

    fn to_datum(&self) -> Datum {
        Datum::list(self.iter().map(|reference| reference.key()).collect())
    }

    fn from_datum(datum: Datum) -> Option<Self> {
        match datum {
            Datum::References(keys) if !keys.is_empty() => Some(keys.into_iter().map(Ref::new).collect()),
            _ => None,
        }
    }
}
