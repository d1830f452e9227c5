//! Files that say more, or less, than the modules' objects can: lifting says so, and an edit leaves the rest be.

use armim_core::arm::*;
use armim_core::examples::Example;
use armim_core::{Document, Protocol, Transaction, validate};
use armim_part21::Id;

use crate::support::{errors, open, with_data};

/// Contexts, a part with two views, and a connector with two occurrences on the first.
const WIRED: &str = "
    #1=APPLICATION_CONTEXT('plant'); #2=PRODUCT_CONTEXT('',#1,'piping'); #3=PRODUCT_DEFINITION_CONTEXT('',#1,'design');
    #4=PRODUCT('pump','pump',$,(#2)); #5=PRODUCT_DEFINITION_FORMATION('1',$,#4);
    #6=PRODUCT_DEFINITION('drawn',$,#5,#3); #7=PRODUCT_DEFINITION('built',$,#5,#3); #8=PRODUCT_DEFINITION('sold',$,#5,#3);
    #10=PRODUCT('flange','flange',$,(#2)); #11=PRODUCT_RELATED_PRODUCT_CATEGORY('interface connector',$,(#10));
    #12=INTERFACE_CONNECTOR_VERSION('1',$,#10); #13=INTERFACE_CONNECTOR_DEFINITION('flange',$,#12,#3);
    #14=PRODUCT_DEFINITION_RELATIONSHIP('','connector on',$,#13,#6);
    #20=INTERFACE_CONNECTOR_OCCURRENCE('inlet',$); #21=APPLIED_GROUP_ASSIGNMENT(#20,(#13,#6));
    #22=INTERFACE_CONNECTOR_OCCURRENCE('outlet',$); #23=APPLIED_GROUP_ASSIGNMENT(#22,(#13,#6));
    #24=INTERFACE_CONNECTOR_OCCURRENCE('drain',$); #25=APPLIED_GROUP_ASSIGNMENT(#24,(#13,#6));";

/// A product class, and a category with three specifications.
const OFFERED: &str = "
    #1=APPLICATION_CONTEXT('sales'); #2=PRODUCT_CONCEPT_CONTEXT('',#1,''); #3=PRODUCT_CLASS('bike','bike',$,#2,'',$);
    #4=PRODUCT_CONCEPT_FEATURE_CATEGORY('colour','paint'); #5=PRODUCT_CONCEPT_FEATURE('red','',$);
    #6=PRODUCT_CONCEPT_FEATURE('green','',$); #7=PRODUCT_CONCEPT_FEATURE('blue','',$);
    #8=APPLIED_GROUP_ASSIGNMENT(#4,(#5,#6,#7)); #9=OBJECT_ROLE('specification category member',$);
    #10=ROLE_ASSOCIATION(#9,#8);";

fn document(base: &str, more: &str) -> Document {
    with_data("ARMIM_MIM", &format!("{base}\n{more}"))
}

fn findings(document: &Document) -> Vec<String> {
    document.mapping_findings().map(|finding| format!("{}: {}", finding.severity, finding.message)).collect()
}

fn get<T: Entity + Clone>(document: &Document, id: u64) -> T {
    document.model().get::<T>(Id(id)).unwrap().clone()
}

fn reference<T>(id: u64) -> Ref<T> {
    Ref::new(Id(id).into())
}

fn edit<T: Entity + Clone>(
    document: &mut Document,
    id: u64,
    change: impl FnOnce(&mut T),
) -> Result<(), String> {
    let mut entity = get::<T>(document, id);
    change(&mut entity);
    let mut transaction = Transaction::default();
    transaction.put(Id(id), entity);
    document.apply(&transaction).map_err(|error| error.to_string())?;
    assert_eq!(findings(document), findings(&open(document.file().to_bytes())), "lifted anew");
    Ok(())
}

fn instance(document: &Document, id: u64) -> String {
    document.file().get(Id(id)).unwrap().to_string()
}

fn one_of(inner_id: &str) -> Document {
    let chain = format!(
        "#20=CONCEPT_FEATURE_OPERATOR('oneof',$); #21=CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION('',$,#5,#6,#20);
         #22=CONDITIONAL_CONCEPT_FEATURE('{inner_id}','',$,#21);
         #23=CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION('',$,#22,#7,#20); #24=CONDITIONAL_CONCEPT_FEATURE('all','',$,#23);"
    );
    document(OFFERED, &chain)
}

