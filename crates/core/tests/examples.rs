//! The worked examples.

use armim_core::arm::ObjectType;
use armim_core::examples::Example;
use armim_core::validate;

#[test]
fn the_examples_have_no_findings() {
    for example in Example::all() {
        let report = validate::all(&example.document(), None);
        let messages: Vec<_> =
            report.diagnostics.iter().map(|diagnostic| &diagnostic.finding.message).collect();
        assert!(messages.is_empty(), "{}: {messages:?}", example.name);
    }
}

#[test]
fn each_has_reasons_and_assumptions_and_together_they_use_all_47_entities() {
    let documents: Vec<_> = Example::all().iter().map(Example::document).collect();
    for model in documents.iter().map(|document| document.model()) {
        assert!(model.count(ObjectType::Justification) > 0 && model.count(ObjectType::Assumption) > 0);
    }
    let own = ObjectType::ALL.iter().filter(|of_type| of_type.module().is_some());
    assert_eq!(
        own.filter(|&&of_type| documents.iter().any(|document| document.model().count(of_type) > 0)).count(),
        47
    );
}
