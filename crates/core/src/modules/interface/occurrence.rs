//! A connector in one place.

use armim_part21::Id;

use super::connector::InterfaceConnectorDefinition;
use super::specification::{DEFINITION_FOR, InterfaceDefinitionFor};
use crate::Model;
use crate::arm::{ConnectorOnItem, Key, Object, ObjectType, Ref, entity};
use crate::mim::{Gap, Lift, Lower, Node, Writer, one, values};
use crate::shapes::derived::ID;
use crate::shapes::membership::{self, GROUP_ASSIGNMENT, Member};
use crate::shapes::product::ProductKind;

pub(super) const OCCURRENCE: &str = "interface_connector_occurrence";

const OCCURRENCE_OF: &str = "occurrence of";
const CONNECTOR_ON: &str = "connector on";

entity! {
    /// A connector in one place, such as the socket of the left wing.
    InterfaceConnectorOccurrence {
        /// Its identifier, such as "J1".
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// Which connector it is.
        occurrence_of: Ref<InterfaceConnectorDefinition>,
        /// The product, or the use of a product, that has it.
        connector_on: Ref<ConnectorOnItem>,
    }
}

impl InterfaceConnectorOccurrence {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let (definition, owner) = ends(node)?;
        one(InterfaceConnectorOccurrence {
            id: ID.read(node).unwrap_or_default(),
            name: node.text("name"),
            description: node.optional("description"),
            occurrence_of: definition.item.to_ref(),
            connector_on: owner.item.to_ref(),
        })
    }
}

/// The members that are `occurrence_of` and `connector_on`. The standard gives neither a role.
fn ends<'a>(occurrence: &Node<'a>) -> Result<(Member<'a>, Member<'a>), Gap> {
    let mut members = membership::members(occurrence, GROUP_ASSIGNMENT);
    members.retain(|member| !member.item.is(DEFINITION_FOR));
    let mut take = |role| {
        let position = members.iter().position(|member| member.role().as_deref() == Some(role))?;
        Some(members.remove(position))
    };
    let (definition, owner) = (take(OCCURRENCE_OF), take(CONNECTOR_ON));
    let definition = match definition {
        Some(definition) => definition,
        None => {
            let is_connector = |member: &mut Member<'_>| {
                ProductKind::of_view(&member.item) == ProductKind::Of(ObjectType::InterfaceConnector)
            };
            only(
                members.extract_if(.., is_connector).collect(),
                OCCURRENCE_OF,
                "the connector that it is an occurrence of",
            )?
        }
    };
    let owner = match owner {
        Some(owner) => owner,
        None => only(std::mem::take(&mut members), CONNECTOR_ON, "the product that it is on")?,
    };
    for further in members.iter().map(|member| member.item.id()) {
        if further != definition.item.id() && further != owner.item.id() {
            occurrence.leave_out("further member", further);
        }
    }
    Ok((definition, owner))
}

fn only<'a>(mut candidates: Vec<Member<'a>>, role: &str, what: &str) -> Result<Member<'a>, Gap> {
    match (candidates.pop(), candidates.pop()) {
        (Some(member), None) => Ok(member),
        (Some(second), Some(first)) => Err(Gap::new(format!(
            "{} and {} could each be {what}; one of the assignments needs the role '{role}'",
            first.item.id(),
            second.item.id(),
        ))),
        (None, _) => Err(Gap::new(format!("no {GROUP_ASSIGNMENT} names {what}"))),
    }
}

impl Lower for InterfaceConnectorOccurrence {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(id, OCCURRENCE, values! { "name" => &self.name, "description" => &self.description });
        ID.write(out, id, Some(&self.id));
        let existing =
            out.read(id, |node| ends(node).ok().map(|(definition, owner)| [definition.ids(), owner.ids()]));
        let wanted = [(self.occurrence_of.id(), OCCURRENCE_OF), (self.connector_on.id(), CONNECTOR_ON)];
        for (index, (item, role)) in wanted.into_iter().enumerate() {
            match existing.map(|ends| ends[index]) {
                Some((_, old)) if old == item => {}
                Some(old) => membership::replace(out, id, old, item, role),
                None => membership::join(out, id, item, role),
            }
        }
    }

    /// A specification of the occurrence also names the occurrence's connector in the file.
    fn followers(&self, key: Key, model: &Model) -> Vec<(Key, Object)> {
        model.using::<InterfaceDefinitionFor>(key).map(|(at, link)| (at.key(), link.clone().into())).collect()
    }
}
