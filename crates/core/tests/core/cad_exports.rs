//! CAD files on their way to another protocol.

use std::collections::BTreeSet;

use armim_core::examples::Example;
use armim_core::{Export, Protocol};
use armim_express::{CheckOptions, Schemas, Source};
use armim_part21::{File, Finding, Id, Kind};

use crate::support::{open, reference, with_data};

const AP203: &str = "CONFIG_CONTROL_DESIGN";
const AP242: &str = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";

const PART: &str = "
    #1=APPLICATION_CONTEXT('design'); #2=PRODUCT_CONTEXT('',#1,'mechanical'); #3=PRODUCT_DEFINITION_CONTEXT('',#1,'design');
    #4=PRODUCT('frame','frame','',(#2)); #5=PRODUCT_DEFINITION_FORMATION('1','',#4); #6=PRODUCT_DEFINITION('','',#5,#3);";

fn export(schema: &str, more: &str, protocol: Protocol) -> Export {
    with_data(schema, &format!("{PART}\n{more}")).export(protocol).unwrap()
}

fn instance(export: &Export, id: u64) -> String {
    export.file.get(Id(id)).unwrap().to_string()
}

fn summaries(export: &Export) -> Vec<&str> {
    export.lost_things.iter().map(|things| things.summary.as_str()).collect()
}

fn has_note(export: &Export, text: &str) -> bool {
    export.notes.iter().any(|note| note.contains(text))
}

#[test]
fn approvals_keep_the_items_that_the_target_admits() {
    let approved = "
        #10=APPROVAL_STATUS('approved'); #11=APPROVAL(#10,''); #12=SECURITY_CLASSIFICATION_LEVEL('secret');
        #13=SECURITY_CLASSIFICATION('','',#12); #14=CC_DESIGN_SECURITY_CLASSIFICATION(#13,(#5));
        #15=CC_DESIGN_APPROVAL(#11,(#5,#13)); #16=APPROVAL(#10,''); #17=CC_DESIGN_APPROVAL(#16,(#13));
        #18=CALENDAR_DATE(97,1,1); #19=APPROVAL_DATE_TIME(#18,#16); #20=APPROVAL_DATE_TIME(#18,#11);";
    let ap242 = export(AP203, approved, Protocol::Ap242);
    assert_eq!(instance(&ap242, 15), "APPLIED_APPROVAL_ASSIGNMENT(#11,(#5,#13))");
    assert!(ap242.losses.is_empty() && has_note(&ap242, "year_number.wr1"), "{:?}", ap242.notes);

    let ap214 = export(AP203, approved, Protocol::Ap214);
    assert_eq!(instance(&ap214, 15), "APPLIED_APPROVAL_ASSIGNMENT(#11,(#5))");
    assert_eq!(summaries(&ap214), ["some references of 1 cc design approval: #15", "1 approval"]);
    assert!(has_note(&ap214, "restrict_approval.wr2 of AP214") && has_note(&ap214, "(1 instance, from #20)"));
    assert!(has_note(&ap214, "check the file against the official long form"));
}

#[test]
fn units_and_measures_are_written_as_the_target_has_them() {
    let units = "
        #10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)); #11=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
        #12=LENGTH_MEASURE_WITH_UNIT(NON_NEGATIVE_LENGTH_MEASURE(25.4),#10);
        #13=(CONVERSION_BASED_UNIT('inch',#12)LENGTH_UNIT()NAMED_UNIT(#11));
        #14=DERIVED_UNIT_ELEMENT(#13,2.); #15=AREA_UNIT((#14)); #16=MEASURE_WITH_UNIT(AREA_MEASURE(144.),#15);
        #17=DIMENSIONAL_EXPONENTS(2.,0.,0.,0.,0.,0.,0.); #18=CONVERSION_BASED_UNIT(#17,'square foot',#16);";
    let ap214 = export(AP242, units, Protocol::Ap214);
    assert_eq!(summaries(&ap214), [""; 0]);
    assert!(instance(&ap214, 13).ends_with("NAMED_UNIT(*))"));
    assert_eq!(instance(&ap214, 15), "AREA_UNIT((#14))");

    let back = open(ap214.file.to_bytes()).export(Protocol::Ap239).unwrap();
    assert_eq!(instance(&back, 12), "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#10)");
    assert_eq!(instance(&back, 15), "DERIVED_UNIT((#14))");
    let dimensions = back.file.get(Id(18)).unwrap().references()[0];
    assert_eq!(instance(&back, dimensions.0), "DIMENSIONAL_EXPONENTS(2.,0.,0.,0.,0.,0.,0.)");
}

#[test]
fn an_assembly_gets_the_contexts_and_designators_that_the_target_wants() {
    let assembly = "
        #10=PRODUCT('leg','leg','',(#2)); #11=PRODUCT_DEFINITION_FORMATION('1','',#10); #12=PRODUCT_DEFINITION('','',#11,#3);
        #13=NEXT_ASSEMBLY_USAGE_OCCURRENCE('a','','',#6,#12,' '); #14=NEXT_ASSEMBLY_USAGE_OCCURRENCE('b','','',#6,#12,' ');";
    assert!(instance(&export(AP203, assembly, Protocol::Ap214), 3).contains("'part definition'"));
    let ap242 = export(AP203, assembly, Protocol::Ap242);
    assert!(instance(&ap242, 14).ends_with("#12,$)") && !has_note(&ap242, "ur1"));
    let twice = export(AP203, &assembly.replace("' '", "'R1'"), Protocol::Ap242);
    assert!(has_note(&twice, "next_assembly_usage_occurrence.ur1"));
}

