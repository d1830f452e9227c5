//! The five modules and what they import. Each keeps an entity's type, mapping and rules together, and
//! describes itself with a `MODULE` and an `entities!` list.

pub(crate) mod attachment_slot;
pub(crate) mod classification;
mod description;
mod empty_text;
pub(crate) mod identification;
pub(crate) mod interface;
pub(crate) mod justification;
pub(crate) mod material;
pub(crate) mod measure;
pub(crate) mod other_instance;
pub(crate) mod part;
pub(crate) mod plain_class;
pub(crate) mod product_class;
pub(crate) mod property;
pub(crate) mod selects;
pub(crate) mod state;

/// What `crate::arm` publishes.
pub(crate) mod types {
    pub use super::attachment_slot::{life_cycle::*, placement::*, slot::*};
    pub use super::classification::{assignment::*, attribute::*, class::*, external::*, hierarchy::*};
    pub use super::identification::*;
    pub use super::interface::{connection::*, connector::*, occurrence::*, specification::*};
    pub use super::justification::{assignment::*, assumption::*, reason::*};
    pub use super::material::*;
    pub use super::measure::{collection::*, item::*, qualified::*, unit::Unit};
    pub use super::other_instance::*;
    pub use super::part::{definition::*, relationship::*};
    pub use super::product_class::{association::*, class::*, expression::*, specification::*};
    pub use super::property::*;
    pub use super::selects::*;
    pub use super::state::*;
}

use std::sync::LazyLock;

use armim_part21::Id;
use description::entities;
pub(crate) use description::{Description, HeldBy, Module};

use crate::Model;
use crate::builtin::{mim, mim_entity};
use crate::mim::{Layout, Lift, Lifter, NOTHING, Node, Remark, Source};
use crate::rules::{Explanation, Overlap, Task};

/// Makes `MODULES`, and the macro that declares `Object` and `ObjectType` for them.
macro_rules! modules {
    ($($module:ident),+ $(,)?) => {
        static MODULES: &[&Module] = &[$(&$module::MODULE),+];

        macro_rules! catalogue_of_all {
            () => { $crate::arm::catalogue! { [$($module)+] [] } };
        }

        pub(crate) use catalogue_of_all;
    };
}

// This is the order of `ObjectType`, whose released numbers must stay, so a new module goes last.
modules![
    product_class,
    classification,
    attachment_slot,
    interface,
    justification,
    part,
    identification,
    plain_class,
    property,
    measure,
    state,
    other_instance,
    material,
];

/// The informal rules of all modules, in small pieces of work.
pub(crate) fn informal_tasks(model: &Model) -> impl Iterator<Item = Task> {
    let whole = MODULES.iter().flat_map(|module| module.checks).map(|&check| Box::new(check) as Task);
    whole.chain(empty_text::tasks(model)).chain(MODULES.iter().flat_map(|module| (module.tasks)(model)))
}

/// The formal rules of all modules.
pub(crate) fn explanations() -> impl Iterator<Item = &'static Explanation> {
    MODULES.iter().flat_map(|module| module.explanations).copied().flatten()
}

/// The pairs of rules that one fault can break, in all modules.
pub(crate) fn overlaps() -> impl Iterator<Item = &'static Overlap> {
    MODULES.iter().flat_map(|module| module.overlaps)
}

fn lifters_for(layout: &Layout) -> impl Iterator<Item = &'static Lifter> {
    // The modules come before their imports, because they claim special cases of the same entities.
    static LIFTERS: LazyLock<Vec<&Lifter>> = LazyLock::new(|| {
        let mut modules = MODULES.to_vec();
        modules.sort_by_key(|module| module.number.is_none());
        modules.into_iter().flat_map(|module| module.lifters).collect()
    });
    LIFTERS.iter().copied().filter(|(entity, _)| layout.is(entity))
}

/// Whether an instance of this type can be the main instance of an object.
pub(crate) fn may_lift(layout: &Layout) -> bool {
    lifters_for(layout).next().is_some()
}

/// The objects whose main instance this is, from the first lifter that claims it.
pub(crate) fn lift(source: Source<'_>, id: Id) -> Lift {
    let Some(layout) = source.layout(id).filter(|layout| may_lift(layout)) else { return NOTHING };
    let Some(node) = source.node(id) else { return NOTHING };
    let mut lifters = lifters_for(&layout);
    let claim =
        lifters.by_ref().map(|&(entity, lift)| (entity, lift(&node))).find(|(_, result)| *result != NOTHING);
    let Some((claimed_as, result)) = claim else { return NOTHING };
    if let Ok([object, ..]) = result.as_deref()
        && layout.is_complex()
        && object.object_type().module().is_some()
    {
        lifters.for_each(|other| remark_on_other_reading(&node, claimed_as, other));
    }
    result
}

/// A complex instance can be two things at once, and an object only one.
fn remark_on_other_reading(node: &Node<'_>, claimed_as: &str, &(entity, lift): &Lifter) {
    let ids = mim_entity(claimed_as).zip(mim_entity(entity));
    let is_same_kind = ids.is_none_or(|(claimed, other)| mim().is_subtype(claimed, other));
    // An external class with attributes is the one object that is meant to be both.
    if is_same_kind || entity == "characterized_class" && claimed_as == "externally_defined_class" {
        return;
    }
    if let Ok([other, ..]) = lift(node).as_deref() {
        node.remark(Remark::Omission(format!("the further type {}", other.object_type().name())));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arm::{Attr, ObjectType};
    use crate::builtin;

    #[test]
    fn lifters_name_entities_of_the_mim() {
        for (entity, _) in MODULES.iter().flat_map(|module| module.lifters) {
            assert!(builtin::mim().entity(entity).is_some(), "{entity}");
        }
    }

    #[test]
    fn the_numbered_modules_are_those_with_schemas() {
        let mut numbers: Vec<_> = MODULES.iter().filter_map(|module| module.number).collect();
        numbers.sort();
        assert_eq!(numbers, Vec::from_iter(armim_schemas::Module::all().iter().map(|module| module.number)));
    }

    #[test]
    fn the_lists_of_products_and_versions_are_whole() {
        let versions = ObjectType::ALL.iter().filter(|of_type| of_type.has(Attr::OF_PRODUCT));
        for version in versions {
            assert!(selects::VERSIONS.contains(version), "{version:?}");
            let products = version.attribute(Attr::OF_PRODUCT.name()).unwrap().domain.targets();
            assert!(products.iter().all(|product| selects::PRODUCTS.contains(product)), "{products:?}");
        }
    }
}
