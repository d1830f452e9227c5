//! Connections as tables: the interface control table and the N² matrix.

use std::collections::{BTreeMap, BTreeSet};

use armim_core::Model;
use armim_core::arm::{Attr, InterfaceConnection, InterfaceConnectorDefinition, Key};
use armim_core::words::{attribute_text, labels};

use super::{CONNECTIONS, Level, ends_of, specifications_of};

/// The headings of the interface control table.
pub const CONTROL_COLUMNS: [&str; 6] = ["Id", "Type", "From", "To", "Specification", "Description"];

/// Every connection of the model, in the order of the file.
pub fn all_connections(model: &Model) -> Vec<Key> {
    CONNECTIONS.iter().flat_map(|&of_type| model.keys(of_type)).collect::<BTreeSet<_>>().into_iter().collect()
}

/// A connection's row in the interface control table.
pub fn control_row(model: &Model, connection: Key) -> Vec<String> {
    let ends = ends_of(model, connection).unwrap_or_default();
    let [from, to] = ends.map(|end| match model.get::<InterfaceConnectorDefinition>(end) {
        Some(definition) => format!("{} on {}", model.label(end), model.label(definition.connector_on)),
        None => model.label(end),
    });
    let [first, second] = ends.map(|end| {
        labels(
            model,
            specifications_of(model, end)
                .into_iter()
                .map(|(_, specification)| specification)
                .collect::<BTreeSet<_>>(),
        )
    });
    let or_none = |text: &str| if text.is_empty() { "none".to_string() } else { text.into() };
    let specification =
        if first == second { first } else { format!("{} / {}", or_none(&first), or_none(&second)) };
    let own = |attribute| attribute_text(model, connection, attribute);
    vec![
        own(Attr::ID),
        own(InterfaceConnection::connection_type),
        from,
        to,
        specification,
        own(Attr::DESCRIPTION),
    ]
}

/// Which blocks of a level are connected to which.
pub struct Matrix {
    /// The owners of the blocks, for rows and columns alike.
    pub blocks: Vec<Key>,
    /// The connections from the block of a row to that of a column.
    pub cells: BTreeMap<(usize, usize), Vec<Key>>,
    /// Whether connected blocks were left out.
    pub is_partial: bool,
}

impl Level {
    /// The N² matrix of at most `limit` blocks. Where there are more, unconnected ones are left out first.
    pub fn matrix(&self, limit: usize) -> Matrix {
        let connected: BTreeSet<Key> =
            self.links.iter().flat_map(|link| link.ends).map(|end| end.owner()).collect();
        let own: BTreeSet<Key> = self.blocks.iter().map(|block| block.owner).collect();
        let components = self
            .blocks
            .iter()
            .map(|block| block.owner)
            .filter(|owner| own.len() <= limit || connected.contains(owner));
        let mut blocks: Vec<Key> = connected.difference(&own).copied().chain(components).collect();
        let is_partial = blocks.len() > limit;
        blocks.truncate(limit);
        let mut cells = BTreeMap::<_, Vec<Key>>::new();
        for link in &self.links {
            if let [Some(from), Some(to)] =
                link.ends.map(|end| blocks.iter().position(|&owner| owner == end.owner()))
            {
                cells.entry((from, to)).or_default().push(link.key);
            }
        }
        Matrix { blocks, cells, is_partial }
    }
}
