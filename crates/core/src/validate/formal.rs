//! Putting the findings of the EXPRESS engine into the modules' own words.

use crate::mim::{Cache, Source};
use crate::rules::{Breach, Diagnostic};
use crate::{Document, modules};

/// Gives the findings of the modules' formal rules their words and fixes.
pub(super) fn explain(document: &Document, diagnostics: &mut [Diagnostic]) {
    let cache = Cache::default();
    let (source, first_new_id) = (Source::new(document.file(), &cache), document.file().next_id());
    for Diagnostic { finding, fix, .. } in diagnostics.iter_mut().filter(|found| found.finding.is_error()) {
        let Some(explanation) =
            modules::explanations().find(|known| Some(known.rule) == finding.rule.as_deref())
        else {
            continue;
        };
        finding.hint = Some(explanation.hint.into());
        let node = finding.instance.and_then(|id| source.node(id));
        let breach = node.map(|node| Breach { model: document.model(), node, first_new_id });
        if let Some(explained) = breach.as_ref().and_then(explanation.explain) {
            (finding.message, *fix) = explained;
        }
    }
}
