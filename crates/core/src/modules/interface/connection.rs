//! Connections.

use armim_part21::Id;

use super::occurrence::OCCURRENCE;
use super::specification::DEFINITION_FOR;
use crate::arm::{ConnectionItem, InterfaceConnectorOccurrence, ProductViewDefinition, Ref, entity};
use crate::mim::{Gap, Lift, Lower, Node, Writer, one, values};
use crate::modules::part::relationship::{RELATED, RELATING};
use crate::shapes::derived::ID;
use crate::shapes::membership::{self, GROUP_ASSIGNMENT};

const CONNECTING: &str = "connecting";
const CONNECTED: &str = "connected";

macro_rules! connection {
    ($(#[$doc:meta])* $name:ident as $mim:literal) => {
        entity! {
            $(#[$doc])*
            $name {
                /// Its identifier.
                id: String,
                /// More about it.
                description: Option<String>,
                /// What kind of connection it is, such as "electrical".
                connection_type: String,
                /// The first end.
                connecting: Ref<ConnectionItem>,
                /// The second end.
                connected: Ref<ConnectionItem>,
            }
        }

        impl $name {
            pub(super) fn lift(node: &Node<'_>) -> Lift {
                let (connecting, connected) = (read_end(node, CONNECTING)?, read_end(node, CONNECTED)?);
                remark_on_further_ends(node, [connecting.id(), connected.id()]);
                one($name {
                    id: ID.read(node).unwrap_or_default(),
                    description: node.optional("description"),
                    connection_type: node.text("name"),
                    connecting,
                    connected,
                })
            }
        }

        impl Lower for $name {
            fn lower(&self, id: Id, out: &mut Writer<'_>) {
                out.put(id, $mim, values! { "name" => &self.connection_type, "description" => &self.description });
                ID.write(out, id, Some(&self.id));
                write_end(out, id, CONNECTING, self.connecting);
                write_end(out, id, CONNECTED, self.connected);
            }
        }
    };
}

connection! {
    /// Connects two things at the same level of an assembly.
    InterfaceConnection as "interface_connection"
}

connection! {
    /// Connects a connector of an assembly with one of a component inside it.
    HierarchicalInterfaceConnection as "hierarchical_interface_connection"
}

/// How one end is attached: an occurrence is a group, so it is related; anything else is assigned.
enum End {
    Related { relationship: Id, occurrence: Id },
    Assigned { assignment: Id, item: Id },
}

impl End {
    fn find(connection: &Node<'_>, role: &str) -> Option<End> {
        let related = related_occurrences(connection).find_map(|(link, occurrence)| {
            // The mapping has the role as the description. Some writers make it the name.
            let has_role = [CONNECTING, CONNECTED].iter().any(|role| link.says("description", role));
            link.says(if has_role { "description" } else { "name" }, role)
                .then(|| End::Related { relationship: link.id(), occurrence })
        });
        related.or_else(|| {
            let members = membership::members(connection, GROUP_ASSIGNMENT);
            let (assignment, item) =
                members.iter().find(|member| member.role().as_deref() == Some(role))?.ids();
            Some(End::Assigned { assignment, item })
        })
    }

    fn item(&self) -> Id {
        match *self {
            End::Related { occurrence: item, .. } | End::Assigned { item, .. } => item,
        }
    }
}

fn related_occurrences<'a>(connection: &Node<'a>) -> impl Iterator<Item = (Node<'a>, Id)> + use<'a> {
    connection.users_by("group_relationship", "relating_group").filter_map(|link| {
        let occurrence = link.follow("related_group").filter(|group| group.is(OCCURRENCE))?.id();
        Some((link, occurrence))
    })
}

/// A group can hold any number of ends, as writers of a bus make use of, and the ARM two.
fn remark_on_further_ends(connection: &Node<'_>, ends: [Id; 2]) {
    let members = membership::members(connection, GROUP_ASSIGNMENT);
    let assigned =
        members.iter().filter(|member| !member.item.is(DEFINITION_FOR)).map(|member| member.item.id());
    let related = related_occurrences(connection).map(|(_, occurrence)| occurrence);
    for further in related.chain(assigned).filter(|end| !ends.contains(end)) {
        connection.leave_out("further end", further);
    }
}

fn read_end(connection: &Node<'_>, role: &str) -> Result<Ref<ConnectionItem>, Gap> {
    End::find(connection, role)
        .map(|end| Ref::new(end.item().into()))
        .ok_or_else(|| Gap::new(format!("the connection has no end in the role '{role}'")))
}

fn write_end(out: &mut Writer<'_>, connection: Id, role: &str, end: Ref<ConnectionItem>) {
    let is_occurrence = out.entity(end.cast::<InterfaceConnectorOccurrence>()).is_some();
    // An end is changed in its place if it can be, so that it stays ahead of any further one.
    match out.read(connection, |node| End::find(node, role)) {
        Some(old) if old.item() == end.id() => return,
        Some(End::Related { relationship, .. }) if is_occurrence => {
            return out.set(relationship, values! { "related_group" => end });
        }
        Some(End::Assigned { assignment, item }) if !is_occurrence => {
            return membership::replace(out, connection, (assignment, item), end.id(), role);
        }
        Some(End::Related { relationship, .. }) => out.remove(relationship),
        Some(End::Assigned { assignment, item }) => membership::leave(out, (assignment, item)),
        None => {}
    }
    if is_occurrence {
        out.create(
            "group_relationship",
            values! { "description" => role, "relating_group" => connection, "related_group" => end },
        );
    } else {
        membership::join(out, connection, end.id(), role);
    }
}

entity! {
    /// Says that two connectors or products fit together, wherever they are used.
    InterfaceDefinitionConnection {
        /// Its identifier.
        id: String,
        /// More about it.
        description: Option<String>,
        /// What kind of connection it is.
        connection_type: String,
        /// The first end.
        connecting: Ref<ProductViewDefinition>,
        /// The second end.
        connected: Ref<ProductViewDefinition>,
    }
}

impl InterfaceDefinitionConnection {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(InterfaceDefinitionConnection {
            id: node.text("id"),
            description: node.optional("description"),
            connection_type: node.text("name"),
            connecting: node.reference(RELATING)?,
            connected: node.reference(RELATED)?,
        })
    }
}

impl Lower for InterfaceDefinitionConnection {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "interface_definition_connection",
            values! {
                "id" => &self.id,
                "name" => &self.connection_type,
                "description" => &self.description,
                RELATING => self.connecting,
                RELATED => self.connected,
            },
        );
    }
}
