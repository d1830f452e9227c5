//! Product, version and view: the three instances behind parts, slots, connectors and specifications.

use std::sync::LazyLock;

use armim_part21::Id;

use super::derived;
pub(crate) use super::product_macros::{product, version, view};
use crate::arm::{ObjectType, Ref, ViewDefinitionContext};
use crate::lifting::with_article;
use crate::mim::{Gap, Node, Writer, values};

const CATEGORY: &str = "product_related_product_category";
const CONTEXT_ASSOCIATION: &str = "product_definition_context_association";
const ADDITIONAL_CONTEXT: &str = "additional context";
pub(crate) const JUSTIFICATION_CONTEXT: &str = "justification context description";

/// What a `product` instance stands for, by its category.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ProductKind {
    /// A part, or a product whose description names the category.
    Of(ObjectType),
    /// Belongs to a module that is not implemented.
    Other,
}

/// The categories that make a product something else than a part, and that no module here describes.
const OTHER_CATEGORIES: &[&str] = &[
    "alternative solution",
    "breakdown",
    "breakdown element",
    "design constraint",
    "document",
    "functionality",
    "physically realized product",
    "requirement",
];

/// The subtypes of version and view that only one type of product has.
static SUBTYPES: LazyLock<Vec<(&str, ObjectType)>> = LazyLock::new(|| {
    let subtypes = |&of_type: &ObjectType| {
        of_type.description().own_subtypes.iter().map(move |&entity| (entity, of_type))
    };
    ObjectType::ALL.iter().flat_map(subtypes).collect()
});

fn category_of(product_type: ObjectType) -> &'static str {
    product_type.description().category.unwrap_or("part")
}

/// The entity to write a version as. One that has a subtype of its product's keeps that, and gets no second.
pub(crate) fn version_entity(
    out: &Writer<'_>,
    id: Id,
    of_type: ObjectType,
    usual: &'static str,
) -> &'static str {
    let has_subtype = |node: &Node<'_>| Some(SUBTYPES.iter().any(|(entity, _)| node.is(entity)));
    let is_kept = out.former_type(id) == Some(of_type) && out.read(id, has_subtype) == Some(true);
    if is_kept { "product_definition_formation" } else { usual }
}

impl ProductKind {
    /// CAD systems give parts any category or none, so a part is what nothing else claims.
    const PART: ProductKind = ProductKind::Of(ObjectType::Part);

    pub(crate) fn of_product(product: &Node<'_>) -> ProductKind {
        let mut kinds =
            product.users(CATEGORY).filter_map(|category| Some((Self::named(&category)?, category)));
        let Some((kind, first)) = kinds.next() else { return Self::PART };
        if let Some((_, other)) = kinds.find(|(other, _)| *other != kind) {
            let [first, other] = [first, other].map(|category| category.text("name"));
            product.guess(format!("it is in the categories '{first}' and '{other}', and the first is read"));
        }
        kind
    }

    /// Whether a version or view is of a product of this type. One whose own entity says otherwise than its
    /// product's category is of neither.
    pub(crate) fn is_of(self, product_type: ObjectType, node: &Node<'_>) -> Result<bool, Gap> {
        match SUBTYPES.iter().find(|&&(entity, of_type)| node.is(entity) && self != Self::Of(of_type)) {
            Some((entity, of_type)) => Err(Gap::new(format!(
                "it is {}, but its product is not in the category '{}'",
                with_article(&entity.to_ascii_uppercase()),
                category_of(*of_type),
            ))),
            None => Ok(self == Self::Of(product_type)),
        }
    }

    pub(crate) fn of_version(version: &Node<'_>) -> ProductKind {
        version.follow("of_product").map_or(Self::PART, |product| Self::of_product(&product))
    }

    pub(crate) fn of_view(view: &Node<'_>) -> ProductKind {
        view.follow("formation").map_or(Self::PART, |version| Self::of_version(&version))
    }

    fn named(category: &Node<'_>) -> Option<ProductKind> {
        // The standard itself prints one of the names with an underscore.
        let name = category.keyword("name").replace('_', " ");
        let described = ObjectType::ALL.iter().find(|of_type| of_type.description().category == Some(&name));
        let other = || OTHER_CATEGORIES.contains(&name.as_str()).then_some(ProductKind::Other);
        described.copied().map(ProductKind::Of).or_else(other)
    }
}

/// Writes a `product` with its category, and a context if it has none.
pub(crate) fn write_product(
    out: &mut Writer<'_>,
    product: Id,
    of_type: ObjectType,
    id: &str,
    name: Option<&str>,
    description: Option<&str>,
) {
    let former_kind = out.read(product, |product| Some(ProductKind::of_product(product)));
    out.put(product, "product", values! { "id" => id, "name" => name, "description" => description });
    if former_kind.is_none() {
        let context = general_context(out);
        out.set(product, values! { "frame_of_reference" => [context] });
    }
    if former_kind != Some(ProductKind::Of(of_type)) {
        for category in out.find_all(product, |product| product.users(CATEGORY).collect()) {
            out.withdraw(category, "products", product);
        }
        out.create(CATEGORY, values! { "name" => category_of(of_type), "products" => [product] });
    }
}

/// A `product_context` that says nothing in particular: the file's own, if it has one.
pub(crate) fn general_context(out: &mut Writer<'_>) -> Id {
    out.once("general context".into(), find_or_create_general_context)
}

fn find_or_create_general_context(out: &mut Writer<'_>) -> Id {
    out.first("product_context", |context| !context.says("name", JUSTIFICATION_CONTEXT)).unwrap_or_else(
        || {
            let application = application_context(out);
            out.create(
                "product_context",
                values! { "frame_of_reference" => application, "discipline_type" => "mechanical" },
            )
        },
    )
}

pub(crate) fn application_context(out: &mut Writer<'_>) -> Id {
    out.first("application_context", |_| true)
        .unwrap_or_else(|| out.create("application_context", values! { "application" => "product data" }))
}

pub(crate) fn additional_contexts(view: &Node<'_>) -> Option<Vec<Ref<ViewDefinitionContext>>> {
    let contexts: Vec<_> = context_associations(view)
        .iter()
        .filter_map(|link| link.reference("frame_of_reference").ok())
        .collect();
    (!contexts.is_empty()).then_some(contexts)
}

/// Writes the attributes of a view that are instances of their own.
pub(crate) fn write_view_details(
    out: &mut Writer<'_>,
    view: Id,
    characterization: Option<&str>,
    contexts: Option<&[Ref<ViewDefinitionContext>]>,
) {
    derived::NAME.write(out, view, characterization);
    if out.read(view, additional_contexts).as_deref() == contexts {
        return;
    }
    for association in out.find_all(view, context_associations) {
        out.remove(association);
    }
    for &context in contexts.unwrap_or_default() {
        let role = out.share("product_definition_context_role", values! { "name" => ADDITIONAL_CONTEXT });
        out.create(
            CONTEXT_ASSOCIATION,
            values! { "definition" => view, "frame_of_reference" => context, "role" => role },
        );
    }
}

fn context_associations<'a>(view: &Node<'a>) -> Vec<Node<'a>> {
    view.users(CONTEXT_ASSOCIATION).filter(|association| association.has_role(ADDITIONAL_CONTEXT)).collect()
}
