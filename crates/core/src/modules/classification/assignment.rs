//! Putting things in classes.

use armim_part21::Id;

use crate::arm::{AnyClass, AnyClassWithAttributes, AnyObject, Logical, Ref, entity, select};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, one, values};

pub(super) const ASSIGNMENT: &str = "applied_classification_assignment";

const DEFINITIONAL: &str = "definitional";
const NON_DEFINITIONAL: &str = "non-definitional";

pub(super) fn lift(node: &Node<'_>) -> Lift {
    let class = node.need("assigned_class")?;
    // Membership of a system is an attribute of the class. Special groups belong to other modules.
    if !class.is("class") && !class.is_exactly("group") || class.is("class_system") {
        return NOTHING;
    }
    let (items, role) = (node.references("items")?, node.need("role")?);
    let description = role.optional("description");
    if !class.is("characterized_class") {
        return one(ClassificationAssignment { assigned_class: class.to_ref(), items, role: description });
    }
    let definitional = match role.keyword("name").replace(['_', ' '], "-").as_str() {
        DEFINITIONAL => Logical::True,
        NON_DEFINITIONAL => Logical::False,
        "" => Logical::Unknown,
        _ => {
            node.leave_out("name of the role", role.id());
            Logical::Unknown
        }
    };
    one(ClassificationAssociation { assigned_class: class.to_ref(), items, role: description, definitional })
}

select! {
    /// What puts items in a class, with attributes or without.
    AnyClassAssignment = ClassificationAssociation | ClassificationAssignment
}

entity! {
    /// Puts parts, versions or views in a class with attributes.
    ClassificationAssociation {
        /// The class.
        assigned_class: Ref<AnyClassWithAttributes>,
        /// Its members.
        items: Vec<Ref<AnyObject>>,
        /// What the classification is for.
        role: Option<String>,
        /// Whether the class and the attribute values define the members wholly.
        definitional: Logical,
    }
}

pub(super) fn definitional_role(definitional: Logical) -> &'static str {
    match definitional {
        Logical::True => DEFINITIONAL,
        Logical::False => NON_DEFINITIONAL,
        Logical::Unknown => "",
    }
}

impl Lower for ClassificationAssociation {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        // Another writer's own name for the role stays until the user says whether it is definitional.
        let is_still_unknown = self.definitional == Logical::Unknown
            && out.former::<Self>(id).is_some_and(|former| former.definitional == Logical::Unknown);
        let own_name =
            out.read(id, |node| node.follow("role")?.optional("name")).filter(|_| is_still_unknown);
        let name = own_name.as_deref().unwrap_or(definitional_role(self.definitional));
        let role = out.share("classification_role", values! { "name" => name, "description" => &self.role });
        out.put(
            id,
            ASSIGNMENT,
            values! { "assigned_class" => self.assigned_class, "role" => role, "items" => &self.items },
        );
    }
}

entity! {
    /// Puts anything in a class. With a class that has attributes, it is stored as a
    /// [`ClassificationAssociation`] that is not known to be definitional.
    ClassificationAssignment {
        /// The class.
        assigned_class: Ref<AnyClass>,
        /// Its members.
        items: Vec<Ref<AnyObject>>,
        /// What the classification is for.
        role: Option<String>,
    }
}

impl Lower for ClassificationAssignment {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        // The role's name has no ARM attribute here, so another writer's is kept.
        let name = out.read(id, |node| node.follow("role")?.optional("name"));
        let role = out.share("classification_role", values! { "name" => name, "description" => &self.role });
        out.put(
            id,
            ASSIGNMENT,
            values! { "assigned_class" => self.assigned_class, "role" => role, "items" => &self.items },
        );
    }
}
