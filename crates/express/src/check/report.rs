//! What a check finds, and the wording of it.

use std::collections::BTreeMap;

use armim_part21::{File, Finding, Id, Kind};
use rustc_hash::FxHashMap;

use super::RULE_STEPS;
use crate::eval::{Data, Evaluated, MAX_CALLS, Stop, Value};
use crate::syntax::Logical;
use crate::{AttributeId, Schemas, Span, WhereRule};

/// How many findings are kept. The tallies still count all.
const MAX_FINDINGS: usize = 200_000;
/// A rule that has run out of steps this often is not tried again: each try takes the whole budget.
const MAX_OVERRUNS: u64 = 5;
/// How many elements of an aggregate, and how many characters of a string, a message quotes.
const MAX_QUOTED: (usize, usize) = (6, 60);

/// The result of a [`Check`](super::Check).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Those of instances in the order of their numbers, then those of global rules.
    pub findings: Vec<Finding>,
    /// How the rules ended. A rule of an entity or a type counts once for each instance or value.
    pub rules: Tallies,
    /// How many instances of each type a partial schema does not know.
    pub not_checked: BTreeMap<String, usize>,
}

/// How often a rule ended each way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tallies {
    /// It was true.
    pub passed: u64,
    /// It was false.
    pub failed: u64,
    /// It was neither, which EXPRESS does not count as a breach.
    pub unknown: u64,
    /// It could not be run to its end.
    pub not_evaluated: u64,
}

/// One labelled rule of an entity, a type or a global rule.
#[derive(Clone, Copy)]
pub(super) struct Rule<'a> {
    pub(super) kind: Kind,
    pub(super) owner: &'a str,
    pub(super) label: Option<&'a str>,
    /// Its position in its clause, which names it if it has no label.
    pub(super) position: usize,
    pub(super) span: Span,
}

impl<'a> Rule<'a> {
    pub(super) fn of_clause(kind: Kind, owner: &'a str, position: usize, clause: &'a WhereRule) -> Self {
        Rule { kind, owner, label: clause.label.as_deref(), position, span: clause.span }
    }

    /// What an attribute's declaration demands.
    pub(super) fn of_attribute(kind: Kind, schemas: &'a Schemas, id: AttributeId) -> Self {
        let attribute = &schemas[id];
        let owner = &schemas[attribute.entity].name;
        Rule { kind, owner, label: Some(&attribute.name), position: 0, span: attribute.span }
    }

    pub(super) fn name(self) -> String {
        let label = self.label.map_or_else(|| (self.position + 1).to_string(), Into::into);
        format!("{}.{label}", self.owner).to_lowercase()
    }

    pub(super) fn finding(self, schemas: &Schemas, message: String) -> Finding {
        Finding::error(self.kind, message).with_rule(self.name()).with_rule_text(schemas.text(self.span))
    }
}

/// What a file gets away with here, and might not elsewhere.
#[derive(Clone, Copy)]
pub(super) enum Liberty {
    IntegerForReal,
    RecordOrder,
}

#[derive(Default)]
pub(super) struct Log {
    pub(super) report: Report,
    omitted: usize,
    /// Whether each [`Liberty`] has its note.
    noted: [bool; 2],
    /// For each rule that was given up: the position of its finding, how often, and how often for lack of steps.
    given_up: FxHashMap<Span, (usize, u64, u64)>,
}

impl Log {
    pub(super) fn add(&mut self, finding: Finding) {
        if self.report.findings.len() < MAX_FINDINGS {
            self.report.findings.push(finding)
        } else {
            self.omitted += 1
        }
    }

    /// How many findings there have been.
    pub(super) fn len(&self) -> usize {
        self.report.findings.len() + self.omitted
    }

    /// Notes the first instance that takes a liberty.
    pub(super) fn note_once(&mut self, liberty: Liberty, id: Id) {
        if std::mem::replace(&mut self.noted[liberty as usize], true) {
            return;
        }
        let message = match liberty {
            Liberty::IntegerForReal => {
                format!("{id} has an integer where a real belongs, as in `1` for `1.`")
            }
            Liberty::RecordOrder => format!("The records of {id} are not in alphabetical order"),
        };
        let hint = "Armim reads it, but a strict reader would not. Only the first such place is listed.";
        self.add(Finding::note(Kind::Structure, message).with_instance(id).with_hint(hint));
    }

