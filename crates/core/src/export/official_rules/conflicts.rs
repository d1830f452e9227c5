//! The rules that forbid what the modules' mappings demand. Armim follows the modules.

use super::OfficialRule;
use crate::Protocol::{Ap214, Ap242};
use crate::mim::Node;

pub(super) const RULES: &[OfficialRule] = &[
    OfficialRule {
        names: &[(Ap242, "external_version_assignments_are_valid.wr1")],
        demand: "forbids the external version that the modules give a PLIB class",
        entity: "externally_defined_class",
        breaks: is_plib_class,
    },
    OfficialRule {
        names: &[(Ap214, "plib_class_reference_requires_version.wr2")],
        demand: "forbids the second version that module 1111 gives a PLIB class with a version_id",
        entity: "externally_defined_class",
        breaks: |class| {
            is_plib_class(class)
                && class.users("applied_identification_assignment").any(|id| id.has_role("version"))
        },
    },
    OfficialRule {
        names: &[(Ap214, "consistent_uncertainty.wr3")],
        demand: "fails for any value with tolerances",
        entity: "qualified_representation_item",
        breaks: |item| item.each("qualifiers").iter().any(|qualifier| qualifier.is("uncertainty_qualifier")),
    },
];

fn is_plib_class(class: &Node<'_>) -> bool {
    class.follow("source").is_some_and(|source| source.is("known_source"))
}