#[test]
fn a_chain_with_a_placeholder_id_is_one_expression_and_one_with_a_real_id_is_ambiguous() {
    for placeholder in ["/NULL", "/IGNORE", " "] {
        let chain = one_of(placeholder);
        assert_eq!(get::<SpecificationExpression>(&chain, 24).operand, [5, 6, 7].map(reference));
        assert_eq!(findings(&chain), [""; 0]);
    }
    let nested = one_of("warm");
    assert_eq!(get::<SpecificationExpression>(&nested, 24).operand, [22, 7].map(reference));
    assert!(findings(&nested)[0].starts_with("warning: #24 is ambiguous: #22 shares its operator"));
}

#[test]
fn a_usage_without_a_role_stays_so_until_the_user_chooses() {
    let more = "#20=PRODUCT_CONCEPT_FEATURE_CATEGORY_USAGE(#4,(#3)); #21=PRODUCT_CONCEPT_FEATURE_CATEGORY('size','frame');";
    let mut usage = document(OFFERED, more);
    edit(&mut usage, 20, |link: &mut ClassCategoryAssociation| link.associated_category = reference(21))
        .unwrap();
    assert!(findings(&usage)[0].ends_with("and is read as optional"));
    edit(&mut usage, 20, |link: &mut ClassCategoryAssociation| link.mandatory = true).unwrap();
    assert_eq!(findings(&usage), [""; 0]);
}

#[test]
fn what_breaks_a_rule_of_the_arm_outside_the_objects_is_an_error() {
    let market = document(&OFFERED.replace("CONTEXT('',#1,'')", "CONTEXT('',#1,'racing')"), "");
    let stages = document(
        WIRED,
        "#30=PRODUCT('bay','bay',$,(#2)); #31=PRODUCT_RELATED_PRODUCT_CATEGORY('attachment slot',$,(#30));
         #32=(ATTACHMENT_SLOT_AS_PLANNED()ATTACHMENT_SLOT_DESIGN()PRODUCT_DEFINITION_FORMATION('1',$,#30));",
    );
    for (faulty, rule) in [(market, "product_class.wr1"), (stages, "attachment_slot_version.oneof")] {
        let errors = errors(&validate::all(&faulty, None).diagnostics);
        assert!(errors.len() == 1 && errors[0].starts_with(rule), "{errors:?}");
    }
}

#[test]
fn the_subtypes_of_other_editions_are_read_and_kept() {
    let mut offered = document(
        &OFFERED.replace(
            "PRODUCT_CONCEPT_FEATURE('red','',$)",
            "CHARACTERIZED_PRODUCT_CONCEPT_FEATURE('red','',$,'RAL',$)",
        ),
        "#20=CHARACTERIZED_PRODUCT_CONCEPT_FEATURE_CATEGORY('size','frame','metric',$);",
    );
    edit(&mut offered, 5, |red: &mut Specification| red.name = Some("fire".into())).unwrap();
    assert_eq!(instance(&offered, 5), "CHARACTERIZED_PRODUCT_CONCEPT_FEATURE('red','fire',$,'RAL',$)");
    edit(&mut offered, 20, |size: &mut SpecificationCategory| size.implicit_exclusive_condition = true)
        .unwrap();
    assert_eq!(get::<SpecificationCategory>(&offered, 20).id, "size");
    assert!(instance(&offered, 20).contains("CHARACTERIZED_OBJECT('metric',$)"));

    let mut wired = document(&WIRED.replace("CONNECTOR_VERSION", "CONNECTOR_AS_PLANNED"), "");
    edit(&mut wired, 12, |version: &mut InterfaceConnectorVersion| version.id = "2".into()).unwrap();
    assert_eq!(instance(&wired, 12), "INTERFACE_CONNECTOR_AS_PLANNED('2',$,#10)");
    let plcs = wired.export(Protocol::Ap239Arm).unwrap().file.to_bytes();
    assert!(String::from_utf8(plcs).unwrap().contains("=INTERFACE_CONNECTOR_AS_PLANNED('2',"));
}

