//! What is seen on one level of an assembly.

use std::collections::{BTreeMap, BTreeSet};

use armim_core::Model;
use armim_core::arm::*;

use super::{CONNECTIONS, connections_at, connectors_of, ends_of};
use crate::editing::builder::main_view;
use crate::graph::forest::Forest;
use crate::graph::nearest;
use crate::modules::part::assembly;
use crate::modules::part::versions::{is_superseded, node_of, shown_for};
use crate::pictures::MAX_BOXES;

/// How many parts are looked into for a level with connections.
const MAX_SEARCHED: usize = 1000;

/// How many parts of a large level are shown at once.
const PIECE: usize = 12;

/// The components of one assembly, or with no assembly the parts that are in none, and how they are wired.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Level {
    /// The assembly itself, with its own ports.
    pub frame: Option<Block>,
    /// The components.
    pub blocks: Vec<Block>,
    /// The connections with at least one end here.
    pub links: Vec<Link>,
    /// Whether the level has more components than these.
    pub is_partial: bool,
}

/// A component, or the assembly around the components.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    /// A usage, or the view of a part that is not a component here.
    pub owner: Key,
    /// The part, or its version if it has several.
    pub part: Key,
    /// Its ports.
    pub ports: Vec<Port>,
}

/// A connector of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Port {
    /// The block's owner.
    pub owner: Key,
    /// The connector's definition.
    pub definition: Key,
    /// The connector's occurrence on the owner, if it has been made.
    pub occurrence: Option<Key>,
}

/// What an end of a connection is attached to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    /// A port.
    Port(Port),
    /// A block as a whole, by its owner.
    Block(Key),
    /// Something that is not on this level.
    Elsewhere(Key),
}

/// A connection.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    /// Its object.
    pub key: Key,
    /// Its connecting and its connected end.
    pub ends: [End; 2],
}

impl Level {
    /// The level inside an assembly, or the top one.
    pub fn of(model: &Model, assembly: Option<Key>) -> Level {
        let parts = assembly
            .map_or_else(|| assembly::roots(model), |assembly| assembly::parts_in(model, assembly).collect());
        Level::with(model, assembly, &parts)
    }

    /// A level, or if it has too many parts to read, the piece of it around one: what that is connected to,
    /// and the parts that follow it.
    pub fn around(model: &Model, forest: &Forest, assembly: Option<Key>, centre: Option<Key>) -> Level {
        let parts = &forest.below(assembly);
        if parts.len() <= MAX_BOXES {
            return Level::with(model, assembly, parts);
        }
        let first = centre.and_then(|centre| parts.iter().position(|&part| part == centre)).unwrap_or(0);
        let connected = |part| {
            let links = Level::with(model, assembly, &[part]).links.into_iter().take(PIECE);
            links
                .flat_map(|link| link.ends)
                .map(|end| node_at(model, end.owner()))
                .filter(|&part| forest.is_below(assembly, part))
                .collect()
        };
        let (mut piece, _) = nearest(vec![parts[first]], PIECE, connected);
        let following: Vec<Key> = parts[first..]
            .iter()
            .copied()
            .filter(|part| !piece.contains(part))
            .take(PIECE - piece.len())
            .collect();
        piece.extend(following);
        Level { is_partial: true, ..Level::with(model, assembly, &piece) }
    }

    fn with(model: &Model, assembly: Option<Key>, parts: &[Key]) -> Level {
        let level = Level::unwired(model, assembly, parts);
        Level { links: level.find_links(model), ..level }
    }

    /// The blocks of these parts on a level, without their connections.
    pub fn unwired(model: &Model, assembly: Option<Key>, parts: &[Key]) -> Level {
        let assembly = assembly.map(|assembly| shown_for(model, assembly));
        let of_view = |view: Key| block(model, view, node_of(model, view));
        let of_part = |part| main_view(model, part).map(of_view);
        let mut blocks = Vec::new();
        for &part in parts {
            let Some(assembly) = assembly else {
                blocks.extend(of_part(part));
                continue;
            };
            let usages = assembly::usages_of(model, part).into_iter();
            let here = usages.filter(|(_, usage)| node_of(model, usage.relating_view) == assembly);
            blocks
                .extend(here.map(|(key, usage)| block(model, key.key(), node_of(model, usage.related_view))));
        }
        Level { frame: assembly.and_then(of_part), blocks, ..Level::default() }
    }

    /// The highest level that has a connection; failing that, the inside of the one assembly at the top.
    /// Latest versions come first.
    pub fn first_wired(model: &Model) -> Level {
        let mut roots = assembly::roots(model);
        roots.sort_by_cached_key(|&root| is_superseded(model, root));
        let has_connections = CONNECTIONS.iter().any(|&of_type| model.count(of_type) > 0);
        let below = |part| assembly::parts_in(model, part).collect();
        let (parts, _) = nearest(roots.clone(), if has_connections { MAX_SEARCHED } else { 0 }, below);
        let is_assembly = |part: &Key| assembly::is_assembly(model, *part);
        let mut levels = parts
            .into_iter()
            .filter(is_assembly)
            .map(Some)
            .chain([None])
            .map(|assembly| Level::of(model, assembly));
        let is_alone =
            |root: Key| roots.iter().all(|&other| model.product_of(other) == model.product_of(root));
        let only_root = roots.first().copied().filter(|root| is_alone(*root) && is_assembly(root));
        levels.find(|level| !level.links.is_empty()).unwrap_or_else(|| Level::of(model, only_root))
    }

