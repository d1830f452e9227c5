//! The reference samples and the corpus.

use std::fs;

use armim_core::Transaction;
use armim_core::arm::{ObjectType, Part};

use crate::support::{SAMPLES, canonical, from_json, open, reference, reopened};

#[armim_reference::test]
fn each_sample_lifts_to_its_json() {
    let folder = reference("samples");
    for name in SAMPLES {
        let document = open(fs::read(folder.join(format!("{name}.stp"))).unwrap());
        let expected = fs::read_to_string(folder.join(format!("{name}.json"))).unwrap();
        assert_eq!(document.mapping_findings().collect::<Vec<_>>(), [], "{name}");
        assert_eq!(canonical(&document.model().to_json()), canonical(&expected), "{name}");
    }
}

#[armim_reference::test]
fn each_sample_survives_lowering_and_lifting() {
    let folder = reference("samples");
    for name in SAMPLES {
        let json = fs::read_to_string(folder.join(format!("{name}.json"))).unwrap();
        let document = from_json(&json);
        assert_eq!(canonical(&document.model().to_json()), canonical(&json), "{name}");
        assert_eq!(reopened(&document).model(), document.model(), "{name}");
    }
}

#[armim_reference::test]
fn removing_any_object_of_a_sample_leaves_a_sound_file_and_can_be_undone() {
    let folder = reference("samples");
    for name in SAMPLES {
        let original = fs::read(folder.join(format!("{name}.stp"))).unwrap();
        let mut document = open(original.clone());
        for key in document.model().objects().map(|(key, _)| key).collect::<Vec<_>>() {
            let mut change = Transaction::new("Remove");
            change.remove(key);
            document.apply(&change).unwrap_or_else(|error| panic!("{name} {key}: {error}"));
            let file = document.file();
            let targets: Vec<_> = file.ids().flat_map(|id| file.get(id).unwrap().references()).collect();
            assert!(targets.iter().all(|&target| file.contains(target)), "{name} {key}");
            assert_eq!(document.model().object(key), None, "{name} {key}");
            assert_eq!(document.mapping_findings().count(), 0, "{name} {key}");
            assert_eq!(reopened(&document).model(), document.model(), "{name} {key}");
            document.undo();
            assert_eq!(document.file().to_bytes(), original);
        }
    }
}

#[armim_reference::test]
fn a_cad_assembly_has_its_parts_and_usages() {
    let folder = reference("corpus");
    let document = open(fs::read(folder.join("datakit-ap214-as1.stp")).unwrap());
    let model = document.model();
    assert_eq!(model.count(ObjectType::PartViewDefinition), 9);
    assert_eq!(model.count(ObjectType::NextAssemblyUsage), 13);
    assert!(model.all::<Part>().any(|(_, part)| part.id == "bolt"));
    assert_eq!(model.count(ObjectType::NumericalItemWithUnit), 0, "validation properties are not objects");
}
