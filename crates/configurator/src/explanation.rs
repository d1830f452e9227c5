//! Why something is so, as objects and in words.

use armim_core::Model;
use armim_core::arm::{Key, Object};
use armim_part21::Finding;

use crate::class::category_of;
use crate::text::print::{Notation, print};

/// A longer expression is cut short in an explanation.
const MAX_BYTES: usize = 240;

/// Choices and rules that together make something so. With any one of them left out, it no longer is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The choices, and then the rules.
    pub reasons: Vec<Reason>,
}

impl Explanation {
    /// One sentence for each reason.
    pub fn words(&self, model: &Model) -> String {
        if self.reasons.is_empty() {
            return "It holds whatever is chosen.".into();
        }
        self.reasons.iter().map(|reason| reason.words(model)).collect::<Vec<_>>().join(" ")
    }
}

/// One choice or rule in an explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// What kind of choice or rule it is, which also says what the object is.
    pub kind: ReasonKind,
    /// The object to look at, or to change.
    pub object: Key,
}

/// The kinds of [`Reason`], each with the type of its object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReasonKind {
    /// The user chose the `Specification`.
    Chosen,
    /// The user ruled out the `Specification`.
    RuledOut,
    /// A rule names the `Specification`, but the class does not offer it.
    NotOffered,
    /// The `Class_specification_association` is an identification or a non replaceable standard.
    Always,
    /// The `Class_specification_association` is a replaceable standard.
    Standard,
    /// The `Class_category_association` is mandatory.
    Mandatory,
    /// The `Class_category_association` is mandatory, and the class offers nothing of the category.
    MandatoryButEmpty,
    /// The `Specification_category` is exclusive.
    Exclusive,
    /// The inclusion of the `Class_inclusion_association` must hold.
    Inclusion,
    /// The condition of the `Class_condition_association` must hold.
    Condition,
}

impl Reason {
    /// The reason as a sentence.
    pub fn words(&self, model: &Model) -> String {
        let (subject, owner) = match model.object(self.object) {
            Some(Object::ClassSpecificationAssociation(link)) => {
                (link.associated_specification.key(), link.associated_product_class.key())
            }
            Some(Object::ClassCategoryAssociation(link)) => {
                (link.associated_category.key(), link.associated_product_class.key())
            }
            _ => (self.object, self.object),
        };
        let name = || model.label(subject);
        match self.kind {
            ReasonKind::Chosen => format!("You chose {}.", name()),
            ReasonKind::RuledOut => format!("You ruled out {}.", name()),
            ReasonKind::NotOffered => format!("The class does not offer {}.", name()),
            ReasonKind::Always => format!("Every {} has {}.", model.label(owner), name()),
            ReasonKind::Standard => format!(
                "{} is standard, unless something else from {} is chosen.",
                name(),
                model.label(category_of(model, subject))
            ),
            ReasonKind::Mandatory => format!("Something from {} must be chosen.", name()),
            ReasonKind::MandatoryButEmpty => {
                format!("Something from {} must be chosen, but the class offers nothing from it.", name())
            }
            ReasonKind::Exclusive => format!("At most one from {} can be chosen.", name()),
            ReasonKind::Inclusion => format!("{}.", rule_words(model, subject)),
            ReasonKind::Condition => format!("A rule demands: {}.", rule_words(model, subject)),
        }
    }
}

/// The inclusion or the condition of an association, in words.
pub(crate) fn rule_words(model: &Model, association: Key) -> String {
    let words = |key: Key| {
        print(model, key, Notation::Words, &|key| model.label(key), MAX_BYTES)
            .unwrap_or_else(|start| start + "…")
    };
    match model.object(association) {
        Some(Object::ClassConditionAssociation(rule)) => words(rule.associated_condition.key()),
        Some(Object::ClassInclusionAssociation(rule)) => match model.object(rule.associated_inclusion) {
            Some(Object::SpecificationInclusion(inclusion)) => {
                format!(
                    "If {}, then {}",
                    words(inclusion.if_condition.key()),
                    words(inclusion.included_specification.key())
                )
            }
            _ => model.label(association),
        },
        _ => model.label(association),
    }
}

/// Makes a finding name its object.
pub(crate) fn about(object: Key, mut finding: Finding) -> Finding {
    finding.instance = object.instance();
    finding.with_object(object.to_string())
}
