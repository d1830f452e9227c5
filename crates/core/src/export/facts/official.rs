//! Holds the facts to the official long forms. With `ARMIM_FACTS=1`, it writes those of the MIMs anew.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use armim_express::{Declaration, EntityId, Schemas, Slot, Source, Type, Underlying};

use super::Facts;
use crate::Protocol;
use crate::builtin::{arm, mim};
use crate::export::official_rules;

/// The protocols that files come from. The first three are also targets, and have facts.
const LONG_FORMS: [&str; 7] = ["ap242", "ap214e3", "ap239-mim", "ap203", "ap203e2", "pdm", "ap210e3"];
const TARGETS: [Protocol; 3] = [Protocol::Ap242, Protocol::Ap214, Protocol::Ap239];
const WIDTH: usize = 110;

fn long_form(root: &Path, name: &str) -> Schemas {
    let text = std::fs::read(root.join(format!("schemas/long/{name}.exp"))).unwrap();
    Schemas::compile([Source::new(name, text)])
}

#[armim_reference::test]
fn the_facts_of_the_mims_are_those_of_the_long_forms() {
    let root = armim_reference::folder!();
    let officials = LONG_FORMS.map(|name| long_form(&root, name));
    for (target, protocol) in officials.iter().zip(TARGETS) {
        let others = officials.iter().filter(|&other| !std::ptr::eq(other, target)).chain([mim()]).collect();
        let lists = Comparison { protocol, target, others }.lists();
        let name = protocol.name();
        let text = format!(
            "# How {protocol} differs from the built-in MIM. mod.rs explains the lists, and official.rs checks them.\n{}",
            lists.iter().map(|(heading, words)| wrapped(heading, words)).collect::<String>()
        );
        let path = format!("{}/src/export/facts/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("ARMIM_FACTS").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        let committed = std::fs::read_to_string(&path).unwrap();
        assert!(committed == text, "{name}.txt is out of date: run this test with ARMIM_FACTS=1");
        for rule in official_rules::all().filter_map(|rule| rule.name_in(protocol)) {
            assert!(has_rule(target, rule), "{protocol} has no {rule}");
        }
    }
}

#[armim_reference::test]
fn the_facts_of_the_arm_are_those_of_its_long_form() {
    let root = armim_reference::folder!();
    let official = long_form(&root, "ap239-arm");
    let facts = Facts::of(Protocol::Ap239Arm).unwrap();
    for entity in arm().entities() {
        let name = arm()[entity].name.to_lowercase();
        let theirs = official.entity(&name);
        assert_eq!(facts.has(&name), theirs.is_some(), "{name}");
        // Our ARM has texts under Measure_item, so the facts list its other subtypes instead.
        let Some(theirs) = theirs.filter(|_| name != "measure_item") else { continue };
        for &select in facts.lists.keys().filter(|&&heading| heading != "has") {
            let members = match official.defined_type(select) {
                Some(id) => official.select_leaves(id),
                None => vec![Declaration::Entity(official.entity(select).unwrap())],
            };
            let is = |member: &str| arm().entity(member).is_some_and(|it| arm().is_subtype(entity, it));
            let is_admitted =
                official[theirs].lineage.iter().any(|&id| members.contains(&Declaration::Entity(id)));
            assert_eq!(facts.admits(select, is), is_admitted, "{name} in {select}");
        }
    }
}

fn has_rule(schemas: &Schemas, rule: &str) -> bool {
    let (owner, label) = rule.split_once('.').unwrap();
    let clauses = match schemas.lookup(schemas.schemas().next().unwrap(), owner) {
        Some(Declaration::Entity(id)) => {
            return labels(schemas, id).iter().any(|own| own == label)
                || schemas.attribute(id, label).is_some();
        }
        Some(Declaration::Type(id)) => &schemas[id].where_rules,
        Some(Declaration::Rule(id)) => &schemas[id].where_rules,
        _ => return false,
    };
    clauses.iter().filter_map(|clause| clause.label.as_ref()).any(|own| own.eq_ignore_ascii_case(label))
}

/// A target beside the schemas that its instances may come from.
struct Comparison<'a> {
    protocol: Protocol,
    target: &'a Schemas,
    others: Vec<&'a Schemas>,
}

/// One schema's declaration of an attribute.
type Place<'a> = (&'a Schemas, Slot<'a>);

