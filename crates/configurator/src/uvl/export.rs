//! A product class as a feature model with as many configurations.
//!
//! Where the rules tie a category to a parent, as those of an import do, it is a group under that parent.
//! Any other category becomes an abstract feature under the root. What the tree does not say is a constraint.

use std::collections::BTreeMap;

use armim_core::arm::*;
use armim_core::{Error, Model};
use armim_part21::{Finding, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes;
use super::import::unique;
use super::spelling::{name_text, namespace, quoted};
use crate::class::{Demand, Offer, Rule, by_category, category_of, offers, rules};
use crate::explanation::{ReasonKind, about};
use crate::text::print::{Notation, print};

/// A rule that would be longer than this is refused.
const MAX_RULE_BYTES: usize = 4 << 20;

/// Writes a class as UVL. Fails if the key is not a product class's, or a rule is too large or contains itself.
///
/// UVL has no place for names and versions, nor for `part usage` and `design case` conditions.
pub fn export(model: &Model, class: impl Into<Key>) -> Result<String, Error> {
    let class = class.into();
    let id = &model
        .get::<ProductClass>(class)
        .ok_or_else(|| Finding::error(Kind::Informal, format!("{class} is not a product class.")))?
        .id;
    let offers = offers(model, class);
    let members = by_category(model, offers.keys().copied());
    let mut writer = Writer::new(model, rules(model, class, &members), &members);
    let groups = writer.find_groups();

    let is_root = |(&category, keys): (&Key, &Vec<Key>)| {
        let is_top = groups.values().flatten().all(|group| group.category != category);
        Some(keys[0]).filter(|key| {
            keys.len() == 1
                && offers[key] == Offer::Always
                && groups.contains_key(key) == (members.len() > 1)
                && is_top
        })
    };
    let root = members.iter().find_map(is_root);
    writer.root =
        root.map_or_else(|| unique(&name_text(id), &mut writer.taken), |root| writer.names[&root].clone());
    writer.text = format!("namespace {}\n\nfeatures\n", namespace(id));
    writer.write_tree(root, groups);
    writer.write_constraints()?;
    Ok(writer.text)
}

/// A category under a parent.
struct Group {
    category: Key,
    /// The rules "any of these => the parent", and "the parent => all or any of these".
    upward: usize,
    downward: Option<(usize, ExpressionOperator)>,
}

enum Entry {
    Feature(Key),
    Group(Group),
}

struct Writer<'a> {
    model: &'a Model,
    members: &'a BTreeMap<Key, Vec<Key>>,
    rules: Vec<Rule>,
    /// For each rule, whether the tree says it.
    is_said: Vec<bool>,
    /// The categories that are in the tree.
    placed: FxHashSet<Key>,
    names: FxHashMap<Key, String>,
    taken: FxHashSet<String>,
    root: String,
    text: String,
}

impl<'a> Writer<'a> {
    fn new(model: &'a Model, rules: Vec<Rule>, members: &'a BTreeMap<Key, Vec<Key>>) -> Self {
        let (mut names, mut taken) = (FxHashMap::default(), FxHashSet::default());
        for &key in members.values().flatten() {
            let id = model.get::<Specification>(key).map_or("", |specification| &specification.id);
            names.insert(key, unique(&name_text(id), &mut taken));
        }
        let (is_said, placed) = (vec![false; rules.len()], FxHashSet::default());
        Writer {
            model,
            members,
            rules,
            is_said,
            placed,
            names,
            taken,
            root: String::new(),
            text: String::new(),
        }
    }

    /// The groups under each specification.
    fn find_groups(&self) -> FxHashMap<Key, Vec<Group>> {
        let implications = || {
            self.rules.iter().enumerate().filter_map(|(index, rule)| match rule.demand {
                Demand::Implies(condition, included) => Some((index, condition, included)),
                _ => None,
            })
        };
        let mut links = BTreeMap::new();
        for (upward, condition, parent) in implications() {
            if let Some((category, ExpressionOperator::Or)) = self.whole_category(condition)
                && self.is_under(category, parent)
            {
                links.entry(category).or_insert((parent, Group { category, upward, downward: None }));
            }
        }
        for (index, condition, included) in implications() {
            if let Some((category, operation)) = self.whole_category(included)
                && let Some((_, group)) = links.get_mut(&category).filter(|(parent, _)| *parent == condition)
            {
                group.downward.get_or_insert((index, operation));
            }
        }
        let mut groups = FxHashMap::<Key, Vec<Group>>::default();
        links.into_values().for_each(|(parent, group)| groups.entry(parent).or_default().push(group));
        groups
    }

    /// The category of which an operand is all or any of the offered specifications.
    fn whole_category(&self, key: Key) -> Option<(Key, ExpressionOperator)> {
        let (operation, mut operands) = match self.model.get::<SpecificationExpression>(key) {
            Some(expression) => {
                (expression.operation, expression.operand.iter().map(|operand| operand.key()).collect())
            }
            None => (ExpressionOperator::Or, vec![key]),
        };
        operands.sort_unstable();
        let category = category_of(self.model, *operands.first()?);
        let is_junction = matches!(operation, ExpressionOperator::And | ExpressionOperator::Or);
        (is_junction && self.members.get(&category) == Some(&operands)).then_some((category, operation))
    }

    fn is_under(&self, category: Key, parent: Key) -> bool {
        let is_link = |link: &SpecificationCategoryHierarchy| {
            link.sub_category.key() == category
                && link.super_category.key() == category_of(self.model, parent)
        };
        self.names.contains_key(&parent) && self.model.using(category).any(|(_, link)| is_link(link))
    }

