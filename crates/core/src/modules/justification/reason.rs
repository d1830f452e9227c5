//! Justifications, and how they relate.

use armim_part21::Id;

use crate::arm::{ObjectType, Ref, entity};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::shapes::product::{self, JUSTIFICATION_CONTEXT, ProductKind};

entity! {
    /// A reason for something.
    Justification {
        /// Its identifier.
        id: String,
        /// What it is called.
        name: Option<String>,
        /// The reason itself.
        description: String,
        /// The circumstances in which it holds.
        context_description: Option<String>,
    }
}

impl Justification {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !is_justification(node) {
            return NOTHING;
        }
        one(Justification {
            id: node.text("id"),
            name: node.optional("name"),
            description: node.text("description"),
            context_description: context_description(node),
        })
    }
}

fn is_justification(product: &Node<'_>) -> bool {
    ProductKind::of_product(product) == ProductKind::Of(ObjectType::Justification)
}

fn context_description(product: &Node<'_>) -> Option<String> {
    let contexts = product.each("frame_of_reference");
    contexts.iter().find(|context| context.says("name", JUSTIFICATION_CONTEXT))?.optional("discipline_type")
}

impl Lower for Justification {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        product::write_product(
            out,
            id,
            ObjectType::Justification,
            &self.id,
            self.name.as_deref(),
            Some(&self.description),
        );
        if out.read(id, context_description) == self.context_description {
            return;
        }
        let context = match &self.context_description {
            Some(description) => {
                let application = product::application_context(out);
                out.share(
                    "product_context",
                    values! {
                        "name" => JUSTIFICATION_CONTEXT,
                        "frame_of_reference" => application,
                        "discipline_type" => description,
                    },
                )
            }
            None => product::general_context(out),
        };
        out.set(id, values! { "frame_of_reference" => [context] });
    }
}

entity! {
    /// Relates two justifications.
    JustificationRelationship {
        /// What the relationship means, such as "superseded by".
        name: String,
        /// More about it.
        description: Option<String>,
        /// The first justification.
        relating_justification: Ref<Justification>,
        /// The second, which is the dependent one if either is.
        related_justification: Ref<Justification>,
    }
}

impl JustificationRelationship {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !node.follow("relating_product").is_some_and(|product| is_justification(&product)) {
            return NOTHING;
        }
        one(JustificationRelationship {
            name: node.text("name"),
            description: node.optional("description"),
            relating_justification: node.reference("relating_product")?,
            related_justification: node.reference("related_product")?,
        })
    }
}

impl Lower for JustificationRelationship {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "product_relationship",
            values! {
                "name" => &self.name,
                "description" => &self.description,
                "relating_product" => self.relating_justification,
                "related_product" => self.related_justification,
            },
        );
    }
}
