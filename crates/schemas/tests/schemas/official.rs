//! The built-in schemas beside the official ones. Every difference stands in `differences.txt`, with its reason.

use std::collections::BTreeSet;
use std::path::PathBuf;

use armim_express::{Declaration, EntityId, Schemas, Slot, Source, Type, Underlying};
use armim_schemas::Level;

use crate::{compile, file_name, files_in, global_rules, reference};

#[armim_reference::test]
fn the_mim_agrees_with_the_protocols() {
    let folder = reference("schemas/long");
    let protocols = ["ap242", "ap214e3", "ap203e2", "ap203", "ap239-mim", "pdm"];
    let officials = protocols.map(|name| load(&[folder.join(name).with_extension("exp")]));
    compare(Level::Mim, &officials);

    let ours = global_rules(&compile(Level::Mim.sources()));
    assert_eq!(ours.len(), 7);
    assert_eq!(&ours - &global_rules(&officials[0]), BTreeSet::new());
}

#[armim_reference::test]
fn the_arm_agrees_with_ap239_and_the_modules() {
    let folder = reference("schemas");
    let modules = load(&files_in(&folder.join("modules"), "-arm-"));
    compare(Level::Arm, &[load(&[folder.join("long/ap239-arm.exp")]), modules]);
}

fn load(paths: &[PathBuf]) -> Schemas {
    Schemas::compile(paths.iter().map(|path| {
        Source::new(file_name(path), String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned())
    }))
}

/// Compares each of our entities with its namesakes in the official schemas, the most authoritative first.
fn compare(level: Level, officials: &[Schemas]) {
    let built_in = compile(level.sources());
    let for_modules = compile(level.module_sources());
    let mut found = BTreeSet::new();
    for id in built_in.entities() {
        let ours = Entity { schemas: &built_in, id };
        let name = &built_in[id].name;
        let theirs: Vec<_> = officials
            .iter()
            .filter_map(|schemas| Some(Entity { schemas, id: schemas.entity(name)? }))
            .collect();
        let structure_only = for_modules.entity(name).is_none();
        let differences = differences(ours, &theirs, structure_only);
        found.extend(differences.iter().map(|difference| format!("{level:?} {name}{difference}")));
    }
    let prefix = format!("{level:?} ");
    let listed = include_str!("differences.txt").lines().filter(|line| line.starts_with(&prefix));
    let listed: BTreeSet<_> = listed.map(str::to_owned).collect();
    let report: Vec<_> = found
        .symmetric_difference(&listed)
        .map(|line| format!("{} {line}", if found.contains(line) { "not listed:" } else { "gone:" }))
        .collect();
    assert!(report.is_empty(), "\n{}", report.join("\n"));
}

/// How an entity differs. One that gives structure only may lack rules, and redeclarations that narrow a type.
fn differences(ours: Entity, theirs: &[Entity], structure_only: bool) -> Vec<String> {
    let Some(first) = theirs.first() else { return vec![": not official".into()] };
    if ours.layout() != first.layout() {
        return vec![": other attributes".into()];
    }
    let mut found = Vec::new();
    if ours.lineage() != first.lineage() {
        found.push(": other supertypes".into());
    }
    let alike: Vec<_> = theirs.iter().copied().filter(|other| other.layout() == ours.layout()).collect();
    for (index, slot) in ours.slots().iter().enumerate() {
        if ours.declares(slot) || (!structure_only && first.declares(&first.slots()[index])) {
            let differences = attribute_differences(ours, &alike, index);
            found.extend(differences.iter().map(|difference| format!(".{}: {difference}", slot.name)));
        }
    }
    for label in ours.labels() {
        if !theirs.iter().any(|other| other.labels().contains(&label)) {
            found.push(format!(".{label}: not official"));
        }
    }
    for label in first.labels().difference(&ours.labels()) {
        if !structure_only && theirs.iter().all(|other| other.labels().contains(label)) {
            found.push(format!(".{label}: left out"));
        }
    }
    found
}

/// An attribute has the type that some official schema gives it, and admits all that any of them admits.
fn attribute_differences(ours: Entity, theirs: &[Entity], index: usize) -> BTreeSet<String> {
    let slot = &ours.slots()[index];
    let spelling = |slot: &Slot| slot.ty.to_string().to_lowercase().replace("set of", "set [0:?] of");
    let mut found = BTreeSet::new();
    if !theirs.iter().any(|other| spelling(&other.slots()[index]) == spelling(slot)) {
        found.insert("other type".into());
    }
    if theirs.iter().any(|other| other.slots()[index].optional) != slot.optional {
        found.insert(if slot.optional { "optional" } else { "mandatory" }.into());
    }
    let admitted = admitted_by(ours.schemas, slot.ty);
    for other in theirs {
        let refused = &admitted_by(other.schemas, other.slots()[index].ty) - &admitted;
        // An instance of an entity that we lack is not checked, so it raises no error.
        let is_checked =
            |name: &&String| other.schemas.entity(name).is_none() || ours.schemas.entity(name).is_some();
        found.extend(refused.iter().filter(is_checked).map(|name| format!("refuses {name}")));
    }
    found
}

/// The entities, typed values and enumeration items that a type admits, in lower case.
fn admitted_by(schemas: &Schemas, ty: &Type) -> BTreeSet<String> {
    let leaves = match ty.innermost().declaration() {
        Some(Declaration::Type(id)) => match schemas[schemas.fundamental(id)].underlying {
            Underlying::Select { .. } => schemas.select_leaves(id),
            _ => {
                return schemas
                    .enumeration_items(id)
                    .iter()
                    .map(|item| format!(".{item}.").to_lowercase())
                    .collect();
            }
        },
        other => other.into_iter().collect(),
    };
    let with_subtypes = |leaf: Declaration| match leaf.entity() {
        Some(id) => schemas.with_subtypes(id).into_iter().map(Declaration::Entity).collect(),
        None => vec![leaf],
    };
    leaves.into_iter().flat_map(with_subtypes).map(|leaf| schemas.name(leaf).to_lowercase()).collect()
}

#[derive(Clone, Copy)]
struct Entity<'a> {
    schemas: &'a Schemas,
    id: EntityId,
}

impl<'a> Entity<'a> {
    fn slots(self) -> Vec<Slot<'a>> {
        self.schemas.slots(self.id)
    }

    /// The names of an instance's values in order, and whether each is derived.
    fn layout(self) -> Vec<(String, bool)> {
        self.slots().iter().map(|slot| (slot.name.to_lowercase(), slot.derived)).collect()
    }

    /// The records of a complex instance.
    fn lineage(self) -> BTreeSet<String> {
        self.schemas[self.id].lineage.iter().map(|&id| self.schemas[id].name.to_lowercase()).collect()
    }

    fn declares(self, slot: &Slot) -> bool {
        self.schemas[slot.effective].entity == self.id
    }

    /// The labels of its own rules.
    fn labels(self) -> BTreeSet<String> {
        let entity = &self.schemas[self.id];
        let unique = entity.unique_rules.iter().map(|rule| &rule.label);
        let labels = entity.where_rules.iter().map(|rule| &rule.label).chain(unique);
        labels.flatten().map(|label| label.to_uppercase()).collect()
    }
}
