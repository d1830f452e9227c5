//! Rules as text.

use armim_configurator::text::Names;
use armim_core::Transaction;

use crate::support::{Range, bicycle};

fn awkward() -> Range {
    let mut range = bicycle();
    range.options("saddle colour", true, false, &["red", "sky blue", "or", "26\"", "Сталь"]);
    range.options("paint", true, false, &["red", "1.5"]);
    range
}

fn reprinted(text: &str) -> String {
    let mut range = awkward();
    let rule = range.rule(text);
    Names::new(range.model()).print(range.model(), rule)
}

#[test]
fn rules_print_as_they_were_typed() {
    for text in [
        "wide => steel or (alloy and disc)",
        "(steel and disc) and lamp",
        "not (lamp or not dynamo) => oneof(steel, alloy and rim, not wide)",
        "paint.red => \"saddle colour\".red or \"sky blue\" or \"or\" or \"26\"\"\" or Сталь or \"1.5\"",
        "and(lamp)",
    ] {
        assert_eq!(reprinted(text), text);
    }
}

#[test]
fn other_spellings_are_understood() {
    assert_eq!(reprinted("WIDE->!rim&&lamp || “sky blue”"), "wide => (not rim and lamp) or \"sky blue\"");
    assert_eq!(reprinted("((lamp)) AND dynamo and lamp"), "lamp and dynamo");
}

#[test]
fn errors_have_a_column_and_a_cause() {
    let range = awkward();
    let error = |text: &str| {
        let finding = Names::new(range.model())
            .parse(range.model(), text, None, &mut Transaction::new(""))
            .unwrap_err()
            .finding()
            .clone();
        format!("{}: {} {}", finding.column.unwrap(), finding.message, finding.hint.unwrap_or_default())
    };
    for (text, start) in [
        ("Сталь => dinamo", "10: There is no specification “dinamo”."),
        ("lamp => dynamoo", "9: There is no specification “dynamoo”. Did you mean dynamo?"),
        (
            "not red",
            "5: Several specifications are called “red”. Did you mean \"saddle colour\".red or paint.red?",
        ),
        ("lamp =>", "8: Expected a specification, but the rule ends."),
        ("(lamp or rim", "13: Expected and, or, or a closing bracket, but the rule ends."),
        (
            "lamp => rim => disc",
            "13: Expected and, or, or the end of the rule, but found “=>”. A rule has at most one",
        ),
        ("lamp or \"sky", "9: This quotation mark is never closed."),
        ("oneof lamp", "7: Expected an opening bracket, but found “lamp”."),
        ("lamp", "5: One specification alone is not a rule."),
        ("", "1: Expected a specification"),
        (&"(".repeat(100_000), "101: The rule is nested more than 100 levels deep."),
    ] {
        assert!(error(text).starts_with(start), "{}", error(text));
    }
}

#[test]
fn names_and_operators_are_completed() {
    let range = awkward();
    let complete = |text| {
        Vec::from_iter(
            Names::new(range.model())
                .complete(range.model(), text, 3)
                .into_iter()
                .map(|completion| completion.text),
        )
    };
    assert_eq!(complete("lamp => d"), ["lamp => disc", "lamp => dynamo", "lamp => wide"]);
    assert_eq!(complete("not (\"sky b"), ["not (\"sky blue\""]);
    assert_eq!(complete("lamp =>paint."), ["lamp => paint.red", "lamp => \"1.5\""]);
    assert_eq!(complete("lamp "), ["lamp => ", "lamp and ", "lamp or "]);
    assert_eq!(complete("lamp => rim a"), ["lamp => rim and "]);
    assert_eq!(complete("one"), ["oneof("]);
}
