//! Which entities a protocol has, and what its selects admit.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Protocol;

/// Lists of entity names by heading: `has` or `lacks`, one for each select, and `SELECT/rule` where a
/// rule admits less.
pub(super) struct Facts(FxHashMap<&'static str, FxHashSet<&'static str>>);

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
            Protocol::Ap242 => read!("facts/ap242.txt"),
            Protocol::Ap214 => read!("facts/ap214.txt"),
            Protocol::Ap239 => read!("facts/ap239.txt"),
            Protocol::Ap239Arm => read!("facts/ap239-arm.txt"),
        }
    }

    /// A list starts in the first column, and goes on in indented lines.
    fn parse(text: &'static str) -> Facts {
        let (mut lists, mut heading) = (FxHashMap::<_, FxHashSet<_>>::default(), "");
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let mut words = line.split_whitespace();
            if !line.starts_with(' ') {
                heading = words.next().unwrap_or_default();
            }
            lists.entry(heading).or_default().extend(words);
        }
        Facts(lists)
    }

    /// Whether the protocol is known to be without the entity, which is named in lower case.
    pub(super) fn lacks(&self, entity: &str) -> bool {
        match self.0.get("has") {
            Some(had) => !had.contains(entity),
            None => self.0["lacks"].contains(entity),
        }
    }

    /// Whether a select admits an instance, of which `is` tells the entities. One without facts admits all.
    pub(super) fn admits(&self, select: &str, is: impl Fn(&str) -> bool) -> bool {
        let lists = [select, &format!("{select}/rule")].map(|heading| self.0.get(heading));
        lists.iter().flatten().all(|members| members.iter().any(|member| is(member)))
    }
}

#[cfg(test)]
mod tests {
    use armim_express::{Declaration, Schemas, Source};

    use super::*;
    use crate::builtin;

    #[test]
    fn the_facts_are_those_of_the_official_long_forms() {
        let Some(root) = std::env::var_os("ARMIM_REFERENCE_DIR") else {
            return eprintln!("skipped: ARMIM_REFERENCE_DIR is not set");
        };
        for (protocol, name, ours) in [
            (Protocol::Ap242, "ap242", builtin::mim()),
            (Protocol::Ap214, "ap214e3", builtin::mim()),
            (Protocol::Ap239, "ap239-mim", builtin::mim()),
            (Protocol::Ap239Arm, "ap239-arm", builtin::arm()),
        ] {
            let text = std::fs::read(std::path::Path::new(&root).join(format!("schemas/long/{name}.exp")));
            let (official, facts) =
                (Schemas::compile([Source::new(name, text.unwrap())]), Facts::of(protocol).unwrap());
            let selects = facts
                .0
                .keys()
                .filter(|heading| !["has", "lacks"].contains(heading) && !heading.ends_with("/rule"));
            let members = |select| match official.defined_type(select) {
                Some(id) => official.select_leaves(id),
                None => vec![Declaration::Entity(official.entity(select).unwrap())],
            };
            let selects: Vec<_> = selects.map(|&select| (select, members(select))).collect();
            for entity in ours.entities() {
                let entity_name = ours[entity].name.to_lowercase();
                let theirs = official.entity(&entity_name);
                assert_eq!(facts.lacks(&entity_name), theirs.is_none(), "{name}: {entity_name}");
                // Our ARM has texts under Measure_item, so the facts list its other subtypes instead.
                let Some(theirs) = theirs.filter(|_| entity_name != "measure_item") else { continue };
                for (select, members) in &selects {
                    let is = |member: &str| {
                        ours.entity(member).is_some_and(|member| ours.is_subtype(entity, member))
                    };
                    let is_admitted =
                        official[theirs].lineage.iter().any(|&id| members.contains(&Declaration::Entity(id)));
                    assert_eq!(
                        facts.0[select].iter().any(|member| is(member)),
                        is_admitted,
                        "{name}: {entity_name} in {select}"
                    );
                }
            }
        }
    }
}
