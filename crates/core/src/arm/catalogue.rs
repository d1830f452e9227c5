//! The list of all entities, and the types that range over it.

use super::*;
use crate::mim::Lower;
use crate::modules::Description;

/// Asks each module in turn for its entities. A module's `entity_list!` answers by calling this again with them.
macro_rules! catalogue {
    ([$next:ident $($rest:ident)*] [$($found:tt)*] $($more:tt)*) => {
        $crate::modules::$next::entity_list! { [$($rest)*] [$($found)* $($more)*] }
    };
    ([] [$($found:tt)*] $($more:tt)*) => {
        declare_types! { $($found)* $($more)* }
    };
}

pub(crate) use catalogue;

macro_rules! declare_types {
    ($($entity:ident = $name:literal,)+) => {
        /// Any ARM object.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Object {
            $(#[doc = concat!("`", $name, "`")] $entity($entity),)+
        }

        /// The entity of which an [`Object`] is an instance.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ObjectType {
            $(#[doc = concat!("`", $name, "`")] $entity,)+
        }

        impl ObjectType {
            /// Every type, module by module.
            pub const ALL: &[ObjectType] = &[$(ObjectType::$entity,)+];

            /// The entity's name in the standard.
            pub fn name(self) -> &'static str {
                [$($name,)+][self as usize]
            }

            /// Which of the five modules defines the entity; `None` for one that they import.
            pub fn module(self) -> Option<u16> {
                self.description().module.number
            }

            pub(crate) fn description(self) -> &'static Description {
                static DESCRIPTIONS: &[Description] = &[$($entity::DESCRIBED,)+];
                &DESCRIPTIONS[self as usize]
            }

            /// The explicit attributes, inherited ones included.
            pub fn attributes(self) -> &'static [Attribute] {
                [$($entity::ATTRIBUTES,)+][self as usize]
            }

            /// An object of this type with empty text and no references, to be filled in.
            pub fn blank(self) -> Object {
                match self {
                    $(ObjectType::$entity => Object::$entity($entity::default()),)+
                }
            }
        }

        impl Object {
            /// The object's entity.
            pub fn object_type(&self) -> ObjectType {
                match self {
                    $(Object::$entity(_) => ObjectType::$entity,)+
                }
            }

            pub(crate) fn entity(&self) -> &dyn Lower {
                match self {
                    $(Object::$entity(entity) => entity,)+
                }
            }

            pub(super) fn entity_mut(&mut self) -> &mut dyn Lower {
                match self {
                    $(Object::$entity(entity) => entity,)+
                }
            }
        }

        $(
            impl Target for $entity {
                const TYPES: &'static [ObjectType] = &[ObjectType::$entity];
            }

            impl Entity for $entity {
                const TYPE: ObjectType = ObjectType::$entity;

                fn of(object: &Object) -> Option<&Self> {
                    if let Object::$entity(entity) = object { Some(entity) } else { None }
                }
            }

            impl From<$entity> for Object {
                fn from(entity: $entity) -> Object {
                    Object::$entity(entity)
                }
            }

            impl From<Ref<$entity>> for Ref<AnyObject> {
                fn from(reference: Ref<$entity>) -> Self {
                    reference.cast()
                }
            }
        )+
    };
}

/// One of the structs that an [`Object`] can hold.
pub trait Entity: Target + Clone + Into<Object> + 'static {
    /// The entity as a value.
    const TYPE: ObjectType;

    /// The object as this entity, if it is exactly that.
    fn of(object: &Object) -> Option<&Self>;
}

/// What an extensible select admits once the modules are joined: anything.
#[derive(Debug)]
pub enum AnyObject {}

impl Target for AnyObject {
    const TYPES: &'static [ObjectType] = ObjectType::ALL;
}

crate::modules::catalogue_of_all!();
