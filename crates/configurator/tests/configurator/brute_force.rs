//! Every answer, beside trying all configurations of small random classes.

use armim_configurator::text::Names;
use armim_configurator::{Choice, Explanation, State};
use armim_core::arm::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::Range;

const SPECIFICATIONS: usize = 8;

/// A bit for each specification of the model, offered or not.
type Configuration = u32;

fn expression() -> impl Strategy<Value = String> {
    let name = (0..SPECIFICATIONS).prop_map(|number| format!("s{number}"));
    name.prop_recursive(3, 10, 4, |inner| {
        let operands = prop::collection::vec(inner.clone(), 2..5);
        prop_oneof![
            inner.prop_map(|operand| format!("not {operand}")),
            operands.clone().prop_map(|operands| format!("({})", operands.join(" and "))),
            operands.clone().prop_map(|operands| format!("({})", operands.join(" or "))),
            operands.prop_map(|operands| format!("oneof({})", operands.join(", "))),
        ]
    })
}

fn rule() -> impl Strategy<Value = (String, &'static str)> {
    let text = prop_oneof![
        3 => (expression(), expression()).prop_map(|(left, right)| format!("{left} => {right}")),
        1 => (expression(), expression()).prop_map(|(left, right)| format!("{left} or not {right}")),
        1 => prop::collection::vec(expression(), 3..5).prop_map(|operands| format!("oneof({})", operands.join(", "))),
    ];
    (text, prop::sample::select(&["validity", "validity", "identification", "part usage"]))
}

fn offer() -> impl Strategy<Value = Option<&'static str>> {
    prop_oneof![
        12 => Just(Some("option")),
        2 => Just(Some("replaceable standard")),
        1 => prop::sample::select(&["non replaceable standard", "identification", "availability"]).prop_map(Some),
        1 => Just(None),
    ]
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1103), failure_persistence: None, ..Config::default() })]

    #[test]
    fn answers_agree_with_brute_force(
        categories in [(prop::bool::weighted(0.4), prop::bool::weighted(0.3)); 3],
        specifications in prop::collection::vec((0..3_usize, offer()), SPECIFICATIONS),
        rules in prop::collection::vec(rule(), 0..6),
        choices in prop::collection::btree_map(0..SPECIFICATIONS, any::<bool>(), 0..3),
    ) {
        let mut range = Range::new();
        let categories: Vec<_> = categories.iter().zip(["a", "b", "c"]).map(|(kind, id)| range.category(id, kind.0, kind.1)).collect();
        for (number, (category, offer)) in specifications.into_iter().enumerate() {
            range.offer(categories[category], &format!("s{number}"), offer);
        }
        for (text, condition_type) in rules {
            let key = range.rule_of_type(&text, condition_type);
            check_printing(&range, key);
        }
        let offered = range.configurator().specifications().to_vec();
        let choice = |(number, is_chosen)| Some(Choice { specification: *offered.get(number)?, is_chosen });
        let oracle = Oracle::new(&range);
        oracle.check_configuring(&choices.into_iter().filter_map(choice).collect::<Vec<_>>());
        oracle.check_analysis();
        assert_eq!(Range::from_uvl(range.to_uvl()).count(), range.count(), "{}", range.to_uvl());
    }
}

/// A rule's text reads back as the same object, and needs no new expression.
fn check_printing(range: &Range, key: Key) {
    let (model, mut change) = (range.model(), armim_core::Transaction::new(""));
    let names = Names::new(model);
    let read = names.parse(model, &names.print(model, key), Some(key), &mut change).unwrap();
    assert!(Some(&read) == model.object(key) && change.is_empty(), "{}", names.print(model, key));
}

/// The definition of a valid configuration, read straight from the objects.
struct Oracle<'a> {
    range: &'a Range,
    specifications: Vec<Key>,
    offered: Vec<Key>,
    /// Every object that demands something, with whether each configuration meets it.
    demands: Vec<(Key, Vec<bool>)>,
}

