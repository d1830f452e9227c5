//! A whole validation: its schemas, its slices, and where its findings lead.

use std::collections::BTreeSet;
use std::fs;
use std::sync::Arc;

use armim_core::validate::{self, Validation};
use armim_core::{Document, Transaction};
use armim_express::{Schemas, Source};
use armim_part21::{Id, Severity, Value};

use crate::generator::ValidModel;
use crate::support::{SAMPLES, errors, open, reference, reopened, with_data};

const PART: &str =
    "#1=APPLICATION_CONTEXT('');\n#2=PRODUCT_CONTEXT('',#1,'');\n#3=PRODUCT('B','bolt',$,(#2));\n";

fn schemas(text: &str) -> Option<Arc<Schemas>> {
    Some(Arc::new(Schemas::compile([Source::new("given.exp", text)])))
}

fn rules(document: &Document, schemas: Option<Arc<Schemas>>) -> Vec<String> {
    let diagnostics = validate::all(document, schemas).diagnostics.into_iter();
    diagnostics.map(|found| found.finding.rule.unwrap_or(found.finding.kind.to_string())).collect()
}

fn generated() -> Document {
    let mut document = Document::new();
    document.apply(&ValidModel::new(1).transaction).unwrap();
    reopened(&document)
}

#[armim_reference::test]
fn the_samples_have_only_the_findings_that_they_deserve() {
    let folder = reference("samples");
    let expected: [&[&str]; 4] = [
        &["classification_attribute.has_value"; 2],
        &[],
        &["assumption.justified"; 2],
        &["class_condition_association.needs_configuration"],
    ];
    for (name, expected) in SAMPLES.into_iter().zip(expected) {
        let document = open(fs::read(folder.join(format!("{name}.stp"))).unwrap());
        assert_eq!(rules(&document, None), expected, "{name}");
        assert_eq!(validate::all(&document, None).diagnostics, validate::quick(&document), "{name}");
    }
}

#[test]
fn progress_only_rises() {
    let (document, mut shares) = (generated(), vec![0.0]);
    let mut validation = Validation::new(&document, None);
    shares.extend(std::iter::from_fn(|| validation.step(&document)).chain([1.0]));
    assert!(shares.len() > 10 && shares.is_sorted(), "{shares:?}");
    assert_eq!(validation.step(&document), None);
    let rules = validation.finish().rules;
    assert!(rules.passed > 100 && rules.failed + rules.not_evaluated == 0, "{rules:?}");
}

#[test]
fn a_validation_is_freed_in_many_pieces_before_and_after_its_end() {
    let document = generated();
    let pieces_at = |share: f64| {
        let mut validation = Validation::new(&document, None);
        while validation.step(&document).is_some_and(|done| done < share) {}
        validation.dismantle().count()
    };
    let pieces = [0.8, 1.1].map(pieces_at);
    assert!(pieces.iter().all(|&count| count > 10), "{pieces:?}");
}

#[test]
fn an_unknown_type_is_not_checked_unless_schemas_are_given() {
    let document = with_data("SHOP", &format!("{PART}#4=WIDGET(#3);"));
    let report = validate::all(&document, None);
    assert_eq!((report.diagnostics.len(), report.not_checked.instances), (0, 1));
    assert_eq!(Vec::from_iter(report.not_checked.types), [("WIDGET".into(), 1)]);

    let report = validate::all(&document, schemas("SCHEMA shop; ENTITY bolt; END_ENTITY; END_SCHEMA;"));
    assert_eq!((errors(&report.diagnostics).len(), report.not_checked.instances), (4, 0));
}

#[test]
fn given_schemas_bring_informal_rules_only_for_our_objects() {
    let text = "SCHEMA shop; ENTITY product_definition; a, b, c, d : OPTIONAL STRING; END_ENTITY;
                ENTITY assumption; a, b : OPTIONAL STRING; END_ENTITY; END_SCHEMA;";
    let view = "#1=PRODUCT_DEFINITION($,$,$,$);";
    assert_eq!(rules(&with_data("SHOP", view), schemas(text)), [""; 0]);
    let both = with_data("SHOP", &format!("{view}\n#2=ASSUMPTION('a',$);"));
    assert_eq!(rules(&both, schemas(text)), ["mapping", "object.filled_in", "assumption.justified"]);
}

#[test]
fn either_order_of_product_class_fits_the_listing() {
    let listing = "SCHEMA shop; ENTITY context; END_ENTITY;
        ENTITY characterized_object; name : STRING; description : OPTIONAL STRING; END_ENTITY;
        ENTITY concept; id, name : STRING; description : OPTIONAL STRING; market_context : context; END_ENTITY;
        ENTITY product_class SUBTYPE OF (characterized_object, concept); END_ENTITY; END_SCHEMA;";
    let data = "#1=CONTEXT();#2=PRODUCT_CLASS('A','a',$,#1,'',$);#3=PRDCLS('',$,'B','b',$,#1);";
    assert_eq!(rules(&with_data("SHOP", data), schemas(listing)), [""; 0]);
}

#[test]
fn a_fault_in_any_instance_leads_to_an_object_and_a_line() {
    let mut document = generated();
    let mut change = Transaction::new("Give every instance a value too many");
    for id in document.file().ids() {
        let mut instance = document.file().get(id).unwrap();
        instance.records.iter_mut().for_each(|record| record.values.push(Value::Unset));
        change.set_instance(id, instance);
    }
    document.apply(&change).unwrap();
    let mut diagnostics = validate::all(&document, None).diagnostics;
    diagnostics.retain(|found| found.finding.severity == Severity::Error);
    let blamed: BTreeSet<_> = diagnostics.iter().filter_map(|found| found.finding.instance).collect();
    let spared = document.file().ids().filter(|id| !blamed.contains(id)).map(|id| document.file().source(id));
    assert_eq!(spared.flatten().collect::<Vec<_>>(), [""; 0]);
    for found in diagnostics {
        let id = found.finding.instance.unwrap();
        assert!(found.object.is_some(), "{:?}", document.file().source(id));
        assert_eq!(found.finding.object, found.object.map(|key| key.to_string()));
        assert_eq!(found.finding.line, document.file().position(id).map(|position| position.line));
    }
}

#[test]
fn a_helper_leads_to_its_own_object() {
    let data = "#1=PRODUCT_CONCEPT_FEATURE_CATEGORY('cover','');\n#2=PRODUCT_CONCEPT_FEATURE('linen','',$);
                #3=APPLIED_GROUP_ASSIGNMENT(#1,(#2));\n#4=OBJECT_ROLE('specification category member',5);
                #5=ROLE_ASSOCIATION(#4,#3);\n#6=CARTESIAN_POINT('',7);";
    let diagnostics = validate::all(&with_data("ARMIM_MIM", data), None).diagnostics;
    let object_of =
        |id| diagnostics.iter().find(|found| found.finding.instance == Some(Id(id))).unwrap().object;
    assert_eq!((object_of(4), object_of(6)), (Some(Id(2).into()), None));
}
