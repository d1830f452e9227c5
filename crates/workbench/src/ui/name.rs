//! What widgets are known by. Their labels are only shown, so rewording one changes nothing else.

use std::borrow::Cow;
use std::fmt::Display;

/// A widget's identity among its neighbours, and the words that it shows.
///
/// Most come from an enum that [`names!`] declares. There is no way to make one from a label alone.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(super) id: Cow<'static, str>,
    pub(super) label: Cow<'static, str>,
}

impl Name {
    /// For a widget that stands for some data, such as an object or an attribute, and is known by its key.
    pub(crate) fn keyed(key: impl Display, label: impl Into<String>) -> Name {
        Name { id: key.to_string().into(), label: label.into().into() }
    }
}

/// An enum that [`names!`] declares.
pub(crate) trait Named: Copy + 'static {
    /// The variant's own name.
    fn id(self) -> &'static str;

    fn label(self) -> &'static str;

    /// With other words than its usual ones.
    fn labelled(self, label: impl Into<String>) -> Name {
        Name { id: self.id().into(), label: label.into().into() }
    }

    /// One of several widgets that do the same to different things, which `key` tells apart.
    fn each(self, key: impl Display, label: impl Into<String>) -> Name {
        Name::keyed(format_args!("{} {key}", self.id()), label)
    }

    /// The same, labelled with its usual words and then the thing's: `Remove bolt`.
    fn of(self, key: impl Display, thing: impl Display) -> Name {
        self.each(key, format!("{} {thing}", self.label()))
    }
}

impl<T: Named> From<T> for Name {
    fn from(named: T) -> Name {
        Name { id: named.id().into(), label: named.label().into() }
    }
}

/// Declares enums of widgets, each variant with its label.
macro_rules! names {
    ($($(#[$doc:meta])* $visibility:vis enum $name:ident { $($variant:ident = $label:literal,)+ })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $name {
            $($variant,)+
        }

        impl $crate::ui::Named for $name {
            fn id(self) -> &'static str {
                match self {
                    $($name::$variant => stringify!($variant),)+
                }
            }

            fn label(self) -> &'static str {
                match self {
                    $($name::$variant => $label,)+
                }
            }
        }
    )+};
}

pub(crate) use names;
