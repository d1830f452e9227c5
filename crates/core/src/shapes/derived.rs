//! Derived MIM attributes, which are instances of their own: id, name, description and role.

use armim_part21::Id;

use crate::mim::{Node, Writer, values};

/// Text that an instance gets from a separate instance pointing at it.
pub(crate) struct DerivedText {
    entity: &'static str,
    owner: &'static str,
}

pub(crate) const ID: DerivedText = DerivedText { entity: "id_attribute", owner: "identified_item" };
pub(crate) const NAME: DerivedText = DerivedText { entity: "name_attribute", owner: "named_item" };
pub(crate) const DESCRIPTION: DerivedText =
    DerivedText { entity: "description_attribute", owner: "described_item" };

impl DerivedText {
    pub(crate) fn read(&self, owner: &Node<'_>) -> Option<String> {
        self.instance(owner)?.optional("attribute_value")
    }

    pub(crate) fn instance<'a>(&self, owner: &Node<'a>) -> Option<Node<'a>> {
        owner.sole(self.entity, owner.users(self.entity))
    }

    pub(crate) fn write(&self, out: &mut Writer<'_>, owner: Id, text: Option<&str>) {
        let existing = out.find(owner, |owner| self.instance(owner));
        match (existing, text) {
            (Some(existing), Some(text)) => out.set(existing, values! { "attribute_value" => text }),
            (Some(existing), None) => out.remove(existing),
            (None, Some(text)) => {
                out.create(self.entity, values! { "attribute_value" => text, self.owner => owner });
            }
            (None, None) => {}
        }
    }
}

/// Whether `user` only says something about `owner`, and so has no meaning without it.
pub(crate) fn is_annotation(user: &Node<'_>, owner: Id) -> bool {
    [ID, NAME, DESCRIPTION].iter().any(|text| user.is(text.entity))
        || user.is("role_association") && user.refers("item_with_role", owner)
}

/// The name of the instance's `object_role`, in canonical form.
pub(crate) fn role(owner: &Node<'_>) -> Option<String> {
    Some(owner.users_by("role_association", "item_with_role").next()?.follow("role")?.keyword("name"))
}

pub(crate) fn write_role(out: &mut Writer<'_>, owner: Id, name: &str) {
    if out.read(owner, role).as_deref() == Some(name) {
        return;
    }
    let role = out.share("object_role", values! { "name" => name });
    match out.find(owner, |owner| owner.users_by("role_association", "item_with_role").next()) {
        Some(association) => out.set(association, values! { "role" => role }),
        None => {
            out.create("role_association", values! { "role" => role, "item_with_role" => owner });
        }
    }
}
