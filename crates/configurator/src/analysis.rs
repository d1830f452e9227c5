//! What is odd about a product class, whatever a user chooses.

use armim_core::Model;
use armim_core::arm::Key;
use armim_part21::{Finding, Kind, Severity};

use crate::class::Encoded;
use crate::explanation::{about, rule_words};
use crate::logic::{Literal, Search};
use crate::task::Meter;
use crate::{Explanation, Reason, ReasonKind};

/// What [`Configurator::analyze`](crate::Configurator::analyze) found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Analysis {
    /// The product class.
    pub class: Key,
    /// Why the class has no valid configuration. If so, the lists are empty.
    pub contradiction: Option<Explanation>,
    /// The specifications that no valid configuration has.
    pub dead: Vec<Explained>,
    /// The specifications that every valid configuration has.
    pub core: Vec<Explained>,
    /// The class's inclusion and condition associations that follow from its other rules. All of them
    /// can be removed together.
    pub redundant: Vec<Explained>,
}

/// An object that the analysis found, and why.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explained {
    /// The specification, or the rule's association with the class.
    pub object: Key,
    /// The rules that make it so.
    pub explanation: Explanation,
}

pub(crate) async fn analyze(class: &Encoded, meter: &Meter) -> Analysis {
    let mut analysis = Analysis { class: class.class, ..Analysis::default() };
    let mut search = match Search::new(&class.formula, meter).await {
        Ok(search) => search,
        Err(premises) => return Analysis { contradiction: Some(class.explanation(premises)), ..analysis },
    };
    let explained = |object, premises| Explained { object, explanation: class.explanation(premises) };

    search.settle(class.specifications.len()).await;
    let literals = (0..class.specifications.len())
        .flat_map(|variable| [false, true].map(|value| Literal::new(variable, value)));
    let settled: Vec<Literal> = literals.filter(|&literal| search.holds(literal)).collect();
    search.forget();
    for literal in settled {
        let list = if literal.value() { &mut analysis.core } else { &mut analysis.dead };
        let premises = search.refute(&[], &[vec![!literal]]).await;
        list.extend(premises.map(|premises| explained(class.specifications[literal.variable()], premises)));
    }

    // Backwards, so that of two equal rules the later one is the redundant one.
    for &rule in class.written_rules.iter().rev() {
        let premises = search.drop_if_implied(rule).await;
        analysis.redundant.extend(premises.map(|premises| explained(class.reasons[rule].object, premises)));
    }
    analysis.redundant.reverse();
    analysis
}

impl Analysis {
    /// The analysis as findings that name their objects, each with its explanation as the hint. A
    /// specification that is core only because the class says so gets none.
    pub fn findings(&self, model: &Model) -> Vec<Finding> {
        let class = model.label(self.class);
        let finding = |severity, rule: &str, object, message: String, explanation: &Explanation| {
            let finding =
                Finding::new(severity, Kind::Informal, message).with_rule(format!("product_class.{rule}"));
            about(object, finding.with_hint(explanation.words(model)))
        };
        let void = self.contradiction.iter().map(|explanation| {
            let message = format!("{class} has no valid configuration.");
            finding(Severity::Error, "no_valid_configuration", self.class, message, explanation)
        });
        let dead = self.dead.iter().map(|Explained { object, explanation }| {
            let message = format!("{} can never be chosen in {class}.", model.label(*object));
            finding(Severity::Warning, "dead_specification", *object, message, explanation)
        });
        let is_declared = |core: &Explained| {
            matches!(core.explanation.reasons[..], [Reason { kind: ReasonKind::Always, .. }])
        };
        let core =
            self.core.iter().filter(|core| !is_declared(core)).map(|Explained { object, explanation }| {
                let message = format!("{} is always chosen in {class}.", model.label(*object));
                finding(Severity::Note, "core_specification", *object, message, explanation)
            });
        let redundant = self.redundant.iter().map(|Explained { object, explanation }| {
            let message = format!("The rule “{}” of {class} is redundant.", rule_words(model, *object));
            finding(Severity::Note, "redundant_rule", *object, message, explanation)
        });
        void.chain(dead).chain(core).chain(redundant).collect()
    }
}
