//! The five modules and what they import. Each keeps an entity's type, mapping and rules together.

pub(crate) mod attachment_slot;
pub(crate) mod classification;
mod empty_text;
mod identification;
pub(crate) mod interface;
pub(crate) mod justification;
pub(crate) mod measure;
mod other_instance;
pub(crate) mod part;
pub(crate) mod product_class;
mod property;
mod state;

/// What `crate::arm` publishes.
pub(crate) mod entities {
    pub use super::attachment_slot::{life_cycle::*, placement::*, slot::*};
    pub use super::classification::{assignment::*, attribute::*, class::*, external::*, hierarchy::*};
    pub use super::identification::*;
    pub use super::interface::{connection::*, connector::*, occurrence::*, specification::*};
    pub use super::justification::{assignment::*, assumption::*, reason::*};
    pub use super::measure::{collection::*, item::*, qualified::*, unit::Unit};
    pub use super::other_instance::*;
    pub use super::part::{definition::*, relationship::*};
    pub use super::product_class::{association::*, class::*, expression::*, specification::*};
    pub use super::property::*;
    pub use super::state::*;
}

use armim_part21::Id;

use crate::Model;
use crate::mim::{Layout, Lift, Lifter, NOTHING, Source};
use crate::validate::{Check, Explanation, Task};

/// The modules come before their imports, because they claim special cases of the same entities.
const LIFTERS: &[&[Lifter]] = &[
    product_class::LIFTERS,
    classification::LIFTERS,
    attachment_slot::LIFTERS,
    interface::LIFTERS,
    justification::LIFTERS,
    part::LIFTERS,
    property::LIFTERS,
    measure::LIFTERS,
    state::LIFTERS,
    identification::LIFTERS,
];

const CHECKS: &[&[Check]] = &[
    product_class::rules::CHECKS,
    classification::rules::CHECKS,
    interface::rules::CHECKS,
    justification::rules::CHECKS,
    part::rules::CHECKS,
    measure::rules::CHECKS,
];

const EXPLANATIONS: &[&[Explanation]] = &[
    product_class::rules::formal_categories::EXPLANATIONS,
    product_class::rules::formal_expressions::EXPLANATIONS,
    classification::rules::formal::EXPLANATIONS,
    attachment_slot::rules::EXPLANATIONS,
    part::rules::EXPLANATIONS,
];

/// The informal rules of all modules, in small pieces of work.
pub(crate) fn informal_tasks(model: &Model) -> impl Iterator<Item = Task> {
    let whole = CHECKS.iter().copied().flatten().map(|&check| Box::new(check) as Task);
    whole.chain(empty_text::tasks(model)).chain(classification::rules::values::tasks(model))
}

/// The formal rules of all modules.
pub(crate) fn explanations() -> impl Iterator<Item = &'static Explanation> {
    EXPLANATIONS.iter().copied().flatten()
}

fn lifters_for(layout: &Layout) -> impl Iterator<Item = &'static Lifter> {
    LIFTERS.iter().copied().flatten().filter(|(entity, _)| layout.is(entity))
}

/// Whether an instance of this type can be the main instance of an object.
pub(crate) fn may_lift(layout: &Layout) -> bool {
    lifters_for(layout).next().is_some()
}

/// The objects whose main instance this is, from the first lifter that claims it.
pub(crate) fn lift(source: Source<'_>, id: Id) -> Lift {
    let Some(layout) = source.layout(id).filter(|layout| may_lift(layout)) else { return NOTHING };
    let Some(node) = source.node(id) else { return NOTHING };
    lifters_for(&layout).map(|(_, lift)| lift(&node)).find(|result| *result != NOTHING).unwrap_or(NOTHING)
}
