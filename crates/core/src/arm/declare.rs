//! Macros that declare an ARM type once, as a Rust type and as attributes by name.

use super::{Attribute, Datum};

/// The attributes of an entity by position. `entity!` implements it.
pub(crate) trait Fields {
    fn attributes(&self) -> &'static [Attribute];
    fn field(&self, name: &str) -> Option<Datum>;
    /// Gives `None`, and changes nothing, if the name is unknown or the value does not fit.
    fn set_field(&mut self, name: &str, datum: Datum) -> Option<()>;
}

/// Declares an entity. Fields carry the names that the standard gives the attributes.
macro_rules! entity {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        #[allow(non_upper_case_globals, reason = "spelled as the fields are")]
        impl $name {
            $(
                #[doc = concat!("The name of the attribute `", stringify!($field), "`.")]
                pub const $field: $crate::arm::Attr = $crate::arm::Attr(stringify!($field));
            )*

            pub(crate) const ATTRIBUTES: &[$crate::arm::Attribute] = &[$($crate::arm::Attribute {
                name: stringify!($field),
                domain: <$type as $crate::arm::Field>::DOMAIN,
                optional: <$type as $crate::arm::Field>::OPTIONAL,
            },)*];
        }

        impl $crate::arm::Fields for $name {
            fn attributes(&self) -> &'static [$crate::arm::Attribute] {
                Self::ATTRIBUTES
            }

            fn field(&self, name: &str) -> Option<$crate::arm::Datum> {
                match name {
                    $(stringify!($field) => Some($crate::arm::Field::to_datum(&self.$field)),)*
                    _ => None,
                }
            }

            fn set_field(&mut self, name: &str, datum: $crate::arm::Datum) -> Option<()> {
                match name {
                    $(stringify!($field) => self.$field = $crate::arm::Field::from_datum(datum)?,)*
                    _ => return None,
                }
                Some(())
            }
        }
    };
}

/// Declares what a reference may point to where that is several entities: a select, or a supertype
/// with its subtypes.
macro_rules! select {
    ($(#[$doc:meta])* $name:ident = $($member:ident)|+) => {
        $(#[$doc])*
        ///
        /// One of:
        $(#[doc = concat!("- [`", stringify!($member), "`](crate::arm::", stringify!($member), ")")])+
        #[derive(Debug)]
        pub enum $name {}

        impl $crate::arm::Target for $name {
            const TYPES: &'static [$crate::arm::ObjectType] = &[$($crate::arm::ObjectType::$member),+];
        }

        $(impl From<$crate::arm::Ref<$crate::arm::$member>> for $crate::arm::Ref<$name> {
            fn from(reference: $crate::arm::Ref<$crate::arm::$member>) -> Self {
                reference.cast()
            }
        })+
    };
}

/// Declares an enumeration, with each item's name in the standard. The first item is the default.
macro_rules! enumeration {
    ($(#[$doc:meta])* $name:ident { $($(#[$item_doc:meta])* $item:ident = $text:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$item_doc])* $item,)+
        }

        impl $name {
            const ALL: &[$name] = &[$($name::$item),+];

            /// The item's name in the standard.
            pub fn name(self) -> &'static str {
                match self {
                    $($name::$item => $text,)+
                }
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::ALL[0]
            }
        }

        impl $crate::arm::Field for $name {
            const DOMAIN: $crate::arm::Domain = $crate::arm::Domain::Enumeration(&[$($text),+]);

            fn to_datum(&self) -> $crate::arm::Datum {
                $crate::arm::Datum::Text(self.name().into())
            }

            fn from_datum(datum: $crate::arm::Datum) -> Option<Self> {
                let $crate::arm::Datum::Text(text) = datum else { return None };
                Self::ALL.iter().copied().find(|item| item.name().eq_ignore_ascii_case(text.trim()))
            }
        }
    };
}

pub(crate) use {entity, enumeration, select};
