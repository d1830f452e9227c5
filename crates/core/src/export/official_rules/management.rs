//! The rules about products, assemblies, approvals and dates.

use super::{OfficialRule, is_any, lacks_user};
use crate::Protocol::{Ap214, Ap239, Ap242};
use crate::export::boilerplate::{AP214_CATEGORIES, AP239_CATEGORIES, PART_DEFINITION};
use crate::mim::Node;
use crate::modules::part::relationship::{RELATED, RELATING};
use crate::shapes::derived::role;

const CATEGORY: &str = "product_related_product_category";
const USAGE: &str = "next_assembly_usage_occurrence";
const OWNERS: [&str; 2] = ["applied_organization_assignment", "applied_person_and_organization_assignment"];
const DATES: [&str; 2] = ["applied_date_assignment", "applied_date_and_time_assignment"];

pub(super) const RULES: &[OfficialRule] = &[
    OfficialRule {
        names: &[(Ap242, "year_number.wr1")],
        demand: "wants a year after 1581, and so with its century",
        entity: "date",
        breaks: |date| date.number("year_component").is_some_and(|year| year <= 1581.0),
    },
    OfficialRule {
        names: &[(Ap242, "next_assembly_usage_occurrence.ur1")],
        demand: "wants the components of an assembly to have different reference designators",
        entity: "product_definition",
        breaks: |assembly| {
            let usages = assembly.users_by(USAGE, RELATING);
            let designator = |usage: Node<'_>| usage.value("reference_designator").as_str().map(String::from);
            let mut designators: Vec<_> = usages.filter_map(designator).collect();
            designators.sort_unstable();
            designators.windows(2).any(|pair| pair[0] == pair[1])
        },
    },
    OfficialRule {
        names: &[(Ap242, "restrict_assembly_category.wr1")],
        demand: "wants a product with an assembly definition to be in the category assembly",
        entity: "product_definition",
        breaks: |view| {
            let mut contexts =
                view.users("product_definition_context_association").map(|link| context_name(&link));
            contexts.any(|name| name == "assembly definition") && !is_view_of(view, &["assembly"])
        },
    },
    OfficialRule {
        names: &[(Ap214, "restrict_product_definitions_for_product_definition_relationship.wr3")],
        demand: "wants both ends of an assembly usage to be part definitions",
        entity: "assembly_component_usage",
        breaks: |usage| {
            let ends = [RELATING, RELATED].map(|end| usage.follow(end).map(|view| context_name(&view)));
            let are_both = |name| ends.iter().flatten().all(|end| end == name);
            !are_both(PART_DEFINITION) && !are_both("physical occurrence")
        },
    },
    OfficialRule {
        names: &[(Ap214, "restrict_product_definition_context_for_product.wr1")],
        demand: "wants a part definition to be of a part, a tool or a raw material",
        entity: "product_definition",
        breaks: |view| context_name(view) == PART_DEFINITION && !is_view_of(view, &AP214_CATEGORIES[..3]),
    },
    OfficialRule {
        names: &[(Ap214, "restrict_product_category_for_product.wr2")],
        demand: "wants a product to be in only one of its main categories",
        entity: "product",
        breaks: |product| categories(product, AP214_CATEGORIES) > 1,
    },
    OfficialRule {
        names: &[(Ap239, "ap239_prdi_restrict_product_category_for_product.wr1")],
        demand: "wants a product to be in only one of its categories",
        entity: "product",
        breaks: |product| categories(product, AP239_CATEGORIES) != 1,
    },
    OfficialRule {
        names: &[(Ap214, "product_requires_id_owner.wr1")],
        demand: "wants exactly one owner for the id of a part",
        entity: "product",
        breaks: |product| {
            categories(product, &AP214_CATEGORIES[..3]) > 0 && in_role(product, OWNERS, "id owner") != 1
        },
    },
    OfficialRule {
        names: &[(Ap214, "restrict_approval.wr2")],
        demand: "wants the date of an approval to say whether it is actual or planned",
        entity: "approval_date_time",
        breaks: |date| !matches!(role(date).as_deref(), Some("actual" | "planned")),
    },
    OfficialRule {
        names: &[(Ap214, "restrict_approval.wr1")],
        demand: "wants an approval to have at most two dates",
        entity: "approval",
        breaks: |approval| approval.users("approval_date_time").count() > 2,
    },
    OfficialRule {
        names: &[(Ap214, "approval_person_organization_requires_date_time.wr1")],
        demand: "wants each approver to have a sign-off date",
        entity: "approval_person_organization",
        breaks: |approver| in_role(approver, DATES, "sign off") != 1,
    },
    OfficialRule {
        names: &[(Ap214, "approval_requires_approval_assignment.wr1")],
        demand: "wants an approval to approve something",
        entity: "approval",
        breaks: |approval| approval.users_by("approval_assignment", "assigned_approval").next().is_none(),
    },
    OfficialRule {
        names: &[(Ap214, "security_classification_requires_security_classification_assignment.wr1")],
        demand: "wants a security classification to apply to something",
        entity: "security_classification",
        breaks: |classification| lacks_user(classification, "security_classification_assignment"),
    },
    OfficialRule {
        names: &[(Ap214, "person_requires_person_and_organization.wr1")],
        demand: "wants a person to be in an organization",
        entity: "person",
        breaks: |person| lacks_user(person, "person_and_organization"),
    },
    OfficialRule {
        names: &[(Ap214, "subtype_mandatory_address.wr1")],
        demand: "wants an address to be a person's or an organization's",
        entity: "address",
        breaks: |address| !is_any(address, &["organizational_address", "personal_address"]),
    },
    OfficialRule {
        names: &[(Ap214, "versioned_action_request_requires_date_and_person_or_organization.wr1")],
        demand: "wants a request to have a requestor",
        entity: "versioned_action_request",
        breaks: |request| in_role(request, OWNERS, "requestor") == 0,
    },
    OfficialRule {
        names: &[(Ap214, "versioned_action_request_requires_date_and_person_or_organization.wr2")],
        demand: "wants a request to name who was notified",
        entity: "versioned_action_request",
        breaks: |request| in_role(request, OWNERS, "notified person or organization") == 0,
    },
    OfficialRule {
        names: &[(Ap214, "versioned_action_request_requires_status.wr1")],
        demand: "wants a request to have one status",
        entity: "versioned_action_request",
        breaks: |request| request.users("action_request_status").count() != 1,
    },
    OfficialRule {
        names: &[(Ap214, "restrict_applied_classification_assignment_role.wr1")],
        demand: "allows a classification only the roles definitional and non-definitional",
        entity: "applied_classification_assignment",
        breaks: |assignment| {
            let role = assignment.follow("role").map(|role| role.text("name"));
            assignment.follow("assigned_class").is_some_and(|class| class.is("class"))
                && role.is_some_and(|role| !["definitional", "non-definitional", ""].contains(&role.as_str()))
        },
    },
];

fn context_name(holder: &Node<'_>) -> String {
    holder.follow("frame_of_reference").map_or_else(String::new, |context| context.text("name"))
}

fn categories(product: &Node<'_>, names: &[&str]) -> usize {
    product.users(CATEGORY).filter(|category| names.contains(&category.text("name").as_str())).count()
}

fn is_view_of(view: &Node<'_>, category_names: &[&str]) -> bool {
    let product = view.follow("formation").and_then(|version| version.follow("of_product"));
    product.is_none_or(|product| categories(&product, category_names) > 0)
}

/// How many assignments of these entities name the item in a role. The rules compare its spelling.
fn in_role(item: &Node<'_>, entities: [&'static str; 2], name: &str) -> usize {
    let assignments = entities.into_iter().flat_map(|entity| item.users_by(entity, "items"));
    assignments
        .filter(|assignment| assignment.follow("role").is_some_and(|role| role.text("name") == name))
        .count()
}
