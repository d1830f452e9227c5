//! How a class, a category, a specification or a rule stands to the others.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;
use armim_core::words::capitalized;
use armim_messages::{Item, Section, Span};

use super::hierarchy::{OF_CATEGORIES, OF_CLASSES};
use super::names::{Command, FieldId};
use super::{dialogs, rules};
use crate::ui::{Ui, choices, line, muted, section, text};

/// A link to a rule shows this many characters of it.
const MAX_LINK_LENGTH: usize = 120;

pub(super) fn details(ui: &Ui<'_>, key: Key) -> Vec<Section> {
    use Object::*;
    match ui.model.object(key) {
        Some(ProductClass(_)) => vec![of_class(ui, key)],
        Some(SpecificationCategory(_)) => vec![of_category(ui, key)],
        Some(Specification(_)) => of_specification(ui, key),
        Some(
            ClassConditionAssociation(_)
            | ClassInclusionAssociation(_)
            | SpecificationExpression(_)
            | SpecificationInclusion(_),
        ) => vec![of_rule(ui, key)],
        _ => Vec::new(),
    }
}

fn of_class(ui: &Ui<'_>, class: Key) -> Section {
    let mut items = vec![Item::Field(OF_CLASSES.field(ui, class))];
    items.extend(ui.lines(ui.model.using::<ProductClassRelationship>(class), |(key, link)| {
        let remove = ui.unlink(format!("Remove {}", ui.model.label(key)), key.key());
        Item::Line(capitalized(&link.relation_type), vec![ui.link(key.key()), remove])
    }));
    section(
        "Among the classes",
        items,
        vec![ui.command(Command::Relate, move |session| dialogs::relate(session, class))],
    )
}

fn of_category(ui: &Ui<'_>, category: Key) -> Section {
    let mut items = vec![Item::Field(OF_CATEGORIES.field(ui, category))];
    items.extend(ui.lines(ui.model.using::<ClassCategoryAssociation>(category), |(key, usage)| {
        class_line(
            ui,
            key.key(),
            usage.associated_product_class.key(),
            if usage.mandatory { "mandatory" } else { "optional" },
        )
    }));
    items.extend(
        ui.lines(ui.model.referrers_of_type(category, ObjectType::Specification), |key| line([ui.link(key)])),
    );
    section("Place and specifications", items, Vec::new())
}

fn of_specification(ui: &Ui<'_>, specification: Key) -> Vec<Section> {
    let offers = ui.lines(ui.model.using::<ClassSpecificationAssociation>(specification), |(key, offer)| {
        class_line(ui, key.key(), offer.associated_product_class.key(), &offer.association_type)
    });
    let mentions = ui.lines(rules_with(ui.model, specification), |rule| line([rule_link(ui, rule)]));
    let sections = [section("Offered by", offers, Vec::new()), section("In rules", mentions, Vec::new())];
    sections.into_iter().filter(|section| !section.items.is_empty()).collect()
}

fn class_line(ui: &Ui<'_>, association: Key, class: Key, kind: &str) -> Item {
    let remove = ui.unlink(format!("Remove {}", ui.model.label(association)), association);
    line([ui.link(class), muted(": "), ui.link_as(kind, association), remove])
}

/// The outermost rules that have a specification or an expression in them.
fn rules_with(model: &Model, key: Key) -> BTreeSet<Key> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![key]);
    while let Some(part) = pending.pop() {
        pending.extend(rules::users(model, part).filter(|&user| seen.insert(user)));
    }
    seen.retain(|&user| rules::users(model, user).next().is_none());
    seen
}

fn rule_link(ui: &Ui<'_>, rule: Key) -> Span {
    let mut text = rules::names(ui).print(ui.model, rules::body_of(ui.model, rule));
    if let Some((end, _)) = text.char_indices().nth(MAX_LINK_LENGTH) {
        text.replace_range(end.., "…");
    }
    ui.link_as(text, rule)
}

fn of_rule(ui: &Ui<'_>, key: Key) -> Section {
    let (model, body) = (ui.model, rules::body_of(ui.model, key));
    let mut items = vec![Item::Source(vec![text(rules::names(ui).print(model, body))])];
    let links: Vec<(Key, Key)> =
        rules::users(model, body).filter_map(|link| Some((link, class_of(model, link)?))).collect();
    let classes: Vec<Key> = links.iter().map(|&(_, class)| class).collect();
    let is_inclusion = model.get::<SpecificationInclusion>(body).is_some();
    let condition_type = model
        .object(key)
        .and_then(|rule| rule.read_text(ClassConditionAssociation::condition_type))
        .unwrap_or_else(|| "validity".into());
    let field = ui.field(FieldId::AppliesTo).placeholder("Add a class…");
    items.push(Item::Field(field.pick_many(
        &classes,
        choices::of_types(ProductClass::TYPES),
        move |session, wanted| {
            session.change("Change the classes of a rule", |builder| {
                links
                    .iter()
                    .filter(|(_, class)| !wanted.contains(class))
                    .for_each(|&(link, _)| builder.transaction.remove(link));
                for &class in wanted.iter().filter(|&class| links.iter().all(|(_, known)| known != class)) {
                    builder.transaction.add_object(rules::association(
                        class,
                        body,
                        is_inclusion,
                        condition_type.clone(),
                        None,
                    ));
                }
            })
        },
    )));
    if body != key {
        items.push(line([
            ui.link_as(if is_inclusion { "The implication itself" } else { "The condition itself" }, body)
        ]));
    }
    let class = class_of(model, key).unwrap_or_default();
    section(
        "As text",
        items,
        vec![ui.command(Command::EditRule, move |session| rules::ask(session, class, Some(key)))],
    )
}

/// The class of an association.
pub(super) fn class_of(model: &Model, association: Key) -> Option<Key> {
    model.object(association)?.reference(ClassSpecificationAssociation::associated_product_class)
}
