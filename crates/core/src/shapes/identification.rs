//! Attributes that are stored as an `applied_identification_assignment`.

use armim_part21::Id;

use crate::mim::{Node, Writer, values};

const ASSIGNMENT: &str = "applied_identification_assignment";

/// An identifier that is assigned in a certain role.
pub(crate) struct Identifier {
    role: &'static str,
    /// Whether an assignment in another role serves when there is none in this one.
    any_role: bool,
}

pub(crate) const VERSION: Identifier = Identifier { role: "version", any_role: false };
pub(crate) const ASSUMPTION_ID: Identifier = Identifier { role: "identifier", any_role: true };

impl Identifier {
    pub(crate) fn read(&self, item: &Node<'_>) -> Option<String> {
        self.assignment(item)?.optional("assigned_id")
    }

    pub(crate) fn write(&self, out: &mut Writer<'_>, item: Id, identifier: Option<&str>) {
        let existing = out.find(item, |item| self.assignment(item));
        if let Some(existing) = existing {
            if out.read(existing, |existing| Some(existing.text("assigned_id"))).as_deref() == identifier {
                return;
            }
            // In its place, it keeps its role, and stays the first of several.
            if identifier.is_some() && out.read(existing, |node| Some(node.each("items").len())) == Some(1) {
                return out.set(existing, values! { "assigned_id" => identifier });
            }
            out.withdraw(existing, "items", item);
        }
        if let Some(identifier) = identifier {
            let role = out.share("identification_role", values! { "name" => self.role });
            out.create(
                ASSIGNMENT,
                values! { "assigned_id" => identifier, "role" => role, "items" => [item] },
            );
        }
    }

    fn assignment<'a>(&self, item: &Node<'a>) -> Option<Node<'a>> {
        let assignments = || item.users_by(ASSIGNMENT, "items");
        let mut candidates: Vec<_> =
            assignments().filter(|assignment| assignment.has_role(self.role)).collect();
        if candidates.is_empty() && self.any_role {
            candidates.extend(assignments());
        }
        if let [first, second, ..] = &candidates[..] {
            let (first, second) = (first.id(), second.id());
            item.guess(format!(
                "{first} and {second} could each give its {}, and the first is read",
                self.role
            ));
        }
        candidates.into_iter().next()
    }
}

/// Whether the assignment is read as an attribute of the item, rather than as an object of its own.
pub(crate) fn is_attribute_of(assignment: &Node<'_>, item: &Node<'_>) -> bool {
    let has_version = item.is("characterized_class")
        || item.is("product_class")
        || item.is("product_concept_feature") && !item.is("conditional_concept_feature");
    let identifier = match has_version {
        true => VERSION,
        false if item.is("assumption") => ASSUMPTION_ID,
        false => return false,
    };
    identifier.assignment(item).is_some_and(|found| found.id() == assignment.id())
}
