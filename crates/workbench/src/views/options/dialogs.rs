//! Making classes, categories, specifications and packages.

use std::collections::BTreeSet;

use armim_core::arm::*;
use armim_core::{Model, Transaction};
use armim_tools::editing::builder::optional;
use armim_tools::modules::product_class::OFFERS;

use super::hierarchy::{OF_CATEGORIES, OF_CLASSES};
use super::names::{FieldId, Tab};
use crate::Session;
use crate::details::properties::{ask_for_new, usual_texts};
use crate::problem::Problem;
use crate::ui::choices::{self, plain_choice};
use crate::ui::{Form, commit};

pub(super) fn add_class(session: &mut Session) {
    session.ask("Add product class", "Add", |form| {
        let name = form.required(FieldId::Name).placeholder("sofa").text("");
        let id = form.optional(FieldId::Id).text_or(&name);
        let (types, usual) =
            usual_texts(ObjectType::ProductClass, ProductClass::level_type).unwrap_or_default();
        let level_type = optional(
            &form
                .optional(FieldId::Level)
                .completed("", choices::texts(types, ProductClass::level_type, usual)),
        );
        let higher = form
            .optional(FieldId::Under)
            .placeholder("None")
            .pick(None, choices::of_types(ProductClass::TYPES));
        let mut transaction = Transaction::new(format!("Add {name}"));
        let class = transaction.add(ProductClass { id, name, level_type, ..Default::default() }).key();
        if let Some(higher) = higher {
            transaction.add_object((OF_CLASSES.link)(higher, class));
        }
        Ok(commit(transaction, Some(class)))
    });
}

pub(super) fn relate(session: &mut Session, class: Key) {
    let template = ProductClassRelationship {
        relating: Ref::new(class),
        relation_type: "derivation".into(),
        ..Default::default()
    };
    ask_for_new(session, template.into());
}

/// A category with its first specifications, all offered by the class.
pub(super) fn add_category(session: &mut Session, class: Key) {
    session.ask("Add category", "Add", move |form| {
        let model = form.ui.model;
        let id = form.required(FieldId::Name).placeholder("cover").text("");
        let hint = format!("Separated by commas or lines. They become options of {}.", model.label(class));
        let members =
            form.optional(FieldId::Specifications).placeholder("leather, linen").hint(hint).lines("");
        let implicit_exclusive_condition =
            form.optional(FieldId::OnlyOne).hint("A product has at most one of them.").flag(true);
        let mandatory =
            form.optional(FieldId::Mandatory).hint("A product needs at least one of them.").flag(true);
        let higher = form
            .optional(FieldId::Under)
            .placeholder("None")
            .pick(None, choices::of_types(SpecificationCategory::TYPES));
        let description = form.optional(FieldId::Description).text("");
        if model.all::<SpecificationCategory>().any(|(_, category)| category.id == id) {
            return Err(format!("There is already a category “{id}”.").into());
        }

        let mut transaction = Transaction::new(format!("Add {id}"));
        let category =
            transaction.add(SpecificationCategory { id, description, implicit_exclusive_condition });
        transaction.add(ClassCategoryAssociation {
            associated_product_class: Ref::new(class),
            mandatory,
            associated_category: category,
        });
        if let Some(higher) = higher {
            transaction.add_object((OF_CATEGORIES.link)(higher, category.key()));
        }
        let (mut seen, mut first) = (BTreeSet::new(), None);
        for id in members
            .split([',', ';', '\n', '\t'])
            .map(str::trim)
            .filter(|&id| !id.is_empty() && seen.insert(id))
        {
            let specification = Specification { id: id.into(), category, ..Default::default() };
            first = first.or(Some(offer(&mut transaction, class, specification, OFFERS[0].into())));
        }
        let is_in_categories = form.ui.session.is_at(Tab::Categories);
        Ok(commit(transaction, first.filter(|_| !is_in_categories).or(Some(category.key()))))
    });
}

pub(super) fn add_specification(session: &mut Session, class: Key) {
    session.ask("Add specification", "Add", move |form| {
        let specification = ask_for_specification(form);
        let kind = form.optional(FieldId::OfferedAs).select(OFFERS.map(plain_choice).into());
        let (specification, mut transaction) = begin(form.ui.model, class, specification)?;
        let key = offer(&mut transaction, class, specification, kind);
        Ok(commit(transaction, Some(key)))
    });
}

/// A package is a specification, with an inclusion that names its content.
pub(super) fn add_package(session: &mut Session, class: Key) {
    session.ask("Add package", "Add", move |form| {
        let package = Specification { package: true, ..ask_for_specification(form) };
        let content = form
            .required(FieldId::Contains)
            .placeholder("Add…")
            .pick_many(&[], choices::of_types(Specification::TYPES));
        let (package, mut transaction) = begin(form.ui.model, class, package)?;
        let key = offer(&mut transaction, class, package, OFFERS[0].into());
        let included_specification = match Vec::from_iter(content.into_iter().map(Ref::new)) {
            operand if operand.len() == 1 => operand[0],
            operand => transaction
                .add(SpecificationExpression {
                    operation: ExpressionOperator::And,
                    operand,
                    ..Default::default()
                })
                .into(),
        };
        let inclusion = SpecificationInclusion {
            if_condition: Ref::new(key),
            included_specification,
            ..Default::default()
        };
        let associated_inclusion = transaction.add(inclusion);
        transaction.add(ClassInclusionAssociation {
            associated_product_class: Ref::new(class),
            description: None,
            associated_inclusion,
        });
        Ok(commit(transaction, Some(key)))
    });
}

/// By default it is in the category of the selection.
fn ask_for_specification(form: &Form<'_, '_>) -> Specification {
    let model = form.ui.model;
    let id = form.required(FieldId::Id).hint("What rules call it, such as “leather”.").text("");
    let name = optional(&form.optional(FieldId::Name).text(""));
    let selected = form
        .ui
        .session
        .selected()
        .map(|key| model.get::<Specification>(key).map_or(key, |sibling| sibling.category.key()));
    let initial = selected.filter(|&key| model.get::<SpecificationCategory>(key).is_some());
    let category =
        form.required(FieldId::Category).pick(initial, choices::of_types(SpecificationCategory::TYPES));
    Specification { id, name, category: Ref::new(category.unwrap_or_default()), ..Default::default() }
}

/// Refuses an id that is taken, and makes the class use the category if it does not yet.
fn begin(
    model: &Model,
    class: Key,
    specification: Specification,
) -> Result<(Specification, Transaction), Problem> {
    let (id, category) = (&specification.id, specification.category);
    if model.using::<Specification>(category.key()).any(|(_, other)| other.id == *id) {
        return Err(format!("{} already has a specification “{id}”.", model.label(category)).into());
    }
    let mut transaction = Transaction::new(format!("Add {id}"));
    if !model
        .using::<ClassCategoryAssociation>(category.key())
        .any(|(_, usage)| usage.associated_product_class.key() == class)
    {
        transaction.add(ClassCategoryAssociation {
            associated_product_class: Ref::new(class),
            mandatory: false,
            associated_category: category,
        });
    }
    Ok((specification, transaction))
}

fn offer(
    transaction: &mut Transaction,
    class: Key,
    specification: Specification,
    association_type: String,
) -> Key {
    let associated_specification = transaction.add(specification);
    transaction.add(ClassSpecificationAssociation {
        associated_product_class: Ref::new(class),
        association_type,
        associated_specification,
    });
    associated_specification.key()
}