#[test]
fn a_modules_version_or_view_of_a_plain_part_is_not_taken_for_the_parts() {
    let mixed = document(
        WIRED,
        "#30=ATTACHMENT_SLOT_DESIGN('2',$,#4); #31=INTERFACE_SPECIFICATION_DEFINITION('x',$,#5,#3);",
    );
    assert_eq!(
        findings(&mixed),
        [
            "warning: #30 is not in the model: it is an ATTACHMENT_SLOT_DESIGN, but its product is not in the \
             category 'attachment slot'",
            "warning: #31 is not in the model: it is an INTERFACE_SPECIFICATION_DEFINITION, but its product is \
             not in the category 'interface specification'",
        ]
    );
}

#[test]
fn a_relationship_that_may_mean_something_else_is_never_repointed() {
    for others in ["", "#30=PRODUCT_DEFINITION_RELATIONSHIP('','',$,#13,#7);"] {
        let mut copied = document(&WIRED.replace("'connector on'", "'copy of'"), others);
        assert!(findings(&copied)[0].starts_with("warning: #13 is ambiguous"));
        edit(&mut copied, 13, |flange: &mut InterfaceConnectorDefinition| flange.connector_on = reference(8))
            .unwrap();
        assert_eq!(get::<InterfaceConnectorDefinition>(&copied, 13).connector_on, reference(8));
        assert_eq!(instance(&copied, 14), "PRODUCT_DEFINITION_RELATIONSHIP('','copy of',$,#13,#6)");
    }
}

#[test]
fn a_third_end_is_reported_and_never_takes_the_place_of_an_edit() {
    let mut bus = document(
        WIRED,
        "#30=INTERFACE_CONNECTION('water',$); #31=GROUP_RELATIONSHIP('','connecting',#30,#20);
         #32=GROUP_RELATIONSHIP('','connected',#30,#22); #33=GROUP_RELATIONSHIP('','connected',#30,#24);",
    );
    assert_eq!(findings(&bus), ["warning: The model leaves out the further end #24 of #30"]);
    let plcs = bus.export(Protocol::Ap239Arm).unwrap();
    assert!(
        plcs.losses[0].subject.starts_with("the further end #24 of Interface_connection"),
        "{:?}",
        plcs.losses
    );
    assert!(bus.export(Protocol::Ap239).unwrap().file.contains(Id(33)));

    let refusal =
        edit(&mut bus, 30, |link: &mut InterfaceConnection| link.connected = reference(7)).unwrap_err();
    assert!(refusal.contains("the file has more than the model shows"), "{refusal}");
    edit(&mut bus, 30, |link: &mut InterfaceConnection| link.connected = reference(20)).unwrap();
    assert_eq!(get::<InterfaceConnection>(&bus, 30).connected, reference(20));
    assert!(bus.file().contains(Id(33)));
}

#[test]
fn an_assigned_occurrence_is_related_for_ap239() {
    let assigned = document(
        WIRED,
        "#30=INTERFACE_CONNECTION('water',$); #31=GROUP_RELATIONSHIP('','connecting',#30,#20);
         #32=APPLIED_GROUP_ASSIGNMENT(#30,(#22)); #33=OBJECT_ROLE('connected',$); #34=ROLE_ASSOCIATION(#33,#32);",
    );
    let export = assigned.export(Protocol::Ap239).unwrap();
    assert!(export.losses.is_empty() && !export.file.contains(Id(32)), "{:?}", export.losses);
    assert_eq!(get::<InterfaceConnection>(&export.file.into(), 30).connected, reference(22));
}

#[test]
fn one_use_of_a_specification_for_two_occurrences_is_two_objects() {
    let mut governed = document(
        WIRED,
        "#30=PRODUCT('DN50','DN50',$,(#2)); #31=PRODUCT_RELATED_PRODUCT_CATEGORY('interface specification',$,(#30));
         #32=INTERFACE_SPECIFICATION_VERSION('1',$,#30); #33=INTERFACE_SPECIFICATION_DEFINITION('DN50',$,#32,#3);
         #34=INTERFACE_DEFINITION_FOR('F','fits',$,#33,#13);
         #35=APPLIED_GROUP_ASSIGNMENT(#20,(#34)); #36=APPLIED_GROUP_ASSIGNMENT(#22,(#34));",
    );
    let uses = |document: &Document| {
        let all = document.model().all::<InterfaceDefinitionFor>();
        all.map(|(_, link)| (link.name.clone(), link.interface_component)).collect::<Vec<_>>()
    };
    assert_eq!(uses(&governed), [("fits".into(), reference(20)), ("fits".into(), reference(22))]);
    assert_eq!(governed.export(Protocol::Ap239Arm).unwrap().losses, []);
    edit(&mut governed, 34, |link: &mut InterfaceDefinitionFor| link.name = "seals".into()).unwrap();
    assert_eq!(uses(&governed), [("seals".into(), reference(20)), ("fits".into(), reference(22))]);
    assert_eq!(findings(&governed), [""; 0]);
}