    /// The frame, then the components.
    pub fn all_blocks(&self) -> impl Iterator<Item = &Block> {
        self.frame.iter().chain(&self.blocks)
    }

    /// Every port and block, which is all that a new connection can be attached to.
    pub fn ends(&self) -> Vec<End> {
        let ports = self.all_blocks().flat_map(|block| &block.ports).map(|&port| End::Port(port));
        ports.chain(self.blocks.iter().map(|block| End::Block(block.owner))).collect()
    }

    pub(super) fn is_on_frame(&self, end: End) -> bool {
        self.frame.as_ref().is_some_and(|frame| frame.owner == end.owner())
    }

    fn find_links(&self, model: &Model) -> Vec<Link> {
        // An object that stands for a part in general is shown at that part's first block.
        let (mut places, mut own, mut definitions) = (BTreeMap::new(), BTreeSet::new(), BTreeSet::new());
        for block in self.all_blocks() {
            let is_component = self.frame.as_ref().is_none_or(|frame| frame.owner != block.owner);
            let mut place = |key, end, is_own| {
                places.entry(key).or_insert(end);
                own.extend((is_own && is_component).then_some(key));
            };
            place(block.owner, End::Block(block.owner), true);
            model
                .views_of(block.part)
                .into_iter()
                .for_each(|view| place(view, End::Block(block.owner), false));
            for &port in &block.ports {
                port.occurrence.into_iter().for_each(|occurrence| place(occurrence, End::Port(port), true));
                place(port.definition, End::Port(port), self.frame.is_none());
                if definitions.insert(port.definition) {
                    general_occurrences(model, port.definition)
                        .for_each(|occurrence| place(occurrence, End::Port(port), false));
                }
            }
        }
        let keys: BTreeSet<Key> = places.keys().flat_map(|&place| connections_at(model, place)).collect();
        let link = |key| {
            let ends = ends_of(model, key)?;
            // What joins a component's own port to its inside belongs to the level below.
            let is_inner =
                self.frame.is_none() && model.get::<HierarchicalInterfaceConnection>(key).is_some();
            let is_here = ends.iter().all(|end| places.contains_key(end))
                || !is_inner && ends.iter().any(|end| own.contains(end));
            is_here.then(|| Link {
                key,
                ends: ends.map(|end| places.get(&end).copied().unwrap_or(End::Elsewhere(end))),
            })
        };
        keys.into_iter().filter_map(link).collect()
    }
}

impl End {
    /// The block that the end is on, or the thing elsewhere.
    pub fn owner(self) -> Key {
        match self {
            End::Port(Port { owner, .. }) | End::Block(owner) | End::Elsewhere(owner) => owner,
        }
    }

    /// The object to show for it.
    pub fn object(self) -> Key {
        match self {
            End::Port(port) => port.occurrence.unwrap_or(port.definition),
            End::Block(key) | End::Elsewhere(key) => key,
        }
    }

    /// A name for it that is unique on its level.
    pub fn key(self) -> String {
        match self {
            End::Port(Port { owner, definition, occurrence: None }) => format!("{owner}/{definition}"),
            end => end.object().to_string(),
        }
    }

    /// What users call it.
    pub fn label(self, model: &Model) -> String {
        match self {
            End::Port(port) => format!("{} on {}", port.name(model), model.label(port.owner)),
            end => model.label(end.owner()),
        }
    }
}

impl Port {
    /// The name beside it.
    pub fn name(self, model: &Model) -> String {
        let own = self.occurrence.and_then(|occurrence| model.object(occurrence)?.read_text(Attr::NAME));
        own.unwrap_or_else(|| model.label(self.definition))
    }
}

/// The part that a connector, an occurrence, a usage or a view belongs to.
pub fn part_at(model: &Model, key: Key) -> Key {
    model.product_of(node_at(model, key))
}

/// The same, but the version if the part has several.
pub fn node_at(model: &Model, key: Key) -> Key {
    let target = |key: Key, name| model.object(key).and_then(|object| object.reference(name));
    let owner = target(key, InterfaceConnectorDefinition::connector_on).unwrap_or(key);
    node_of(model, target(owner, NextAssemblyUsage::related_view).unwrap_or(owner))
}

fn block(model: &Model, owner: Key, part: Key) -> Block {
    let placed = model
        .using::<InterfaceConnectorOccurrence>(owner)
        .filter(|(_, occurrence)| occurrence.connector_on.key() == owner);
    let mut ports: Vec<Port> = placed
        .map(|(key, placed)| Port {
            owner,
            definition: placed.occurrence_of.key(),
            occurrence: Some(key.key()),
        })
        .collect();
    for definition in connectors_of(model, part) {
        if ports.iter().all(|port| port.definition != definition) {
            ports.push(Port { owner, definition, occurrence: None });
        }
    }
    ports.sort();
    Block { owner, part, ports }
}

/// The occurrences of a connector on a product in general, rather than on one usage of it.
fn general_occurrences(model: &Model, definition: Key) -> impl Iterator<Item = Key> {
    let is_general = move |placed: &InterfaceConnectorOccurrence| {
        placed.occurrence_of.key() == definition
            && model.cast::<ProductViewDefinition>(placed.connector_on).is_some()
    };
    model
        .using::<InterfaceConnectorOccurrence>(definition)
        .filter(move |(_, placed)| is_general(placed))
        .map(|(key, _)| key.key())
}
