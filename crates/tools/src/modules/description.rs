//! What a module says about how users work with its objects. General code asks this, and names no module.

use armim_core::arm::{Attr, Entity, ObjectType};

use crate::pictures::Overview;
use crate::reports::Report;

/// One module, for the tools.
pub(crate) struct Module {
    /// An entity that is not listed is handled as [`Handling::plain`] says.
    pub(crate) entities: &'static [Handling],
    pub(crate) overview: Option<Overview>,
    pub(crate) report: Option<Report>,
}

impl Module {
    /// A module that has nothing, to take the rest from.
    pub(super) const BASE: Module = Module { entities: &[], overview: None, report: None };
}

/// How the objects of one entity are copied, deleted, compared and edited.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Handling {
    /// The entity.
    pub object_type: ObjectType,
    /// The MIM entity of its main instance, then those of its helpers. Empty if it is just that of the same name.
    pub(crate) stored_as: &'static [&'static str],
    pub(crate) standing: Standing,
    /// It is copied with what these refer to. Versions and views need not say so.
    pub(crate) belongs_to: &'static [Attr],
    /// What these refer to is copied with it, whatever the standing of that.
    pub(crate) contains: &'static [Attr],
    /// Its id is unique only within what these refer to. Versions and views need not say so.
    pub(crate) id_within: &'static [Attr],
    /// The types that it can be turned into, with its own; empty if there is no other.
    pub kinds: &'static [ObjectType],
    /// The texts to suggest for an attribute.
    pub usual_texts: &'static [UsualTexts],
    /// Whether users are offered such objects to put in a class.
    pub can_be_classified: bool,
    /// Whether users can give such a product connectors.
    pub can_have_connectors: bool,
}

impl Handling {
    pub(super) const fn plain(object_type: ObjectType) -> Handling {
        Handling {
            object_type,
            stored_as: &[],
            standing: Standing::Independent,
            belongs_to: &[],
            contains: &[],
            id_within: &[],
            kinds: &[],
            usual_texts: &[],
            can_be_classified: false,
            can_have_connectors: false,
        }
    }

    pub(super) const fn of<T: Entity>() -> Handling {
        Handling::plain(T::TYPE)
    }
}

/// How far an object exists for the sake of those that refer to it. Each implies those before it but the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// Users make it and delete it.
    Independent,
    /// It is deleted with the last object that refers to it.
    Dependent,
    /// A copy of what refers to it gets a copy of it.
    Content,
    /// A change of it counts as a change of what refers to it.
    Value,
}

/// What to suggest for a text attribute.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct UsualTexts {
    /// The attribute.
    pub attribute: Attr,
    /// First come the texts that objects of these types have for it.
    pub used_by: &'static [ObjectType],
    /// Then these.
    pub texts: &'static [&'static str],
}
