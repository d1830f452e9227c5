//! Exports to the protocols, and AP239 ARM files coming in.

use armim_core::arm::*;
use armim_core::examples::Example;
use armim_core::{Document, Export, Protocol, Transaction, validate};
use armim_express::{CheckOptions, Schemas, Source};

use crate::properties::{generated, seeds};
use crate::support::{SAMPLES, canonical, errors, find, open, reference, with_data};

const OFFICIAL: [(Protocol, &str); 4] = [
    (Protocol::Ap242, "ap242"),
    (Protocol::Ap214, "ap214e3"),
    (Protocol::Ap239, "ap239-mim"),
    (Protocol::Ap239Arm, "ap239-arm"),
];

/// The rules that the manual names as contradicting the modules.
const UNMEETABLE: [&str; 3] = [
    "external_version_assignments_are_valid.wr1",
    "plib_class_reference_requires_version.wr2",
    "consistent_uncertainty.wr3",
];

fn example(name: &str) -> Document {
    Example::all().iter().find(|example| example.name == name).unwrap().document()
}

fn losses(export: &Export) -> Vec<String> {
    export.losses.iter().map(ToString::to_string).collect()
}

fn reopened(export: &Export) -> Document {
    open(export.file.to_bytes())
}

#[armim_reference::test]
fn no_export_breaks_an_official_rule_that_can_be_met() {
    let root = reference("");
    let mut documents: Vec<_> =
        Example::all().iter().map(|example| (example.name.to_string(), example.document())).collect();
    documents.extend(SAMPLES.map(|name| {
        (format!("{name}.stp"), open(std::fs::read(root.join(format!("samples/{name}.stp"))).unwrap()))
    }));
    documents.extend(seeds(3).map(|seed| (format!("seed {seed}"), generated(seed))));
    let mut broken = Vec::new();
    for (protocol, name) in OFFICIAL {
        let official = Schemas::compile([Source::new(
            name,
            std::fs::read(root.join(format!("schemas/long/{name}.exp"))).unwrap(),
        )]);
        for (title, document) in &documents {
            let export =
                document.export(protocol).unwrap_or_else(|error| panic!("{title} as {protocol}: {error}"));
            let report = official.check(&export.file, CheckOptions::default());
            let announced: Vec<_> = UNMEETABLE
                .iter()
                .filter(|&rule| export.notes.iter().any(|note| note.contains(rule)))
                .collect();
            let errors = report.findings.iter().filter(|finding| finding.is_error());
            let errors =
                errors.filter(|finding| !announced.iter().any(|&rule| finding.message.contains(rule)));
            broken
                .extend(errors.map(|finding| format!("{title} as {protocol}: {:?} {finding}", finding.rule)));
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn every_object_is_exported_or_listed() {
    for (protocol, _) in &OFFICIAL[..3] {
        for document in Example::all().iter().map(Example::document).chain(seeds(2).map(generated)) {
            let export = document.export(*protocol).unwrap();
            let after = reopened(&export);
            assert_eq!(after.mapping_findings().count(), 0);
            for (key, object) in
                document.model().objects().filter(|(key, _)| after.model().object(*key).is_none())
            {
                let is_listed = export.losses.iter().any(|loss| loss.key == Some(key));
                let is_detail = object.object_type().module().is_none()
                    && document.model().referrers(key).next().is_some();
                assert!(is_listed || is_detail, "{protocol}: {object:?}");
            }
        }
    }
}

#[test]
fn ap242_keeps_product_classes_whole_and_lists_the_reasons() {
    let document = example("sofa");
    let export = document.export(Protocol::Ap242).unwrap();
    let after = reopened(&export);
    let of_module = |document: &Document| {
        let objects =
            document.model().objects().filter(|(_, object)| object.object_type().module() == Some(1103));
        objects.map(|(key, object)| (key, object.clone())).collect::<Vec<_>>()
    };
    assert_eq!(of_module(&after), of_module(&document));
    let reasons = export.losses.iter().filter(|loss| loss.subject.starts_with("Justification \""));
    assert_eq!(reasons.count(), document.model().count(ObjectType::Justification));
    assert_eq!(losses(&after.export(Protocol::Ap242).unwrap()), [""; 0]);
    assert_eq!(after.export(Protocol::Ap242).unwrap().file.to_bytes(), export.file.to_bytes());
}

#[test]
fn ap239_has_plain_classes_and_says_what_they_lack() {
    let mut change = Transaction::default();
    let bolt = change.add(Part { id: "B".into(), ..Default::default() });
    let class = ClassWithAttributes {
        id: "F".into(),
        name: "fasteners".into(),
        version_id: Some("2".into()),
        ..Default::default()
    };
    let assigned_class = change.add(class).into();
    change.add(ClassificationAssociation { assigned_class, items: vec![bolt.into()], ..Default::default() });
    let mut document = Document::new();
    document.apply(&change).unwrap();

    let export = document.export(Protocol::Ap239).unwrap();
    assert_eq!(
        losses(&export),
        ["version_id of Class_with_attributes \"fasteners\": AP239 MIM has only Class"]
    );
    let after = reopened(&export);
    assert_eq!(after.model().members_of(find(after.model(), ObjectType::Class, "fasteners")).len(), 1);
}

#[test]
fn the_arm_export_comes_back_as_the_mim_export_with_its_class_tree() {
    for name in ["aircraft", "circuit"] {
        let arm = example(name).export(Protocol::Ap239Arm).unwrap();
        let back = reopened(&arm).export(Protocol::Armim).unwrap();
        assert_eq!(losses(&back), [""; 0], "{name}");
        let (back, original) = (reopened(&back), example(name));
        assert_eq!(errors(&validate::all(&back, None).diagnostics), [""; 0], "{name}");
        for &of_type in ObjectType::ALL.iter().filter(|of_type| matches!(of_type.module(), Some(1250 | 1251)))
        {
            assert_eq!(back.model().count(of_type), original.model().count(of_type), "{name}: {of_type:?}");
        }
        let again =
            reopened(&reopened(&back.export(Protocol::Ap239Arm).unwrap()).export(Protocol::Armim).unwrap());
        assert_eq!(canonical(&again.model().to_json()), canonical(&back.model().to_json()), "{name}");
    }
    let screws = example("screws");
    let back =
        reopened(&reopened(&screws.export(Protocol::Ap239Arm).unwrap()).export(Protocol::Armim).unwrap());
    assert_eq!(
        back.model().count(ObjectType::ClassHierarchy),
        screws.model().count(ObjectType::ClassHierarchy)
    );
}

#[test]
fn any_model_survives_the_arm_as_far_as_its_export_says() {
    for seed in seeds(3) {
        let back =
            reopened(&generated(seed).export(Protocol::Ap239Arm).unwrap()).export(Protocol::Armim).unwrap();
        assert_eq!(losses(&back), [""; 0], "seed {seed}");
    }
}

#[test]
fn a_plcs_file_is_converted_and_the_rest_is_listed() {
    let plcs = with_data(
        "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF",
        "#1=PART('/IGNORE','pump','/IGNORE');
         #2=IDENTIFICATION_ASSIGNMENT('P-1','/IGNORE',$,(#1,#3));
         #3=ORGANIZATION('/IGNORE','works');
         #4=JUSTIFICATION('J1',$,'cheap',$);
         #5=JUSTIFICATION_ASSIGNMENT(#4,$,#6,'why');
         #6=ACTIVITY_METHOD('paint',$,$,'');
         #7=UNIT('/IGNORE',.T.);
         #8=NUMERICAL_ITEM_WITH_UNIT('mass',#7,ANY_NUMBER_VALUE(2));
         #9=CLASS('/NULL','kg',$);
         #10=CLASSIFICATION_ASSIGNMENT(#9,(#7),$);
         #11=PART_VERSION('A',$,#4);",
    );
    assert!(plcs.is_arm() && plcs.model().objects().len() == 0);
    let export = plcs.export(Protocol::Armim).unwrap();
    assert_eq!(
        losses(&export),
        [
            "a reference of IDENTIFICATION_ASSIGNMENT #2: items refers to something that is not converted",
            "ORGANIZATION #3: it is no object of the five modules",
            "JUSTIFICATION_ASSIGNMENT #5: item refers to something that is not converted",
            "ACTIVITY_METHOD #6: it is no object of the five modules",
            "CLASSIFICATION_ASSIGNMENT #10: items refers to something that is not converted",
            "PART_VERSION #11: of_product refers to something that is not converted",
        ]
    );
    let model = reopened(&export).model().clone();
    assert_eq!(
        model.all::<NumericalItemWithUnit>().map(|(_, item)| item.unit.symbol()).collect::<Vec<_>>(),
        ["kg"]
    );
    assert_eq!((model.count(ObjectType::Part), model.count(ObjectType::Justification)), (1, 1));
}

#[test]
fn a_value_of_a_plcs_file_that_no_object_has_a_place_for_is_listed() {
    let plcs = with_data(
        "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF",
        "#1=UNIT('mm',.T.); #2=NUMERICAL_REPRESENTATION_CONTEXT('drawing','metric',(#1),$);",
    );
    assert_eq!(
        losses(&plcs.export(Protocol::Armim).unwrap()),
        [
            "a further attribute of NUMERICAL_REPRESENTATION_CONTEXT #2: Armim's Representation_context has no such attribute"
        ]
    );
}

#[test]
fn geometry_stays_where_the_protocol_has_it_and_is_listed_elsewhere() {
    let cad = with_data(
        "CONFIG_CONTROL_DESIGN",
        "#1=APPLICATION_CONTEXT('design'); #2=MECHANICAL_CONTEXT('',#1,'mechanical'); #3=PRODUCT('P','',$,(#2));
         #4 = CARTESIAN_POINT('', (0.,0.,0.)); #5=VERTEX_POINT('',#4);",
    );
    let export = cad.export(Protocol::Ap214).unwrap();
    assert_eq!(losses(&export), [""; 0]);
    assert_eq!(export.file.source(armim_part21::Id(4)).unwrap(), "#4 = CARTESIAN_POINT('', (0.,0.,0.));");
    assert!(export.file.source(armim_part21::Id(2)).unwrap().contains("PRODUCT_CONTEXT"));
    for protocol in [Protocol::Ap239, Protocol::Ap239Arm] {
        let subjects: Vec<_> =
            cad.export(protocol).unwrap().losses.into_iter().map(|loss| loss.subject).collect();
        assert_eq!(subjects, ["1 instance of CARTESIAN_POINT", "1 instance of VERTEX_POINT"], "{protocol}");
    }
}
