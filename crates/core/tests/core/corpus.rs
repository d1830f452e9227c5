//! Real files from many exporters.

use std::fs;

use armim_core::arm::ObjectType;
use armim_core::{Document, Transaction, validate};
use armim_part21::{File, Kind, ReadOptions};

use crate::support::{canonical, find, open, reference};

/// The files in which `quick` finds more than syntax, each for a fault that was confirmed by reading it.
const FAULTY: [(&str, &str); 3] = [
    ("catia4-ap227-mitre.stp", "its frame_of_reference refers to nothing"),
    ("stdeveloper-ap238-cc3-milling.stp", "its formation refers to nothing"),
    ("variant-jsdai-ap210-characterized-class.stp", r#"is called "V", but its property is called """#),
];

#[armim_reference::test]
fn every_file_lifts_without_noise_and_its_model_survives_json() {
    let folder = reference("corpus");
    let mut lifted = 0;
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let Ok(file) = File::read(fs::read(&path).unwrap(), ReadOptions::default()) else { continue };
        let (document, name) = (Document::from(file), path.file_name().unwrap().to_str().unwrap());
        lifted += 1;
        let findings = validate::quick(&document).into_iter().map(|diagnostic| diagnostic.finding);
        let messages: Vec<_> =
            findings.filter(|found| found.kind != Kind::Syntax).map(|found| found.message).collect();
        match FAULTY.iter().find(|(faulty, _)| *faulty == name) {
            Some((_, fault)) => {
                assert!(messages.iter().any(|message| message.contains(fault)), "{messages:?}")
            }
            None => assert_eq!(messages, [""; 0], "{name}"),
        }
        if document.model().count(ObjectType::OtherInstance) == 0 {
            let (json, mut copy) = (document.model().to_json(), Document::new());
            copy.apply(&Transaction::from_json(&json).unwrap())
                .unwrap_or_else(|error| panic!("{name}: {error}"));
            assert!(canonical(&copy.model().to_json()) == canonical(&json), "{name}");
        }
    }
    assert!(lifted >= 70);
}

#[armim_reference::test]
fn files_with_classes_show_them() {
    use ObjectType::*;
    let folder = reference("corpus");
    let expected = [
        ("variant-jsdai-ap210-characterized-class.stp", ClassificationAttribute, "R"),
        ("variant-mentor-ap210-characterized-class.stp", ClassHierarchy, "panel is a kind of tool"),
        ("variant-zuken-ap210-characterized-class-large.stp", ClassificationAssociation, "pcb in board type"),
        ("ecco-ap210-do214.stp", Class, "electrical conductivity"),
        ("edm-ap209-ats1-result.stp", Class, "default-gpvv-type"),
    ];
    for (name, object_type, label) in expected {
        let document = open(fs::read(folder.join(name)).unwrap());
        let model = document.model();
        let key = find(model, object_type, label);
        assert!(object_type != Class || model.members_of(key).len() == 1, "{name}");
    }
}
