//! The attributes of a class, and their allowed values.

use armim_part21::Id;

use crate::arm::{AnyClassWithAttributes, IndependentProperty, Ref, RepresentationItem, entity};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::modules::measure::collection::{COMPOUND, set_of};
use crate::modules::property::{REPRESENTATION_LINK, base_property, write_base_property};
use crate::shapes::derived::{ID, NAME};

const ALLOWED_VALUES: &str = "allowed values";

entity! {
    /// Something that members of a class differ in, such as their length.
    ClassificationAttribute {
        /// Its code, unique in the class.
        id: String,
        /// What it is called. It is stored as the property's name if unset, and should equal that.
        name: Option<String>,
        /// More about it.
        description: Option<String>,
        /// The values that members may have; any, if unset.
        allowed_values: Option<Vec<Ref<RepresentationItem>>>,
        /// The class.
        characterized_class: Ref<AnyClassWithAttributes>,
        /// The property that the attribute is.
        attribute_definition: Ref<IndependentProperty>,
    }
}

impl ClassificationAttribute {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let Some(class) = node.follow("definition").filter(|owner| owner.is("characterized_class")) else {
            return NOTHING;
        };
        for association in node.users("general_property_association").skip(1) {
            node.leave_out("further property", association.id());
        }
        for link in node.users(REPRESENTATION_LINK).filter(|link| !is_allowed_values_link(link)) {
            node.leave_out("representation", link.id());
        }
        one(ClassificationAttribute {
            id: ID.read(node).unwrap_or_default(),
            name: node.optional("name"),
            description: node.optional("description"),
            allowed_values: allowed_values(node),
            characterized_class: class.to_ref(),
            attribute_definition: base_property(node).ok_or_else(|| {
                Gap::new("a class's attribute needs a general_property_association to its property")
            })?,
        })
    }
}

impl Lower for ClassificationAttribute {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let property_name =
            out.entity(self.attribute_definition).map(|property| property.property_type.as_str());
        out.put(
            id,
            "property_definition",
            values! {
                "name" => self.name.as_deref().or(property_name),
                "description" => &self.description,
                "definition" => self.characterized_class,
            },
        );
        ID.write(out, id, Some(&self.id));
        write_base_property(out, id, self.attribute_definition, "attribute definition");
    }

    /// Allowed values are read back through the items, so those must be written first.
    fn finish(&self, id: Id, out: &mut Writer<'_>) {
        if out.read(id, allowed_values) == self.allowed_values {
            return;
        }
        for link in out.find_all(id, links) {
            out.remove(link);
        }
        let Some(allowed) = &self.allowed_values else { return };
        let holder = out.create(COMPOUND, values! { "item_element" => set_of(allowed) });
        let context = out.create("representation_context", &[]);
        let representation =
            out.create("representation", values! { "items" => [holder], "context_of_items" => context });
        let link = out.create(
            REPRESENTATION_LINK,
            values! { "definition" => id, "used_representation" => representation },
        );
        NAME.write(out, link, Some(ALLOWED_VALUES));
    }
}

fn allowed_values(attribute: &Node<'_>) -> Option<Vec<Ref<RepresentationItem>>> {
    let mut allowed = Vec::new();
    let links = links(attribute);
    if let [first, second, ..] = &links[..] {
        let (first, second) = (first.id(), second.id());
        attribute.guess(format!("{first} and {second} each give its allowed values, and all are allowed"));
    }
    for representation in links.iter().filter_map(|link| link.follow("used_representation")) {
        // Some writers leave out the compound item, and list the values in the representation.
        for item in representation.each("items") {
            if item.is_exactly(COMPOUND) {
                match item.references("item_element") {
                    Ok(members) => allowed.extend(members),
                    Err(_) => attribute.leave_out("empty set of allowed values", item.id()),
                }
            } else {
                allowed.push(item.to_ref());
            }
        }
    }
    (!allowed.is_empty()).then_some(allowed)
}

fn links<'a>(attribute: &Node<'a>) -> Vec<Node<'a>> {
    attribute.users(REPRESENTATION_LINK).filter(is_allowed_values_link).collect()
}

fn is_allowed_values_link(link: &Node<'_>) -> bool {
    link.users("name_attribute").any(|name| name.says("attribute_value", ALLOWED_VALUES))
}

/// Whether a `representation` holds the allowed values of an attribute.
pub(crate) fn holds_allowed_values(representation: &Node<'_>) -> bool {
    representation.users(REPRESENTATION_LINK).any(|link| is_allowed_values_link(&link))
}

/// Whether a compound item is the wrapper around allowed values, rather than one of them.
pub(crate) fn is_allowed_values_holder(compound: &Node<'_>) -> bool {
    compound.is_exactly(COMPOUND) && compound.users("representation").any(|user| holds_allowed_values(&user))
}
