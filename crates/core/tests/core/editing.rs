//! Transactions on a file that somebody else wrote.

use armim_core::arm::*;
use armim_core::{Document, Transaction};
use armim_part21::Id;

use crate::support::{find, reopened, text, with_data};

const PUMP: &str = "\
#1 = APPLICATION_CONTEXT('core data');
#2 = MECHANICAL_CONTEXT('',#1,'mechanical');
#3 = DESIGN_CONTEXT('',#1,'design');
#10 = PRODUCT('P','pump','',(#2)); /* kept */
#11 = PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('A','',#10,.BOUGHT.);
#12 = PRODUCT_DEFINITION('design','',#11,#3);
#20 = PRODUCT('B','bolt','',(#2));
#21 = PRODUCT_DEFINITION_FORMATION('A','',#20);
#22 = PRODUCT_DEFINITION('design','',#21,#3);
#23 = PRODUCT_DEFINITION_SHAPE('','',#22);
#30 = NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','bolt_1','',#12,#22,$);
#31 = PRODUCT_RELATED_PRODUCT_CATEGORY('detail',$,(#10,#20));";

fn pump() -> Document {
    with_data("AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }", PUMP)
}

fn change(document: &mut Document, build: impl FnOnce(&mut Transaction)) {
    let mut transaction = Transaction::new("Change");
    build(&mut transaction);
    document.apply(&transaction).unwrap();
    assert_eq!(reopened(document).model(), document.model(), "the model must follow the file");
}

fn edit<T: Entity>(document: &mut Document, key: impl Into<Key> + Copy, alter: impl FnOnce(&mut T)) {
    let mut entity = document.model().get::<T>(key).unwrap().clone();
    alter(&mut entity);
    change(document, |transaction| transaction.put(key, entity));
}

fn class(name: &str) -> ClassWithAttributes {
    ClassWithAttributes { id: name.into(), name: name.into(), ..Default::default() }
}

#[test]
fn a_state_role_can_itself_be_assumed() {
    change(&mut pump(), |transaction| {
        let item = transaction.add(StateRole { name: "review".into(), description: None }).into();
        let assumption = transaction.add(Assumption { id: "A".into(), ..Default::default() });
        transaction.add(ItemAssumed { assumption, item });
    });
}

#[test]
fn classifying_keeps_every_line_of_the_original() {
    let mut document = pump();
    change(&mut document, |transaction| {
        let class = transaction.add(class("fasteners"));
        let items = vec![Ref::new(Id(20).into())];
        transaction.add(ClassificationAssociation {
            assigned_class: class.into(),
            items,
            ..Default::default()
        });
    });
    assert!(text(&document).contains(PUMP));
    assert_eq!(document.file().schemas().len(), 1, "AP214 has classes");
}

#[test]
fn an_edit_keeps_the_subtype_and_the_attributes_that_the_arm_lacks() {
    let mut document = pump();
    edit(&mut document, Id(11), |version: &mut PartVersion| version.id = "B".into());
    assert_eq!(
        document.file().source(Id(11)).unwrap(),
        "#11=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('B','',#10,.BOUGHT.);"
    );
    assert_eq!(document.file().len(), 12);
}

#[test]
fn an_object_that_the_schema_lacks_adds_ours_until_it_is_undone() {
    let mut document = pump();
    let original = text(&document);
    let mut transaction = Transaction::new("Add connector");
    transaction.add(InterfaceConnector { id: "C".into(), ..Default::default() });
    let outcome = document.apply(&transaction).unwrap();
    assert!(outcome.notes[0].message.contains("ARMIM_MIM was added"));
    assert_eq!(document.file().schemas()[1], "ARMIM_MIM");
    let edited = text(&document);
    document.undo().unwrap();
    assert_eq!((text(&document), document.revision()), (original, 0));
    document.redo().unwrap();
    assert_eq!(text(&document), edited);
}

#[test]
fn removing_a_part_takes_what_only_it_needed() {
    let mut document = pump();
    change(&mut document, |transaction| transaction.remove(Id(20)));
    assert_eq!(document.file().ids().map(|id| id.0).collect::<Vec<_>>(), [1, 2, 3, 10, 11, 12, 31]);
    assert_eq!(document.file().get(Id(31)).unwrap().references(), [Id(10)]);
}

#[test]
fn adding_and_removing_objects_leaves_no_helper_behind() {
    let mut document = pump();
    let count = document.file().len();
    change(&mut document, |transaction| {
        let system = transaction.add(ClassificationSystem { id: "ISO".into(), description: None });
        let class = transaction.add(ClassWithAttributes {
            version_id: Some("2".into()),
            used_classification_system: Some(system),
            ..class("screws")
        });
        let length = transaction.add(NumericalItemWithUnit {
            value_component: 1.0,
            unit: Unit::new("in"),
            ..Default::default()
        });
        let property =
            transaction.add(IndependentProperty { property_type: "length".into(), ..Default::default() });
        transaction.add(ClassificationAttribute {
            allowed_values: Some(vec![length.into()]),
            characterized_class: class.into(),
            attribute_definition: property,
            ..Default::default()
        });
    });
    let added: Vec<Key> =
        document.model().objects().map(|(key, _)| key).filter(|key| key.instance() > Some(Id(31))).collect();
    change(&mut document, |transaction| added.iter().for_each(|&key| transaction.remove(key)));
    assert_eq!(document.file().len(), count);
}

