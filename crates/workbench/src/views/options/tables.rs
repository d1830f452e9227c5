//! Specifications and categories, with what the classes make of them.

use armim_configurator::offers;
use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::{attribute_text, labels};
use armim_messages::{Body, Button, Cell, Choice, Column, Field, Panel};
use armim_tools::modules::product_class::OFFERS;

use super::details::class_of;
use super::dialogs;
use super::hierarchy::OF_CATEGORIES;
use super::names::{Command, FieldId, GridId};
use crate::details::properties;
use crate::ui::choices::plain_choice;
use crate::ui::{Name, Styled, Ui, cell, column, empty, fixed_column, muted};

/// The matrix shows at most this many classes at once.
const MAX_CLASSES: usize = 12;

const OFFERS_CAPTION: &str = "A replaceable standard is chosen unless another of its category is. A non replaceable standard is always chosen; \
                              so is an identification, which subclasses inherit.";

pub(super) fn specifications(ui: &Ui<'_>, panel: &mut Panel, class: Key) {
    let model = ui.model;
    if model.count(ObjectType::Specification) == 0 {
        return panel.bodies.push(nothing_yet(ui, class));
    }
    panel.actions.extend([
        ui.command(Command::AddSpecification, move |session| dialogs::add_specification(session, class)),
        ui.command(Command::AddPackage, move |session| dialogs::add_package(session, class)),
        add_category(ui, class),
    ]);
    let columns = vec![
        column("Specification", 16),
        column("Id", 10),
        column("Category", 12),
        offer_column("In this class"),
    ];
    let texts = |key| {
        vec![
            model.label(key),
            attribute_text(model, key, Attr::ID),
            attribute_text(model, key, Specification::category),
            offer_text(model, class, key),
        ]
    };
    let refine = |key, cells: &mut [Cell]| {
        cells[0] = name_cell(ui, key);
        cells[3] = Cell::Field(Box::new(offer_field(ui, class, key)));
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    panel.bodies.push(Body::Grid(ui.table_with(
        GridId::Specifications,
        columns,
        filter,
        || by_category(model),
        texts,
        refine,
    )));
    panel.caption = OFFERS_CAPTION.into();
}

pub(super) fn matrix(ui: &Ui<'_>, panel: &mut Panel, focus: Key) {
    let model = ui.model;
    if model.count(ObjectType::Specification) == 0 {
        return panel.bodies.push(nothing_yet(ui, focus));
    }
    let all: Vec<Key> = model.keys(ObjectType::ProductClass).collect();
    let classes = all.chunks(MAX_CLASSES).find(|classes| classes.contains(&focus)).unwrap_or_default();
    let mut columns = vec![column("Specification", 14), column("Category", 10)];
    columns.extend(classes.iter().map(|&class| offer_column(&model.label(class))));
    let texts = |key| {
        let offers = classes.iter().map(|&class| offer_text(model, class, key));
        [model.label(key), attribute_text(model, key, Specification::category)]
            .into_iter()
            .chain(offers)
            .collect()
    };
    let refine = |key, cells: &mut [Cell]| {
        cells[0] = name_cell(ui, key);
        for (cell, &class) in cells[2..].iter_mut().zip(classes) {
            *cell = Cell::Field(Box::new(offer_field(ui, class, key)));
        }
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    panel.bodies.push(Body::Grid(ui.table_with(
        GridId::Matrix,
        columns,
        filter,
        || by_category(model),
        texts,
        refine,
    )));
    panel.caption = match all.len() > classes.len() {
        true => format!(
            "{} of {} classes are shown. Select another in the tree to see those around it.",
            classes.len(),
            all.len()
        ),
        false => OFFERS_CAPTION.into(),
    };
}

pub(super) fn categories(ui: &Ui<'_>, panel: &mut Panel, class: Key) {
    let model = ui.model;
    if model.count(ObjectType::SpecificationCategory) == 0 {
        return panel.bodies.push(nothing_yet(ui, class));
    }
    let columns = vec![
        column("Category", 14),
        column("Under", 10),
        column("Specifications", 16),
        fixed_column("Only one", 10),
        fixed_column("In this class", 15),
    ];
    let texts = |key| {
        let members = labels(model, model.referrers_of_type(key, ObjectType::Specification).take(20));
        let exclusive = attribute_text(model, key, SpecificationCategory::implicit_exclusive_condition);
        vec![
            model.label(key),
            labels(model, OF_CATEGORIES.above(model, key)),
            members,
            exclusive,
            usage_text(model, class, key).into(),
        ]
    };
    let refine = |key, cells: &mut [Cell]| {
        let exclusive = properties::field(
            ui,
            key,
            SpecificationCategory::implicit_exclusive_condition,
            &format!("Only one of {}", model.label(key)),
        );
        cells[0] = cell([ui.name(key)]);
        cells[3] = Cell::Field(Box::new(exclusive));
        cells[4] = Cell::Field(Box::new(usage_field(ui, class, key)));
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    let keys = || model.keys(ObjectType::SpecificationCategory).collect::<Vec<_>>();
    panel.fields.push(field);
    panel.actions.push(add_category(ui, class));
    panel.bodies.push(Body::Grid(ui.table_with(GridId::Categories, columns, filter, keys, texts, refine)));
    panel.caption =
        "Every product of the class needs at least one specification from a mandatory category.".into();
}

fn nothing_yet(ui: &Ui<'_>, class: Key) -> Body {
    let purpose = "A category is a question, such as “cover”. Its specifications are the answers, such as “leather” and “linen”.";
    let mut actions = vec![add_category(ui, class).main()];
    if ui.model.count(ObjectType::SpecificationCategory) > 0 {
        actions.push(
            ui.command(Command::AddSpecification, move |session| dialogs::add_specification(session, class)),
        );
    }
    empty("No specifications yet", purpose, actions)
}

fn add_category(ui: &Ui<'_>, class: Key) -> Button {
    ui.command(Command::AddCategory, move |session| dialogs::add_category(session, class))
}

pub(super) fn by_category(model: &Model) -> Vec<Key> {
    let categories = model.keys(ObjectType::SpecificationCategory);
    categories.flat_map(|category| model.referrers_of_type(category, ObjectType::Specification)).collect()
}

fn name_cell(ui: &Ui<'_>, key: Key) -> Cell {
    let is_package = ui.model.get::<Specification>(key).is_some_and(|specification| specification.package);
    cell(Vec::from_iter([ui.name(key)].into_iter().chain(is_package.then(|| muted("  package")))))
}

fn offer_column(title: &str) -> Column {
    fixed_column(title, 26)
}

/// The associations of a type between a class and a specification or category.
fn links(model: &Model, of_type: ObjectType, class: Key, key: Key) -> impl Iterator<Item = Key> {
    model.referrers_of_type(key, of_type).filter(move |&link| class_of(model, link) == Some(class))
}

fn offer_text(model: &Model, class: Key, specification: Key) -> String {
    let link = links(model, ObjectType::ClassSpecificationAssociation, class, specification).next();
    let text = |link| {
        Some(attribute_text(model, link, ClassSpecificationAssociation::association_type))
            .filter(|text| !text.is_empty())
    };
    link.map(|link| text(link).unwrap_or_else(|| OFFERS[0].into())).unwrap_or_default()
}

fn offer_field(ui: &Ui<'_>, class: Key, specification: Key) -> Field {
    let value = offer_text(ui.model, class, specification);
    let is_inherited = value.is_empty()
        && ui.cached(format!("offers {class}"), || offers(ui.model, class)).contains_key(&specification);
    let own_type = Some(value.as_str()).filter(|value| !value.is_empty() && !OFFERS.contains(value));
    let choices = with_none(if is_inherited { "inherited" } else { "—" }, OFFERS.into_iter().chain(own_type));
    link_field(ui, class, specification, value.clone(), choices, move |association_type| {
        let (associated_product_class, associated_specification) = (Ref::new(class), Ref::new(specification));
        ClassSpecificationAssociation { associated_product_class, association_type, associated_specification }
            .into()
    })
}

fn usage_text(model: &Model, class: Key, category: Key) -> &'static str {
    let usages = links(model, ObjectType::ClassCategoryAssociation, class, category);
    match usages
        .filter_map(|link| model.get::<ClassCategoryAssociation>(link))
        .map(|usage| usage.mandatory)
        .max()
    {
        Some(true) => "mandatory",
        Some(false) => "optional",
        None => "",
    }
}

fn usage_field(ui: &Ui<'_>, class: Key, category: Key) -> Field {
    let (value, choices) = (usage_text(ui.model, class, category), with_none("—", ["optional", "mandatory"]));
    link_field(ui, class, category, value.into(), choices, move |text| {
        let (associated_product_class, associated_category) = (Ref::new(class), Ref::new(category));
        ClassCategoryAssociation {
            associated_product_class,
            mandatory: text == "mandatory",
            associated_category,
        }
        .into()
    })
}

pub(super) fn with_none<'a>(none: &str, texts: impl IntoIterator<Item = &'a str>) -> Vec<Choice> {
    [Choice { label: none.into(), ..Choice::default() }]
        .into_iter()
        .chain(texts.into_iter().map(plain_choice))
        .collect()
}

/// A field that makes, changes or removes the association between a class and an object.
fn link_field(
    ui: &Ui<'_>,
    class: Key,
    key: Key,
    value: String,
    choices: Vec<Choice>,
    link: impl Fn(String) -> Object + 'static,
) -> Field {
    let label = format!("{} in {}", ui.model.label(key), ui.model.label(class));
    ui.field(Name::keyed(class, &label)).select(value, choices, move |session, text| {
        session.change(format!("Change {label}"), |builder| {
            let (is_wanted, link) = (!text.is_empty(), link(text));
            let mut old = links(builder.model, link.object_type(), class, key);
            if is_wanted {
                match old.next() {
                    Some(first) => builder.transaction.put(first, link),
                    None => drop(builder.transaction.add_object(link)),
                }
            }
            old.for_each(|rest| builder.transaction.remove(rest));
        })
    })
}
