//! Faults in schema text, collected by span and turned into findings at the end.

use std::collections::BTreeMap;

use armim_part21::{Finding, Kind, Severity};

use crate::{Schemas, Span};

/// More findings than this in one source say only that it is not EXPRESS.
const MOST_PER_SOURCE: usize = 500;

/// The first fault found at each place.
#[derive(Default)]
pub(crate) struct Problems(BTreeMap<Span, Finding>);

impl Problems {
    pub(crate) fn syntax(&mut self, span: Span, message: String) {
        self.add(span, Severity::Error, Kind::Syntax, message);
    }

    pub(crate) fn error(&mut self, span: Span, message: String) -> &mut Finding {
        self.add(span, Severity::Error, Kind::Structure, message)
    }

    pub(crate) fn warning(&mut self, span: Span, message: String) -> &mut Finding {
        self.add(span, Severity::Warning, Kind::Structure, message)
    }

    fn add(&mut self, span: Span, severity: Severity, kind: Kind, message: String) -> &mut Finding {
        let place = Span { end: span.start, ..span };
        self.0.entry(place).or_insert_with(|| Finding::new(severity, kind, message))
    }

    /// Whether so much is wrong that parsing on would help nobody.
    pub(crate) fn is_hopeless(&self, count_before_source: usize) -> bool {
        self.len() - count_before_source >= MOST_PER_SOURCE
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn into_findings(self, schemas: &Schemas) -> Vec<Finding> {
        let place = |(span, mut finding): (Span, Finding)| {
            let (line, column) = schemas.position(span);
            finding.file = Some(schemas[span.source].name().to_owned());
            (finding.line, finding.column) = (Some(line), Some(column));
            finding
        };
        self.0.into_iter().map(place).collect()
    }
}
