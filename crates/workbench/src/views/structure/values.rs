//! The values of a part that no class asks for: its material, and what a CAD system or the user gave it.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::{AppliedIndependentProperty, IndependentProperty, Key, ObjectType};
use armim_messages::{Field, Item, Section};
use armim_tools::editing::builder::Builder;
use armim_tools::modules::measure::value::refuse_doubtful;
use armim_tools::modules::property::values::{NamedValue, values_of};

use super::names::{Command, FieldId};
use super::titled;
use crate::Session;
use crate::ui::{Name, Ui, choices, commit, section};

/// More values than this get a filter.
const FEW: usize = 12;

/// `None` for what has no values, unless it is a part.
pub(super) fn values(ui: &Ui<'_>, item: Key, is_part: bool) -> Option<Section> {
    let model = ui.model;
    let mut values = own_values(model, item);
    if values.is_empty() && !is_part {
        return None;
    }
    let mut actions = vec![ui.command(Command::AddValue, move |session| add_value(session, item))];
    if !values.is_empty() {
        actions.push(ui.command(Command::RemoveValue, move |session| remove_value(session, item)));
    }
    let mut items = Vec::new();
    if values.len() > FEW {
        let (field, filter) = ui.filter(FieldId::FilterValues);
        values.retain(|value| choices::matches(&format!("{} {}", value.name, value.text(model)), filter));
        items.push(Item::Field(field));
    }
    items.extend(ui.lines(values, |value| {
        let name = value.name.clone();
        match is_editable(model, &value) {
            true => Item::Field(field(ui, value, name)),
            false => Item::Line(name, ui.links(value.representations(model))),
        }
    }));
    Some(section(titled(model, "Values", item), items, actions))
}

/// The others are shown with the item's classes.
fn own_values(model: &Model, item: Key) -> Vec<NamedValue> {
    let mut values = values_of(model, item);
    if values.is_empty() || model.views_of(item).is_empty() {
        return values;
    }
    let attributes = model.classes_of(item).into_iter().flat_map(|(_, class)| model.attributes_of(class));
    let mut asked_for: BTreeSet<_> =
        attributes.map(|(_, attribute)| attribute.attribute_definition).collect();
    values.retain(|value| {
        let applied = model.get::<AppliedIndependentProperty>(value.key);
        !applied.is_some_and(|applied| asked_for.remove(&applied.base_independent_property))
    });
    values
}

/// One field cannot stand for several representations, such as a measured and a specified one.
pub(super) fn is_editable(model: &Model, value: &NamedValue) -> bool {
    value.representations(model).len() <= 1
}

pub(super) fn field(ui: &Ui<'_>, value: NamedValue, label: String) -> Field {
    let shown = value.text(ui.model);
    let field = ui.field(Name::keyed(value.key, label));
    let set = move |session: &mut Session, text: String| {
        if text == value.text(session.model()) {
            return Ok(());
        }
        refuse_doubtful(&text)?;
        let mut builder = Builder::new(session.model(), format!("Set {}", value.name));
        builder.change_named_value(&value, &text)?;
        session.apply(builder.transaction).map(drop)
    };
    if shown.contains('\n') { field.lines(shown, set) } else { field.text(shown, set) }
}

fn add_value(session: &mut Session, item: Key) {
    session.ask(format!("Add value to {}", session.model().label(item)), "Add", move |form| {
        let known =
            choices::texts(&[ObjectType::IndependentProperty], IndependentProperty::property_type, &[]);
        let name =
            form.required(FieldId::Name).placeholder("Such as “Supplier” or “Mass”").completed("", known);
        let text =
            form.required(FieldId::Value).hint("Words, or a number with or without a unit: 1.5 kg.").text("");
        refuse_doubtful(&text)?;
        let mut builder = Builder::new(form.ui.model, format!("Add {name}"));
        builder.add_named_value(item, &name, &text)?;
        Ok(commit(builder.transaction, None))
    });
}

fn remove_value(session: &mut Session, item: Key) {
    session.ask(format!("Remove value from {}", session.model().label(item)), "Remove", move |form| {
        let values = own_values(form.ui.model, item);
        let options: Vec<_> = values.iter().map(|value| (value, &value.name)).collect();
        if options.is_empty() {
            return Err("There is no value left.".into());
        }
        let value = form.required(FieldId::Value).choose(&options);
        form.note(format!("It is “{}” now.", value.text(form.ui.model)));
        let mut builder = Builder::new(form.ui.model, format!("Remove {}", value.name));
        builder.remove_named_value(value);
        Ok(commit(builder.transaction, None))
    });
}
