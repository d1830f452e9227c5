//! Declaring the subtypes of `Product`, `Product_version` and `Product_view_definition` with their mappings.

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
                if !ProductKind::of_version(node).is_of($crate::arm::ObjectType::$product, node)? {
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
                let entity = $crate::shapes::product::version_entity(out, id, $crate::arm::ObjectType::$name, $mim);
                out.put(id, entity, $crate::mim::values! {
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
                if !ProductKind::of_view(node).is_of($crate::arm::ObjectType::$product, node)? {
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
