//! What makes a configuration of a product class valid.

mod encode;

use std::collections::BTreeMap;

use armim_core::arm::*;
use armim_core::{Error, Model};
use armim_part21::{Finding, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::explanation::{Explanation, Reason, ReasonKind};
use crate::logic::{Formula, Literal, Premise};

/// The description of the associations that stand for the tree of a feature model.
pub(crate) const FEATURE_TREE: &str = "feature tree";

/// How a class offers a specification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Offer {
    /// It may be chosen: `option`, `availability`, and any type that the standard does not name.
    Optional,
    /// It is chosen unless another of its category is: `replaceable standard`.
    Standard,
    /// It is always chosen: `non replaceable standard` and `identification`.
    Always,
}

/// The specifications that a class offers, its own and the inherited ones, with how it offers each.
pub fn offers(model: &Model, class: Key) -> BTreeMap<Key, Offer> {
    let mut offers = BTreeMap::new();
    for (_, specification, offer) in associations(model, class) {
        offers.entry(specification).and_modify(|known| *known = offer.max(*known)).or_insert(offer);
    }
    offers
}

/// One thing that a class demands of its configurations.
pub(crate) struct Rule {
    pub(crate) reason: Reason,
    pub(crate) demand: Demand,
}

/// The keys are of specifications or expressions.
pub(crate) enum Demand {
    Any(Vec<Key>),
    AtMostOne(Vec<Key>),
    Implies(Key, Key),
}

/// All that a class demands, but for choosing only what it offers.
pub(crate) fn rules(model: &Model, class: Key, members: &BTreeMap<Key, Vec<Key>>) -> Vec<Rule> {
    let mut rules = Vec::new();
    let mut add = |kind, object, demand| rules.push(Rule { reason: Reason { kind, object }, demand });
    let members_of = |category: Key| members.get(&category).cloned().unwrap_or_default();
    for (association, specification, offer) in associations(model, class) {
        match offer {
            Offer::Always => add(ReasonKind::Always, association, Demand::Any(vec![specification])),
            Offer::Standard => add(
                ReasonKind::Standard,
                association,
                Demand::Any(members_of(category_of(model, specification))),
            ),
            Offer::Optional => {}
        }
    }
    for (key, usage) in model.using::<ClassCategoryAssociation>(class).filter(|(_, usage)| usage.mandatory) {
        let members = members_of(usage.associated_category.key());
        let kind = if members.is_empty() { ReasonKind::MandatoryButEmpty } else { ReasonKind::Mandatory };
        add(kind, key.key(), Demand::Any(members));
    }
    for (&category, members) in members.iter().filter(|(_, members)| members.len() > 1) {
        if model
            .get::<SpecificationCategory>(category)
            .is_some_and(|category| category.implicit_exclusive_condition)
        {
            add(ReasonKind::Exclusive, category, Demand::AtMostOne(members.clone()));
        }
    }
    for (key, association) in model.using::<ClassInclusionAssociation>(class) {
        if let Some(inclusion) = model.get::<SpecificationInclusion>(association.associated_inclusion) {
            let demand =
                Demand::Implies(inclusion.if_condition.key(), inclusion.included_specification.key());
            add(ReasonKind::Inclusion, key.key(), demand);
        }
    }
    for owner in lineage(model, class) {
        for (key, condition) in model.using::<ClassConditionAssociation>(owner) {
            if says(&condition.condition_type, "identification")
                || owner == class && says(&condition.condition_type, "validity")
            {
                add(
                    ReasonKind::Condition,
                    key.key(),
                    Demand::Any(vec![condition.associated_condition.key()]),
                );
            }
        }
    }
    rules
}

/// The specifications of each category.
pub(crate) fn by_category(
    model: &Model,
    specifications: impl IntoIterator<Item = Key>,
) -> BTreeMap<Key, Vec<Key>> {
    let mut members = BTreeMap::<Key, Vec<Key>>::new();
    for specification in specifications {
        members.entry(category_of(model, specification)).or_default().push(specification);
    }
    members
}

pub(crate) fn category_of(model: &Model, specification: Key) -> Key {
    model
        .get::<Specification>(specification)
        .map(|specification| specification.category.key())
        .unwrap_or_default()
}

