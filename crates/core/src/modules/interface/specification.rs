//! Interface specifications, and what follows them.

use armim_part21::Id;
use rustc_hash::FxHashSet;

use super::occurrence::OCCURRENCE;
use crate::arm::{InterfaceConnectorOccurrence, InterfaceDefinitionItem, Object, Ref, entity};
use crate::mim::{Lift, Lower, Node, Writer, many, values};
use crate::modules::part::relationship::{RELATED, RELATING};
use crate::shapes::membership::{GROUP_ASSIGNMENT, groups_of, join, leave, members};
use crate::shapes::product::{product, version, view};

pub(super) const DEFINITION_FOR: &str = "interface_definition_for";

const CONNECTION: &str = "interface_connection";
const COMPONENT: &str = "interface component";

product! {
    /// What the two sides of an interface must agree on, such as an interface control document.
    InterfaceSpecification
}

version! {
    /// A revision of an interface specification.
    InterfaceSpecificationVersion of InterfaceSpecification as "interface_specification_version"
}

view! {
    /// A view of a version of an interface specification.
    InterfaceSpecificationDefinition of InterfaceSpecificationVersion: InterfaceSpecification
        as "interface_specification_definition"
}

entity! {
    /// Says that a connector or a product follows a specification.
    InterfaceDefinitionFor {
        /// Its identifier.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// The specification.
        interface: Ref<InterfaceSpecificationDefinition>,
        /// What follows it.
        interface_component: Ref<InterfaceDefinitionItem>,
    }
}

impl InterfaceDefinitionFor {
    /// One instance can be assigned to many occurrences, and is then an object for each.
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let groups: Vec<_> = memberships(node).into_iter().map(|(_, group)| group).collect();
        let mut seen = FxHashSet::default();
        let mut components: Vec<_> =
            groups.iter().filter(|group| seen.insert(group.id())).map(Node::to_ref).collect();
        if components.is_empty() {
            components.push(node.reference(RELATED)?);
        } else if let Some(related) =
            node.follow(RELATED).filter(|related| !is_filler(node, related, &groups))
        {
            node.leave_out("further component", related.id());
        }
        let interface = node.reference(RELATING)?;
        many(components.into_iter().map(|interface_component| InterfaceDefinitionFor {
            id: node.text("id"),
            name: node.text("name"),
            description: node.optional("description"),
            interface,
            interface_component,
        }))
    }

    /// The related end is mandatory and must be a view, even where the component is a group.
    fn related_end(&self, id: Id, out: &Writer<'_>) -> Id {
        let present = out.find(id, |node| node.follow(RELATED));
        match out.object(self.interface_component.key()) {
            Some(Object::InterfaceConnectorOccurrence(occurrence)) => {
                let is_unmoved = out.former::<Self>(id).is_some_and(|former| {
                    let before = out.former::<InterfaceConnectorOccurrence>(former.interface_component);
                    before.is_some_and(|before| before.occurrence_of == occurrence.occurrence_of)
                });
                present.filter(|_| is_unmoved).unwrap_or(occurrence.occurrence_of.id())
            }
            Some(Object::InterfaceConnection(_) | Object::HierarchicalInterfaceConnection(_)) => {
                present.unwrap_or(self.interface.id())
            }
            _ => self.interface_component.id(),
        }
    }
}

/// The assignments that make an occurrence or a connection the component, each with that group.
fn memberships<'a>(link: &Node<'a>) -> Vec<(Node<'a>, Node<'a>)> {
    [OCCURRENCE, CONNECTION].iter().flat_map(|entity| groups_of(link, entity)).collect()
}

/// Whether the related end only fills a mandatory attribute, with a view that the groups imply.
fn is_filler(link: &Node<'_>, related: &Node<'_>, groups: &[Node<'_>]) -> bool {
    let implies = |group: &Node<'_>| {
        group.is(CONNECTION)
            || members(group, GROUP_ASSIGNMENT).iter().any(|member| member.item.id() == related.id())
    };
    link.refers(RELATING, related.id()) || groups.iter().any(implies)
}

impl Lower for InterfaceDefinitionFor {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let related = self.related_end(id, out);
        out.put(
            id,
            DEFINITION_FOR,
            values! {
                "id" => &self.id,
                "name" => &self.name,
                "description" => &self.description,
                RELATING => self.interface,
                RELATED => related,
            },
        );
        // The other objects of a shared instance have got instances of their own.
        let component = self.interface_component.id();
        let present = out.read(id, |node| {
            Some(Vec::from_iter(
                memberships(node).iter().map(|(assignment, group)| (assignment.id(), group.id())),
            ))
        });
        let (kept, others): (Vec<_>, Vec<_>) =
            present.into_iter().flatten().partition(|&(_, group)| group == component);
        others.into_iter().for_each(|(assignment, _)| leave(out, (assignment, id)));
        if kept.is_empty() && component != related {
            join(out, component, id, COMPONENT);
        }
    }
}
