//! Reading and writing MIM instances by attribute name: what the mappings are written in.

mod dependency;
mod layout;
mod names;
mod node;
mod remark;
mod removal;
mod source;
mod to_value;
mod writer;

use std::fmt;

use armim_part21::Id;
pub(crate) use dependency::{Dependency, Snapshot};
pub(crate) use layout::{Layout, PROPERTY_SUBTYPES};
pub(crate) use node::Node;
pub(crate) use remark::Remark;
pub(crate) use source::{Cache, Recording, Source};
pub(crate) use to_value::{ToValue, values};
pub(crate) use writer::Writer;

use crate::Model;
use crate::arm::{Fields, Key, Object};

/// The objects that an instance stands for.
pub(crate) type Lift = Result<Vec<Object>, Gap>;

/// A MIM entity, and the function that lifts its instances or declines them with [`NOTHING`].
pub(crate) type Lifter = (&'static str, fn(&Node<'_>) -> Lift);

pub(crate) const NOTHING: Lift = Ok(Vec::new());

/// The most objects that one instance with sets at both ends may stand for.
const MAX_PAIRS: usize = 100_000;

pub(crate) fn one(object: impl Into<Object>) -> Lift {
    Ok(vec![object.into()])
}

/// For an instance that lists many items where the ARM has one.
pub(crate) fn many<T: Into<Object>>(objects: impl Iterator<Item = T>) -> Lift {
    Ok(objects.map(Into::into).collect())
}

/// For an instance that lists many items at both ends: an object for each pair.
pub(crate) fn pairs<A: Copy, B: Copy, T: Into<Object>>(
    left: &[A],
    right: &[B],
    make: impl Fn(A, B) -> T,
) -> Lift {
    if left.len().saturating_mul(right.len()) > MAX_PAIRS {
        return Err(Gap::new(format!("it relates more than {MAX_PAIRS} pairs")));
    }
    many(left.iter().flat_map(|&a| right.iter().map(move |&b| (a, b))).map(|(a, b)| make(a, b)))
}

/// What an instance lacks to be lifted, to end the sentence "… is not in the model:".
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gap {
    reason: String,
    is_expected: bool,
}

impl Gap {
    pub(crate) fn new(reason: impl Into<String>) -> Gap {
        Gap { reason: reason.into(), is_expected: false }
    }

    /// Marks a gap that is no fault of the file, and so no finding.
    pub(crate) fn expected(self) -> Gap {
        Gap { is_expected: true, ..self }
    }

    pub(crate) fn is_expected(&self) -> bool {
        self.is_expected
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.reason)
    }
}

/// The ARM-to-MIM half of an entity's mapping.
pub(crate) trait Lower: Fields {
    /// Makes the instance `id`, new or not, and its helpers say what the object says. Objects are
    /// lowered in any order, so the instances of others may not be there yet.
    fn lower(&self, id: Id, out: &mut Writer<'_>);

    /// The part of lowering that needs the instances of other objects.
    fn finish(&self, _id: Id, _out: &mut Writer<'_>) {}

    /// Removes the helpers that would be left over when the instance goes on as another type of object.
    fn retire(&self, _id: Id, _out: &mut Writer<'_>) {}

    /// The object that is stored in this object's own instance.
    fn embedded(&self) -> Option<Key> {
        None
    }

    /// The objects that must be lowered again when this replaces the object at `key`.
    fn followers(&self, _key: Key, _model: &Model) -> Vec<(Key, Object)> {
        Vec::new()
    }

    /// Why the MIM cannot hold this object.
    fn refusal(&self) -> Option<&'static str> {
        None
    }

    /// Whether the object is worth keeping as `rest`, after losing a reference to a removed object.
    fn survives_as(&self, _rest: &Object) -> bool {
        true
    }
}