    fn write_tree(&mut self, root: Option<Key>, mut groups: FxHashMap<Key, Vec<Group>>) {
        let grouped: FxHashSet<Key> = groups.values().flatten().map(|group| group.category).collect();
        match root {
            Some(root) => {
                self.placed.insert(category_of(self.model, root));
                self.say(|rule| matches!(&rule.demand, Demand::Any(keys) if *keys == [root]));
                self.write_features(&[root], 1, &mut groups);
            }
            None => self.write_line(1, &format!("{} {{abstract true}}", quoted(&self.root))),
        }
        // Groups that are under each other in a cycle are still not placed after the others.
        let (tops, lower): (Vec<Key>, Vec<Key>) =
            self.members.keys().partition(|category| !grouped.contains(category));
        let mut last_keyword = "";
        for category in tops.into_iter().chain(lower) {
            if !self.placed.insert(category) {
                continue;
            }
            let members = &self.members[&category];
            let is_needed = self.say(|rule| matches!(&rule.demand, Demand::Any(keys) if keys == members));
            let keyword = if is_needed { "mandatory" } else { "optional" };
            if std::mem::replace(&mut last_keyword, keyword) != keyword {
                self.write_line(2, keyword);
            }
            let name = unique(&name_text(&self.model.label(category)), &mut self.taken);
            self.write_line(3, &format!("{} {{abstract true}}", quoted(&name)));
            self.write_line(4, if self.is_exclusive(category) { "alternative" } else { "or" });
            self.write_features(members, 5, &mut groups);
        }
    }

    /// Writes features with all that is under them.
    fn write_features(&mut self, features: &[Key], depth: usize, groups: &mut FxHashMap<Key, Vec<Group>>) {
        let mut pending: Vec<_> = features.iter().rev().map(|&key| (depth, Entry::Feature(key))).collect();
        while let Some((depth, entry)) = pending.pop() {
            match entry {
                Entry::Feature(key) => {
                    let name = &self.names[&key];
                    let specification = self.model.get::<Specification>(key);
                    let description = specification.and_then(|it| it.description.as_deref());
                    let id = specification.map(|it| it.id.as_str()).filter(|id| id != name && !id.is_empty());
                    self.write_line(
                        depth,
                        &(quoted(name) + &attributes::write(description.unwrap_or(""), id)),
                    );
                    pending.extend(
                        groups
                            .remove(&key)
                            .into_iter()
                            .flatten()
                            .rev()
                            .map(|group| (depth + 1, Entry::Group(group))),
                    );
                }
                Entry::Group(group) if self.placed.insert(group.category) => {
                    let keyword = self.say_group(&group);
                    self.write_line(depth, keyword);
                    pending.extend(
                        self.members[&group.category]
                            .iter()
                            .rev()
                            .map(|&key| (depth + 1, Entry::Feature(key))),
                    );
                }
                Entry::Group(_) => {}
            }
        }
    }

    /// Marks the rules that a group's keyword says, and returns it.
    fn say_group(&mut self, group: &Group) -> &'static str {
        let is_exclusive = self.is_exclusive(group.category);
        let downward =
            group.downward.filter(|&(_, operation)| operation == ExpressionOperator::Or || !is_exclusive);
        downward
            .iter()
            .map(|&(rule, _)| rule)
            .chain([group.upward])
            .for_each(|rule| self.is_said[rule] = true);
        match downward {
            None if is_exclusive => "[0..1]",
            None => "optional",
            Some(_) if is_exclusive => "alternative",
            Some((_, ExpressionOperator::Or)) if self.members[&group.category].len() > 1 => "or",
            Some(_) => "mandatory",
        }
    }

    /// Marks rules as said by the tree. Returns whether there was any.
    fn say(&mut self, is_wanted: impl Fn(&Rule) -> bool) -> bool {
        let wanted = self.rules.iter().zip(&mut self.is_said).filter(|(rule, _)| is_wanted(rule));
        wanted.map(|(_, is_said)| *is_said = true).count() > 0
    }

    fn is_exclusive(&self, category: Key) -> bool {
        self.model
            .get::<SpecificationCategory>(category)
            .is_some_and(|category| category.implicit_exclusive_condition)
    }

    fn write_constraints(&mut self) -> Result<(), Error> {
        let never = format!("!{}", quoted(&self.root));
        let name = |key| self.names.get(&key).map_or_else(|| never.clone(), |name| quoted(name));
        let mut constraints = String::new();
        let unsaid = self
            .rules
            .iter()
            .zip(&self.is_said)
            .filter(|(rule, is_said)| !**is_said && rule.reason.kind != ReasonKind::Exclusive);
        for (Rule { reason, demand }, _) in unsaid {
            let (keys, sign) = match demand {
                Demand::Implies(condition, included) => (&[*condition, *included][..], " => "),
                Demand::Any(keys) | Demand::AtMostOne(keys) => (&keys[..], " | "),
            };
            let parts: Result<Vec<_>, _> = keys
                .iter()
                .map(|&key| print(self.model, key, Notation::Uvl, &name, MAX_RULE_BYTES))
                .collect();
            let message = "A rule cannot be written as UVL: it is too large, or it contains itself.";
            let parts = parts.map_err(|_| about(reason.object, Finding::error(Kind::Informal, message)))?;
            constraints +=
                &format!("\t{}\n", if parts.is_empty() { never.clone() } else { parts.join(sign) });
        }
        if !constraints.is_empty() {
            self.text += &format!("\nconstraints\n{constraints}");
        }
        Ok(())
    }

    fn write_line(&mut self, depth: usize, content: &str) {
        self.text += &format!("{}{content}\n", "\t".repeat(depth));
    }
}