impl<'a> Oracle<'a> {
    fn new(range: &'a Range) -> Self {
        let model = range.model();
        let offered = model
            .all::<ClassSpecificationAssociation>()
            .map(|(_, link)| link.associated_specification.key())
            .collect();
        let mut oracle = Oracle {
            range,
            specifications: model.keys(ObjectType::Specification).collect(),
            offered,
            demands: Vec::new(),
        };
        let table = |object, key| {
            (0..1 << SPECIFICATIONS).map(|configuration| oracle.meets(key, object, configuration)).collect()
        };
        oracle.demands = model.objects().map(|(key, object)| (key, table(object, key))).collect();
        oracle
    }

    fn meets(&self, key: Key, object: &Object, configuration: Configuration) -> bool {
        let model = self.range.model();
        let holds = |key: Key| self.holds(key, configuration);
        let category = |key: Key| model.get::<Specification>(key).unwrap().category.key();
        let chosen_in =
            |wanted: Key| self.offered.iter().filter(|&&key| category(key) == wanted && holds(key)).count();
        match object {
            Object::Specification(_) => self.offered.contains(&key) || !holds(key),
            Object::SpecificationCategory(own) => !own.implicit_exclusive_condition || chosen_in(key) <= 1,
            Object::ClassCategoryAssociation(link) => {
                !link.mandatory || chosen_in(link.associated_category.key()) >= 1
            }
            Object::ClassSpecificationAssociation(link) => match link.association_type.as_str() {
                "identification" | "non replaceable standard" => holds(link.associated_specification.key()),
                "replaceable standard" => chosen_in(category(link.associated_specification.key())) >= 1,
                _ => true,
            },
            Object::ClassInclusionAssociation(link) => {
                let inclusion = model.get::<SpecificationInclusion>(link.associated_inclusion).unwrap();
                !holds(inclusion.if_condition.key()) || holds(inclusion.included_specification.key())
            }
            Object::ClassConditionAssociation(link) => {
                link.condition_type == "part usage" || holds(link.associated_condition.key())
            }
            _ => true,
        }
    }

    fn holds(&self, key: Key, configuration: Configuration) -> bool {
        let Some(expression) = self.range.model().get::<SpecificationExpression>(key) else {
            return configuration >> self.specifications.binary_search(&key).unwrap() & 1 == 1;
        };
        let holding =
            expression.operand.iter().filter(|operand| self.holds(operand.key(), configuration)).count();
        match expression.operation {
            ExpressionOperator::And => holding == expression.operand.len(),
            ExpressionOperator::Or => holding >= 1,
            ExpressionOperator::OneOf => holding == 1,
            ExpressionOperator::Not => holding == 0,
        }
    }

    fn table(&self, object: Key) -> &[bool] {
        &self.demands.iter().find(|(key, _)| *key == object).unwrap().1
    }

    fn valid(&self, choices: &[Choice], left_out: &[Key]) -> Vec<Configuration> {
        let is_valid = |&configuration: &Configuration| {
            choices.iter().all(|choice| self.holds(choice.specification, configuration) == choice.is_chosen)
                && self
                    .demands
                    .iter()
                    .all(|(key, table)| table[configuration as usize] || left_out.contains(key))
        };
        (0..1 << SPECIFICATIONS).filter(is_valid).collect()
    }

    /// The reasons allow no counterexample, and any fewer do.
    fn check_minimal(&self, explanation: &Explanation, is_counterexample: impl Fn(Configuration) -> bool) {
        use armim_configurator::ReasonKind::{Chosen, RuledOut};
        let allows_one = |skipped: usize| {
            (0..1 << SPECIFICATIONS).filter(|&configuration| is_counterexample(configuration)).any(
                |configuration| {
                    explanation.reasons.iter().enumerate().all(|(position, reason)| match reason.kind {
                        _ if position == skipped => true,
                        Chosen | RuledOut => {
                            self.holds(reason.object, configuration) == (reason.kind == Chosen)
                        }
                        _ => self.table(reason.object)[configuration as usize],
                    })
                },
            )
        };
        assert!(!allows_one(usize::MAX), "not enough: {explanation:?}");
        assert!((0..explanation.reasons.len()).all(allows_one), "not minimal: {explanation:?}");
    }

