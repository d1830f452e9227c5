//! Making connectors, connections and specifications.

use std::rc::Rc;

use armim_core::Model;
use armim_core::arm::{InterfaceConnection, InterfaceSpecification, Key, ObjectType, Ref};
use armim_protocol::Choice;
use armim_tools::product::{Builder, main_view};
use armim_tools::wiring::{CONNECTIONS, End, Level};

use crate::Session;
use crate::details::properties::usual_texts;
use crate::problem::Handled;
use crate::ui::{choices, commit};

pub(super) fn add_connector(session: &mut Session, owner: Option<Key>) {
    session.ask("Add connector", "Add", move |form| {
        let name = form.required("Name").placeholder("Such as “inlet” or “thread”").text("");
        let id = form.optional("Id").text_or(&name);
        let owners = choices::objects(|model| {
            let slots =
                model.keys(ObjectType::AttachmentSlot).filter(|&slot| main_view(model, slot).is_some());
            model.keys(ObjectType::Part).chain(slots).collect()
        });
        let owner = form.required("On").hint("Every use of the part gets the connector.").pick(owner, owners);
        let mut builder = Builder::new(form.ui.model, format!("Add {name}"));
        builder.connector(owner.unwrap_or_default(), &id, &name);
        Ok(commit(builder.transaction, None))
    });
}

/// The keyboard's way to what dragging from port to port does.
pub(super) fn connect(session: &mut Session, assembly: Option<Key>) {
    let level = Rc::new(Level::of(session.model(), assembly));
    let (ends, selected) = (level.ends(), session.selected());
    let choice = |end: &End| {
        let detail = if matches!(end, End::Port(_)) { "connector" } else { "whole part" };
        Choice { value: end.key(), label: end.label(session.model()), detail: detail.into() }
    };
    let offered: Rc<[Choice]> = ends.iter().map(choice).collect();
    let is_selected = |key| Some(session.model().product_of(key)) == selected;
    let first = ends.iter().position(|end| matches!(end, End::Port(port) if is_selected(port.definition)));
    let usual = usual_type(session.model());
    session.ask("Connect", "Connect", move |form| {
        let from = form.required("From").pick_among(first, offered.clone());
        let to = form.required("To").pick_among(None, offered.clone());
        let types = usual_texts(ObjectType::InterfaceConnection, "connection_type")
            .map_or(&[][..], |(_, usual)| usual);
        let connection_type =
            form.required("Type").completed(&usual, choices::texts(CONNECTIONS, "connection_type", types));
        let (from, to) = from.zip(to).ok_or("Both ends are needed.")?;
        let (level, ends) = (level.clone(), [ends[from], ends[to]]);
        Ok(Box::new(move |session| connect_ends(session, &level, ends, &connection_type)))
    });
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
    let connection = builder.connect(level, ends, connection_type);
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
        let name = form.required("Name").text("");
        let id = form.optional("Id").text_or(&name);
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
            .required("Specification")
            .hint("Choose one, or type the name of a new one.")
            .completed("", names);
        let known = model
            .all::<InterfaceSpecification>()
            .find(|(key, known)| model.label(*key) == name || known.id == name);
        let mut builder = Builder::new(model, format!("Attach {name}"));
        let view =
            known.and_then(|(known, _)| main_view(model, known.key())).map(Ref::new).unwrap_or_else(|| {
                let id = form.optional("Id").text_or(&name);
                builder.specification(&id, &name).1
            });
        form.note(format!("For {}.", model.label(key)));
        builder.attach(view, &super::components_for(model, key));
        Ok(commit(builder.transaction, None))
    });
}
