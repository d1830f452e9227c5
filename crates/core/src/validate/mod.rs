//! What is wrong with a document, in plain words, and how to mend it.
//!
//! [`quick`] is fast enough to run after every edit. A [`Validation`] also runs the EXPRESS rules, in slices.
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

pub(crate) mod cycles;
mod diagnostic;
pub(crate) mod duplicates;
#[cfg(test)]
pub(crate) mod fixture;
mod owner;
mod report;
mod validation;

use std::sync::Arc;

use armim_express::Schemas;
pub(crate) use diagnostic::{Check, Rule, listed, quoted};
pub use diagnostic::{Diagnostic, Fix};
pub use report::{NotChecked, Report, Tallies};
pub use validation::Validation;

use crate::{Document, modules};

/// The file's syntax findings, its mapping findings and the informal rules: all that needs no EXPRESS.
/// The gravest come first, then in the order of the file.
pub fn quick(document: &Document) -> Vec<Diagnostic> {
    let mut diagnostics = syntax(document);
    diagnostics.extend(of_objects(document));
    owner::place(document, &mut diagnostics);
    diagnostics
}

/// A whole [`Validation`] in one call.
pub fn all(document: &Document, schemas: Option<Arc<Schemas>>) -> Report {
    let mut validation = Validation::new(document, schemas);
    while validation.step(document).is_some() {}
    validation.finish()
}

fn syntax(document: &Document) -> Vec<Diagnostic> {
    document.file().findings().into_iter().map(Diagnostic::from).collect()
}

/// The mapping findings and the informal rules.
fn of_objects(document: &Document) -> Vec<Diagnostic> {
    let mut diagnostics: Vec<_> = document.mapping_findings().map(Diagnostic::from).collect();
    for check in modules::checks() {
        check(document.model(), &mut diagnostics);
    }
    diagnostics
}
