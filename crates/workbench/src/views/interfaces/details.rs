//! A part's connectors, and what a connector is connected to and follows.

use armim_core::arm::*;
use armim_messages::{Item, Section};
use armim_tools::modules::handling;
use armim_tools::modules::interface::wiring::{self, CONNECTIONS};
use armim_tools::modules::part::versions::node_of;

use super::names::Command;
use super::{components_for, dialogs};
use crate::details::properties::{self, ask_for_new};
use crate::ui::{Named, Ui, line, muted, section};
use crate::views::structure::{titled, version_fields};

pub(super) fn details(ui: &Ui<'_>, key: Key) -> Vec<Section> {
    let Some(object) = ui.model.object(key) else { return Vec::new() };
    match object {
        _ if handling(object.object_type()).can_have_connectors => vec![connectors(ui, key)],
        Object::PartVersion(_) | Object::PartViewDefinition(_) => vec![connectors(ui, key)],
        Object::NextAssemblyUsage(usage) => vec![connectors(ui, node_of(ui.model, usage.related_view))],
        Object::InterfaceConnector(_)
        | Object::InterfaceConnectorDefinition(_)
        | Object::InterfaceConnectorOccurrence(_) => {
            vec![connections(ui, key, object), specifications(ui, key)]
        }
        Object::InterfaceSpecification(_) => vec![followers(ui, key)],
        _ if CONNECTIONS.contains(&object.object_type()) => vec![specifications(ui, key)],
        _ => Vec::new(),
    }
}

fn connectors(ui: &Ui<'_>, product: Key) -> Section {
    let mut items = ui.lines(wiring::connectors_of(ui.model, product), |definition| {
        let connector = ui.model.product_of(definition);
        let remove = ui.cross(Command::Remove.of(connector, ui.model.label(connector)), move |session| {
            crate::changes::ask_to_delete(session, vec![connector])
        });
        line([ui.link(connector), remove])
    });
    let followed = components_for(ui.model, product)
        .into_iter()
        .flat_map(|view| wiring::specifications_of(ui.model, view));
    items.extend(
        followed.map(|(link, specification)| {
            Item::Line("Follows".into(), followed_line(ui, link, specification))
        }),
    );
    let owner = node_of(ui.model, product);
    section(
        titled(ui.model, "Connectors", product),
        items,
        vec![ui.command(Command::AddConnector, move |session| dialogs::add_connector(session, Some(owner)))],
    )
}

fn connections(ui: &Ui<'_>, key: Key, object: &Object) -> Section {
    let model = ui.model;
    let definitions = model.views_of(key);
    let mut items = Vec::new();
    if let (Object::InterfaceConnector(_), &[definition]) = (object, definitions.as_slice()) {
        items.push(Item::Field(properties::field(
            ui,
            definition,
            InterfaceConnectorDefinition::connector_on,
            "On",
        )));
    }
    let occurrences = definitions.iter().flat_map(|&definition| {
        model.referrers_of_type(definition, ObjectType::InterfaceConnectorOccurrence)
    });
    let ends: Vec<Key> = std::iter::once(key)
        .filter(|_| definitions.is_empty())
        .chain(definitions.iter().copied())
        .chain(occurrences)
        .collect();
    let connections = ends.iter().flat_map(|&end| wiring::connections_at(model, end));
    items.extend(ui.lines(connections, |connection| {
        line([ui.link(connection), ui.unlink("Disconnect".into(), connection)])
    }));
    let fits = definitions.first().map(|&definition| {
        ui.command(Command::SayWhatItFits, move |session| {
            let id = session.outline.ids.next(CONNECTIONS, "C");
            let (connecting, connection_type) = (Ref::new(definition), dialogs::usual_type(session.model()));
            ask_for_new(
                session,
                InterfaceDefinitionConnection { id, connection_type, connecting, ..Default::default() }
                    .into(),
            );
        })
    });
    section("Connections", items, fits.into_iter().collect())
}

fn specifications(ui: &Ui<'_>, key: Key) -> Section {
    let components = components_for(ui.model, key);
    let followed = components.iter().flat_map(|&component| {
        wiring::specifications_of(ui.model, component).into_iter().map(move |link| (component, link))
    });
    let items = ui.lines(followed, |(component, (link, specification))| {
        let mut spans = followed_line(ui, link, specification);
        spans.insert(
            1,
            muted(if components.len() > 1 {
                format!(" at {}", ui.model.label(component))
            } else {
                String::new()
            }),
        );
        line(spans)
    });
    let attach =
        ui.command(Command::AttachSpecification, move |session| dialogs::attach_specification(session, key));
    section("Specifications", items, vec![attach])
}

fn followed_line(ui: &Ui<'_>, link: Key, specification: Key) -> Vec<armim_messages::Span> {
    vec![ui.link(specification), ui.unlink(format!("Detach {}", ui.model.label(specification)), link)]
}

fn followers(ui: &Ui<'_>, specification: Key) -> Section {
    let views = ui.model.views_of(specification);
    let links = views.iter().flat_map(|&view| ui.model.using::<InterfaceDefinitionFor>(view));
    let mut items = version_fields(ui, specification);
    items.extend(ui.lines(links, |(link, follower)| {
        line([ui.link(follower.interface_component.key()), ui.unlink("Detach".into(), link.key())])
    }));
    let attach = views.last().map(|&view| {
        ui.command(Command::AttachTo, move |session| {
            let id = session.outline.ids.next(&[ObjectType::InterfaceDefinitionFor], "F");
            ask_for_new(
                session,
                InterfaceDefinitionFor {
                    id,
                    name: "follows".into(),
                    interface: Ref::new(view),
                    ..Default::default()
                }
                .into(),
            );
        })
    });
    section("Followed by", items, attach.into_iter().collect())
}
