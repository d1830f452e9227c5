//! The one kind of report that every layer of Armim gives.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Id;

/// Something wrong or worth knowing, with its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// How much it matters.
    pub severity: Severity,
    /// Which kind of check found it.
    pub kind: Kind,
    /// `entity.label` or `rule_name.label`, in lower case.
    pub rule: Option<String>,
    /// The instance that it is about.
    pub instance: Option<Id>,
    /// The line, from 1.
    pub line: Option<u32>,
    /// The column, from 1.
    pub column: Option<u32>,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// The schema file that the line and column are in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The EXPRESS text of the rule.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule_text: Option<String>,
    /// The key of the ARM object that it is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub object: Option<String>,
}

impl Finding {
    /// A finding with no place yet.
    pub fn new(severity: Severity, kind: Kind, message: impl Into<String>) -> Self {
        Self {
            severity,
            kind,
            rule: None,
            instance: None,
            line: None,
            column: None,
            message: message.into(),
            hint: None,
            file: None,
            rule_text: None,
            object: None,
        }
    }

    /// An error.
    pub fn error(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, kind, message)
    }

    /// A warning.
    pub fn warning(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, kind, message)
    }

    /// A note.
    pub fn note(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, kind, message)
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::error(Kind::Syntax, message)
    }

    /// Sets the line and column.
    #[must_use]
    pub fn at(self, line: u32, column: u32) -> Self {
        Self { line: Some(line), column: Some(column), ..self }
    }

    /// Sets the instance.
    #[must_use]
    pub fn with_instance(self, id: Id) -> Self {
        Self { instance: Some(id), ..self }
    }

    /// Sets the rule's name.
    #[must_use]
    pub fn with_rule(self, rule: impl Into<String>) -> Self {
        Self { rule: Some(rule.into()), ..self }
    }

    /// Sets the hint.
    #[must_use]
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Sets the schema file.
    #[must_use]
    pub fn with_file(self, file: impl Into<String>) -> Self {
        Self { file: Some(file.into()), ..self }
    }

    /// Sets the rule's text.
    #[must_use]
    pub fn with_rule_text(self, text: impl Into<String>) -> Self {
        Self { rule_text: Some(text.into()), ..self }
    }

    /// Sets the ARM object's key.
    #[must_use]
    pub fn with_object(self, key: impl Into<String>) -> Self {
        Self { object: Some(key.into()), ..self }
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Prints the place and the message on one line.
impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(out, "{file}: ")?;
        }
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(out, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(out, "line {line}: ")?,
            _ => {}
        }
        out.write_str(&self.message)
    }
}

impl std::error::Error for Finding {}

/// How much a finding matters. The gravest sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The data breaks the standard or its schema.
    Error,
    /// The data is usable, but probably not what was meant.
    Warning,
    /// Worth knowing.
    Note,
}

impl fmt::Display for Severity {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

/// The kind of check behind a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// The text cannot be read as written.
    Syntax,
    /// Types, attributes or references do not fit the schema.
    Structure,
    /// A WHERE rule of an entity or type.
    Where,
    /// A UNIQUE rule.
    Unique,
    /// The bounds of an INVERSE attribute.
    Inverse,
    /// A global rule.
    Global,
    /// A rule that the standard states in prose.
    Informal,
    /// Instances that cannot be lifted to ARM objects.
    Mapping,
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Syntax => "syntax",
            Self::Structure => "structure",
            Self::Where => "where",
            Self::Unique => "unique",
            Self::Inverse => "inverse",
            Self::Global => "global",
            Self::Informal => "informal",
            Self::Mapping => "mapping",
        })
    }
}
