//! Classes, their systems and their tree.

use std::collections::BTreeSet;

use armim_core::Model;
use armim_core::arm::*;
use armim_formats::{self as formats, Catalogue, split_namesake};
use rustc_hash::FxHashMap;

use super::super::export::{self, id_of, system_id};
use super::{Importer, circles};
use crate::editing::builder::optional;

/// Classes by what a catalogue may call them. All text is in lower case.
#[derive(Default)]
struct Names {
    /// By id, each after the id of its system.
    by_id: FxHashMap<String, Vec<(String, Key)>>,
    by_name: FxHashMap<String, Key>,
}

impl Names {
    fn of(model: &Model) -> Names {
        let mut names = Names::default();
        for key in export::classes(model) {
            names.add(&system_id(model, key), &id_of(model, key), key);
            names.by_name.entry(model.label(key).to_lowercase()).or_insert(key);
        }
        names
    }

    fn add(&mut self, system: &str, id: &str, key: Key) {
        self.by_id.entry(id.to_lowercase()).or_default().push((system.to_lowercase(), key));
    }

    /// The class that a catalogue's class is. One in no system joins the first system that claims it.
    fn claim(&mut self, class: &formats::Class) -> Option<Key> {
        let (id, number) = split_namesake(&class.code);
        let system = class.system.to_lowercase();
        let found = self.by_id.get_mut(&id.to_lowercase()).map_or(&mut [][..], Vec::as_mut_slice);
        let same = found.iter().filter(|(own, _)| *own == system).nth(number - 1).map(|&(_, key)| key);
        if same.is_some() || id != class.code {
            return same;
        }
        if let Some((own, key)) = found.iter_mut().find(|(own, _)| own.is_empty() || system.is_empty()) {
            if own.is_empty() {
                *own = system;
            }
            return Some(*key);
        }
        let may_be_name = system.is_empty() && (class.name.is_empty() || class.name == class.code);
        self.by_name.get(&id.to_lowercase()).copied().filter(|_| may_be_name)
    }

    /// The class with this id or else this name, preferably in this system.
    fn named(&self, system: &str, text: &str) -> Option<Key> {
        let text = text.to_lowercase();
        let Some(found) = self.by_id.get(&text) else { return self.by_name.get(&text).copied() };
        let system = system.to_lowercase();
        found.iter().find(|(own, _)| *own == system).or(found.first()).map(|&(_, key)| key)
    }
}

impl Importer<'_> {
    /// Adds or updates a catalogue's classes and their tree, and gives the key of each.
    pub(super) fn classes(&mut self, catalogue: &Catalogue) -> Result<Vec<Key>, String> {
        let model = self.model;
        let mut systems = FxHashMap::default();
        for key in model.keys(ObjectType::ClassificationSystem) {
            systems.entry(id_of(model, key).to_lowercase()).or_insert(key);
        }
        let mut stored = Names::of(model);
        let mut listed = Names::default();
        let mut keys = Vec::new();
        for class in &catalogue.classes {
            let known = stored.claim(class);
            let needs_system =
                !class.system.is_empty() && known.is_none_or(|key| system_id(model, key).is_empty());
            let system = needs_system.then(|| {
                let system = ClassificationSystem { id: class.system.clone(), description: None };
                *systems.entry(class.system.to_lowercase()).or_insert_with(|| self.stage(system))
            });
            let key = self.class(class, known, system);
            listed.add(&class.system, &class.code, key);
            keys.push(key);
        }
        for system in &catalogue.systems {
            if let Some(&key) = systems.get(&system.id.to_lowercase()) {
                self.set_text(key, ClassificationSystem::description, &system.description);
            }
        }
        self.note_parents(catalogue, &keys, [&listed, &stored])?;
        self.link_classes();
        Ok(keys)
    }

    fn class(&mut self, class: &formats::Class, known: Option<Key>, system: Option<Key>) -> Key {
        let Some(key) = known else {
            let id = split_namesake(&class.code).0;
            let new = ClassWithAttributes {
                id: id.into(),
                name: if class.name.is_empty() { id.into() } else { class.name.clone() },
                description: optional(&class.definition),
                version_id: None,
                used_classification_system: system.map(Ref::new),
            };
            return self.add("new class", new);
        };
        self.set_text(key, ClassWithAttributes::name, &class.name);
        self.set_text(key, ClassWithAttributes::description, &class.definition);
        if let Some(system) = system {
            self.set(key, ClassWithAttributes::used_classification_system, Datum::Reference(system));
        }
        key
    }

    /// Finds each parent among the catalogue's classes, or else among the model's.
    fn note_parents(
        &mut self,
        catalogue: &Catalogue,
        keys: &[Key],
        names: [&Names; 2],
    ) -> Result<(), String> {
        let mut links = Vec::new();
        let mut stated = Vec::new();
        for (class, &key) in catalogue.classes.iter().zip(keys) {
            for parent in &class.parents {
                let above = names
                    .iter()
                    .find_map(|names| names.named(&class.system, &parent.code))
                    .ok_or_else(|| {
                        format!(
                            "{}: no class in the table or the document is called \"{}\".",
                            parent.place, parent.code
                        )
                    })?;
                self.parents.entry(key).or_default().insert(above);
                links.push((key, above));
                stated.push(parent);
            }
        }
        match circles::closing_link(&links, |class| self.parents_of(class)) {
            Some(index) => {
                Err(format!("{}: \"{}\" would be below itself.", stated[index].place, stated[index].code))
            }
            None => Ok(()),
        }
    }

    fn link_classes(&mut self) {
        let model = self.model;
        for (class, mut parents) in self.parents.clone() {
            for (key, link) in
                model.using::<ClassHierarchy>(class).filter(|(_, link)| link.sub_class.key() == class)
            {
                // A table cannot name a plain class, so its silence says nothing of one.
                let can_be_named = model.cast::<AnyClassWithAttributes>(link.super_class.key()).is_some();
                if !parents.remove(&link.super_class.key()) && can_be_named {
                    self.builder.transaction.remove(key);
                    self.tally("change");
                }
            }
            for parent in parents {
                self.add(
                    "subclass link",
                    ClassHierarchy { super_class: Ref::new(parent), sub_class: Ref::new(class) },
                );
            }
        }
    }

    fn parents_of(&self, class: Key) -> Vec<Key> {
        match self.parents.get(&class) {
            Some(stated) => stated.iter().copied().collect(),
            None => self.model.superclasses(class).collect(),
        }
    }

    /// A class and all above it, the nearest first.
    pub(super) fn lineage(&self, class: Key) -> Vec<Key> {
        let mut lineage = vec![class];
        let mut seen = BTreeSet::from([class]);
        let mut done = 0;
        while let Some(&class) = lineage.get(done) {
            lineage.extend(self.parents_of(class).into_iter().filter(|&parent| seen.insert(parent)));
            done += 1;
        }
        lineage
    }
}
