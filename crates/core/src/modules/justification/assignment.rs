//! What a justification is for, and what supports it.

use armim_part21::Id;

use super::reason::Justification;
use crate::arm::{AnyObject, Ref, entity};
use crate::mim::{Gap, Lift, Lower, Node, Writer, pairs, values};
use crate::shapes::membership::{self, GROUP_ASSIGNMENT, members};

const JUSTIFICATIONS: &str = "justification_group_assignment";

/// Both assignments are a group that holds a justification and an item, by one assignment each.
macro_rules! assignment {
    ($(#[$doc:meta])* $name:ident as $mim:literal, $(#[$item_doc:meta])* $item:ident by $items:literal) => {
        entity! {
            $(#[$doc])*
            $name {
                /// The justification.
                justification: Ref<Justification>,
                /// More about it.
                description: Option<String>,
                $(#[$item_doc])*
                $item: Ref<AnyObject>,
                /// What the link means.
                role: String,
            }
        }

        impl $name {
            pub(super) fn lift(node: &Node<'_>) -> Lift {
                for stray in members(node, GROUP_ASSIGNMENT) {
                    node.leave_out("plain member", stray.item.id());
                }
                pairs(&read_members(node, JUSTIFICATIONS)?, &read_members(node, $items)?, |justification, $item| $name {
                    justification,
                    description: node.optional("description"),
                    $item,
                    role: node.text("name"),
                })
            }
        }

        impl Lower for $name {
            fn lower(&self, id: Id, out: &mut Writer<'_>) {
                out.put(id, $mim, values! { "name" => &self.role, "description" => &self.description });
                write_member(out, id, JUSTIFICATIONS, self.justification.id());
                write_member(out, id, $items, self.$item.id());
            }
        }
    };
}

assignment! {
    /// Gives a justification as the reason for something.
    JustificationAssignment as "justification_assignment",
    /// What is justified.
    item by "justification_item_group_assignment"
}

assignment! {
    /// Gives something as evidence for a justification.
    JustificationSupportAssignment as "justification_support_assignment",
    /// The evidence.
    support_item by "justification_support_item_group_assignment"
}

fn read_members<T>(group: &Node<'_>, entity: &'static str) -> Result<Vec<Ref<T>>, Gap> {
    let items: Vec<_> = members(group, entity).iter().map(|member| member.item.to_ref()).collect();
    if items.is_empty() { Err(Gap::new(format!("it has no {entity} with an item"))) } else { Ok(items) }
}

fn write_member(out: &mut Writer<'_>, group: Id, entity: &'static str, item: Id) {
    let existing: Vec<_> = out
        .read(group, |group| Some(members(group, entity).iter().map(|member| member.ids()).collect()))
        .unwrap_or_default();
    for &other in existing.iter().filter(|(_, member)| *member != item) {
        membership::leave(out, other);
    }
    if existing.iter().all(|(_, member)| *member != item) {
        out.create(entity, values! { "assigned_group" => group, "items" => [item] });
    }
}
