//! Groups of features, and how many of them go with their parent.

use armim_core::arm::{ExpressionOperator, Key};

use super::lex::{Fault, Token};
use crate::expressions::Expressions;

/// A cardinality that would need more expressions than this is refused.
const MAX_EXPRESSIONS: usize = 100_000;

/// How many of a group's features are chosen when its parent is. `None` stands for all of them.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cardinality {
    least: Option<usize>,
    most: Option<usize>,
}

impl Cardinality {
    /// Reads the line that starts a group.
    pub(super) fn read(tokens: &[Token<'_>]) -> Result<Cardinality, Fault> {
        let words: Vec<&str> = tokens.iter().map(|token| token.source).collect();
        let bounds = || match words[..] {
            ["mandatory"] => Some((None, None)),
            ["optional"] => Some((Some(0), None)),
            ["or"] => Some((Some(1), None)),
            ["alternative"] => Some((Some(1), Some(1))),
            ["[", least, "..", "*", "]"] => Some((Some(least.parse().ok()?), None)),
            ["[", least, "..", most, "]"] | ["[", least @ most, "]"] => {
                Some((Some(least.parse().ok()?), Some(most.parse().ok()?)))
            }
            _ => None,
        };
        let expected = "a group on a line of its own (mandatory, optional, or, alternative or [1..2])";
        bounds()
            .map(|(least, most)| Cardinality { least, most })
            .ok_or_else(|| Fault::unexpected(&tokens[0], expected))
    }

    pub(super) fn is_exclusive(self) -> bool {
        self.most == Some(1)
    }

    pub(super) fn words(self) -> String {
        match (self.least, self.most) {
            (None, _) => "All of these".into(),
            (Some(0), None) => "Any of these".into(),
            (Some(least), None) => format!("At least {least} of these"),
            (Some(least), Some(most)) if least == most => format!("Exactly {least} of these"),
            (Some(least), Some(most)) => format!("{least} to {most} of these"),
        }
    }

    /// What the parent calls for, beyond what an exclusive category says; `None` if it is too large to state.
    pub(super) fn demands(
        self,
        parent: Key,
        features: &[Key],
        expressions: &mut Expressions<'_>,
    ) -> Option<Vec<Key>> {
        let mut demands = Vec::new();
        match self.least.unwrap_or(features.len()) {
            0 => {}
            least if least > features.len() => demands.push(expressions.not(parent)),
            least => demands.push(at_least(least, features, expressions)?),
        }
        if let Some(most) = self.most.filter(|&most| most != 1 && most < features.len()) {
            let too_many = at_least(most + 1, features, expressions)?;
            demands.push(expressions.not(too_many));
        }
        Some(demands)
    }
}

/// An expression for "at least this many", which is between one and all of the features.
fn at_least(least: usize, features: &[Key], expressions: &mut Expressions<'_>) -> Option<Key> {
    let spare = features.len() - least;
    if least == 1 || spare == 0 {
        let operation = if least == 1 { ExpressionOperator::Or } else { ExpressionOperator::And };
        return Some(expressions.join(operation, features.to_vec()));
    }
    (least.saturating_mul(spare) <= MAX_EXPRESSIONS / 2).then_some(())?;
    // After round `found`, entry `missed` says that more than `found` of the first `found + missed + 1` are chosen.
    let mut reached = Vec::new();
    for found in 0..least {
        let mut round: Vec<Key> = Vec::new();
        for missed in 0..=spare {
            let with_last =
                reached.get(missed).copied().into_iter().chain([features[found + missed]]).collect();
            let with_last = expressions.join(ExpressionOperator::And, with_last);
            round.push(expressions.join(
                ExpressionOperator::Or,
                round.last().copied().into_iter().chain([with_last]).collect(),
            ));
        }
        reached = round;
    }
    reached.pop()
}
