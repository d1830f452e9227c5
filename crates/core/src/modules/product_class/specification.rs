//! Specifications, and their categories.

use armim_part21::Id;

use super::expression::CONDITIONAL;
use crate::arm::{Ref, entity};
use crate::mim::{Gap, Lift, Lower, NOTHING, Node, Writer, one, values};
use crate::shapes::identification::VERSION;
use crate::shapes::membership::{GROUP_ASSIGNMENT, groups_of, write_group_of};

pub(super) const CATEGORY: &str = "product_concept_feature_category";
pub(super) const MEMBER: &str = "specification category member";

const EXCLUSIVE: &str = "exclusive_product_concept_feature_category";
const PACKAGE: &str = "package_product_concept_feature";
const HIERARCHY: &str = "specification category hierarchy";

// A later edition's features and categories have a second name and description.
const FEATURE_NAME: &str = "product_concept_feature.name";
const FEATURE_DESCRIPTION: &str = "product_concept_feature.description";

entity! {
    /// An option that a product can have, such as "leather".
    Specification {
        /// Its code, unique in the category.
        id: String,
        /// Its version.
        version_id: Option<String>,
        /// What it is called.
        name: Option<String>,
        /// More about it.
        description: Option<String>,
        /// The question that it answers, such as "cover".
        category: Ref<SpecificationCategory>,
        /// Whether it is a bundle of other specifications, which an inclusion names.
        package: bool,
    }
}

impl Specification {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if node.is(CONDITIONAL) {
            return NOTHING;
        }
        let categories = groups_of(node, CATEGORY).into_iter().map(|(_, category)| category);
        let category = node.sole("category", categories).ok_or_else(|| {
            Gap::new(format!("a specification needs an {GROUP_ASSIGNMENT} to its category"))
        })?;
        one(Specification {
            id: node.text("id"),
            version_id: VERSION.read(node),
            name: node.optional(FEATURE_NAME),
            description: node.optional(FEATURE_DESCRIPTION),
            category: category.to_ref(),
            package: node.is(PACKAGE),
        })
    }
}

impl Lower for Specification {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        match self.package {
            true => out.shape(id, &[PACKAGE], &[]),
            false => out.shape(id, &["product_concept_feature"], &[PACKAGE]),
        }
        out.set(id, values! { "id" => &self.id, FEATURE_NAME => &self.name, FEATURE_DESCRIPTION => &self.description });
        write_group_of(out, id, CATEGORY, self.category.id(), MEMBER);
        VERSION.write(out, id, self.version_id.as_deref());
    }
}

entity! {
    /// A set of specifications with the same purpose, such as "colour".
    SpecificationCategory {
        /// Its name, which is unique.
        id: String,
        /// What it is for.
        description: String,
        /// Whether a product can have only one of its specifications.
        implicit_exclusive_condition: bool,
    }
}

impl SpecificationCategory {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        one(SpecificationCategory {
            id: node.text("group.name"),
            description: node.text("group.description"),
            implicit_exclusive_condition: node.is(EXCLUSIVE),
        })
    }
}

impl Lower for SpecificationCategory {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        match self.implicit_exclusive_condition {
            true => out.shape(id, &[EXCLUSIVE], &[]),
            false => out.shape(id, &[CATEGORY], &[EXCLUSIVE]),
        }
        out.set(id, values! { "group.name" => &self.id, "group.description" => &self.description });
    }
}

entity! {
    /// Puts one category under another. Nothing is inherited.
    SpecificationCategoryHierarchy {
        /// The lower category.
        sub_category: Ref<SpecificationCategory>,
        /// The higher category.
        super_category: Ref<SpecificationCategory>,
    }
}

impl SpecificationCategoryHierarchy {
    pub(super) fn lift(node: &Node<'_>) -> Lift {
        if !node.says("name", HIERARCHY) {
            return NOTHING;
        }
        one(Self {
            sub_category: node.reference("related_group")?,
            super_category: node.reference("relating_group")?,
        })
    }
}

impl Lower for SpecificationCategoryHierarchy {
    fn lower(&self, id: Id, out: &mut Writer<'_>) {
        out.put(
            id,
            "group_relationship",
            values! {
                "name" => HIERARCHY,
                "relating_group" => self.super_category,
                "related_group" => self.sub_category,
            },
        );
    }
}
