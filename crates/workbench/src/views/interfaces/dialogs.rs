//! Making connectors, connections and specifications.

use armim_core::Model;
use armim_core::arm::{InterfaceConnection, InterfaceSpecification, Key, ObjectType, Part, Ref};
use armim_messages::Choice;
use armim_tools::editing::builder::{Builder, main_view};
use armim_tools::modules::interface::wiring::{self, CONNECTIONS, End, Level};
use armim_tools::modules::part::versions::nodes_of;
use armim_tools::modules::types_that;

use super::names::FieldId;
use crate::Session;
use crate::details::properties::usual_texts;
use crate::problem::Handled;
use crate::ui::{choices, commit};

pub(super) fn add_connector(session: &mut Session, owner: Option<Key>) {
    session.ask("Add connector", "Add", move |form| {
        let name = form.required(FieldId::Name).placeholder("Such as “inlet” or “thread”").text("");
        let id = form.optional(FieldId::Id).text_or(&name);
        let owners = choices::objects(|model| {
            let products =
                types_that(|entity| entity.can_have_connectors).flat_map(|of_type| model.keys(of_type));
            // Only a part is given a view when it has none.
            products
                .filter(|&key| model.cast::<Part>(key).is_some() || main_view(model, key).is_some())
                .flat_map(|product| nodes_of(model, product))
                .collect()
        });
        let owner =
            form.required(FieldId::On).hint("Every use of the part gets the connector.").pick(owner, owners);
        let mut builder = Builder::new(form.ui.model, format!("Add {name}"));
        builder.connector(owner.unwrap_or_default(), &id, &name);
        Ok(commit(builder.transaction, None))
    });
}

/// The keyboard's way to what dragging from port to port does.
pub(super) fn connect(session: &mut Session, assembly: Option<Key>) {
    let model = session.model();
    let first = session.selected().and_then(|selected| {
        let is_selected =
            |end: &End| matches!(end, End::Port(port) if model.product_of(port.definition) == selected);
        let part = wiring::node_at(model, *model.views_of(selected).first()?);
        ends_of_part(session, assembly, part).into_iter().find(is_selected).map(End::key)
    });
    let usual = usual_type(model);
    session.ask("Connect", "Connect", move |form| {
        let model = form.ui.model;
        let all = choices::among(move |session| {
            let level = Level::unwired(session.model(), assembly, &session.outline.parts.below(assembly));
            level.ends().into_iter().map(|end| end_choice(session.model(), end)).collect()
        });
        // A level may have many thousands of ends, so one is looked for only on its own part.
        let find = |value: &str| {
            let part = wiring::node_at(model, value.split('/').next()?.parse().ok()?);
            let end =
                ends_of_part(form.ui.session, assembly, part).into_iter().find(|end| end.key() == value)?;
            Some((end_choice(model, end), end))
        };
        let from = form.required(FieldId::From).pick_by_value(first.as_deref(), all.clone(), find);
        let to = form.required(FieldId::To).pick_by_value(None, all, find);
        let types = usual_texts(ObjectType::InterfaceConnection, InterfaceConnection::connection_type)
            .map_or(&[][..], |(_, usual)| usual);
        let connection_type = form
            .required(FieldId::Type)
            .completed(&usual, choices::texts(CONNECTIONS, InterfaceConnection::connection_type, types));
        let ends = from.zip(to).ok_or("Both ends are needed.")?;
        let frame = Level::unwired(model, assembly, &[]);
        Ok(Box::new(move |session| connect_ends(session, &frame, ends.into(), &connection_type)))
    });
}

/// The ends that a part has on a level, and those of the level's frame.
fn ends_of_part(session: &Session, assembly: Option<Key>, part: Key) -> Vec<End> {
    let is_here = session.outline.parts.is_below(assembly, part);
    Level::unwired(session.model(), assembly, is_here.then_some(part).as_slice()).ends()
}

fn end_choice(model: &Model, end: End) -> Choice {
    let detail = if matches!(end, End::Port(_)) { "connector" } else { "whole part" };
    Choice { value: end.key(), label: end.label(model), detail: detail.into() }
}

pub(super) fn connect_ends(
    session: &mut Session,
    level: &Level,
    ends: [End; 2],
    connection_type: &str,
) -> Handled {
    if ends[0] == ends[1] {
        return Err("A connection needs two different ends.".into());
    }
    let mut builder = Builder::new(session.model(), "Connect");
    let connection = builder.connect(&session.outline.ids, level, ends, connection_type);
    commit(builder.transaction, Some(connection))(session)
}

/// The type of the last connection, which the next one most likely has too.
pub(super) fn usual_type(model: &Model) -> String {
    let last = model
        .keys(ObjectType::InterfaceConnection)
        .last()
        .and_then(|key| model.get::<InterfaceConnection>(key));
    last.map(|connection| connection.connection_type.clone())
        .filter(|text| !text.is_empty())
        .unwrap_or("mechanical".into())
}

pub(super) fn add_specification(session: &mut Session) {
    session.ask("Add interface specification", "Add", |form| {
        let name = form.required(FieldId::Name).text("");
        let id = form.optional(FieldId::Id).text_or(&name);
        let mut builder = Builder::new(form.ui.model, format!("Add {name}"));
        let (specification, _) = builder.specification(&id, &name);
        Ok(commit(builder.transaction, Some(specification.key())))
    });
}

/// Attaches a specification that is named, and made if there is none of that name.
pub(super) fn attach_specification(session: &mut Session, key: Key) {
    session.ask("Attach specification", "Attach", move |form| {
        let model = form.ui.model;
        let names = choices::among(|session| {
            let specifications = session.model().keys(ObjectType::InterfaceSpecification);
            specifications.map(|key| choices::plain_choice(&session.model().label(key))).collect()
        });
        let name = form
            .required(FieldId::Specification)
            .hint("Choose one, or type the name of a new one.")
            .completed("", names);
        let known = model
            .all::<InterfaceSpecification>()
            .find(|(key, known)| model.label(*key) == name || known.id == name);
        let mut builder = Builder::new(model, format!("Attach {name}"));
        let view =
            known.and_then(|(known, _)| main_view(model, known.key())).map(Ref::new).unwrap_or_else(|| {
                let id = form.optional(FieldId::Id).text_or(&name);
                builder.specification(&id, &name).1
            });
        form.note(format!("For {}.", model.label(key)));
        builder.attach(form.ui.ids(), view, &super::components_for(model, key));
        Ok(commit(builder.transaction, None))
    });
}