/// Each association that applies to the class, with its specification.
fn associations(model: &Model, class: Key) -> impl Iterator<Item = (Key, Key, Offer)> {
    lineage(model, class).into_iter().flat_map(move |owner| {
        model.using::<ClassSpecificationAssociation>(owner).filter_map(move |(key, association)| {
            let is = |name| says(&association.association_type, name);
            let offer = match () {
                () if is("identification") => Offer::Always,
                () if owner != class => return None,
                () if is("non replaceable standard") => Offer::Always,
                () if is("replaceable standard") => Offer::Standard,
                () => Offer::Optional,
            };
            Some((key.key(), association.associated_specification.key(), offer))
        })
    })
}

/// The class, and all above it in the hierarchy.
fn lineage(model: &Model, class: Key) -> Vec<Key> {
    let (mut lineage, mut seen, mut next) = (vec![class], FxHashSet::from_iter([class]), 0);
    while let Some(&lower) = lineage.get(next) {
        next += 1;
        let links = model.using::<ProductClassRelationship>(lower).map(|(_, link)| link);
        let upward =
            links.filter(|link| link.related.key() == lower && says(&link.relation_type, "hierarchy"));
        lineage.extend(upward.map(|link| link.relating.key()).filter(|&higher| seen.insert(higher)));
    }
    lineage
}

fn says(text: &str, keyword: &str) -> bool {
    text.trim().eq_ignore_ascii_case(keyword)
}

/// A class as a formula, whose first variables are the offered specifications.
pub(crate) struct Encoded {
    pub(crate) class: Key,
    pub(crate) specifications: Vec<Key>,
    pub(crate) formula: Formula,
    /// For each of the formula's rules, what it stands for.
    pub(crate) reasons: Vec<Reason>,
    /// The rules that someone wrote, and could do without if others imply them.
    pub(crate) written_rules: Vec<usize>,
    /// Each replaceable standard, and the options of its category that can replace it.
    pub(crate) standards: Vec<(Literal, Vec<Literal>)>,
}

impl Encoded {
    pub(crate) fn new(model: &Model, class: Key) -> Result<Encoded, Error> {
        if model.get::<ProductClass>(class).is_none() {
            return Err(Finding::error(Kind::Informal, format!("{class} is not a product class.")).into());
        }
        let offers = offers(model, class);
        let members = by_category(model, offers.keys().copied());
        let mut formula = Formula::default();
        let literals: FxHashMap<Key, Literal> =
            offers.keys().map(|&key| (key, formula.add_variable())).collect();
        let standard = |(&key, _): (&Key, _)| {
            let options =
                members[&category_of(model, key)].iter().filter(|&other| offers[other] == Offer::Optional);
            (literals[&key], options.map(|option| literals[option]).collect())
        };
        let standards = offers.iter().filter(|(_, offer)| **offer == Offer::Standard).map(standard).collect();
        let (formula, reasons) = encode::encode(model, formula, literals, rules(model, class, &members))?;
        let written_rules =
            (0..reasons.len()).filter(|&rule| is_written(model, class, reasons[rule])).collect();
        Ok(Encoded {
            class,
            specifications: offers.into_keys().collect(),
            formula,
            reasons,
            written_rules,
            standards,
        })
    }

    pub(crate) fn literal(&self, specification: Key, value: bool) -> Option<Literal> {
        self.specifications.binary_search(&specification).ok().map(|variable| Literal::new(variable, value))
    }

    pub(crate) fn explanation(&self, premises: Vec<Premise>) -> Explanation {
        let reason = |premise| match premise {
            Premise::Rule(rule) => self.reasons[rule],
            Premise::Choice(literal) => Reason {
                kind: if literal.value() { ReasonKind::Chosen } else { ReasonKind::RuledOut },
                object: self.specifications[literal.variable()],
            },
        };
        Explanation { reasons: premises.into_iter().map(reason).collect() }
    }
}

/// Whether a rule is the class's own inclusion or condition, and not a part of an imported feature tree.
fn is_written(model: &Model, class: Key, reason: Reason) -> bool {
    match model.object(reason.object) {
        Some(Object::ClassInclusionAssociation(rule)) => rule.description.as_deref() != Some(FEATURE_TREE),
        Some(Object::ClassConditionAssociation(rule)) => rule.associated_product_class.key() == class,
        _ => false,
    }
}
