//! Ports and connections, one level of an assembly at a time.
//!
//! A port is a connector definition on a part's view. Connecting it inside an assembly makes an
//! occurrence of it on the component's usage.

mod build;
mod level;
mod tables;

use armim_core::Model;
use armim_core::arm::*;
pub use level::{Block, End, Level, Link, Port, node_at, part_at};
pub use tables::{CONTROL_COLUMNS, Matrix, all_connections, control_row};

use crate::modules::part::versions::shown_for;

/// The entities that connect two things.
pub const CONNECTIONS: &[ObjectType] = &[
    ObjectType::InterfaceConnection,
    ObjectType::HierarchicalInterfaceConnection,
    ObjectType::InterfaceDefinitionConnection,
];

/// The connector definitions on a product, a version or a view. A part has those of its latest version.
pub fn connectors_of(model: &Model, product: Key) -> Vec<Key> {
    let of_view = |view| {
        model.using::<InterfaceConnectorDefinition>(view).filter(move |(_, on)| on.connector_on.key() == view)
    };
    model
        .views_of(shown_for(model, product))
        .into_iter()
        .flat_map(of_view)
        .map(|(key, _)| key.key())
        .collect()
}

/// The connections that have this object as an end.
pub fn connections_at(model: &Model, end: Key) -> impl Iterator<Item = Key> {
    CONNECTIONS.iter().flat_map(move |&of_type| model.referrers_of_type(end, of_type))
}

/// The connecting and the connected end of a connection.
pub fn ends_of(model: &Model, connection: Key) -> Option<[Key; 2]> {
    let end = |attribute| model.object(connection)?.reference(attribute);
    Some([end(InterfaceConnection::connecting)?, end(InterfaceConnection::connected)?])
}

/// The specifications that something follows, each after the link that says so. An occurrence also
/// follows those of its connector.
pub fn specifications_of(model: &Model, key: Key) -> Vec<(Key, Key)> {
    let definition =
        model.get::<InterfaceConnectorOccurrence>(key).map(|occurrence| occurrence.occurrence_of.key());
    let of = |component| {
        let links = model.using::<InterfaceDefinitionFor>(component);
        links.filter(move |(_, link)| link.interface_component.key() == component)
    };
    let links = std::iter::once(key).chain(definition).flat_map(of);
    links.map(|(key, link)| (key.key(), model.product_of(link.interface))).collect()
}

/// Whether both ends of a connection follow specifications, but not the same one.
pub fn is_mismatched(model: &Model, connection: Key) -> bool {
    let Some([first, second]) =
        ends_of(model, connection).map(|ends| ends.map(|end| specifications_of(model, end)))
    else {
        return false;
    };
    !first.is_empty()
        && !second.is_empty()
        && !first.iter().any(|(_, one)| second.iter().any(|(_, other)| one == other))
}