#[test]
fn the_dates_of_an_ap203_effectivity_keep_their_meaning() {
    let dated = "
        #10=CALENDAR_DATE(2001,1,1); #11=COORDINATED_UNIVERSAL_TIME_OFFSET(0,$,.AHEAD.); #12=LOCAL_TIME(9,$,$,#11);
        #13=DATE_AND_TIME(#10,#12); #14=DATED_EFFECTIVITY('from',#13,$);";
    assert_eq!(instance(&export(AP203, dated, Protocol::Ap214), 14), "DATED_EFFECTIVITY('from',$,#13)");
}

#[test]
fn an_entity_that_is_not_built_in_stays_only_where_the_target_has_it() {
    let foreign = "#10=EVENT_OCCURRENCE('1','launch',$); #11=NO_SUCH_THING(#6); #12=MODEL_PARAMETER('R','resistance',$);";
    let ap242 = export(AP203, foreign, Protocol::Ap242);
    assert!(ap242.file.contains(Id(10)) && has_note(&ap242, "event_occurrence"), "{:?}", ap242.notes);
    assert_eq!(summaries(&ap242), ["other data: 1 instance"]);
    assert_eq!(instance(&ap242, 12), "GENERAL_PROPERTY('R','resistance',$)");
    assert!(export(AP242, foreign, Protocol::Ap242).file.contains(Id(11)), "a later edition may have it");
}

#[test]
fn an_entity_that_only_shares_its_name_with_the_targets_is_left_out() {
    let early = "#10=COMPONENT_DEFINITION('','board',#5,#6); #11=MODEL_PARAMETER('colour');";
    let ap242 = export("ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN", early, Protocol::Ap242);
    assert!(!ap242.file.contains(Id(10)) && !ap242.file.contains(Id(11)) && !ap242.losses.is_empty());
}

#[test]
fn losses_are_summed_up_as_things() {
    let coloured = "
        #10=CARTESIAN_POINT('',(0.,0.,0.)); #11=SPHERE('',1.,#10); #12=CSG_SOLID('ball',#11); #13=CSG_SOLID('twin',#11);
        #14=COLOUR_RGB('',1.,0.,0.); #15=CURVE_STYLE('',$,$,#14); #16=PRESENTATION_STYLE_ASSIGNMENT((#15));
        #17=STYLED_ITEM('',(#16),#12);";
    let plcs = export(AP242, coloured, Protocol::Ap239Arm);
    assert_eq!(summaries(&plcs), ["all geometry: 2 solids", "all colours and layers: 1 style"]);
    assert_eq!(
        Vec::from_iter(plcs.lost_things[0].entities.keys()),
        ["CARTESIAN_POINT", "CSG_SOLID", "SPHERE"]
    );

    for example in Example::all() {
        for &protocol in Protocol::ALL {
            let export = example.document().export(protocol).unwrap();
            let objects = export.lost_things.iter().flat_map(|things| &things.entities);
            let objects = objects.filter(|(entity, _)| entity.contains(char::is_lowercase));
            let listed = export.losses.iter().filter(|loss| loss.key.is_some()).count();
            assert_eq!(objects.map(|(_, number)| number).sum::<usize>(), listed, "each once");
            let is_of_details =
                |summary: &&str| summary.starts_with("0 ") || summary.contains("connector version");
            assert_eq!(summaries(&export).into_iter().find(is_of_details), None);
        }
    }
}

#[armim_reference::test]
fn an_export_gains_no_structural_error_and_names_each_rule_that_it_newly_breaks() {
    let root = reference("");
    let read = |name: String| std::fs::read(root.join(name)).unwrap();
    let [ap203, ap214, ap242, ap239, arm] = ["ap203", "ap214e3", "ap242", "ap239-mim", "ap239-arm"]
        .map(|name| Schemas::compile([Source::new(name, read(format!("schemas/long/{name}.exp")))]));
    let errors = |schemas: &Schemas, file: &File| -> Vec<Finding> {
        schemas.check(file, CheckOptions::default()).findings.into_iter().filter(Finding::is_error).collect()
    };
    let targets = [
        (Protocol::Ap242, &ap242),
        (Protocol::Ap214, &ap214),
        (Protocol::Ap239, &ap239),
        (Protocol::Ap239Arm, &arm),
    ];
    let mut unannounced = BTreeSet::new();
    for (name, own) in [
        ("faults/other/ap203-approval", &ap203),
        ("faults/other/unigraphics-ap203-s1", &ap203),
        ("corpus/rpts-ap203-allied", &ap203),
        ("corpus/catia5-ap214-external-refs", &ap214),
        ("corpus/inventor-ap214-resistor", &ap214),
        ("corpus/fusion-ap242-sot490", &ap242),
    ] {
        let document = open(read(format!("{name}.stp")));
        let before = errors(own, document.file());
        for (protocol, official) in targets.into_iter().filter(|(_, official)| !std::ptr::eq(*official, own))
        {
            let export = document.export(protocol).unwrap();
            let is_excused = |error: &Finding| match error.kind {
                Kind::Structure => {
                    before.iter().any(|old| old.kind == error.kind && old.instance == error.instance)
                }
                _ => {
                    before.iter().any(|old| old.rule == error.rule)
                        || has_note(&export, error.rule.as_ref().unwrap())
                }
            };
            let new = errors(official, &export.file).into_iter().filter(|error| !is_excused(error));
            unannounced.extend(
                new.map(|error| format!("{name} as {protocol}: {}", error.rule.unwrap_or(error.message))),
            );
        }
    }
    assert_eq!(unannounced, BTreeSet::new());
}
