//! A part's classes and values, and a class's place in the tree.

use std::collections::BTreeSet;

use armim_core::arm::*;
use armim_messages::{Item, Section};

use super::names::{Command, FieldId};
use super::values::{Attribute, can_have_values};
use super::{dialogs, tables};
use crate::ui::{Named, Ui, choices, line, section};

pub(super) fn details(ui: &Ui<'_>, key: Key) -> Vec<Section> {
    if ui.model.cast::<AnyClassWithAttributes>(key).is_some() {
        return vec![of_class(ui, key)];
    }
    let classes = ui.model.classes_of(key);
    if can_have_values(ui, key) || !classes.is_empty() {
        vec![of_member(ui, key, &classes)]
    } else {
        Vec::new()
    }
}

fn of_class(ui: &Ui<'_>, class: Key) -> Section {
    let superclasses: Vec<Key> = ui.model.superclasses(class).collect();
    let field = ui.field(FieldId::SubclassOf).placeholder("Add a superclass…");
    let field = field.pick_many(
        &superclasses.clone(),
        choices::of_types(AnyClassWithAttributes::TYPES),
        move |session, wanted| {
            session.change("Change superclasses", |builder| {
                for (link, hierarchy) in builder.model.using::<ClassHierarchy>(class) {
                    if hierarchy.sub_class.key() == class && !wanted.contains(&hierarchy.super_class.key()) {
                        builder.transaction.remove(link);
                    }
                }
                for &above in wanted.iter().filter(|above| !superclasses.contains(above)) {
                    builder
                        .transaction
                        .add(ClassHierarchy { super_class: Ref::new(above), sub_class: Ref::new(class) });
                }
            })
        },
    );
    let mut items = vec![Item::Field(field)];
    let own: Vec<Key> =
        ui.model.using::<ClassificationAttribute>(class).map(|(attribute, _)| attribute.key()).collect();
    items.extend((!own.is_empty()).then(|| Item::Line("Attributes".into(), ui.links(own))));
    section("In the tree", items, tables::add_attribute(ui, class).into_iter().collect())
}

fn of_member(ui: &Ui<'_>, item: Key, classes: &[(Key, Key)]) -> Section {
    let model = ui.model;
    let mut items = ui.lines(classes, |&(assignment, class)| {
        let label = format!("Take out of {}", model.label(class));
        let remove = ui.cross(Command::Declassify.each(assignment, &label), move |session| {
            session.change(&label, |builder| builder.declassify(assignment, item))
        });
        line([ui.link(class), remove])
    });
    let mut shown = BTreeSet::new();
    let attributes = classes
        .iter()
        .flat_map(|&(_, class)| model.attributes_of(class))
        .filter(|_| can_have_values(ui, item));
    for (key, attribute) in attributes.filter(|(_, attribute)| shown.insert(attribute.attribute_definition)) {
        items.push(Item::Field(Attribute::new(ui, (key, attribute)).field(item, model.label(key))));
    }
    section(
        "Classes",
        items,
        vec![ui.command(Command::Classify, move |session| dialogs::classify(session, vec![item], None))],
    )
}