    fn state(&self, key: Key, valid: &[Configuration]) -> State {
        match valid.iter().filter(|&&configuration| self.holds(key, configuration)).count() {
            0 => State::Impossible,
            all if all == valid.len() => State::Forced,
            _ => State::Open,
        }
    }

    fn check_configuring(&self, choices: &[Choice]) {
        let (configurator, valid) = (self.range.configurator(), self.valid(choices, &[]));
        assert_eq!(configurator.count(choices).finish().to_string(), valid.len().to_string());
        let completed = configurator.complete(choices).finish();
        let bits = |keys: Vec<Key>| {
            keys.iter().map(|key| 1 << self.specifications.binary_search(key).unwrap()).sum()
        };
        assert!(completed.map(bits).map_or(valid.is_empty(), |configuration| valid.contains(&configuration)));
        let states = match configurator.propagate(choices).finish() {
            Ok(states) => states,
            Err(explanation) => {
                assert!(valid.is_empty());
                return self.check_minimal(&explanation, |_| true);
            }
        };
        assert!(!valid.is_empty());
        for (&key, state) in self.offered.iter().zip(states) {
            let (expected, choice) =
                (self.state(key, &valid), choices.iter().find(|choice| choice.specification == key));
            assert_eq!(
                state,
                choice.map_or(expected, |choice| if choice.is_chosen {
                    State::Chosen
                } else {
                    State::RuledOut
                })
            );
            let explanation = configurator.explain(choices, key).finish();
            assert_eq!(explanation.is_none(), expected == State::Open);
            explanation.inspect(|why| {
                self.check_minimal(why, |configuration| {
                    self.holds(key, configuration) != (expected == State::Forced)
                })
            });
        }
    }

    fn check_analysis(&self) {
        let (analysis, valid) = (self.range.configurator().analyze().finish(), self.valid(&[], &[]));
        assert_eq!(analysis.contradiction.is_some(), valid.is_empty());
        if let Some(explanation) = &analysis.contradiction {
            return self.check_minimal(explanation, |_| true);
        }
        for (found, state) in [(&analysis.dead, State::Impossible), (&analysis.core, State::Forced)] {
            let expected: Vec<Key> =
                self.offered.iter().copied().filter(|&key| self.state(key, &valid) == state).collect();
            assert_eq!(found.iter().map(|found| found.object).collect::<Vec<_>>(), expected);
            for found in found {
                self.check_minimal(&found.explanation, |configuration| {
                    self.holds(found.object, configuration) != (state == State::Forced)
                });
            }
        }
        for rule in &analysis.redundant {
            assert!(rule.explanation.reasons.iter().all(|reason| reason.object != rule.object));
            self.check_minimal(&rule.explanation, |configuration| {
                !self.table(rule.object)[configuration as usize]
            });
        }
        // The redundant rules can all go, and then no other can.
        let redundant: Vec<Key> = analysis.redundant.iter().map(|rule| rule.object).collect();
        assert_eq!(self.valid(&[], &redundant), valid);
        let model = self.range.model();
        let conditions =
            model.all::<ClassConditionAssociation>().filter(|(_, link)| link.condition_type != "part usage");
        for rule in
            conditions.map(|(key, _)| key.key()).chain(model.keys(ObjectType::ClassInclusionAssociation))
        {
            assert!(
                redundant.contains(&rule) || self.valid(&[], &[&redundant[..], &[rule]].concat()) != valid
            );
        }
    }
}
