//! Each module in its users' terms, under the name that it has in `armim-core`.

pub mod attachment_slot;
pub mod classification;
mod description;
pub mod interface;
pub mod justification;
pub mod measure;
pub mod part;
pub mod product_class;
pub mod property;
mod state;

use std::sync::LazyLock;

use armim_core::arm::ObjectType;
pub use description::{Handling, UsualTexts};
pub(crate) use description::{Module, Standing};

/// In the order in which their diagrams, reports and objects are offered.
pub(crate) static MODULES: &[&Module] = &[
    &part::MODULE,
    &classification::MODULE,
    &interface::MODULE,
    &attachment_slot::MODULE,
    &product_class::MODULE,
    &justification::MODULE,
    &property::MODULE,
    &measure::MODULE,
    &state::MODULE,
];

/// How objects of a type are handled.
pub fn handling(object_type: ObjectType) -> &'static Handling {
    static BY_TYPE: LazyLock<Vec<Handling>> = LazyLock::new(|| {
        let mut all: Vec<_> = ObjectType::ALL.iter().copied().map(Handling::plain).collect();
        for entity in listed() {
            all[entity.object_type as usize] = *entity;
        }
        all
    });
    &BY_TYPE[object_type as usize]
}

/// The types whose modules say a certain thing of them.
pub fn types_that(is_said: fn(&Handling) -> bool) -> impl Iterator<Item = ObjectType> {
    listed().filter(move |entity| is_said(entity)).map(|entity| entity.object_type)
}

fn listed() -> impl Iterator<Item = &'static Handling> {
    MODULES.iter().flat_map(|module| module.entities)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_entity_is_listed_once_and_with_its_own_attributes() {
        for entity in listed() {
            let of_type = entity.object_type;
            assert_eq!(listed().filter(|other| other.object_type == of_type).count(), 1, "{of_type:?}");
            let suggested = entity.usual_texts.iter().map(|usual| &usual.attribute);
            for &attribute in
                entity.belongs_to.iter().chain(entity.contains).chain(entity.id_within).chain(suggested)
            {
                assert!(of_type.has(attribute), "{of_type:?} has no {attribute:?}");
            }
            assert!(entity.kinds.is_empty() || entity.kinds.contains(&of_type), "{of_type:?}");
        }
    }
}
