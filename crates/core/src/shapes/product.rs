//! Product, version and view: the three instances behind parts, slots, connectors and specifications.

use armim_part21::Id;

use super::derived;
use crate::arm::{ObjectType, Ref, ViewDefinitionContext};
use crate::mim::{Node, Writer, values};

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

impl ProductKind {
    /// CAD systems give parts any category or none, so a part is what nothing else claims.
    const PART: ProductKind = ProductKind::Of(ObjectType::Part);

    pub(crate) fn of_product(product: &Node<'_>) -> ProductKind {
        product.users(CATEGORY).find_map(|category| Self::named(&category)).unwrap_or(Self::PART)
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
        let category = of_type.description().category.unwrap_or("part");
        out.create(CATEGORY, values! { "name" => category, "products" => [product] });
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

/// Declares a subtype of `Product`, with its mapping.
macro_rules! product {
    ($(#[$doc:meta])* $name:ident) => {
        $crate::arm::entity! {
            $(#[$doc])*
            $name {
                /// Its number or code.
                id: String,
                /// What people call it.
                name: Option<String>,
                /// More about it.
                description: Option<String>,
            }
        }

        impl $name {
            pub(crate) fn lift(node: &$crate::mim::Node<'_>) -> $crate::mim::Lift {
                use $crate::shapes::product::ProductKind;
                if ProductKind::of_product(node) != ProductKind::Of($crate::arm::ObjectType::$name) {
                    return $crate::mim::NOTHING;
                }
                $crate::mim::one($name {
                    id: node.text("id"),
                    name: node.optional("name"),
                    description: node.optional("description"),
                })
            }
        }

        impl $crate::mim::Lower for $name {
            fn lower(&self, id: armim_part21::Id, out: &mut $crate::mim::Writer<'_>) {
                use $crate::shapes::product::write_product;
                let of_type = $crate::arm::ObjectType::$name;
                write_product(out, id, of_type, &self.id, self.name.as_deref(), self.description.as_deref());
            }
        }
    };
}

/// Declares a subtype of `Product_version`, with its mapping to the given MIM entity.
macro_rules! version {
    ($(#[$doc:meta])* $name:ident of $product:ident as $mim:literal) => {
        $crate::arm::entity! {
            $(#[$doc])*
            $name {
                /// The version's number or letter.
                id: String,
                /// More about it.
                description: Option<String>,
                /// What it is a version of.
                of_product: $crate::arm::Ref<$product>,
            }
        }

        impl $name {
            pub(crate) fn lift(node: &$crate::mim::Node<'_>) -> $crate::mim::Lift {
                use $crate::shapes::product::ProductKind;
                if ProductKind::of_version(node) != ProductKind::Of($crate::arm::ObjectType::$product) {
                    return $crate::mim::NOTHING;
                }
                $crate::mim::one($name {
                    id: node.text("id"),
                    description: node.optional("description"),
                    of_product: node.reference("of_product")?,
                })
            }
        }

        impl $crate::mim::Lower for $name {
            fn lower(&self, id: armim_part21::Id, out: &mut $crate::mim::Writer<'_>) {
                out.put(id, $mim, $crate::mim::values! {
                    "id" => &self.id,
                    "description" => &self.description,
                    "of_product" => self.of_product,
                });
            }
        }
    };
}

/// Declares a subtype of `Product_view_definition`, with the mapping of its inherited attributes as
/// `read` and `write`. Without attributes of its own, that is its whole mapping.
macro_rules! view {
    ($(#[$doc:meta])* $name:ident of $version:ident: $product:ident as $mim:literal) => {
        view! { $(#[$doc])* $name of $version as $mim {} }

        impl $name {
            pub(crate) fn lift(node: &$crate::mim::Node<'_>) -> $crate::mim::Lift {
                use $crate::shapes::product::ProductKind;
                if ProductKind::of_view(node) != ProductKind::Of($crate::arm::ObjectType::$product) {
                    return $crate::mim::NOTHING;
                }
                $crate::mim::one(Self::read(node)?)
            }
        }

        impl $crate::mim::Lower for $name {
            fn lower(&self, id: armim_part21::Id, out: &mut $crate::mim::Writer<'_>) {
                self.write(id, out);
            }
        }
    };
    ($(#[$doc:meta])* $name:ident of $version:ident as $mim:literal { $($(#[$own_doc:meta])* $own:ident: $type:ty,)* }) => {
        $crate::arm::entity! {
            $(#[$doc])*
            $name {
                /// The view's identifier.
                id: String,
                /// What people call the view.
                name: Option<String>,
                /// What else sets this view apart.
                additional_characterization: Option<String>,
                /// The field and life-cycle stage that the view was made for.
                initial_context: $crate::arm::Ref<$crate::arm::ViewDefinitionContext>,
                /// Other contexts in which it holds.
                additional_contexts: Option<Vec<$crate::arm::Ref<$crate::arm::ViewDefinitionContext>>>,
                /// The version that it is a view of.
                defined_version: $crate::arm::Ref<$version>,
                $($(#[$own_doc])* $own: $type,)*
            }
        }

        impl $name {
            fn read(node: &$crate::mim::Node<'_>) -> Result<Self, $crate::mim::Gap> {
                Ok($name {
                    id: node.text("id"),
                    name: node.optional("description"),
                    additional_characterization: $crate::shapes::derived::NAME.read(node),
                    initial_context: node.reference("frame_of_reference")?,
                    additional_contexts: $crate::shapes::product::additional_contexts(node),
                    defined_version: node.reference("formation")?,
                    $($own: Default::default(),)*
                })
            }

            fn write(&self, id: armim_part21::Id, out: &mut $crate::mim::Writer<'_>) {
                out.put(id, $mim, $crate::mim::values! {
                    "id" => &self.id,
                    "description" => &self.name,
                    "formation" => self.defined_version,
                    "frame_of_reference" => self.initial_context,
                });
                $crate::shapes::product::write_view_details(
                    out,
                    id,
                    self.additional_characterization.as_deref(),
                    self.additional_contexts.as_deref(),
                );
            }
        }
    };
}

pub(crate) use {product, version, view};