#[test]
fn a_quantity_turns_a_usage_into_a_complex_instance_and_back() {
    let mut document = pump();
    let usage = document.model().get::<NextAssemblyUsage>(Id(30)).unwrap().clone();
    change(&mut document, |transaction| {
        let four = transaction.add(ValueWithUnit { value_component: 4.0, unit: Unit::new("each") });
        transaction.put(Id(30), NextAssemblyUsage { quantity: Some(four.into()), ..usage.clone() });
    });
    assert!(document.file().get(Id(30)).unwrap().complex);
    let four = find(document.model(), ObjectType::ValueWithUnit, "4 each");
    change(&mut document, |transaction| transaction.remove(four));
    assert!(text(&document).contains(PUMP));
    assert_eq!(document.file().len(), 12);
}

#[test]
fn renaming_a_property_renames_the_attributes_that_had_its_name() {
    let mut document = Document::new();
    change(&mut document, |transaction| {
        let characterized_class = transaction.add(class("screws")).into();
        let attribute_definition =
            transaction.add(IndependentProperty { property_type: "lenght".into(), ..Default::default() });
        transaction.add(ClassificationAttribute {
            characterized_class,
            attribute_definition,
            ..Default::default()
        });
    });
    let property = find(document.model(), ObjectType::IndependentProperty, "lenght");
    edit(&mut document, property, |property: &mut IndependentProperty| {
        property.property_type = "length".into()
    });
    find(document.model(), ObjectType::ClassificationAttribute, "length");
}

#[test]
fn one_of_several_objects_in_an_instance_can_be_changed_alone() {
    let data = format!(
        "{PUMP}
        #40=ASSUMPTION('dry',$);
        #41=STATE_OBSERVED_ROLE('context',$);
        #42=ASSUMPTION_ASSIGNMENT(#40,#41,(#12,#22),'',$);"
    );
    let mut document = with_data("ARMIM_MIM", &data);
    let second: Key = "#42.1".parse().unwrap();
    edit(&mut document, second, |link: &mut AssumptionAssignment| link.role = "limit".into());
    let links = document.model().all::<AssumptionAssignment>();
    let links: Vec<_> =
        links.map(|(_, link)| (document.model().label(link.item), link.role.as_str())).collect();
    assert_eq!(links, [("pump".to_string(), "context"), ("bolt".to_string(), "limit")]);
}

#[test]
fn a_class_can_become_external_and_plain_again() {
    let mut document = Document::new();
    change(&mut document, |transaction| {
        transaction.add(class("screws"));
    });
    let (key, plain) = (Key::from(Id(1)), text(&document));
    change(&mut document, |transaction| {
        let source = transaction.add(PlibClassReference {
            code: "C1".into(),
            supplier_bsu: "112/2".into(),
            version: "1".into(),
        });
        let (id, name) = ("screws".to_string(), "screws".to_string());
        transaction
            .put(key, ExternalClassWithAttributes { id, name, source: source.into(), ..Default::default() });
    });
    assert_eq!(document.model().label("#1.1".parse::<Key>().unwrap()), "C1");
    change(&mut document, |transaction| transaction.put(key, class("screws")));
    assert_eq!(text(&document), plain);
}

#[test]
fn an_instance_outside_the_modules_can_be_classified() {
    let mut document = pump();
    change(&mut document, |transaction| {
        let class = transaction.add(Class { name: "rough".into(), ..Default::default() });
        let items = vec![Ref::new(Id(23).into())];
        transaction.add(ClassificationAssignment { assigned_class: class.into(), items, role: None });
    });
    assert_eq!(document.model().get::<OtherInstance>(Id(23)).unwrap().entity, "PRODUCT_DEFINITION_SHAPE");
    let rough = find(document.model(), ObjectType::Class, "rough");
    change(&mut document, |transaction| transaction.remove(rough));
    assert_eq!(document.model().object(Id(23)), None);
    assert!(document.file().contains(Id(23)));
}

#[test]
fn what_cannot_be_lifted_is_reported_with_what_depends_on_it_until_it_is_mended() {
    let mut document = with_data("ARMIM_MIM", &PUMP.replace("'A','',#20", "'A','',#1"));
    let messages: Vec<_> = document.mapping_findings().map(|finding| finding.message).collect();
    assert_eq!(messages.len(), 3, "the version, its view and the usage: {messages:?}");
    assert!(messages[0].contains("#21") && messages[0].contains("of_product must be a Part"), "{messages:?}");
    change(&mut document, |transaction| {
        transaction.set_instance(Id(21), "PRODUCT_DEFINITION_FORMATION('A','',#20)".parse().unwrap());
    });
    assert_eq!(document.model(), pump().model());
    assert_eq!(document.mapping_findings().count(), 0);
}

#[test]
fn a_change_that_cannot_be_read_back_is_refused_whole() {
    let mut document = pump();
    let original = text(&document);
    let mut transaction = Transaction::new("Add range");
    transaction.add(class("fine"));
    let limit = transaction.add(NumericalItemWithUnit::default());
    transaction.add(ValueRange { name: String::new(), lower_limit: limit, upper_limit: limit });
    let error = document.apply(&transaction).unwrap_err();
    assert!(error.to_string().contains("no item named 'lower limit'"), "{error}");
    assert_eq!((text(&document), document.undo_label()), (original, None));
    assert_eq!(document.model(), pump().model());
}
