//! Items assigned to a group.

use armim_part21::Id;

use super::derived;
use crate::mim::{Node, Writer, values};

pub(crate) const GROUP_ASSIGNMENT: &str = "applied_group_assignment";

/// One item of one assignment to a group.
pub(crate) struct Member<'a> {
    pub(crate) assignment: Node<'a>,
    pub(crate) item: Node<'a>,
}

impl Member<'_> {
    pub(crate) fn role(&self) -> Option<String> {
        derived::role(&self.assignment)
    }

    /// What [`leave`] needs, free of the borrow of the file.
    pub(crate) fn ids(&self) -> (Id, Id) {
        (self.assignment.id(), self.item.id())
    }
}

/// Everything that assignments of this entity put in the group.
pub(crate) fn members<'a>(group: &Node<'a>, entity: &'static str) -> Vec<Member<'a>> {
    let mut members = Vec::new();
    for assignment in group.users_by(entity, "assigned_group") {
        let items = assignment.each("items");
        members.extend(items.into_iter().map(|item| Member { assignment: assignment.clone(), item }));
    }
    members
}

/// Each assignment that puts the item in a group of this entity, with that group.
pub(crate) fn groups_of<'a>(item: &Node<'a>, entity: &str) -> Vec<(Node<'a>, Node<'a>)> {
    let membership = |assignment: Node<'a>| {
        let group = assignment.follow("assigned_group")?;
        (group.is(entity) && group.id() != item.id()).then_some((assignment, group))
    };
    item.users(GROUP_ASSIGNMENT).filter_map(membership).collect()
}

/// The first of [`groups_of`].
pub(crate) fn group_of<'a>(item: &Node<'a>, entity: &str) -> Option<(Node<'a>, Node<'a>)> {
    groups_of(item, entity).into_iter().next()
}

pub(crate) fn join(out: &mut Writer<'_>, group: Id, item: Id, role: &str) {
    let assignment = out.create(GROUP_ASSIGNMENT, values! { "assigned_group" => group, "items" => [item] });
    derived::write_role(out, assignment, role);
}

pub(crate) fn leave(out: &mut Writer<'_>, (assignment, item): (Id, Id)) {
    out.withdraw(assignment, "items", item);
}

/// Puts another item in a member's place. An assignment of its own keeps its role and its rank among others.
pub(crate) fn replace(out: &mut Writer<'_>, group: Id, member: (Id, Id), item: Id, role: &str) {
    let (assignment, _) = member;
    if out.read(assignment, |node| Some(node.each("items").len())) == Some(1) {
        out.set(assignment, values! { "items" => [item] });
        derived::write_role(out, assignment, role);
    } else {
        leave(out, member);
        join(out, group, item, role);
    }
}

/// Moves the item from the first group of this entity that holds it to `group`.
pub(crate) fn write_group_of(out: &mut Writer<'_>, item: Id, entity: &str, group: Id, role: &str) {
    let existing = out.read(item, |item| group_of(item, entity).map(|(by, group)| (by.id(), group.id())));
    if existing.is_some_and(|(_, old)| old == group) {
        return;
    }
    if let Some((assignment, _)) = existing {
        leave(out, (assignment, item));
    }
    join(out, group, item, role);
}
