//! Classes, their systems and their tree.

use std::collections::{BTreeMap, BTreeSet};

use armim_core::Model;
use armim_core::arm::*;

use super::Importer;
use crate::class_table::Role;
use crate::class_table::export::{id_of, system_id};
use crate::class_table::statements::Statement;

#[derive(Default)]
pub(super) struct Classes {
    /// By id in lower case, each with the id of its system in lower case.
    by_id: BTreeMap<String, Vec<(String, Key)>>,
    by_name: BTreeMap<String, Key>,
    /// The parents that the table gives, which replace those in the model.
    parents: BTreeMap<Key, BTreeSet<Key>>,
    /// The classes that the table puts something below.
    with_children: BTreeSet<Key>,
}

impl Classes {
    pub(super) fn of(model: &Model) -> Classes {
        let mut classes = Classes::default();
        for key in AnyClassWithAttributes::TYPES.iter().flat_map(|&of_type| model.keys(of_type)) {
            let system = system_id(model, key).to_lowercase();
            classes.by_id.entry(id_of(model, key).to_lowercase()).or_default().push((system, key));
            classes.by_name.entry(model.label(key).to_lowercase()).or_insert(key);
        }
        classes
    }

    /// The class with this id in a system. A class in no system joins the first that claims it.
    fn claim(&mut self, system: &str, id: &str) -> Option<Key> {
        let (system, found) = (system.to_lowercase(), self.by_id.get_mut(&id.to_lowercase())?);
        let same = found.iter().position(|(own, _)| *own == system);
        let at = same.or_else(|| found.iter().position(|(own, _)| own.is_empty() || system.is_empty()))?;
        if found[at].0.is_empty() {
            found[at].0 = system;
        }
        Some(found[at].1)
    }

    /// The class with this id or else this name, preferably in this system.
    fn named(&self, system: &str, name: &str) -> Option<Key> {
        let (system, name) = (system.to_lowercase(), name.to_lowercase());
        let Some(found) = self.by_id.get(&name) else { return self.by_name.get(&name).copied() };
        found.iter().find(|(own, _)| *own == system).or(found.first()).map(|&(_, key)| key)
    }
}

impl Importer<'_> {
    /// Adds or updates the class that a row names.
    pub(super) fn class(&mut self, statement: &Statement<'_>) -> Option<Key> {
        let (system, id) = (statement.get(Role::System), statement.either(Role::Class, Role::ClassName));
        if id.is_empty() {
            return None;
        }
        let may_be_name = statement.get(Role::ClassName).is_empty() || statement.get(Role::Class).is_empty();
        let by_name = self
            .classes
            .by_name
            .get(&id.to_lowercase())
            .copied()
            .filter(|_| may_be_name && system.is_empty());
        let key = self.classes.claim(system, id).or(by_name).unwrap_or_else(|| {
            let key = self.add(
                "new class",
                ClassWithAttributes { id: id.into(), name: id.into(), ..Default::default() }.into(),
            );
            self.classes.by_id.entry(id.to_lowercase()).or_default().push((system.to_lowercase(), key));
            key
        });
        self.classes.by_name.entry(statement.get(Role::ClassName).to_lowercase()).or_insert(key);
        self.set_text(key, "name", statement, Role::ClassName);
        if statement.either(Role::Attribute, Role::AttributeName).is_empty()
            && statement.get(Role::Part).is_empty()
        {
            self.set_text(key, "description", statement, Role::Description);
        }
        if !system.is_empty() && system_id(self.model, key).is_empty() {
            let system = self
                .find_or_add(system, ClassificationSystem { id: system.into(), description: None }.into());
            self.set(key, "used_classification_system", Datum::Reference(system));
        }
        Some(key)
    }

    /// Notes the parent that a row gives its class.
    pub(super) fn parent(&mut self, statement: &Statement<'_>, class: Option<Key>) -> Result<(), String> {
        let name = statement.get(Role::Parent);
        let Some(class) = class.filter(|_| !name.is_empty()) else { return Ok(()) };
        let fault = |cause: String| statement.fault(Role::Parent, &cause);
        let parent = (self.classes.named(statement.get(Role::System), name))
            .ok_or_else(|| fault(format!("no class in the table or the document is called \"{name}\"")))?;
        let is_new = self.classes.parents.entry(class).or_default().insert(parent);
        self.classes.with_children.insert(parent);
        let is_above_any =
            self.classes.with_children.contains(&class) || self.model.subclasses(class).next().is_some();
        if is_new && is_above_any && self.lineage(parent).contains(&class) {
            return Err(fault(format!("\"{name}\" would be below itself")));
        }
        Ok(())
    }

    pub(super) fn link_classes(&mut self) {
        let model = self.model;
        for (class, mut parents) in self.classes.parents.clone() {
            for (key, link) in model.using::<ClassHierarchy>(class) {
                if link.sub_class.key() == class && !parents.remove(&link.super_class.key()) {
                    self.builder.transaction.remove(key);
                    self.tally("change");
                }
            }
            for parent in parents {
                self.add(
                    "subclass link",
                    ClassHierarchy { super_class: Ref::new(parent), sub_class: Ref::new(class) }.into(),
                );
            }
        }
    }

    /// A class and all above it, the nearest first.
    pub(super) fn lineage(&self, class: Key) -> Vec<Key> {
        let (mut lineage, mut seen, mut done) = (vec![class], BTreeSet::from([class]), 0);
        while let Some(&class) = lineage.get(done) {
            let stated = self.classes.parents.get(&class).cloned();
            let parents = stated.unwrap_or_else(|| self.model.superclasses(class).collect());
            lineage.extend(parents.into_iter().filter(|&parent| seen.insert(parent)));
            done += 1;
        }
        lineage
    }
}
