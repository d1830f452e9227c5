//! What a connector in its place is called.

use crate::arm::{Attr, InterfaceConnectorOccurrence, Object};
use crate::words::Labeller;

pub(super) fn occurrence(labeller: &mut Labeller<'_>, object: &Object) -> Option<String> {
    let own = object.read_text(Attr::NAME).or_else(|| object.read_text(Attr::ID));
    let name = own.unwrap_or_else(|| labeller.of(object, InterfaceConnectorOccurrence::occurrence_of));
    Some(format!("{name} on {}", labeller.of(object, InterfaceConnectorOccurrence::connector_on)))
}
