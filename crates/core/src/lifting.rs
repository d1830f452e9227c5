//! Keeps the model in step with the file, lifting again only what an edit can have changed.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Finding, Id, Kind, Severity};

use crate::Model;
use crate::arm::{Attribute, Key, Object, ObjectType, OtherInstance};
use crate::edit::{FileChanges, Outcome};
use crate::mim::{Cache, Dependency, Gap, Node, Recording, Remark, Source};
use crate::modules;
use crate::protocol::is_arm_file;

/// The model of a file, with what is needed to update it.
#[derive(Clone, Default)]
pub(crate) struct Lifted {
    pub(crate) model: Model,
    /// Instances that look like a module's data but lack something.
    gaps: BTreeMap<Id, Gap>,
    /// What lifting guessed or left out, for the instances that have an object all the same.
    remarks: BTreeMap<Id, Vec<Remark>>,
    /// Objects kept out of the model because something that they refer to is not in it.
    withheld: BTreeMap<Key, (Object, Gap)>,
    /// What the lifting of each instance looked at. Stale entries only cost a needless lifting.
    dependents: BTreeSet<(Dependency, Id)>,
}

impl Lifted {
    pub(crate) fn new(file: &File) -> Lifted {
        let cache = Cache::default();
        let candidates = Source::new(file, &cache).instances_where(modules::may_lift);
        let mut lifted = Lifted::default();
        lifted.lift(file, candidates.collect());
        lifted
    }

    /// Takes what changed in the file, and says what that did to the objects.
    pub(crate) fn update(&mut self, file: &File, changes: &FileChanges) -> Outcome {
        let mut stale = changes.instances.clone();
        for &change in &changes.affected {
            let dependents = self.dependents.extract_if((change, Id(0))..=(change, Id(u64::MAX)), |_| true);
            stale.extend(dependents.map(|(_, dependent)| dependent));
        }
        self.lift(file, stale).outcome(&self.model)
    }

    /// Whether the instance is the main instance of an object, in the model or withheld from it.
    pub(crate) fn is_object(&self, id: Id) -> bool {
        self.model.objects_of(id).next().is_some() || self.withheld.contains_key(&id.into())
    }

    /// Why this instance is not in the model, if it looks as if it should be.
    pub(crate) fn gap(&self, id: Id) -> Option<&Gap> {
        self.gaps.get(&id).or_else(|| self.withheld.get(&id.into()).map(|(_, gap)| gap))
    }

    pub(crate) fn has_remarks(&self, id: Id) -> bool {
        self.remarks.contains_key(&id)
    }

    pub(crate) fn remarks(&self) -> impl Iterator<Item = (Id, &Remark)> {
        let in_model = self.remarks.iter().filter(|&(&id, _)| self.model.object(id).is_some());
        in_model.flat_map(|(&id, remarks)| remarks.iter().map(move |remark| (id, remark)))
    }

    pub(crate) fn findings(&self) -> impl Iterator<Item = Finding> {
        let withheld = self.withheld.iter().filter_map(|(key, (_, gap))| Some((key.instance()?, gap)));
        self.gaps
            .iter()
            .map(|(&id, gap)| (id, gap))
            .chain(withheld)
            .filter(|(_, gap)| !gap.is_expected())
            .map(|(id, gap)| {
                let message = format!("{id} is not in the model: {gap}");
                let mut finding = Finding::new(Severity::Warning, Kind::Mapping, message);
                finding.instance = Some(id);
                finding.hint = Some("It stays in the file as it is.".into());
                finding
            })
            .chain(self.remarks().map(|(id, remark)| remark.finding(id)))
    }

    fn lift(&mut self, file: &File, mut stale: Vec<Id>) -> Update {
        if is_arm_file(file) {
            return Update::default();
        }
        let cache = Cache::default();
        let source = Source::new(file, &cache);
        let mut update = Update::default();
        // Any edit may supply what a withheld object lacked.
        for (key, (object, _)) in std::mem::take(&mut self.withheld) {
            update.replace(&mut self.model, key, Some(object));
        }
        stale.sort_unstable();
        stale.dedup();
        let mut looked_at = Vec::new();
        for id in stale {
            let objects = self.lift_instance(source, id, &mut looked_at);
            let surplus: Vec<Key> =
                self.model.objects_of(id).skip(objects.len()).map(|(key, _)| key).collect();
            for key in surplus {
                update.replace(&mut self.model, key, None);
            }
            for (facet, object) in (0..).zip(objects) {
                update.replace(&mut self.model, Key::stored(id, facet), Some(object));
            }
        }
        // Building a tree at once is far quicker than inserting, but merging two takes as long as both.
        if looked_at.len() > self.dependents.len() / 8 {
            looked_at.sort_unstable();
            self.dependents.append(&mut BTreeSet::from_iter(looked_at));
        } else {
            self.dependents.extend(looked_at);
        }
        self.settle(source, &mut update);
        self.drop_unused_stand_ins(&mut update);
        update
    }