impl Comparison<'_> {
    fn lists(&self) -> BTreeMap<String, BTreeSet<String>> {
        let target = self.target;
        let held: BTreeSet<EntityId> = target.entities().filter(|&id| self.holds(id)).collect();
        let mut lists = BTreeMap::<String, BTreeSet<String>>::new();
        let (had, lacking): (BTreeSet<_>, BTreeSet<_>) = (mim().entities().map(|id| name(mim(), id)))
            .partition(|name| target.entity(name).is_some_and(|id| held.contains(&id)));
        lists.extend([if had.len() < lacking.len() {
            ("has".into(), had)
        } else {
            ("lacks".into(), lacking)
        }]);
        for &id in &held {
            let entity = name(target, id);
            if mim().entity(&entity).is_none() {
                let supertypes = &target[id].supertypes;
                let headings =
                    supertypes.iter().map(|supertype| format!("<{}", supertype.name.to_lowercase()));
                for heading in headings.chain(supertypes.is_empty().then(|| "<".into())) {
                    lists.entry(heading).or_default().insert(entity.clone());
                }
            }
            for (index, slot) in target.slots(id).into_iter().enumerate() {
                let demands = (target[slot.effective].entity == id).then(|| self.demands(id, index, &held));
                if let Some((demands, attribute)) = demands.zip(self.built_in_name(&slot)) {
                    lists.insert(format!("{entity}.{attribute}"), demands);
                }
            }
            if self.is_stricter(id) {
                lists.entry("stricter".into()).or_default().insert(entity.clone());
            }
            if self.is_dependent(id) {
                lists.entry("dependent".into()).or_default().insert(entity);
            }
        }
        lists.retain(|_, words| !words.is_empty());
        lists
    }

    /// Whether an export may keep the instances of an entity. It can mend the values of built-in attributes;
    /// in any other, the target must admit all that the other schemas do.
    fn holds(&self, id: EntityId) -> bool {
        let target = self.target;
        let entity = name(target, id);
        let layout =
            |schemas: &Schemas, id| schemas.slots(id).iter().map(|slot| name(schemas, slot.entity)).collect();
        let own_layout: Vec<String> = layout(target, id);
        if let Some(ours) = mim().entity(&entity) {
            return own_layout == layout(mim(), ours);
        }
        // The export sorts out the named units that AP203 has under these names.
        if ["area_unit", "volume_unit"].contains(&entity.as_str()) {
            return own_layout == ["derived_unit"];
        }
        let namesakes: Vec<_> =
            self.others.iter().filter_map(|&other| Some((other, other.entity(&entity)?))).collect();
        let admits_all = |&(other, theirs): &(&Schemas, EntityId)| {
            let mut pairs = target.slots(id).into_iter().zip(other.slots(theirs));
            own_layout == layout(other, theirs)
                && pairs.all(|(slot, their_slot)| {
                    self.built_in_name(&slot).is_some()
                        || slot.derived == their_slot.derived
                            && self.narrowing(slot, (other, their_slot)) == [false; 3]
                })
        };
        !namesakes.is_empty()
            && namesakes.iter().all(admits_all)
            && target[id].supertypes.iter().all(|supertype| self.holds(supertype.target.unwrap()))
    }

    /// What the built-in MIM calls the attribute in this position, which need not be what the target does.
    fn built_in_name(&self, slot: &Slot<'_>) -> Option<&'static str> {
        let position = self.target.slots(slot.entity).iter().position(|it| it.attribute == slot.attribute)?;
        Some(mim().slots(mim().entity(&self.target[slot.entity].name)?).get(position)?.name)
    }

    fn demands(&self, id: EntityId, index: usize, held: &BTreeSet<EntityId>) -> BTreeSet<String> {
        let slot = self.target.slots(id)[index];
        let entity = &self.target[id].name;
        let theirs = self.others.iter().filter_map(|&other| {
            let their_slot = *other.slots(other.entity(entity)?).get(index)?;
            (name(other, their_slot.entity) == name(self.target, slot.entity)).then_some((other, their_slot))
        });
        let narrowings: Vec<_> = theirs.map(|place| self.narrowing(slot, place)).collect();
        let [presence, size, members] = [0, 1, 2].map(|aspect| narrowings.iter().any(|found| found[aspect]));
        let mut words = BTreeSet::new();
        words.extend(presence.then(|| "!".into()));
        words.extend(size.then(|| match bounds(slot.ty) {
            Some((least, i64::MAX)) => format!("[{least}:]"),
            Some((least, most)) => format!("[{least}:{most}]"),
            None => "[]".into(),
        }));
        if members {
            words.extend(self.members(slot.ty, held));
        }
        words
    }

    /// Whether the target demands more than another schema in presence, in size, and in members.
    fn narrowing(&self, slot: Slot<'_>, (other, theirs): Place<'_>) -> [bool; 3] {
        if slot.derived || theirs.derived {
            return [false; 3];
        }
        let size = match (bounds(slot.ty), bounds(theirs.ty)) {
            (Some(own), Some(wider)) => own.0 > wider.0 || own.1 < wider.1,
            (own, wider) => own != wider,
        };
        let admitted = leaves(self.target, slot.ty);
        let is_refused = |leaf: &String| match self.target.entity(leaf) {
            Some(id) => !self.target[id].lineage.iter().any(|&id| admitted.contains(&name(self.target, id))),
            // The instances of an entity that the target lacks are gone anyway.
            None => other.entity(leaf).is_none() && !admitted.contains(leaf),
        };
        let members = !admitted.is_empty() && leaves(other, theirs.ty).iter().any(is_refused);
        [theirs.optional && !slot.optional, size, members]
    }

    /// The fewest names that, with the lineages that an export knows, say what a type admits.
    fn members(&self, ty: &Type, held: &BTreeSet<EntityId>) -> BTreeSet<String> {
        let target = self.target;
        let admitted = leaves(target, ty);
        let is_admitted = |id: EntityId| {
            held.contains(&id) && target[id].lineage.iter().any(|&id| admitted.contains(&name(target, id)))
        };
        let is_implied = |id: EntityId| {
            let (schemas, own) = mim().entity(&target[id].name).map_or((target, id), |ours| (mim(), ours));
            let mut supertypes = schemas[own].lineage.iter().filter(|&&it| it != own);
            supertypes.any(|&it| target.entity(&schemas[it].name).is_some_and(is_admitted))
        };
        let entities =
            held.iter().filter(|&&id| is_admitted(id) && !is_implied(id)).map(|&id| name(target, id));
        entities.chain(admitted.iter().filter(|leaf| target.entity(leaf).is_none()).cloned()).collect()
    }

    /// Whether the entity has a rule that another protocol lacks, and that neither a check nor an export runs.
    fn is_stricter(&self, id: EntityId) -> bool {
        let entity = name(self.target, id);
        let theirs = |other: &Schemas| Some(labels(other, other.entity(&entity)?));
        let is_built_in = |label: &String| theirs(mim()).is_some_and(|labels| labels.contains(label));
        let protocols = || self.others.iter().filter(|&&other| !std::ptr::eq(other, mim()));
        let is_own =
            |label: &String| protocols().filter_map(|other| theirs(other)).any(|it| !it.contains(label));
        let is_run = |label: &String| {
            official_rules::all()
                .any(|rule| rule.name_in(self.protocol) == Some(&format!("{entity}.{label}")))
        };
        labels(self.target, id).iter().any(|label| is_own(label) && !is_built_in(label) && !is_run(label))
    }

    fn is_dependent(&self, id: EntityId) -> bool {
        let own_rule = format!("dependent_instantiable_{}", name(self.target, id));
        self.target[id].global_rules.iter().any(|&rule| {
            let rule = self.target[rule].name.to_lowercase();
            rule == own_rule || rule == "validate_dependently_instantiable_entity_data_types"
        })
    }
}

