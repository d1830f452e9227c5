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
    let contexts = product.each("frame_of_reference").into_iter().filter(is_context_description);
    product.sole("context", contexts)?.optional("discipline_type")
}

fn is_context_description(context: &Node<'_>) -> bool {
    context.says("name", JUSTIFICATION_CONTEXT)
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
        // Only the context that was read is replaced. A new product has just a stopgap.
        let mut contexts = out.find_all(id, |node| node.each("frame_of_reference"));
        let read =
            out.find(id, |node| node.each("frame_of_reference").into_iter().find(is_context_description));
        contexts.retain(|&context| Some(context) != read && !out.is_new(id));
        if let Some(description) = &self.context_description {
            let application = product::application_context(out);
            let context = out.share(
                "product_context",
                values! {
                    "name" => JUSTIFICATION_CONTEXT,
                    "frame_of_reference" => application,
                    "discipline_type" => description,
                },
            );
            contexts.retain(|&other| other != context);
            contexts.insert(0, context);
        }
        if contexts.is_empty() {
            contexts.push(product::general_context(out));
        }
        out.set(id, values! { "frame_of_reference" => contexts });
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
        let mut ends = ["relating_product", "related_product"].into_iter().filter_map(|end| node.follow(end));
        if !ends.any(|product| is_justification(&product)) {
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
