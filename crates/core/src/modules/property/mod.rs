//! Modules 1030, 1034 and 1036: properties, and the values that parts have for them.

mod applied;

pub use applied::AppliedIndependentProperty;
use applied::is_applied;
use armim_part21::Id;

use super::measure::is_item;
use super::{HeldBy, Module, entities};
use crate::Model;
use crate::Protocol::{Ap214, Ap239, Ap239Arm, Ap242};
use crate::arm::{ClassificationAttribute, Key, Object, Ref, RepresentationItem, entity};
use crate::mim::{Gap, Lift, Lifter, Lower, NOTHING, Node, Writer, one, values};
use crate::shapes::derived::{DESCRIPTION, ID, NAME};
use crate::words::Label;

const ASSOCIATION: &str = "general_property_association";
pub(crate) const REPRESENTATION_LINK: &str = "property_definition_representation";

pub(super) static MODULE: Module =
    Module { held_by: HeldBy::Only(&[Ap242, Ap214, Ap239, Ap239Arm]), lifters: LIFTERS, ..Module::BASE };

entities! {
    IndependentProperty = "Independent_property" as "property" {
        label: Label::Text(&[Self::property_type, Self::id, Self::description]),
        captions: &[(Self::property_type, "name")],
    },
    AppliedIndependentProperty = "Applied_independent_property" as "property value" {
        label: Label::Custom(applied::label),
        captions: &[(Self::base_independent_property, "property"), (Self::described_element, "of")],
    },
    PropertyRepresentation = "Property_representation" as "value link" {
        label: Label::Link(Self::property, "=", Self::rep),
        captions: &[(Self::rep, "value")],
        held_by: HeldBy::AnySchema,
    },
    Representation = "Representation" as "value" {
        label: Label::Custom(|labeller, object| Some(labeller.of(object, Self::items))),
        captions: &[(Self::context_of_items, "context")],
        held_by: HeldBy::AnySchema,
    },
    RepresentationContext = "Representation_context" as "value context" { held_by: HeldBy::AnySchema },
}

const LIFTERS: &[Lifter] = &[
    ("general_property", IndependentProperty::lift),
    ("property_definition", AppliedIndependentProperty::lift),
    (REPRESENTATION_LINK, PropertyRepresentation::lift),
    ("representation", Representation::lift),
    ("representation_context", RepresentationContext::lift),
];

entity! {
    /// A kind of property, such as length, whatever has it.
    IndependentProperty {
        /// Its code.
        id: String,
        /// Its name.
        property_type: String,
        /// More about it.
        description: Option<String>,
    }
}

impl IndependentProperty {
    fn lift(node: &Node<'_>) -> Lift {
        one(IndependentProperty {
            id: node.text("general_property.id"),
            property_type: node.text("general_property.name"),
            description: node.optional("general_property.description"),
        })
    }
}

impl Lower for IndependentProperty {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "general_property",
            values! {
                "general_property.id" => &self.id,
                "general_property.name" => &self.property_type,
                "general_property.description" => &self.description,
            },
        );
    }

    /// `general_property_association.wr2` wants the property's name on all that is derived from it.
    fn followers(&self, key: Key, model: &Model) -> Vec<(Key, Object)> {
        let Some(old) = model.get::<Self>(key).filter(|old| old.property_type != self.property_type) else {
            return Vec::new();
        };
        let applied = model
            .using::<AppliedIndependentProperty>(key)
            .map(|(at, value)| (at.key(), value.clone().into()));
        let attributes = model
            .using::<ClassificationAttribute>(key)
            .filter(|(_, attribute)| attribute.name.as_ref().is_none_or(|name| *name == old.property_type))
            .map(|(at, attribute)| {
                (at.key(), ClassificationAttribute { name: None, ..attribute.clone() }.into())
            });
        applied.chain(attributes).collect()
    }
}

/// The `general_property` that a `property_definition` is derived from.
pub(crate) fn base_property(definition: &Node<'_>) -> Option<Ref<IndependentProperty>> {
    definition.users(ASSOCIATION).next()?.reference("base_definition").ok()
}

