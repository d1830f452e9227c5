//! Product classes, and how they relate.

use armim_part21::Id;

use crate::arm::{Ref, entity};
use crate::mim::{Lift, Lower, NOTHING, Node, Remark, Writer, one, values};
use crate::shapes::identification::VERSION;
use crate::shapes::product::application_context;

entity! {
    /// A family of similar products that is offered with options.
    ///
    /// It inherits `target_market`, which its rule WR1 keeps unset; so there is no such field.
    ProductClass {
        /// Its code.
        id: String,
        /// What it is called.
        name: String,
        /// More about it.
        description: Option<String>,
        /// Its version.
        version_id: Option<String>,
        /// Its level in a hierarchy, such as "product family".
        level_type: Option<String>,
    }
}

impl ProductClass {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if let Some(market) = node.follow("market_context").filter(is_market) {
            node.remark(Remark::Breach {
                rule: "product_class.wr1",
                message: format!("has the target market {}, and a product class must have none", market.id()),
                hint: "Say where it is sold by a specification. Leave its market context's name and segment empty.",
            });
        }
        one(ProductClass {
            id: node.text("id"),
            name: node.text("product_concept.name"),
            description: node.optional("product_concept.description"),
            version_id: VERSION.read(node),
            level_type: node.optional("characterized_object.name"),
        })
    }
}

/// The MIM's context is mandatory, so a blank one stands for no market.
fn is_market(context: &Node<'_>) -> bool {
    context.has_text("name") || context.has_text("market_segment_type")
}

impl Lower for ProductClass {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        let market = out.find(id, |node| node.follow("market_context")).unwrap_or_else(|| {
            let application = application_context(out);
            out.share("product_concept_context", values! { "frame_of_reference" => application })
        });
        out.put(
            id,
            "product_class",
            values! {
                "id" => &self.id,
                "product_concept.name" => &self.name,
                "product_concept.description" => &self.description,
                "market_context" => market,
                "characterized_object.name" => &self.level_type,
            },
        );
        VERSION.write(out, id, self.version_id.as_deref());
    }
}

entity! {
    /// Relates two product classes.
    ProductClassRelationship {
        /// More about it.
        description: Option<String>,
        /// The first class: the higher, the earlier or the original one.
        relating: Ref<ProductClass>,
        /// The second class.
        related: Ref<ProductClass>,
        /// Usually "hierarchy", "derivation", "substitution" or "version sequence".
        relation_type: String,
    }
}

impl ProductClassRelationship {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let (relating, related) =
            (node.need("relating_product_concept")?, node.need("related_product_concept")?);
        if !relating.is("product_class") && !related.is("product_class") {
            return NOTHING;
        }
        one(ProductClassRelationship {
            description: node.optional("description"),
            relating: relating.to_ref(),
            related: related.to_ref(),
            relation_type: node
                .text_among("name", &["hierarchy", "derivation", "substitution", "version sequence"]),
        })
    }
}

impl Lower for ProductClassRelationship {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "product_concept_relationship",
            values! {
                "name" => &self.relation_type,
                "description" => &self.description,
                "relating_product_concept" => self.relating,
                "related_product_concept" => self.related,
            },
        );
    }
}
