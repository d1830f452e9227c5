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
        let in_role = item.users(ASSIGNMENT).find(|assignment| assignment.has_role(self.role));
        in_role.or_else(|| item.users(ASSIGNMENT).next().filter(|_| self.any_role))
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
