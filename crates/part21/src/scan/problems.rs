//! Collects the reader's findings, in bounded number whatever the input.

use crate::syntax::string::Flaw;
use crate::{Finding, Id, Kind, Severity};

/// Findings of one topic share a limit, so that a flood of one cannot hide another.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Topic {
    Outline,
    Damage,
    Stray,
    Repeat,
    String,
    Backslash,
}

impl Topic {
    const ALL: [Self; 6] =
        [Self::Outline, Self::Damage, Self::Stray, Self::Repeat, Self::String, Self::Backslash];

    fn limit(self) -> usize {
        match self {
            Self::Damage | Self::Repeat => 1000,
            Self::Outline | Self::Stray | Self::String => 100,
            Self::Backslash => 10,
        }
    }

    fn summary(self, count: usize) -> Finding {
        let (severity, what) = match self {
            Self::Outline => (Severity::Warning, "faults in the header and sections"),
            Self::Damage => (Severity::Error, "damaged instances"),
            Self::Stray => (Severity::Error, "pieces of unreadable text"),
            Self::Repeat => (Severity::Error, "repeated instance numbers"),
            Self::String => (Severity::Warning, "damaged strings"),
            Self::Backslash => (Severity::Note, "strings with a bare backslash"),
        };
        Finding::new(severity, Kind::Syntax, format!("More {what} are not listed: {count} in all"))
    }
}

/// A finding and the offset in the original text that gives its line and column.
pub(crate) type Problem = (Option<usize>, Finding);

#[derive(Default)]
pub(crate) struct Problems {
    listed: Vec<(Topic, usize, Finding)>,
    counts: [usize; Topic::ALL.len()],
}

impl Problems {
    pub(crate) fn add(&mut self, topic: Topic, offset: usize, finding: impl FnOnce() -> Finding) {
        self.counts[topic as usize] += 1;
        if self.counts[topic as usize] <= topic.limit() {
            self.listed.push((topic, offset, finding()));
        }
    }

    /// Adds the findings of the text that follows.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn append(&mut self, later: Self) {
        let before = self.counts;
        for (topic, offset, finding) in later.listed {
            self.add(topic, offset, || finding);
        }
        self.counts = std::array::from_fn(|topic| before[topic] + later.counts[topic]);
    }

    /// Lists a finding that a file has at most once, and that no limit may hide.
    pub(crate) fn add_single(&mut self, offset: usize, finding: Finding) {
        self.listed.push((Topic::Outline, offset, finding));
    }

    pub(crate) fn add_flaw(&mut self, flaw: Flaw, offset: usize, owner: Option<Id>) {
        let (topic, severity, message, hint) = match flaw {
            Flaw::BareBackslash => (
                Topic::Backslash,
                Severity::Note,
                "A string has a backslash that starts no escape; it is read as a backslash",
                r"The standard writes a backslash as `\\`.",
            ),
            Flaw::BrokenEscape => (
                Topic::String,
                Severity::Warning,
                "A string has a broken escape, so some of its text cannot be decoded",
                r"`\X2\` takes four hexadecimal digits for each character, `\X4\` eight, and both end with `\X0\`.",
            ),
            Flaw::WrongEncoding => (
                Topic::String,
                Severity::Warning,
                "A string has bytes that mean nothing in the file's encoding",
                "If the text looks wrong, choose another encoding.",
            ),
        };
        let finding =
            || Finding { instance: owner, ..Finding::new(severity, Kind::Syntax, message).with_hint(hint) };
        self.add(topic, offset, finding);
    }

    /// The findings in file order, then a count for each topic that passed its limit.
    pub(crate) fn finish(mut self) -> Vec<Problem> {
        self.listed.sort_by_key(|problem| problem.1);
        let floods = Topic::ALL.into_iter().zip(self.counts).filter(|&(topic, count)| count > topic.limit());
        let listed = self.listed.into_iter().map(|(_, offset, finding)| (Some(offset), finding));
        listed.chain(floods.map(|(topic, count)| (None, topic.summary(count)))).collect()
    }
}