    fn lift_instance(
        &mut self,
        source: Source<'_>,
        id: Id,
        looked_at: &mut Vec<(Dependency, Id)>,
    ) -> Vec<Object> {
        self.gaps.remove(&id);
        self.remarks.remove(&id);
        let (result, Recording { mut dependencies, remarks }) =
            source.recording(id, || modules::lift(source, id));
        if !remarks.is_empty() {
            self.remarks.insert(id, remarks);
        }
        dependencies.sort_unstable();
        dependencies.dedup();
        looked_at.extend(dependencies.into_iter().map(|dependency| (dependency, id)));
        result.unwrap_or_else(|gap| {
            self.gaps.insert(id, gap);
            Vec::new()
        })
    }

    /// Withholds every object with a reference that leads nowhere, and then those that refer to it.
    fn settle(&mut self, source: Source<'_>, update: &mut Update) {
        while let Some(key) = update.unchecked.pop_first() {
            let Some(object) = self.model.object(key) else { continue };
            let holder = object.object_type();
            for (attribute, target) in object.references() {
                let admitted = attribute.domain.targets();
                let found = self.model.object(target).map(Object::object_type);
                if found.is_some_and(|found| admitted.contains(&found)) {
                    continue;
                }
                let node = target.instance().and_then(|id| source.node(id));
                if let Some(node) = node.as_ref().filter(|_| admitted.contains(&ObjectType::OtherInstance)) {
                    update.replace(&mut self.model, target, Some(OtherInstance::of(node).into()));
                    continue;
                }
                let gap = self.gap_of_reference(holder, attribute, target, node.as_ref());
                if let Some(object) = self.model.object(key).cloned() {
                    self.withheld.insert(key, (object, gap));
                }
                update.replace(&mut self.model, key, None);
                break;
            }
        }
    }

    fn gap_of_reference(
        &self,
        holder: ObjectType,
        attribute: &Attribute,
        target: Key,
        node: Option<&Node<'_>>,
    ) -> Gap {
        let (name, target_gap) = (attribute.name, target.instance().and_then(|id| self.gap(id)));
        let expectation = || {
            format!(
                "as {} its {name} must be {}",
                with_article(holder.name()),
                alternatives(attribute.domain.targets())
            )
        };
        let gap = Gap::new(match (node, target_gap) {
            (_, Some(_)) => format!("its {name} is {target}, which is not in the model either"),
            (Some(node), _) => {
                format!("{}, but {target} is {}", expectation(), with_article(&node.type_name()))
            }
            (None, _) => format!("{}, but {target} is not in the file", expectation()),
        });
        // Other protocols have kinds of product of their own, whose versions and views are no parts.
        let is_foreign =
            node.is_some_and(|node| node.layout().is_foreign()) || target_gap.is_some_and(Gap::is_expected);
        if is_foreign && holder.module().is_none() { gap.expected() } else { gap }
    }

    fn drop_unused_stand_ins(&mut self, update: &mut Update) {
        let released = update.before.values().flatten().flat_map(Object::references).map(|(_, key)| key);
        let candidates: Vec<Key> = released.chain(update.before.keys().copied()).collect();
        for key in candidates {
            if self.model.get::<OtherInstance>(key).is_some() && self.model.referrers(key).next().is_none() {
                update.replace(&mut self.model, key, None);
            }
        }
    }
}

/// Names the admitted types, to end the sentence "… must be".
pub(crate) fn alternatives(types: &[ObjectType]) -> String {
    if types.len() == ObjectType::ALL.len() {
        return "an instance".into();
    }
    let names: Vec<_> = types.iter().map(|admitted| admitted.name()).collect();
    match names.as_slice() {
        [only] => with_article(only),
        _ => format!("one of {}", names.join(", ")),
    }
}

pub(crate) fn with_article(name: &str) -> String {
    format!("{} {name}", if name.starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" })
}

/// The bookkeeping of one round of lifting.
#[derive(Default)]
struct Update {
    before: BTreeMap<Key, Option<Object>>,
    unchecked: BTreeSet<Key>,
}

impl Update {
    fn replace(&mut self, model: &mut Model, key: Key, object: Option<Object>) {
        if model.object(key) == object.as_ref() {
            return;
        }
        let old = model.remove(key);
        if old.as_ref().is_some_and(|old| Some(old.object_type()) != object.as_ref().map(Object::object_type))
        {
            self.unchecked.extend(model.referrers(key));
        }
        self.before.entry(key).or_insert(old);
        if let Some(object) = object {
            model.insert(key, object);
            self.unchecked.insert(key);
        }
    }

    fn outcome(self, model: &Model) -> Outcome {
        let mut outcome = Outcome::default();
        for (key, old) in self.before {
            let states = [old.as_ref(), model.object(key)];
            let [old_links, new_links] =
                states.map(|state| state.map(|object| (object.object_type(), object.references())));
            outcome.touched.extend((states[0] != states[1]).then_some(key));
            if old_links != new_links {
                outcome.relinked.extend(states.into_iter().flatten().map(Object::object_type));
            }
        }
        outcome
    }
}