#[test]
fn a_second_value_for_one_attribute_is_reported() {
    const CLASS: &str = "#40=CHARACTERIZED_CLASS('pumps',$,'pumps',$);";
    for (more, expected) in [
        ("#41=ID_ATTRIBUTE('A',#20); #42=ID_ATTRIBUTE('B',#20);", "the further id_attribute #42 of #20"),
        ("#41=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#10));", "'interface connector' and 'document'"),
        (
            "#41=OBJECT_ROLE('connector on',$); #42=APPLIED_GROUP_ASSIGNMENT(#20,(#7)); #43=ROLE_ASSOCIATION(#41,#42);",
            "the further member #6 of #20",
        ),
        (
            "#41=IDENTIFICATION_ROLE('version',$); #42=APPLIED_IDENTIFICATION_ASSIGNMENT('1',#41,(#40));
             #43=APPLIED_IDENTIFICATION_ASSIGNMENT('2',#41,(#40));",
            "#42 and #43 could each give its version",
        ),
        (
            "#41=CLASS_SYSTEM('ours',$); #42=CLASS_SYSTEM('theirs',$); #43=CLASSIFICATION_ROLE('class system membership',$);
             #44=APPLIED_CLASSIFICATION_ASSIGNMENT(#41,#43,(#40)); #45=APPLIED_CLASSIFICATION_ASSIGNMENT(#42,#43,(#40));",
            "the further membership of a system #45 of #40",
        ),
        ("#41=(CLASS()CLASS_SYSTEM()GROUP('both',$));", "the further type Class of #41"),
    ] {
        let found = findings(&document(WIRED, &format!("{CLASS}{more}")));
        assert!(found.len() == 1 && found[0].contains(expected), "{expected}: {found:?}");
    }
}

#[test]
fn an_edit_keeps_another_writers_roles_ids_and_contexts() {
    let mut foreign = document(
        WIRED,
        "#30=CHARACTERIZED_CLASS('pumps',$,'pumps',$); #31=CLASSIFICATION_ROLE('main',$);
         #32=APPLIED_CLASSIFICATION_ASSIGNMENT(#30,#31,(#4));
         #33=EXTERNAL_CLASS_LIBRARY(IDENTIFIER('urn:x')); #34=EXTERNALLY_DEFINED_CLASS('valves',$,IDENTIFIER('7'),#33);
         #35=ID_ATTRIBUTE('V',#34);
         #36=PRODUCT('why','why','cheap',(#2)); #37=PRODUCT_RELATED_PRODUCT_CATEGORY('justification',$,(#36));
         #38=ASSUMPTION('dry',$); #39=IDENTIFICATION_ROLE('ticket',$); #40=APPLIED_IDENTIFICATION_ASSIGNMENT('T1',#39,(#38));",
    );
    edit(&mut foreign, 32, |link: &mut ClassificationAssociation| link.items.push(reference(5))).unwrap();
    edit(&mut foreign, 34, |class: &mut ExternalClass| class.name = "taps".into()).unwrap();
    edit(&mut foreign, 36, |why: &mut Justification| why.context_description = Some("at sea".into()))
        .unwrap();
    edit(&mut foreign, 38, |dry: &mut Assumption| dry.id = "T2".into()).unwrap();
    assert_eq!(instance(&foreign, 32), "APPLIED_CLASSIFICATION_ASSIGNMENT(#30,#31,(#4,#5))");
    assert_eq!(instance(&foreign, 35), "ID_ATTRIBUTE('V',#34)");
    assert!(instance(&foreign, 36).ends_with(",#2))"));
    assert_eq!(instance(&foreign, 40), "APPLIED_IDENTIFICATION_ASSIGNMENT('T2',#39,(#38))");
}

#[test]
fn armims_own_helpers_are_no_loss_to_the_arm() {
    for example in Example::all() {
        let losses = example.document().export(Protocol::Ap239Arm).unwrap().losses;
        assert!(losses.iter().all(|loss| loss.key.is_some()), "{}: {losses:?}", example.name);
    }
}
