//! A class's members with their values, and its attributes.

use armim_core::arm::{AnyClassWithAttributes, Attr, ClassificationAttribute, Key};
use armim_core::words::attribute_text;
use armim_messages::{Body, Cell, Panel};
use armim_tools::modules::classification::catalogue;
use armim_tools::modules::part::versions::shown_for;
use rustc_hash::FxHashMap;

use super::dialogs;
use super::names::{Command, FieldId, GridId};
use super::values::{Attribute, can_have_values};
use crate::details::properties;
use crate::ui::{Styled, Ui, cell, column, empty, text};

pub(super) fn members(ui: &Ui<'_>, panel: &mut Panel, class: Key) {
    let (model, outline) = (ui.model, &ui.session.outline);
    let subtree = ui.outlined(catalogue::TREE_TYPES, "subtree", || outline.classes.subtree(class));
    let members = ui.outlined(&[catalogue::TREE_TYPES, catalogue::MEMBER_TYPES].concat(), "members", || {
        outline.members.below_any(subtree.iter().copied())
    });
    let classify = ui
        .command(Command::ClassifyParts, move |session| dialogs::classify(session, Vec::new(), Some(class)));
    if members.is_empty() {
        let purpose = "Put parts in this class, and fill in their values for its attributes here.";
        let actions = std::iter::once(classify.main()).chain(add_attribute(ui, class)).collect();
        return panel.bodies.push(empty("No members yet", purpose, actions));
    }
    let attributes: Vec<_> =
        model.attributes_of(class).into_iter().map(|attribute| Attribute::new(ui, attribute)).collect();
    let has_subclasses = subtree.len() > 1;
    let mut columns = vec![column("Member", 18)];
    columns.extend(has_subclasses.then(|| column("Class", 16)));
    columns.extend(attributes.iter().map(|attribute| column(&attribute.name, 15)));

    let nearness = ui.outlined(catalogue::TREE_TYPES, "nearness", || {
        subtree.iter().copied().zip(0_u32..).collect::<FxHashMap<_, _>>()
    });
    let own_class = |item| {
        let classes =
            outline.members.above(item).into_iter().filter_map(|class| Some((nearness.get(&class)?, class)));
        classes.min().filter(|_| has_subclasses).map(|(_, class)| model.label(class))
    };
    let texts = |item| {
        let values = attributes.iter().map(|attribute| attribute.text(item));
        std::iter::once(model.label(item)).chain(own_class(item)).chain(values).collect()
    };
    let reach = ui.reach(GridId::Members);
    let cells = |item| {
        let (name, is_editable) = (model.label(item), can_have_values(ui, item));
        let value = |attribute: &Attribute<'_, '_>| match is_editable {
            true => Cell::Field(Box::new(attribute.field(item, format!("{} of {name}", attribute.name)))),
            false => cell([text(attribute.text(item))]),
        };
        let names = std::iter::once(ui.name(shown_for(model, item))).chain(own_class(item).map(text));
        names.map(|name| cell([name])).chain(attributes.iter().map(value)).take(reach).collect()
    };
    let (field, filter) = ui.filter(FieldId::Filter);
    panel.fields.push(field);
    panel.actions.push(classify);
    panel.bodies.push(Body::Grid(ui.table_of_cells(
        GridId::Members,
        columns,
        filter,
        Box::new(|| members),
        &texts,
        &cells,
    )));
    if !attributes.is_empty() {
        panel.caption =
            "Type values into the cells. Amber: a value is missing. Red: it is not allowed.".into();
    }
}

pub(super) fn add_attribute(ui: &Ui<'_>, class: Key) -> Option<armim_messages::Button> {
    ui.model.cast::<AnyClassWithAttributes>(class)?;
    Some(ui.command(Command::AddAttribute, move |session| dialogs::add_attribute(session, class)))
}

pub(super) fn attributes(ui: &Ui<'_>, panel: &mut Panel, class: Key) {
    let model = ui.model;
    let attributes: Vec<Key> = model.attributes_of(class).iter().map(|(key, _)| key.key()).collect();
    let Some(add) = add_attribute(ui, class) else {
        return panel.bodies.push(empty(
            "A plain class",
            "It only groups its members, and has no attributes.",
            Vec::new(),
        ));
    };
    if attributes.is_empty() {
        let purpose = "Attributes say what the members of a class differ in, and which values are allowed. Subclasses inherit them.";
        return panel.bodies.push(empty("No attributes yet", purpose, vec![add.main()]));
    }
    let columns =
        vec![column("Name", 16), column("Id", 8), column("Allowed values", 28), column("Defined in", 16)];
    let texts = |key| {
        [
            Attr::NAME,
            Attr::ID,
            ClassificationAttribute::allowed_values,
            ClassificationAttribute::characterized_class,
        ]
        .map(|name| attribute_text(model, key, name))
        .to_vec()
    };
    let refine = |key, cells: &mut [Cell]| {
        cells[0] = cell([ui.name(key)]);
        cells[2] = Cell::Field(Box::new(properties::field(
            ui,
            key,
            ClassificationAttribute::allowed_values,
            &format!("Allowed values of {}", model.label(key)),
        )));
    };
    panel.actions.push(add);
    panel.bodies.push(Body::Grid(ui.table_with(
        GridId::Attributes,
        columns,
        "",
        || attributes,
        texts,
        refine,
    )));
}
