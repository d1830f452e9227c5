//! What is wrong with a document, in plain words, and how to mend it.
//!
//! [`quick`] runs the informal rules. A [`Validation`] also runs the EXPRESS rules, in slices.
//!
//! ```
//! use armim_core::arm::{ClassHierarchy, ClassWithAttributes};
//! use armim_core::{Document, Transaction, validate};
//!
//! let mut change = Transaction::new("Make a mistake");
//! let bolts = change.add(ClassWithAttributes { id: "B".into(), name: "bolts".into(), ..Default::default() });
//! change.add(ClassHierarchy { super_class: bolts.into(), sub_class: bolts.into() });
//! let mut document = Document::new();
//! document.apply(&change)?;
//!
//! let diagnostic = validate::quick(&document).remove(0);
//! assert_eq!(diagnostic.finding.rule.as_deref(), Some("class_hierarchy.acyclic"));
//! document.apply(&diagnostic.fix.unwrap().transaction)?;
//! assert!(validate::all(&document, None).diagnostics.is_empty());
//! # Ok::<(), armim_core::Error>(())
//! ```

mod arm_rules;
mod deferred_drop;
mod duplicate_findings;
mod formal;
mod order;
mod owner;
mod report;
mod validation;

use std::sync::Arc;

use armim_express::Schemas;
pub use armim_express::Tallies;
pub use deferred_drop::DeferredDrop;
pub use report::{NotChecked, Report};
pub use validation::Validation;

pub use crate::rules::{Diagnostic, Fix};
use crate::{Document, modules};

/// The file's syntax findings, its mapping findings and the informal rules: all that needs no EXPRESS.
/// The gravest come first, then in the order of the file.
pub fn quick(document: &Document) -> Vec<Diagnostic> {
    let findings = document.file().findings().into_iter().chain(document.mapping_findings());
    let mut diagnostics: Vec<_> = findings.map(Diagnostic::from).collect();
    for task in modules::informal_tasks(document.model()) {
        task(document.model(), &mut diagnostics);
    }
    owner::place(document, &mut diagnostics);
    sort(&mut diagnostics);
    diagnostics
}

/// A whole [`Validation`] in one call.
pub fn all(document: &Document, schemas: Option<Arc<Schemas>>) -> Report {
    let mut validation = Validation::new(document, schemas);
    while validation.step(document).is_some() {}
    validation.finish()
}

fn sort(diagnostics: &mut [Diagnostic]) {
    diagnostics
        .sort_by_cached_key(|Diagnostic { finding, .. }| (finding.severity, finding.line, finding.column));
}
