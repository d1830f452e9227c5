//! The user's own schemas.

use armim_messages::{Effect, Message, Upload};

use crate::driver::Driver;

const SHOP: &str = "SCHEMA shop; ENTITY bolt; size : REAL; WHERE wr1 : size > 0; END_ENTITY; END_SCHEMA;";

fn bolts() -> Driver {
    Driver::open(
        "bolts.stp",
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(('Shop { 1 2 3 }'));ENDSEC;DATA;#1=BOLT(-1.);#2=BOLT(2.);ENDSEC;END-ISO-10303-21;",
    )
}

#[test]
fn cancelled_checking_says_so_and_can_be_run_again() {
    let mut editor = bolts();
    editor.send(Message::Attach(vec![Upload { name: "shop.exp".into(), bytes: SHOP.into() }])).wait();
    editor.select("2").select("#2").fill("size", "3.");

    assert!(!editor.press("Cancel").findings().contains("error"));
    assert!(editor.frame.findings.coverage.starts_with("Cancelled"));
    assert!(editor.press("Check again").findings().contains("1 error"));
}

#[test]
fn a_dropped_schema_checks_this_document_and_later_ones() {
    let mut first = bolts();
    assert!(!first.findings().contains("error"));
    first.send(Message::Attach(vec![Upload { name: "shop.exp".into(), bytes: SHOP.into() }]));
    assert!(first.findings().contains("1 error"));

    let mut later = bolts();
    later.session.recall(first.session.take_entries().filter_map(|(key, bytes)| Some((key, bytes?))));
    assert!(later.findings().contains("1 error"));
    assert_eq!(later.session.take_entries().count(), 0);
}

#[test]
fn a_schema_is_saved_under_its_own_name() {
    let mut editor = Driver::empty();
    editor.send(Message::Attach(vec![Upload { name: "shop.exp".into(), bytes: SHOP.into() }]));
    editor.press("EXPRESS").press("Save .exp");
    assert!(editor.effects.contains(&Effect::Download { name: "shop.exp".into(), bytes: SHOP.into() }));
}

#[test]
fn schemas_are_begun_copied_added_and_forgotten() {
    let mut editor = Driver::empty();
    let changes = |editor: &mut Driver| -> Vec<Option<String>> {
        editor
            .session
            .take_entries()
            .map(|(_, bytes)| bytes.map(|bytes| String::from_utf8(bytes).unwrap()))
            .collect()
    };
    editor.press("Schema").press("EXPRESS").press("Edit a copy");
    assert!(matches!(&changes(&mut editor)[..], [Some(copy)] if copy.contains("SCHEMA my_Classification")));
    editor.press("New");
    assert!(matches!(&changes(&mut editor)[..], [Some(new)] if new.starts_with("SCHEMA my_schema;")));
    editor.upload("Add .exp", "shop.exp", SHOP);
    assert_eq!(changes(&mut editor), [Some(SHOP.into())]);
    editor.complete("Forget", &[]);
    assert_eq!(changes(&mut editor), [None]);
}
