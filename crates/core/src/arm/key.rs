//! Handles to objects.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::str::FromStr;

use armim_part21::Id;

use super::ObjectType;

/// Names one object: `#12` after its main instance, or `#12.1` where several objects share one.
///
/// An object that a [`Transaction`](crate::Transaction) is about to create has a draft key, which
/// means something only inside that transaction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(Origin);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Origin {
    #[default]
    Unset,
    Stored {
        instance: Id,
        facet: u32,
    },
    Draft(u32),
}

impl Key {
    pub(crate) const FIRST: Key = Key(Origin::Unset);
    pub(crate) const LAST: Key = Key(Origin::Draft(u32::MAX));

    pub(crate) fn stored(instance: Id, facet: u32) -> Key {
        Key(Origin::Stored { instance, facet })
    }

    pub(crate) fn draft(number: u32) -> Key {
        Key(Origin::Draft(number))
    }

    /// The object's main instance; `None` for a draft.
    pub fn instance(self) -> Option<Id> {
        match self.0 {
            Origin::Stored { instance, .. } => Some(instance),
            _ => None,
        }
    }

    /// Which of the objects that share an instance this is, counted from 0.
    pub(crate) fn facet(self) -> u32 {
        match self.0 {
            Origin::Stored { facet, .. } => facet,
            _ => 0,
        }
    }

    pub(crate) fn draft_number(self) -> Option<u32> {
        match self.0 {
            Origin::Draft(number) => Some(number),
            _ => None,
        }
    }
}

impl From<Id> for Key {
    fn from(instance: Id) -> Key {
        Key::stored(instance, 0)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Origin::Unset => formatter.write_str("unset"),
            Origin::Stored { instance, facet: 0 } => write!(formatter, "{instance}"),
            Origin::Stored { instance, facet } => write!(formatter, "{instance}.{facet}"),
            Origin::Draft(number) => write!(formatter, "new-{number}"),
        }
    }
}

impl FromStr for Key {
    type Err = crate::Error;

    /// Reads `#12` or `#12.1`, exactly as a stored key is printed.
    fn from_str(text: &str) -> Result<Key, Self::Err> {
        let read = || {
            let digits = text.strip_prefix('#')?;
            let (instance, facet) = digits.split_once('.').unwrap_or((digits, "0"));
            Some(Key::stored(Id(instance.parse().ok()?), facet.parse().ok()?))
        };
        read()
            .filter(|key| key.to_string() == text)
            .ok_or_else(|| crate::Error::new(format!("\"{text}\" is not an object's key, such as #12")))
    }
}

/// What a [`Ref`] may point to: one entity, or the alternatives of a select.
pub trait Target {
    /// The admitted types.
    const TYPES: &'static [ObjectType];
}

/// A [`Key`] that says what it points to. `into()` widens it to any select that admits `T`.
pub struct Ref<T>(Key, PhantomData<fn() -> T>);

impl<T> Ref<T> {
    /// Takes a key on trust. A transaction that holds a wrong one is refused.
    pub fn new(key: Key) -> Self {
        Ref(key, PhantomData)
    }

    /// The untyped key.
    pub fn key(self) -> Key {
        self.0
    }

    /// Changes the type on trust, like [`Ref::new`].
    pub fn cast<U>(self) -> Ref<U> {
        Ref::new(self.0)
    }
}

impl<T> From<Ref<T>> for Key {
    fn from(reference: Ref<T>) -> Key {
        reference.0
    }
}

// Written out because deriving would ask the same of `T`.

impl<T> Clone for Ref<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ref<T> {}

impl<T> Default for Ref<T> {
    fn default() -> Self {
        Ref::new(Key::default())
    }
}

impl<T> PartialEq for Ref<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Ref<T> {}

impl<T> PartialOrd for Ref<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Ref<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<T> Hash for Ref<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Ref<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}