fn name(schemas: &Schemas, id: EntityId) -> String {
    schemas[id].name.to_lowercase()
}

/// The labels of an entity's own rules.
fn labels(schemas: &Schemas, id: EntityId) -> Vec<String> {
    let unique = schemas[id].unique_rules.iter().map(|rule| &rule.label);
    let labels = schemas[id].where_rules.iter().map(|rule| &rule.label).chain(unique);
    labels.flatten().map(|label| label.to_lowercase()).collect()
}

fn bounds(ty: &Type) -> Option<(i64, i64)> {
    let Type::Aggregate(aggregate) = ty else { return None };
    let (least, most) = aggregate.bounds.as_ref().map_or((None, None), |(low, high)| (low.value, high.value));
    Some((least.unwrap_or(0), most.unwrap_or(i64::MAX)))
}

/// The entities, the types that a file may name, and the `.items` that a type admits. None for plain values.
fn leaves(schemas: &Schemas, ty: &Type) -> BTreeSet<String> {
    let id = match ty.innermost().declaration() {
        Some(Declaration::Type(id)) => id,
        Some(entity) => return BTreeSet::from([schemas.name(entity).to_lowercase()]),
        None => return BTreeSet::new(),
    };
    if !matches!(schemas[schemas.fundamental(id)].underlying, Underlying::Select { .. }) {
        return schemas.enumeration_items(id).iter().map(|item| format!(".{item}").to_lowercase()).collect();
    }
    let leaves = schemas.select_leaves(id);
    let renamed = |&declaration: &Declaration| match &schemas[declaration.defined_type()?].underlying {
        Underlying::Type(other @ Type::Named(_)) => other.declaration(),
        _ => None,
    };
    let renamings = (schemas.defined_types().map(Declaration::Type))
        .filter(|&named| std::iter::successors(Some(named), renamed).any(|it| leaves.contains(&it)));
    leaves.iter().copied().chain(renamings).map(|leaf| schemas.name(leaf).to_lowercase()).collect()
}

fn wrapped(heading: &str, words: &BTreeSet<String>) -> String {
    let mut text = heading.to_string();
    let mut line_start = 0;
    for word in words {
        if text.len() - line_start + word.len() >= WIDTH {
            line_start = text.len() + 1;
            text += "\n ";
        }
        text += " ";
        text += word;
    }
    text + "\n"
}
