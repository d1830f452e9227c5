//! Walking the class tree, and between classes and their members.

use std::collections::BTreeSet;

use crate::Model;
use crate::arm::{
    AnyClassAssignment, ClassHierarchy, ClassificationAssociation, ClassificationAttribute, Key, Ref, Target,
};

impl Model {
    /// The classes directly above a class.
    pub fn superclasses(&self, class: Key) -> impl Iterator<Item = Key> {
        let links =
            self.using::<ClassHierarchy>(class).filter(move |(_, link)| link.sub_class.key() == class);
        links.map(|(_, link)| link.super_class.key())
    }

    /// The classes directly below a class.
    pub fn subclasses(&self, class: Key) -> impl Iterator<Item = Key> {
        let links =
            self.using::<ClassHierarchy>(class).filter(move |(_, link)| link.super_class.key() == class);
        links.map(|(_, link)| link.sub_class.key())
    }

    /// The attributes that members of a class have: those of its superclasses first. An attribute hides
    /// one with the same id further up.
    pub fn attributes_of(&self, class: Key) -> Vec<(Ref<ClassificationAttribute>, &ClassificationAttribute)> {
        let (mut lineage, mut seen) = (vec![class], BTreeSet::from([class]));
        let (mut levels, mut hidden) = (Vec::new(), BTreeSet::new());
        while let Some(&owner) = lineage.get(levels.len()) {
            lineage.extend(self.superclasses(owner).filter(|&above| seen.insert(above)));
            let own = self.using::<ClassificationAttribute>(owner);
            let visible: Vec<_> = own.filter(|(_, attribute)| !hidden.contains(&attribute.id)).collect();
            hidden.extend(visible.iter().map(|&(_, attribute)| &attribute.id).filter(|id| !id.is_empty()));
            levels.push(visible);
        }
        levels.into_iter().rev().flatten().collect()
    }

    /// What is directly in a class: each member after the assignment that puts it there.
    pub fn members_of(&self, class: Key) -> Vec<(Key, Key)> {
        let assignments = self.classifications(class).filter(|&(_, assigned)| assigned == class);
        let items = |assignment| {
            self.object(assignment)
                .map(|object| object.read(ClassificationAssociation::items).keys().to_vec())
        };
        assignments
            .flat_map(|(key, _)| items(key).into_iter().flatten().map(move |item| (key, item)))
            .collect()
    }

    /// The classes that an object is directly in, each after the assignment that puts it there. A product,
    /// its versions and its views count as one.
    pub fn classes_of(&self, item: Key) -> Vec<(Key, Key)> {
        let family = self.family_of(item).into_iter();
        let found =
            family.flat_map(|member| self.classifications(member).filter(move |&(_, class)| class != member));
        found.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The assignments that refer to an object in any way, with their classes.
    fn classifications(&self, key: Key) -> impl Iterator<Item = (Key, Key)> {
        let assignments =
            AnyClassAssignment::TYPES.iter().flat_map(move |&of_type| self.referrers_of_type(key, of_type));
        assignments.filter_map(|key| {
            Some((key, self.object(key)?.reference(ClassificationAssociation::assigned_class)?))
        })
    }
}
