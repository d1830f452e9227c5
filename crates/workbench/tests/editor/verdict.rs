//! The bar says that all is well only of what was wholly checked.

use armim_messages::{Message, Tone, Upload};

use crate::driver::Driver;

fn shop(data: &str, declarations: Option<&str>) -> Driver {
    let mut editor = Driver::open(
        "shop.stp",
        format!(
            "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
             FILE_SCHEMA(('SHOP'));ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;"
        ),
    );
    if let Some(declarations) = declarations {
        let bytes = format!("SCHEMA shop; {declarations} END_SCHEMA;").into();
        editor.send(Message::Attach(vec![Upload { name: "shop.exp".into(), bytes }]));
    }
    editor
}

const BOLT: &str = "ENTITY bolt; size : REAL; END_ENTITY;";

fn verdict(editor: &Driver) -> (&str, Tone) {
    (&editor.frame.findings.summary.label, editor.frame.findings.tone)
}

#[test]
fn only_a_file_that_was_wholly_checked_is_green() {
    assert_eq!(verdict(shop("#1=BOLT(1.);", Some(BOLT)).wait()), ("Findings: none", Tone::Good));
    assert_eq!(
        verdict(shop("#1=BOLT(1.);", None).wait()),
        ("Findings: not checked against a schema", Tone::Warning)
    );
    assert_eq!(
        verdict(shop("#1=BOLT(1.);#2=APPLICATION_CONTEXT('design');", None).wait()),
        ("Findings: none in what was checked", Tone::Normal)
    );
}

#[test]
fn a_check_that_is_running_or_cancelled_is_not_green() {
    let mut editor = shop("#1=BOLT(1.);", Some(BOLT));
    assert_eq!(verdict(&editor), ("Findings: none so far", Tone::Muted));
    editor.wait().select("1").select("#1").fill("size", "3.");
    assert_eq!(verdict(editor.press("Cancel").wait()), ("Findings: none in what was checked", Tone::Normal));
}

#[test]
fn rules_that_could_not_be_run_and_faults_in_the_schema_limit_the_verdict() {
    let endless = "ENTITY bolt; size : REAL; WHERE wr1 : again(size); END_ENTITY;
                   FUNCTION again(size : REAL) : BOOLEAN; RETURN (again(size + 1)); END_FUNCTION;";
    let faulty = format!("{BOLT} ENTITY nut; size : missing; END_ENTITY;");
    for (declarations, reason) in [(endless, "1 not evaluated"), (&faulty, "The schema has errors")] {
        let mut editor = shop("#1=BOLT(1.);", Some(declarations));
        let (label, tone) = verdict(editor.wait());
        assert!(label.ends_with("in what was checked") && tone != Tone::Good, "{label}");
        assert!(editor.frame.findings.coverage.contains(reason), "{}", editor.frame.findings.coverage);
    }
}

#[test]
fn checking_lasts_until_every_product_class_is_analysed() {
    let dead_feature = "features\n  lamp\n    mandatory\n      bulb\n    optional\n      candle\nconstraints\n  bulb => !candle\n";
    let mut editor = Driver::open("lamp.uvl", dead_feature);
    while editor.frame.findings.progress.is_some() {
        editor.session.work();
        editor.send(Message::Go(editor.frame.place.clone()));
    }
    assert!(verdict(&editor).0.contains("warning"), "{:?}", verdict(&editor));
}
