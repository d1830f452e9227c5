//! How each protocol differs from the built-in schemas.
//!
//! A file of facts is a series of lists. Each starts in the first column with its heading, and goes on in
//! indented lines.
//!
//! | Heading | Lists |
//! | --- | --- |
//! | `has` or `lacks` | The built-in entities that the protocol has with the same attributes, or the others |
//! | `<supertype`, or `<` for none | Entities that are not built in, and that it shares with other protocols |
//! | `entity.attribute` | What it demands there, where that is more than another protocol does: see [`Demand`] |
//! | `dependent` | The entities whose instances some other instance must use |
//! | `stricter` | The entities with a rule that another protocol lacks, and that Armim does not run |
//! | A select, in the ARM | Its members |

#[cfg(test)]
mod official;

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Protocol;
use crate::builtin::{mim, mim_entity};

type Names = FxHashSet<&'static str>;

/// What is known of one protocol. Names are in lower case.
#[derive(Default)]
pub(super) struct Facts {
    lists: FxHashMap<&'static str, Names>,
    /// For each entity that is not built in.
    supertypes: FxHashMap<&'static str, Vec<&'static str>>,
    demands: FxHashMap<&'static str, Demand>,
}

/// What a protocol demands of an attribute.
#[derive(Default)]
pub(super) struct Demand {
    /// `!`: it must have a value.
    pub(super) is_mandatory: bool,
    /// `[least:most]`, or `[]` for a single value.
    pub(super) size: Option<Size>,
    /// The entities, types and `.items` that it admits; all, if there are none.
    pub(super) members: Names,
}

#[derive(Clone, Copy)]
pub(super) enum Size {
    Single,
    List { least: usize, most: usize },
}

impl Facts {
    /// `None` for our own schema, which admits anything.
    pub(super) fn of(protocol: Protocol) -> Option<&'static Facts> {
        macro_rules! read {
            ($name:literal) => {{
                static FACTS: LazyLock<Facts> = LazyLock::new(|| Facts::parse(include_str!($name)));
                Some(&*FACTS)
            }};
        }
        match protocol {
            Protocol::Armim => None,
            Protocol::Ap242 => read!("ap242.txt"),
            Protocol::Ap214 => read!("ap214.txt"),
            Protocol::Ap239 => read!("ap239.txt"),
            Protocol::Ap239Arm => read!("ap239-arm.txt"),
        }
    }

    fn parse(text: &'static str) -> Facts {
        let mut facts = Facts::default();
        let mut heading = "";
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let mut words = line.split_whitespace();
            if !line.starts_with(' ') {
                heading = words.next().unwrap_or(heading);
            }
            for word in words {
                if let Some(supertype) = heading.strip_prefix('<') {
                    facts.supertypes.entry(word).or_default().extend((heading != "<").then_some(supertype));
                } else if heading.contains('.') {
                    facts.demands.entry(heading).or_default().add(word);
                } else {
                    facts.lists.entry(heading).or_default().insert(word);
                }
            }
        }
        facts
    }

    /// Whether the protocol can hold the instances that other protocols have of an entity.
    pub(super) fn has(&self, entity: &str) -> bool {
        match self.lists.get("lacks") {
            _ if self.supertypes.contains_key(entity) => true,
            Some(lacking) => !lacking.contains(entity) && mim_entity(entity).is_some(),
            None => self.lists["has"].contains(entity),
        }
    }

    /// The entity and its supertypes; none if neither the built-in MIM nor the facts have it.
    pub(super) fn lineage(&self, entity: &str) -> Vec<&'static str> {
        if let Some(id) = mim_entity(entity) {
            return mim()[id].lineage.iter().map(|&id| mim()[id].name.as_str()).collect();
        }
        let Some((&name, supertypes)) = self.supertypes.get_key_value(entity) else { return Vec::new() };
        supertypes.iter().flat_map(|supertype| self.lineage(supertype)).chain([name]).collect()
    }

    /// How many attributes an entity has from its built-in supertypes.
    pub(super) fn inherited_attributes(&self, entity: &str) -> usize {
        let supertypes: Names = self.lineage(entity).into_iter().collect();
        let own = |id| mim().slots(id).iter().filter(|slot| slot.entity == id).count();
        supertypes.into_iter().filter_map(mim_entity).map(own).sum()
    }

    /// The entity, or else the built-in supertype whose attributes come first in its instances.
    pub(super) fn nearest_built_in(&self, entity: &str) -> Option<armim_express::EntityId> {
        mim_entity(entity).or_else(|| match self.supertypes.get(entity)?[..] {
            [only] => self.nearest_built_in(only),
            _ => None,
        })
    }

    pub(super) fn demand(&self, entity: &str, attribute: &str) -> Option<&Demand> {
        self.demands.get(format!("{entity}.{attribute}").as_str())
    }

    /// Whether an `entity.attribute`, or a select of the ARM, admits an instance of which `is` tells the
    /// entities. One without facts admits all.
    pub(super) fn admits(&self, place: &str, is: impl Fn(&str) -> bool) -> bool {
        let members = self.lists.get(place).or_else(|| Some(&self.demands.get(place)?.members));
        members.is_none_or(|members| members.is_empty() || members.iter().any(|member| is(member)))
    }

    pub(super) fn is_stricter_on(&self, entity: &str) -> bool {
        self.lists.get("stricter").is_some_and(|entities| entities.contains(entity))
    }

    /// The entities whose instances must not stand alone, in order.
    pub(super) fn dependent(&self) -> Vec<&'static str> {
        let mut entities: Vec<_> = self.lists.get("dependent").into_iter().flatten().copied().collect();
        entities.sort_unstable();
        entities
    }
}

impl Demand {
    fn add(&mut self, word: &'static str) {
        if word == "!" {
            self.is_mandatory = true;
        } else if let Some(bounds) = word.strip_prefix('[') {
            let list = |(least, most): (&str, &str)| Size::List {
                least: least.parse().unwrap_or(0),
                most: most.parse().unwrap_or(usize::MAX),
            };
            self.size = Some(bounds.trim_end_matches(']').split_once(':').map_or(Size::Single, list));
        } else {
            self.members.insert(word);
        }
    }
}
