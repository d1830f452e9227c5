//! A finding with its object and its fix, and what rules are written in.

use armim_part21::{Finding, Kind, Severity};

use crate::arm::{Key, Object};
use crate::{Model, Transaction};

/// A finding, with the object that it leads to and a way to mend it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong, and where. Its `object` is this diagnostic's, as text.
    pub finding: Finding,
    /// The object that the finding is about, or whose helper its instance is.
    pub object: Option<Key>,
    /// The obvious remedy, if there is one.
    pub fix: Option<Fix>,
}

/// A change that clears a finding. It holds for the document as it was when checked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, for a button: "Remove this link".
    pub label: String,
    /// The change, with the same label.
    pub transaction: Transaction,
}

/// Adds a diagnostic for each breach of one informal rule, or of a small family.
pub(crate) type Check = fn(&Model, &mut Vec<Diagnostic>);

/// A piece of work on the informal rules that is short enough for one slice.
pub(crate) type Task = Box<dyn FnOnce(&Model, &mut Vec<Diagnostic>)>;

/// A rule that the standard states in prose, or that is ours.
pub(crate) struct Rule {
    pub(crate) name: &'static str,
    pub(crate) severity: Severity,
    pub(crate) hint: &'static str,
}

impl Rule {
    pub(crate) fn broken_by(&self, object: impl Into<Key>, message: impl Into<String>) -> Diagnostic {
        let object = object.into();
        let mut finding =
            Finding::new(self.severity, Kind::Informal, message).with_rule(self.name).with_hint(self.hint);
        finding.instance = object.instance();
        Diagnostic { finding, object: Some(object), fix: None }
    }
}

impl Diagnostic {
    pub(crate) fn with_fix(self, fix: impl Into<Option<Fix>>) -> Diagnostic {
        Diagnostic { fix: fix.into(), ..self }
    }
}

impl From<Finding> for Diagnostic {
    fn from(finding: Finding) -> Diagnostic {
        Diagnostic { finding, object: None, fix: None }
    }
}

impl Fix {
    pub(crate) fn new(label: impl Into<String>, build: impl FnOnce(&mut Transaction)) -> Fix {
        let label = label.into();
        let mut transaction = Transaction::new(&label);
        build(&mut transaction);
        Fix { label, transaction }
    }

    pub(crate) fn replacing(label: impl Into<String>, key: impl Into<Key>, object: impl Into<Object>) -> Fix {
        Fix::new(label, |change| change.put(key, object))
    }

    pub(crate) fn removing(label: impl Into<String>, key: impl Into<Key>) -> Fix {
        Fix::new(label, |change| change.remove(key))
    }
}

/// An object's label, as it stands in a message.
pub(crate) fn quoted(model: &Model, key: impl Into<Key>) -> String {
    format!("\"{}\"", model.label(key))
}

/// `a, b and c`, cut short where there are many.
pub(crate) fn listed(names: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 5;
    let hidden = names.len().saturating_sub(SHOWN);
    let mut names: Vec<_> = names.take(SHOWN).collect();
    if hidden > 0 {
        names.push(format!("{hidden} more"));
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