pub(crate) fn write_base_property(
    out: &mut Writer<'_>,
    definition: Id,
    base: Ref<IndependentProperty>,
    name: &str,
) {
    match out.find(definition, |definition| definition.users(ASSOCIATION).next()) {
        Some(association) => out.set(association, values! { "base_definition" => base }),
        None => {
            out.create(
                ASSOCIATION,
                values! { "name" => name, "base_definition" => base, "derived_definition" => definition },
            );
        }
    }
}

entity! {
    /// Gives an applied property its value.
    PropertyRepresentation {
        /// More about it.
        description: Option<String>,
        /// The property.
        property: Ref<AppliedIndependentProperty>,
        /// The value.
        rep: Ref<Representation>,
        /// What kind of value it is, such as "measured".
        role: Option<String>,
    }
}

impl PropertyRepresentation {
    fn lift(node: &Node<'_>) -> Lift {
        if !gives_value(node) {
            return NOTHING;
        }
        let held = node.need("used_representation")?;
        if !holds_values(&held) {
            let odd = held.each("items").into_iter().find(|item| !is_item(item)).unwrap_or(held);
            return Err(Gap::new(format!("Armim reads no value from {} {}", odd.type_name(), odd.id())));
        }
        one(PropertyRepresentation {
            description: DESCRIPTION.read(node),
            property: node.reference("definition")?,
            rep: node.reference("used_representation")?,
            role: NAME.read(node),
        })
    }
}

fn gives_value(link: &Node<'_>) -> bool {
    link.follow("definition").is_some_and(|definition| is_applied(&definition))
}

impl Lower for PropertyRepresentation {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            REPRESENTATION_LINK,
            values! { "definition" => self.property, "used_representation" => self.rep },
        );
        DESCRIPTION.write(out, id, self.description.as_deref());
        NAME.write(out, id, self.role.as_deref());
    }
}

entity! {
    /// The items that make up a property's value.
    Representation {
        /// Its identifier.
        id: Option<String>,
        /// Its name.
        name: String,
        /// More about it.
        description: Option<String>,
        /// The context of the items.
        context_of_items: Ref<RepresentationContext>,
        /// The numbers or texts.
        items: Vec<Ref<RepresentationItem>>,
    }
}

impl Representation {
    fn lift(node: &Node<'_>) -> Lift {
        if !is_value_representation(node) {
            return NOTHING;
        }
        one(Representation {
            id: ID.read(node),
            name: node.text("name"),
            description: DESCRIPTION.read(node),
            context_of_items: node.reference("context_of_items")?,
            items: node.references("items")?,
        })
    }
}

/// Whether a `representation` is an object. Shapes, and the properties of other modules, are not.
pub(crate) fn is_value_representation(node: &Node<'_>) -> bool {
    (node.stands_alone() || node.users(REPRESENTATION_LINK).any(|link| gives_value(&link)))
        && holds_values(node)
}

fn holds_values(representation: &Node<'_>) -> bool {
    representation.is_exactly("representation") && representation.each("items").iter().all(is_item)
}

impl Lower for Representation {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "representation",
            values! {
                "name" => &self.name,
                "items" => &self.items,
                "context_of_items" => self.context_of_items,
            },
        );
        ID.write(out, id, self.id.as_deref());
        DESCRIPTION.write(out, id, self.description.as_deref());
    }
}

entity! {
    /// The context in which the items of representations are related.
    RepresentationContext {
        /// Its identifier.
        id: String,
        /// What kind of context it is.
        kind: String,
    }
}

impl RepresentationContext {
    fn lift(node: &Node<'_>) -> Lift {
        if !node.stands_alone() && !node.users("representation").any(|user| is_value_representation(&user)) {
            return NOTHING;
        }
        one(RepresentationContext { id: node.text("context_identifier"), kind: node.text("context_type") })
    }
}

impl Lower for RepresentationContext {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "representation_context",
            values! { "context_identifier" => &self.id, "context_type" => &self.kind },
        );
    }
}
