//! The rules of the official long forms that forbid what the modules' mappings demand.

use crate::Protocol;
use crate::mim::{Node, Source};

struct Conflict {
    protocol: Protocol,
    rule: &'static str,
    /// What breaks the rule, in the plural.
    what: &'static str,
    entity: &'static str,
    breaks: fn(&Node<'_>) -> bool,
}

const CONFLICTS: &[Conflict] = &[
    Conflict {
        protocol: Protocol::Ap239,
        rule: "groupable_item",
        what: "Connections of connector occurrences",
        entity: "applied_group_assignment",
        breaks: |assignment| assignment.each("items").iter().any(|item| item.is("group")),
    },
    Conflict {
        protocol: Protocol::Ap242,
        rule: "external_version_assignments_are_valid.wr1",
        what: "PLIB classes",
        entity: "externally_defined_class",
        breaks: is_plib_class,
    },
    Conflict {
        protocol: Protocol::Ap214,
        rule: "plib_class_reference_requires_version.wr2",
        what: "PLIB classes with a version_id of their own",
        entity: "externally_defined_class",
        breaks: |class| {
            is_plib_class(class)
                && class.users("applied_identification_assignment").any(|id| id.has_role("version"))
        },
    },
    Conflict {
        protocol: Protocol::Ap214,
        rule: "consistent_uncertainty.wr3",
        what: "Values with tolerances",
        entity: "standard_uncertainty",
        breaks: |_| true,
    },
];

fn is_plib_class(class: &Node<'_>) -> bool {
    class.follow("source").is_some_and(|source| source.is("known_source"))
}

/// A sentence for each such rule that the file breaks.
pub(super) fn notes(source: Source<'_>, protocol: Protocol) -> impl Iterator<Item = String> {
    let is_broken = move |conflict: &&Conflict| {
        let instances = source.instances_where(|layout| layout.is(conflict.entity));
        conflict.protocol == protocol
            && instances.filter_map(|id| source.node(id)).any(|node| (conflict.breaks)(&node))
    };
    CONFLICTS.iter().filter(is_broken).map(move |Conflict { what, rule, .. }| {
        format!(
            "{what} are written as the modules map them, which {rule} in the long form of {protocol} forbids."
        )
    })
}
