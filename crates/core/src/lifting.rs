//! Keeps the model in step with the file, lifting again only what an edit can have changed.

use std::collections::{BTreeMap, BTreeSet};

use armim_part21::{File, Finding, Id, Kind, Severity};

use crate::Model;
use crate::arm::{Key, Object, ObjectType, OtherInstance};
use crate::mim::{Cache, Dependency, Gap, Source};
use crate::modules;
use crate::protocol::is_arm_file;

/// The model of a file, with what is needed to update it.
#[derive(Clone, Default)]
pub(crate) struct Lifted {
    pub(crate) model: Model,
    /// Instances that look like a module's data but lack something.
    gaps: BTreeMap<Id, Gap>,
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

    /// Takes what changed in the file. Returns the keys of the objects that came, went or changed.
    pub(crate) fn update(&mut self, file: &File, changes: &BTreeSet<Dependency>) -> BTreeSet<Key> {
        let mut stale = BTreeSet::new();
        for &change in changes {
            if let Dependency::Values(id) = change {
                stale.insert(id);
            }
            let dependents = self.dependents.extract_if((change, Id(0))..=(change, Id(u64::MAX)), |_| true);
            stale.extend(dependents.map(|(_, dependent)| dependent));
        }
        self.lift(file, stale)
    }

    /// Whether the instance is the main instance of an object, in the model or withheld from it.
    pub(crate) fn is_object(&self, id: Id) -> bool {
        self.model.objects_of(id).next().is_some() || self.withheld.contains_key(&id.into())
    }

    /// Why this instance is not in the model, if it looks as if it should be.
    pub(crate) fn gap(&self, id: Id) -> Option<&Gap> {
        self.gaps.get(&id).or_else(|| self.withheld.get(&id.into()).map(|(_, gap)| gap))
    }

    pub(crate) fn findings(&self) -> impl Iterator<Item = Finding> {
        let withheld = self.withheld.iter().filter_map(|(key, (_, gap))| Some((key.instance()?, gap)));
        self.gaps.iter().map(|(&id, gap)| (id, gap)).chain(withheld).map(|(id, gap)| {
            let message = format!("{id} is not in the model: {gap}");
            let mut finding = Finding::new(Severity::Warning, Kind::Mapping, message);
            finding.instance = Some(id);
            finding.hint = Some("It stays in the file as it is.".into());
            finding
        })
    }

    fn lift(&mut self, file: &File, stale: BTreeSet<Id>) -> BTreeSet<Key> {
        if is_arm_file(file) {
            return BTreeSet::new();
        }
        let cache = Cache::default();
        let source = Source::new(file, &cache);
        let mut update = Update::default();
        // Any edit may supply what a withheld object lacked.
        for (key, (object, _)) in std::mem::take(&mut self.withheld) {
            update.replace(&mut self.model, key, Some(object));
        }
        for id in stale {
            let objects = self.lift_instance(source, id);
            let surplus: Vec<Key> =
                self.model.objects_of(id).skip(objects.len()).map(|(key, _)| key).collect();
            for key in surplus {
                update.replace(&mut self.model, key, None);
            }
            for (facet, object) in (0..).zip(objects) {
                update.replace(&mut self.model, Key::stored(id, facet), Some(object));
            }
        }
        self.settle(source, &mut update);
        self.drop_unused_stand_ins(&mut update);
        update.changed(&self.model)
    }

    fn lift_instance(&mut self, source: Source<'_>, id: Id) -> Vec<Object> {
        self.gaps.remove(&id);
        let (result, dependencies) = source.recording(|| modules::lift(source, id));
        self.dependents.extend(dependencies.into_iter().map(|dependency| (dependency, id)));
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
                let what = node
                    .map_or_else(|| "is not in the file".into(), |node| format!("is a {}", node.type_name()));
                let gap = Gap::new(format!(
                    "as a {} its {} must be {}, but {target} {what}",
                    holder.name(),
                    attribute.name,
                    alternatives(admitted),
                ));
                if let Some(object) = self.model.object(key).cloned() {
                    self.withheld.insert(key, (object, gap));
                }
                update.replace(&mut self.model, key, None);
                break;
            }
        }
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
        [only] => format!("a {only}"),
        _ => format!("one of {}", names.join(", ")),
    }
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

    fn changed(self, model: &Model) -> BTreeSet<Key> {
        self.before
            .into_iter()
            .filter(|(key, old)| old.as_ref() != model.object(*key))
            .map(|(key, _)| key)
            .collect()
    }
}
