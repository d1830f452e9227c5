//! What the configurator says of small classes, and how it says it.

use armim_configurator::{Choice, Configurator, State, uvl};
use armim_core::Transaction;
use armim_core::arm::*;

use crate::support::{Range, bicycle};

#[test]
fn choices_are_told_apart_from_their_consequences() {
    use State::*;
    let range = bicycle();
    let choices = [Choice::choose(range.key("wide")), Choice::rule_out(range.key("lamp"))];
    let states = range.configurator().propagate(&choices).finish().unwrap();
    assert_eq!(states, [Forced, Impossible, Impossible, Forced, Impossible, RuledOut, Open, Chosen]);
    assert_eq!(range.configurator().count(&choices).finish().to_string(), "2");
    assert_eq!(range.count(), "14");
}

#[test]
fn explanations_are_sentences() {
    let range = bicycle();
    let choices = [Choice::choose(range.key("lamp")), Choice::choose(range.key("wide"))];
    let why =
        |id| range.configurator().explain(&choices, range.key(id)).finish().unwrap().words(range.model());
    assert_eq!(
        why("rim"),
        "You chose wide. If wide, then disc and steel. At most one from brakes can be chosen."
    );
    assert_eq!(why("carbon"), "A rule demands: not carbon.");
    assert_eq!(range.configurator().explain(&[], range.key("lamp")).finish(), None);
}

#[test]
fn completion_keeps_the_standards_and_adds_nothing_needless() {
    let range = bicycle();
    let complete = |ids: &[&str]| {
        let choices: Vec<_> = ids.iter().map(|id| Choice::choose(range.key(id))).collect();
        range.configurator().complete(&choices).finish().map(|keys| range.labels(keys).join(" "))
    };
    assert_eq!(complete(&[]).unwrap(), "steel rim");
    assert_eq!(complete(&["lamp"]).unwrap(), "steel rim lamp dynamo");
    assert_eq!(complete(&["alloy", "lamp"]).unwrap(), "alloy disc lamp dynamo");
    assert_eq!(complete(&["carbon"]), None);
}

#[test]
fn findings_name_their_objects() {
    let mut range = bicycle();
    range.rule("wide => not rim");
    range.rule("oneof(dynamo, carbon)");
    let findings = range.configurator().analyze().finish().findings(range.model());
    let messages: Vec<_> = findings.iter().map(|finding| finding.message.as_str()).collect();
    assert_eq!(
        messages,
        [
            "carbon can never be chosen in range.",
            "dynamo is always chosen in range.",
            "The rule “If lamp, then dynamo” of range is redundant.",
            "The rule “If wide, then not rim” of range is redundant.",
        ]
    );
    assert_eq!(findings[0].object, Some(range.key("carbon").to_string()));
    assert_eq!(
        findings[1].hint.as_deref(),
        Some("A rule demands: not carbon. A rule demands: exactly one of (dynamo, carbon).")
    );
}

#[test]
fn an_empty_mandatory_category_voids_the_class() {
    let mut range = bicycle();
    range.category("saddle", true, true);
    let findings = range.configurator().analyze().finish().findings(range.model());
    assert!(findings.len() == 1 && findings[0].is_error());
    assert_eq!(
        findings[0].hint.as_deref(),
        Some("Something from saddle must be chosen, but the class offers nothing from it.")
    );
    assert_eq!(range.count(), "0");
}

#[test]
fn a_subclass_inherits_only_identification() {
    let mut range = Range::new();
    let category = range.category("marks", false, false);
    for (id, kind) in [("badge", "identification"), ("bell", "non replaceable standard"), ("flag", "option")]
    {
        range.offer(category, id, Some(kind));
    }
    range.rule("badge => bell");
    let (top, mut higher) = (range.class, range.class);
    for id in ["middle", "lowest"] {
        range.class = range.add_class(id);
        let link = ProductClassRelationship {
            relating: higher,
            related: range.class,
            relation_type: "hierarchy".into(),
            description: None,
        };
        range.add(link);
        higher = range.class;
    }
    range.options("extras", false, false, &["a", "b"]);
    assert_eq!(range.labels(range.configurator().specifications().to_vec()), ["badge", "a", "b"]);
    assert_eq!(range.count(), "4");

    let lowest = range.class;
    range.class = top;
    range.rule_of_type("a or b", "identification");
    range.rule_of_type("not a", "validity");
    range.class = lowest;
    assert_eq!(range.count(), "3");
}

#[test]
fn hard_questions_can_be_given_up() {
    let (mut range, holes) = (Range::new(), 0..12);
    for pigeon in 0..=holes.end {
        let ids: Vec<String> = holes.clone().map(|hole| format!("p{pigeon}h{hole}")).collect();
        range.options(
            &format!("p{pigeon}"),
            false,
            true,
            &ids.iter().map(String::as_str).collect::<Vec<_>>(),
        );
    }
    for hole in holes.clone() {
        let ids: Vec<String> = (0..=holes.end).map(|pigeon| format!("p{pigeon}h{hole}")).collect();
        range.rule(&format!("oneof({})", ids.join(", ")));
    }
    let mut steps = 0..3;
    assert_eq!(range.configurator().count(&[]).run_while(|| steps.next().is_some()), None);
}

#[test]
fn deep_and_shared_expressions_need_no_stack() {
    let mut range = bicycle();
    let mut change = Transaction::new("Nest");
    let mut expression = Ref::new(range.key("lamp"));
    for _ in 0..2000 {
        let mut join = |operation, operand| {
            change.add(SpecificationExpression { operation, operand, ..Default::default() }).into()
        };
        let with = |id| vec![expression, Ref::new(range.key(id))];
        let halves =
            vec![join(ExpressionOperator::And, with("disc")), join(ExpressionOperator::And, with("rim"))];
        expression = join(ExpressionOperator::Or, halves);
    }
    let (associated_product_class, associated_condition) = (range.class, expression.cast());
    change.add(ClassConditionAssociation {
        condition_type: "validity".into(),
        associated_product_class,
        description: None,
        associated_condition,
    });
    range.document.apply(&change).unwrap();
    let choices = [Choice::choose(range.key("disc"))];
    assert_eq!(range.configurator().count(&choices).finish().to_string(), "3");
    assert!(uvl::export(range.model(), range.class).unwrap_err().to_string().contains("too large"));
}

#[test]
fn an_expression_that_contains_itself_is_refused() {
    let mut range = bicycle();
    let key = range.rule("lamp or dynamo");
    let mut change = Transaction::new("Loop");
    let operand = vec![Ref::new(range.key("lamp")), Ref::new(key)];
    change.put(key, SpecificationExpression { id: Some("loop".into()), operand, ..Default::default() });
    range.document.apply(&change).unwrap();
    let refusal = Configurator::new(range.model(), range.class).err().unwrap();
    assert_eq!(refusal.finding().object, Some(key.to_string()));
}