    pub(super) fn is_hopeless(&self, rule: Rule<'_>) -> bool {
        !self.given_up.is_empty()
            && self.given_up.get(&rule.span).is_some_and(|&(.., overruns)| overruns >= MAX_OVERRUNS)
    }

    /// Counts how a rule ended. Returns whether it failed, which the caller then reports.
    pub(super) fn count(
        &mut self,
        schemas: &Schemas,
        rule: Rule<'_>,
        instance: Option<Id>,
        outcome: Evaluated<Logical>,
    ) -> bool {
        let rules = &mut self.report.rules;
        match outcome {
            Ok(Logical::True) => rules.passed += 1,
            Ok(Logical::Unknown) => rules.unknown += 1,
            Ok(Logical::False) => rules.failed += 1,
            Err(stop) => {
                rules.not_evaluated += 1;
                let findings = &mut self.report.findings;
                let (_, times, overruns) = self.given_up.entry(rule.span).or_insert_with(|| {
                    let message = format!("{} was not evaluated: {}", rule.name(), reason(stop));
                    let mut finding = rule.finding(schemas, message);
                    (finding.severity, finding.instance) = (armim_part21::Severity::Warning, instance);
                    findings.push(finding);
                    (findings.len() - 1, 0, 0)
                });
                *times += 1;
                *overruns += u64::from(stop == Stop::Steps);
            }
        }
        outcome == Ok(Logical::False)
    }

    pub(super) fn into_report(mut self, file: &File) -> Report {
        let findings = &mut self.report.findings;
        for &(position, times, _) in self.given_up.values().filter(|&&(_, times, _)| times > 1) {
            findings[position].hint = Some(format!("It was not evaluated {times} times in all."));
        }
        for finding in findings.iter_mut() {
            if let Some(position) = finding.instance.and_then(|id| file.position(id)) {
                (finding.line, finding.column) = (Some(position.line), Some(position.column));
            }
        }
        if self.omitted > 0 {
            findings.push(Finding::note(
                Kind::Structure,
                format!("{} more findings are not listed", self.omitted),
            ));
        }
        self.report
    }
}

fn reason(stop: Stop) -> String {
    match stop {
        Stop::Steps => format!(
            "it took more than its budget of {RULE_STEPS} steps for one instance, so it may never end"
        ),
        Stop::Depth => format!(
            "it nests too deeply (the limit is {MAX_CALLS} calls), so the data or the rule may be cyclic"
        ),
        Stop::Damaged => "it needs a part of the schema that has an error".into(),
    }
}

/// A value as a message quotes it.
pub(super) fn quoted(schemas: &Schemas, value: &Value) -> String {
    match &value.data {
        Data::None => "unset".into(),
        Data::Integer(number) => number.to_string(),
        Data::Real(number) => format!("{number:?}"),
        Data::Logical(logical) => format!("{logical:?}").to_uppercase(),
        Data::String(text) => format!("'{}'", shortened(&text.text)),
        Data::Bits(bits) => format!("%{}", shortened(bits)),
        Data::Item(item) => schemas.symbols.name(*item).into(),
        Data::Instance(id) => id.to_string(),
        Data::Constructed(row) => {
            let name = row.shape.lineage.last().map_or("instance", |&entity| &schemas[entity].name);
            format!("a constructed {name}")
        }
        Data::Aggregate(aggregate) if aggregate.nesting > 2 => {
            format!("{} aggregates", aggregate.elements.len())
        }
        Data::Aggregate(aggregate) => {
            let first = aggregate.elements.iter().take(MAX_QUOTED.0).map(|element| quoted(schemas, element));
            let rest = (aggregate.elements.len() > MAX_QUOTED.0)
                .then(|| format!("… {} in all", aggregate.elements.len()));
            format!("({})", first.chain(rest).collect::<Vec<_>>().join(", "))
        }
    }
}

pub(super) fn shortened(text: &str) -> String {
    text.char_indices().nth(MAX_QUOTED.1).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
