//! Which `property_definition`s give something a value, in the standard's form and in those of CAD systems.

use armim_part21::Id;

use super::{IndependentProperty, REPRESENTATION_LINK, base_property, holds_values, write_base_property};
use crate::Model;
use crate::arm::{Entity, Object, PropertyOwner, Ref, entity};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::modules::part::{is_view, is_view_relationship};
use crate::shapes::derived::ID;
use crate::words::Labeller;

/// The name that CAD systems give all facts about a material. The description says which one it is.
const MATERIAL: &str = "material property";

entity! {
    /// Says that something has a property. A [`PropertyRepresentation`](super::PropertyRepresentation) gives
    /// the value.
    AppliedIndependentProperty {
        /// Its identifier.
        id: Option<String>,
        /// More about it.
        description: Option<String>,
        /// What has the property.
        described_element: Ref<PropertyOwner>,
        /// Which property.
        base_independent_property: Ref<IndependentProperty>,
    }
}

impl AppliedIndependentProperty {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let Some(owner) = owner(node) else { return NOTHING };
        let base = base_property(node);
        let applied = AppliedIndependentProperty {
            id: ID.read(node),
            description: node.optional("description"),
            described_element: owner.to_ref(),
            base_independent_property: base.unwrap_or_else(|| node.embedded_ref()),
        };
        if base.is_some() {
            return one(applied);
        }
        // With no `general_property`, the instance is its own, until something else needs that property.
        let own = IndependentProperty { property_type: node.text("name"), ..Default::default() };
        Ok(vec![applied.into(), own.into()])
    }

    /// Which fact about a material this is, such as "Density"; `None` for any other property.
    pub fn material_fact(&self, model: &Model) -> Option<&str> {
        let property = model.get::<IndependentProperty>(self.base_independent_property)?;
        let description = self.description.as_deref()?.trim();
        property.property_type.eq_ignore_ascii_case(MATERIAL).then(|| {
            match description.to_lowercase().as_str() {
                "material name" => "Material",
                "density" | "density of part" => "Density",
                _ => description,
            }
        })
    }
}

impl Lower for AppliedIndependentProperty {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let name = out.entity(self.base_independent_property).map(|base| base.property_type.as_str());
        let owner = self.described_element.id();
        // What is on the owner's shape or version stays there.
        let kept = out.find(id, |definition| {
            let target = definition.follow("definition")?;
            (behind(&target)?.id() == owner).then_some(target)
        });
        out.put(
            id,
            "property_definition",
            values! {
                "name" => name,
                "description" => &self.description,
                "definition" => kept.unwrap_or(owner),
            },
        );
        ID.write(out, id, self.id.as_deref());
        write_base_property(out, id, self.base_independent_property, "");
    }
}

pub(super) fn label(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let applied = AppliedIndependentProperty::of(object)?;
    let name = match applied.material_fact(labeller.model) {
        Some(fact) => fact.into(),
        None => labeller.label(applied.base_independent_property.key()),
    };
    Some(format!("{name} of {}", labeller.label(applied.described_element.key())))
}

/// Whether a `property_definition` applies a property to one of our objects.
pub(super) fn is_applied(definition: &Node<'_>) -> bool {
    owner(definition).is_some()
}

fn owner<'a>(definition: &Node<'a>) -> Option<Node<'a>> {
    let has_base = base_property(definition).is_some();
    let is_plain = definition.is_exactly("property_definition") || definition.is_exactly("material_property");
    if !has_base && (!is_plain || !is_for_users(definition)) {
        return None;
    }
    let target = definition.follow("definition")?;
    if has_base && target.is("product_class") {
        return Some(target);
    }
    let is_owner = |node: &Node<'_>| is_view(node) || is_view_relationship(node);
    let is_meant = has_base || is_marked(definition);
    if is_owner(&target) {
        return (is_meant || has_value(definition)).then_some(target);
    }
    // Shapes have many properties that are for programs, so one counts only if the file says what it is.
    (is_meant && is_for_users(definition)).then(|| behind(&target)).flatten().filter(is_owner)
}

/// The view or the usage that a shape or a version stands for.
fn behind<'a>(target: &Node<'a>) -> Option<Node<'a>> {
    if target.is("product_definition_shape") {
        target.follow("definition")
    } else if target.is("product_definition_formation") {
        target.users_by("product_definition", "formation").next()
    } else {
        None
    }
}

/// Whether it has a name, and is neither a check on the translation nor the text of an annotation.
fn is_for_users(definition: &Node<'_>) -> bool {
    let name = definition.keyword("name");
    !matches!(name.as_str(), "" | "semantic text")
        && !name.contains("validation")
        && !definition.keyword("description").replace('_', " ").ends_with("validation property")
}

/// Whether it has one of the marks that the CAx-IF's practices give a part's values.
fn is_marked(definition: &Node<'_>) -> bool {
    definition.says("name", MATERIAL) || definition.says("description", "user defined attribute")
}

fn has_value(definition: &Node<'_>) -> bool {
    let mut held =
        definition.users(REPRESENTATION_LINK).filter_map(|link| link.follow("used_representation"));
    held.any(|held| holds_values(&held) && held.follow("items").is_some())
}
