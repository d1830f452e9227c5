//! What a module says about itself and its entities. General code asks this, and names no module.

use crate::arm::Attr;
use crate::mim::Lifter;
use crate::rules::{Check, Explanation, Overlap, Task};
use crate::words::Label;
use crate::{Model, Protocol};

/// A module of the standard, or a few small ones that others import together.
pub(crate) struct Module {
    /// The part number, by which `armim_schemas::Module` has its schemas; `None` for imports.
    pub(crate) number: Option<u16>,
    /// Where its entities can be written, unless one says otherwise.
    pub(crate) held_by: HeldBy,
    /// The first lifter that claims an instance has it.
    pub(crate) lifters: &'static [Lifter],
    /// The informal rules that are quick on any model.
    pub(crate) checks: &'static [Check],
    /// The other informal rules, in small pieces of work.
    pub(crate) tasks: fn(&Model) -> Vec<Task>,
    /// Its formal rules in plain words.
    pub(crate) explanations: &'static [&'static [Explanation]],
    /// Applied in this order.
    pub(crate) overlaps: &'static [Overlap],
}

impl Module {
    /// A module that has nothing and that no standard protocol holds, to take the rest from.
    pub(super) const BASE: Module = Module {
        number: None,
        held_by: HeldBy::Only(&[]),
        lifters: &[],
        checks: &[],
        tasks: |_| Vec::new(),
        explanations: &[],
        overlaps: &[],
    };
}

/// The schemas that have an entity, beside Armim's own, which has all.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum HeldBy {
    /// Nearly every protocol has it, so even one that Armim does not know is taken to.
    AnySchema,
    Only(&'static [Protocol]),
}

/// One entity. Its attributes and its mapping are with its struct.
pub(crate) struct Description {
    pub(crate) module: &'static Module,
    /// What users call such an object, in lower case.
    pub(crate) noun: &'static str,
    /// How one object is named.
    pub(crate) label: Label,
    /// What users call the attributes whose names are not plain words.
    pub(crate) captions: &'static [(Attr, &'static str)],
    pub(crate) held_by: HeldBy,
    /// For a product other than a part, the name of the category that marks its instance.
    pub(crate) category: Option<&'static str>,
    /// For a product, the MIM's subtypes of version and view that only it has.
    pub(crate) own_subtypes: &'static [&'static str],
    /// The texts that must not be empty, where the standard makes them mandatory.
    pub(crate) needs_text: &'static [Attr],
}

impl Description {
    pub(super) const fn base(module: &'static Module, noun: &'static str) -> Description {
        Description {
            module,
            noun,
            label: Label::OWN_NAME,
            captions: &[],
            held_by: module.held_by,
            category: None,
            own_subtypes: &[],
            needs_text: &[Attr::ID, Attr::NAME],
        }
    }
}

/// Lists the entities of the `MODULE` beside it. Each has its struct, its name in the standard, its noun,
/// and those fields of [`Description`] in which it differs from [`Description::base`].
macro_rules! entities {
    ($($entity:ident = $name:literal as $noun:literal $({ $($field:ident: $value:expr),+ $(,)? })?,)+) => {
        $(impl $crate::arm::$entity {
            pub(crate) const DESCRIBED: $crate::modules::Description = $crate::modules::Description {
                $($($field: $value,)+)?
                ..$crate::modules::Description::base(&MODULE, $noun)
            };
        })+

        /// Hands the entities to `catalogue!`.
        macro_rules! entity_list {
            ($modules_left:tt $found:tt) => {
                $crate::arm::catalogue! { $modules_left $found $($entity = $name,)+ }
            };
        }

        pub(crate) use entity_list;
    };
}

pub(super) use entities;
