//! What a product class offers and demands.

use armim_part21::Id;

use super::class::ProductClass;
use super::expression::{CONDITIONAL, INCLUSION, SpecificationExpression, SpecificationInclusion};
use super::specification::{Specification, SpecificationCategory};
use crate::arm::{Ref, entity};
use crate::mim::{Lift, Lower, NOTHING, Node, Writer, many, one, values};
use crate::shapes::derived::{role, write_role};

pub(super) const CATEGORY_USAGE: &str = "product_concept_feature_category_usage";
pub(super) const FEATURE_ASSOCIATION: &str = "product_concept_feature_association";

const MANDATORY: &str = "mandatory category usage";
const OPTIONAL: &str = "optional category usage";

/// The values of `association_type` and `condition_type` that the standard names.
const STANDARD_TYPES: &[&str] = &[
    "availability",
    "design case",
    "identification",
    "non replaceable standard",
    "option",
    "part usage",
    "replaceable standard",
    "validity",
];

entity! {
    /// Says that a category applies to a product class.
    ClassCategoryAssociation {
        /// The class.
        associated_product_class: Ref<ProductClass>,
        /// Whether every product needs a specification of the category.
        mandatory: bool,
        /// The category.
        associated_category: Ref<SpecificationCategory>,
    }
}

impl ClassCategoryAssociation {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        let associated_category = node.reference("assigned_group")?;
        let role = role(node);
        let mandatory = role.as_deref() == Some(MANDATORY);
        if !mandatory && role.as_deref() != Some(OPTIONAL) {
            node.guess(format!(
                "it has neither the role '{MANDATORY}' nor '{OPTIONAL}', and is read as optional"
            ));
        }
        let classes = node.references("items")?.into_iter();
        many(classes.map(|class| Self { associated_product_class: class, mandatory, associated_category }))
    }
}

impl Lower for ClassCategoryAssociation {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            CATEGORY_USAGE,
            values! {
                "assigned_group" => self.associated_category,
                "items" => [self.associated_product_class],
            },
        );
        // A guess is not written down until the user makes a choice.
        if out.former::<Self>(id).is_none_or(|former| former.mandatory != self.mandatory) {
            write_role(out, id, usage_role(self.mandatory));
        }
    }
}

pub(super) fn usage_role(is_mandatory: bool) -> &'static str {
    if is_mandatory { MANDATORY } else { OPTIONAL }
}

/// One MIM entity serves three ARM entities; the feature tells which.
pub(super) fn lift_feature_association(node: &Node<'_>) -> Lift {
    let (class, feature) = (node.need("concept")?, node.need("feature")?);
    if !class.is("product_class") {
        return NOTHING;
    }
    let associated_product_class = class.to_ref();
    let (kind, description) = (node.text_among("name", STANDARD_TYPES), node.optional("description"));
    if feature.is(INCLUSION) {
        one(ClassInclusionAssociation {
            associated_product_class,
            description,
            associated_inclusion: feature.to_ref(),
        })
    } else if feature.is(CONDITIONAL) {
        let associated_condition = feature.to_ref();
        one(ClassConditionAssociation {
            condition_type: kind,
            associated_product_class,
            description,
            associated_condition,
        })
    } else {
        let associated_specification = feature.to_ref();
        one(ClassSpecificationAssociation {
            associated_product_class,
            association_type: kind,
            associated_specification,
        })
    }
}

entity! {
    /// Offers a specification for a product class.
    ClassSpecificationAssociation {
        /// The class.
        associated_product_class: Ref<ProductClass>,
        /// Usually "option", "replaceable standard", "non replaceable standard", "identification" or
        /// "availability".
        association_type: String,
        /// The specification.
        associated_specification: Ref<Specification>,
    }
}

impl Lower for ClassSpecificationAssociation {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            FEATURE_ASSOCIATION,
            values! {
                "name" => &self.association_type,
                "concept" => self.associated_product_class,
                "feature" => self.associated_specification,
            },
        );
    }
}

entity! {
    /// Applies a condition to a product class.
    ClassConditionAssociation {
        /// "validity" and "identification" must hold for every product; "part usage" and "design case"
        /// only describe some.
        condition_type: String,
        /// The class.
        associated_product_class: Ref<ProductClass>,
        /// More about it.
        description: Option<String>,
        /// The condition.
        associated_condition: Ref<SpecificationExpression>,
    }
}

impl Lower for ClassConditionAssociation {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            FEATURE_ASSOCIATION,
            values! {
                "name" => &self.condition_type,
                "description" => &self.description,
                "concept" => self.associated_product_class,
                "feature" => self.associated_condition,
            },
        );
    }
}

entity! {
    /// Applies an inclusion to a product class.
    ClassInclusionAssociation {
        /// The class.
        associated_product_class: Ref<ProductClass>,
        /// More about it.
        description: Option<String>,
        /// The inclusion.
        associated_inclusion: Ref<SpecificationInclusion>,
    }
}

impl Lower for ClassInclusionAssociation {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            FEATURE_ASSOCIATION,
            values! {
                "description" => &self.description,
                "concept" => self.associated_product_class,
                "feature" => self.associated_inclusion,
            },
        );
    }
}
