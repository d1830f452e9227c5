//! The paths under which moved items were released. Nothing in Armim uses them.
//!
//! They are deprecated as well as hidden, because only then does cargo-semver-checks count them as kept.

mod class_table;

use crate::modules::{attachment_slot, classification, interface, justification};
use crate::reports::Report;

/// What was directly in the crate.
pub(crate) mod root {
    #[doc(hidden)]
    #[deprecated = "use `armim_formats::read` with `armim_tools::formats::catalogue`"]
    pub mod class_table {
        pub use crate::released::class_table::*;
    }

    macro_rules! moved {
        ($($old:ident => $($new:ident)::+,)+) => {$(
            #[doc(hidden)]
            #[deprecated = concat!("moved to `armim_tools", $("::", stringify!($new),)+ "`")]
            pub mod $old {
                pub use crate::$($new)::+::*;
            }
        )+};
    }

    moved! {
        assembly => modules::part::assembly,
        bill => modules::part::bill,
        catalogue => modules::classification::catalogue,
        csv => formats::csv,
        duplicate => editing::duplicate,
        exports => formats::exports,
        forest => graph::forest,
        ids => editing::ids,
        links => graph::links,
        open => formats::open,
        product => editing::builder,
        rationale => modules::justification::rationale,
        tidy => editing::tidy,
        value => modules::measure::value,
        verdict => formats::verdict,
        wiring => modules::interface::wiring,
    }

    #[doc(hidden)]
    #[deprecated = "moved to `armim_tools::modules::attachment_slot::slots`"]
    #[allow(deprecated, reason = "it uses its own items")]
    pub mod slots {
        use armim_core::arm::{Attr, ObjectType};

        use crate::modules::attachment_slot::slots as typed;
        pub use crate::modules::attachment_slot::slots::*;

        /// The steps between stages, with the names of their attributes as text.
        pub const STEPS: [(ObjectType, &str, &str); 3] =
            [untyped(typed::STEPS[0]), untyped(typed::STEPS[1]), untyped(typed::STEPS[2])];

        const fn untyped(step: (ObjectType, Attr, Attr)) -> (ObjectType, &'static str, &'static str) {
            (step.0, step.1.name(), step.2.name())
        }
    }
}

/// What was in `pictures`.
pub(crate) mod pictures {
    pub use crate::graph::nearest;
    pub use crate::modules::attachment_slot::picture::{life_cycle, slots};
    pub use crate::modules::classification::picture::{classes, classes_piece};
    pub use crate::modules::interface::picture::interfaces;
    pub use crate::modules::justification::picture::rationale;
    pub use crate::modules::part::picture::{structure, structure_piece};
    pub use crate::modules::product_class::picture::options;
}

/// What was in `wording`.
pub(crate) mod wording {
    use armim_core::arm::{Attr, Key, ObjectType};
    use armim_core::{Model, words};

    /// Declares functions that call their namesakes in `words`. cargo-semver-checks cannot follow a re-export
    /// into another crate.
    macro_rules! forward {
        ($($name:ident($($argument:ident: $type:ty),*);)*) => {$(
            #[doc = concat!("See `armim_core::words::", stringify!($name), "`.")]
            #[deprecated = "moved to `armim_core::words`"]
            pub fn $name($($argument: $type),*) -> String {
                words::$name($($argument),*)
            }
        )*};
    }

    forward! {
        capitalized(text: &str);
        count(number: usize, noun: &str);
        grouped(number: usize);
        kind_of(model: &Model, key: Key);
        labels(model: &Model, keys: impl IntoIterator<Item = Key>);
        type_name(object_type: ObjectType);
    }

    /// The label of an attribute's field.
    #[deprecated = "use `armim_core::words::attribute_name`"]
    pub fn attribute_name(object_type: ObjectType, attribute: &str) -> String {
        let mut types = std::iter::once(&object_type).chain(ObjectType::ALL);
        let found =
            types.find_map(|&of_type| Some(words::attribute_name(of_type, typed(of_type, attribute)?)));
        found.unwrap_or_else(|| words::capitalized(&attribute.replace('_', " ")))
    }

    /// An attribute's value in words; empty if it is unset or a placeholder.
    #[deprecated = "use `armim_core::words::attribute_text`"]
    pub fn attribute_text(model: &Model, key: Key, attribute: &str) -> String {
        let attribute = model.object(key).and_then(|object| typed(object.object_type(), attribute));
        attribute.map(|attribute| words::attribute_text(model, key, attribute)).unwrap_or_default()
    }

    fn typed(object_type: ObjectType, attribute: &str) -> Option<Attr> {
        object_type.attribute(attribute).map(|attribute| attribute.attr())
    }
}

impl Report {
    /// The first four reports.
    #[doc(hidden)]
    #[deprecated = "use `Report::all`"]
    pub const ALL: [Report; 4] = [
        classification::report::REPORT,
        interface::report::REPORT,
        attachment_slot::report::REPORT,
        justification::report::REPORT,
    ];
}
