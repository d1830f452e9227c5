//! A class's members with their values, and its attributes.

use std::collections::BTreeMap;

use armim_core::Verdict;
use armim_core::arm::{AnyClassWithAttributes, ClassificationAttribute, Key, Ref};
use armim_protocol::{Body, Cell, Field, Panel, Tone};
use armim_tools::wording::attribute_text;
use armim_tools::{catalogue, value};

use super::dialogs;
use crate::details::properties;
use crate::ui::choices::{among, plain_choice};
use crate::ui::{Styled, Ui, cell, column, empty};

pub(super) fn members(ui: &Ui<'_>, panel: &mut Panel, class: Key) {
    let model = ui.model;
    let members = ui.outlined(&[catalogue::TREE_TYPES, catalogue::MEMBER_TYPES].concat(), "members", || {
        catalogue::members(model, class).into_iter().collect::<BTreeMap<_, _>>()
    });
    let classify =
        ui.command("Classify parts", move |session| dialogs::classify(session, Vec::new(), Some(class)));
    if members.is_empty() {
        let purpose = "Put parts in this class, and fill in their values for its attributes here.";
        let actions = std::iter::once(classify.main()).chain(add_attribute(ui, class)).collect();
        return panel.bodies.push(empty("No members yet", purpose, actions));
    }
    let attributes = model.attributes_of(class);
    let has_subclasses = model.subclasses(class).next().is_some();
    let mut columns = vec![column("Member", 18)];
    columns.extend(has_subclasses.then(|| column("Class", 16)));
    let first_value = columns.len();
    columns.extend(attributes.iter().map(|(key, _)| column(&model.label(*key), 15)));

    let texts = |item| {
        let own_class = members.get(&item).filter(|_| has_subclasses).map(|&class| model.label(class));
        let values = attributes.iter().map(|(_, attribute)| value_text(ui, item, attribute));
        std::iter::once(model.label(item)).chain(own_class).chain(values).collect()
    };
    let refine = |item, cells: &mut [Cell]| {
        cells[0] = cell([ui.name(item)]);
        for (cell, &(key, attribute)) in
            cells[first_value..].iter_mut().zip(&attributes).filter(|_| can_have_values(ui, item))
        {
            *cell = Cell::Field(Box::new(value_field(
                ui,
                item,
                key,
                attribute,
                format!("{} of {}", model.label(key), model.label(item)),
            )));
        }
    };
    let (field, filter) = ui.filter("Filter");
    panel.fields.push(field);
    panel.actions.push(classify);
    panel.bodies.push(Body::Grid(ui.table_with(
        "Members",
        columns,
        filter,
        || members.keys().copied().collect::<Vec<_>>(),
        texts,
        refine,
    )));
    if !attributes.is_empty() {
        panel.caption =
            "Type values into the cells. Amber: a value is missing. Red: it is not allowed.".into();
    }
}

pub(super) fn can_have_values(ui: &Ui<'_>, item: Key) -> bool {
    ui.model.cast::<armim_core::arm::Part>(item).is_some() || !ui.model.views_of(item).is_empty()
}

fn value_text(ui: &Ui<'_>, item: Key, attribute: &ClassificationAttribute) -> String {
    let value = catalogue::value_of(ui.model, item, attribute);
    value
        .map(|value| value::text_of(ui.model, value, &catalogue::unit_of(ui.model, attribute)))
        .unwrap_or_default()
}

/// The field for a member's value, which suggests and checks the allowed ones.
pub(super) fn value_field(
    ui: &Ui<'_>,
    item: Key,
    key: Ref<ClassificationAttribute>,
    attribute: &ClassificationAttribute,
    label: String,
) -> Field {
    let allowed = || attribute_text(ui.model, key.key(), "allowed_values");
    let (hint, tone) =
        match catalogue::value_of(ui.model, item, attribute).map(|value| ui.model.judge(value, attribute)) {
            None if attribute.allowed_values.is_none() => ("No value yet.".into(), Tone::Warning),
            None => (format!("No value yet. Allowed: {}", allowed()), Tone::Warning),
            Some(Verdict::Allowed) => (String::new(), Tone::Normal),
            Some(_) => (format!("Not allowed. Allowed: {}", allowed()), Tone::Error),
        };
    let choices = among(move |session| {
        let model = session.model();
        let Some(attribute) = model.get::<ClassificationAttribute>(key) else { return Vec::new() };
        let is_single =
            |item: &&Ref<_>| model.object(**item).is_some_and(|item| item.references().is_empty());
        let singles = attribute.allowed_values.iter().flatten().filter(is_single);
        singles
            .map(|item| {
                plain_choice(&value::text_of(model, item.key(), &catalogue::unit_of(model, attribute)))
            })
            .collect()
    });
    let (shown, attribute) = (value_text(ui, item, attribute), attribute.clone());
    ui.field(label).hint(hint, tone).completed(shown.clone(), choices, move |session, text| {
        if text.trim() == shown {
            return Ok(());
        }
        let values = catalogue::parse_value(session.model(), &attribute, &text);
        session.change(format!("Set {}", session.model().label(key)), |builder| {
            builder.set_value(item, attribute.attribute_definition, &values)
        })
    })
}

pub(super) fn add_attribute(ui: &Ui<'_>, class: Key) -> Option<armim_protocol::Button> {
    ui.model.cast::<AnyClassWithAttributes>(class)?;
    Some(ui.command("Add attribute", move |session| dialogs::add_attribute(session, class)))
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
        ["name", "id", "allowed_values", "characterized_class"]
            .map(|name| attribute_text(model, key, name))
            .to_vec()
    };
    let refine = |key, cells: &mut [Cell]| {
        cells[0] = cell([ui.name(key)]);
        cells[2] = Cell::Field(Box::new(properties::field(
            ui,
            key,
            "allowed_values",
            &format!("Allowed values of {}", model.label(key)),
        )));
    };
    panel.actions.push(add);
    panel.bodies.push(Body::Grid(ui.table_with("Attributes", columns, "", || attributes, texts, refine)));
}
