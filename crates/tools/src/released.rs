//! The paths under which moved items were released. Nothing in Armim uses them.
//!
//! They are deprecated as well as hidden, because only then does cargo-semver-checks count them as kept.

/// What was directly in the crate.
pub(crate) mod root {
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
        slots => modules::attachment_slot::slots,
        tidy => editing::tidy,
        value => modules::measure::value,
        verdict => formats::verdict,
        wiring => modules::interface::wiring,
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
