//! Catching a mistyped name of the MIM, which would otherwise read as unset. Only debug builds pay for it.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::builtin::mim;

/// Panics in a debug build unless the built-in MIM has the entity.
#[track_caller]
pub(super) fn check_entity(entity: &str) {
    static KNOWN: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| mim().entities().map(|entity| mim()[entity].name.as_str()).collect());
    debug_assert!(KNOWN.contains(entity), "the MIM has no entity {entity}");
}

/// Panics in a debug build unless some entity of the built-in MIM has the attribute: `name` or `entity.name`.
#[track_caller]
pub(super) fn check_attribute(attribute: &str) {
    static KNOWN: LazyLock<FxHashSet<String>> = LazyLock::new(|| {
        let slots = mim().entities().flat_map(|entity| mim().slots(entity));
        slots
            .flat_map(|slot| [slot.name.into(), format!("{}.{}", mim()[slot.entity].name, slot.name)])
            .collect()
    });
    debug_assert!(KNOWN.contains(attribute), "the MIM has no attribute {attribute}");
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use armim_part21::Id;

    use crate::fixture::instances;
    use crate::mim::{Cache, Node, Source};

    fn with_group(read: fn(&Node<'_>)) {
        let document = instances("#1=GROUP('bolts',$);");
        read(&Source::new(document.file(), &Cache::default()).node(Id(1)).unwrap());
    }

    #[test]
    fn an_attribute_of_another_entity_reads_as_unset() {
        with_group(|group| assert_eq!([group.text("group.name"), group.text("id")], ["bolts", ""]));
    }

    #[test]
    #[should_panic = "the MIM has no attribute nmae"]
    fn a_mistyped_attribute_is_caught() {
        with_group(|group| drop(group.text("nmae")));
    }

    #[test]
    #[should_panic = "the MIM has no entity gruop"]
    fn a_mistyped_entity_is_caught() {
        with_group(|group| assert!(!group.is("gruop")));
    }
}
