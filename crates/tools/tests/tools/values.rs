//! The values of parts, as CAD systems write them.

use armim_core::arm::{Key, ObjectType};
use armim_core::{Document, Protocol, Transaction};
use armim_part21::{File, ReadOptions};
use armim_tools::compare::{NotCompared, compare};
use armim_tools::editing::builder::Builder;
use armim_tools::editing::duplicate::duplicate;
use armim_tools::editing::tidy::tidy;
use armim_tools::modules::property::values::{NamedValue, values_of};

/// A hinge with a point for its shape.
const HINGE: &str = "#1=APPLICATION_CONTEXT('design');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=PRODUCT('H-7','hinge',$,(#2));
#5=PRODUCT_DEFINITION_FORMATION('1',$,#4);
#6=PRODUCT_DEFINITION('design',$,#5,#3);
#7=PRODUCT_DEFINITION_SHAPE('',$,#6);
#8=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));
#9=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#8))REPRESENTATION_CONTEXT('',''));
#10=CARTESIAN_POINT('',(0.,0.,0.));
#11=SHAPE_REPRESENTATION('',(#10),#9);
#12=SHAPE_DEFINITION_REPRESENTATION(#7,#11);
#13=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));
#14=MASS_MEASURE_WITH_UNIT(MASS_MEASURE(0.001),#13);
#15=DIMENSIONAL_EXPONENTS(0.,1.,0.,0.,0.,0.,0.);
#16=(CONVERSION_BASED_UNIT('gram',#14)MASS_UNIT()NAMED_UNIT(#15));
#17=DERIVED_UNIT_ELEMENT(#16,1.);
#18=DERIVED_UNIT_ELEMENT(#8,-3.);
#19=DERIVED_UNIT((#17,#18));
";

/// The attributes of each `property_definition`, whether it has a `general_property`, and its item.
const VALUES: &[(&str, bool, &str)] = &[
    ("'Leaves',$,#6", true, "INTEGER_REPRESENTATION_ITEM('Leaves',2)"),
    ("'Friction',$,#6", true, "REAL_REPRESENTATION_ITEM('',0.125)"),
    ("'Greased',$,#7", true, "BOOLEAN_REPRESENTATION_ITEM('',.F.)"),
    ("'Screws',$,#6", false, "VALUE_REPRESENTATION_ITEM('Screws',COUNT_MEASURE(6.))"),
    ("'Reach','user defined attribute',#7", false, "VALUE_REPRESENTATION_ITEM('',LENGTH_MEASURE(9.))"),
    ("'Drawing',$,#6", true, "DESCRIPTIVE_REPRESENTATION_ITEM('Drawing','0071')"),
    ("'material property','material name',#6", false, "DESCRIPTIVE_REPRESENTATION_ITEM('Brass','Brass')"),
    (
        "'material property','density of part',#6",
        false,
        "MEASURE_REPRESENTATION_ITEM('density measure',POSITIVE_RATIO_MEASURE(8.5),#19)",
    ),
    (
        "'attribute validation property',$,#6",
        false,
        "INTEGER_REPRESENTATION_ITEM('integer user attributes',1)",
    ),
];

const SHOWN: [&str; 8] = [
    "Leaves: 2",
    "Friction: 0.125",
    "Greased: false",
    "Screws: 6",
    "Reach: 9 cm",
    "Drawing: 0071",
    "Material: Brass",
    "Density: 8.5 g/cm^3",
];

fn open(data: &str) -> Document {
    let text = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
         FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));\nENDSEC;\nDATA;\n{data}ENDSEC;\n\
         END-ISO-10303-21;\n"
    );
    File::read(text.into_bytes(), ReadOptions::default()).unwrap().into()
}

fn hinge_with(values: &[(&str, bool, &str)]) -> Document {
    let mut data = HINGE.to_string();
    for (&(definition, is_general, item), id) in values.iter().zip(10..) {
        data += &format!(
            "#{id}0=PROPERTY_DEFINITION({definition});\n#{id}1={item};\n#{id}2=REPRESENTATION('',(#{id}1),#9);\n\
             #{id}3=PROPERTY_DEFINITION_REPRESENTATION(#{id}0,#{id}2);\n"
        );
        if is_general {
            let name = definition.split(',').next().unwrap();
            data += &format!(
                "#{id}4=GENERAL_PROPERTY('',{name},$);\n#{id}5=GENERAL_PROPERTY_ASSOCIATION('',$,#{id}4,#{id}0);\n"
            );
        }
    }
    open(&data)
}

fn last_part(document: &Document) -> Key {
    document.model().keys(ObjectType::Part).last().unwrap()
}

fn values(document: &Document) -> Vec<NamedValue> {
    values_of(document.model(), last_part(document))
}

fn shown(document: &Document) -> Vec<String> {
    values(document).iter().map(|value| format!("{}: {}", value.name, value.text(document.model()))).collect()
}

fn text(document: &Document) -> String {
    String::from_utf8(document.file().to_bytes()).unwrap()
}

fn change(document: &mut Document, build: impl FnOnce(&mut Builder<'_>)) {
    let mut builder = Builder::new(document.model(), "Change");
    build(&mut builder);
    let mut transaction = builder.transaction;
    tidy(document, &mut transaction).unwrap();
    document.apply(&transaction).unwrap();
}

fn set(document: &mut Document, name: &str, typed: &str) {
    let value = values(document).into_iter().find(|value| value.name == name).unwrap();
    change(document, |builder| builder.change_named_value(&value, typed).unwrap());
}

#[test]
fn values_of_every_form_are_read_and_survive_json() {
    let document = hinge_with(VALUES);
    assert_eq!(shown(&document), SHOWN);
    assert_eq!(document.mapping_findings().count(), 0);
    let mut copy = Document::new();
    copy.apply(&Transaction::from_json(&document.model().to_json()).unwrap()).unwrap();
    assert_eq!(shown(&copy), SHOWN);
    assert_eq!(compare(document.model(), copy.model()).summary(), "No objects differ.");
}

#[test]
fn a_changed_value_keeps_its_form_and_is_the_one_difference() {
    let original = hinge_with(VALUES);
    for (name, typed, old, new) in [
        ("Leaves", "3", "('Leaves',2)", "('Leaves',3)"),
        (
            "Leaves",
            "2.5",
            "INTEGER_REPRESENTATION_ITEM('Leaves',2)",
            "REAL_REPRESENTATION_ITEM('Leaves',2.5)",
        ),
        ("Friction", "1", "0.125", "1."),
        ("Greased", "Yes", "('',.F.)", "('',.T.)"),
        (
            "Greased",
            "once",
            "BOOLEAN_REPRESENTATION_ITEM('',.F.)",
            "DESCRIPTIVE_REPRESENTATION_ITEM('','once')",
        ),
        ("Screws", "8", "COUNT_MEASURE(6.)", "COUNT_MEASURE(8.)"),
        ("Reach", "11", "LENGTH_MEASURE(9.)", "LENGTH_MEASURE(11.)"),
        ("Drawing", "12", "'0071'", "'12'"),
        ("Material", "Zinc", "'Brass','Brass'", "'Zinc','Zinc'"),
        ("Density", "7.25 g/cm^3", "(8.5)", "(7.25)"),
    ] {
        let mut document = original.clone();
        set(&mut document, name, typed);
        assert_eq!(text(&document), text(&original).replace(old, new), "{name}");
        let differences = compare(original.model(), document.model()).differences;
        assert_eq!(differences.len(), 1, "{differences:?}");
        assert!(differences[0].label.starts_with(&format!("{name} of hinge")), "{differences:?}");
    }
}

#[test]
fn a_number_refuses_words_and_takes_another_unit() {
    let mut document = hinge_with(VALUES);
    let refusal = Builder::new(document.model(), "").change_named_value(&values(&document)[0], "two");
    assert!(refusal.unwrap_err().starts_with("Leaves is a number"));
    set(&mut document, "Reach", "4 in");
    assert_eq!(shown(&document)[4], "Reach: 4 in");
}

#[test]
fn removing_every_value_leaves_the_shape_and_nothing_else() {
    let mut document = hinge_with(&VALUES[..7]);
    for value in values(&document) {
        change(&mut document, |builder| builder.remove_named_value(&value));
    }
    assert_eq!(text(&document), text(&open(HINGE)));
}

#[test]
fn a_duplicate_has_values_of_its_own() {
    let mut document = hinge_with(VALUES);
    let original = last_part(&document);
    document.apply(&duplicate(document.model(), &[original]).0).unwrap();
    set(&mut document, "Material", "Zinc");
    assert!(shown(&document).contains(&"Material: Zinc".into()));
    assert_eq!(values(&document).len(), SHOWN.len());
    assert_eq!(values_of(document.model(), original)[6].text(document.model()), "Brass");
}

#[test]
fn a_value_that_cannot_be_read_is_a_finding() {
    let document = hinge_with(&[("'Pivot',$,#6", true, "CARTESIAN_POINT('',(1.,0.,0.))")]);
    let messages: Vec<_> = document.mapping_findings().map(|finding| finding.message).collect();
    assert_eq!(messages, ["#103 is not in the model: Armim reads no value from CARTESIAN_POINT #101"]);
}

#[test]
fn values_reach_every_protocol() {
    for protocol in [Protocol::Armim, Protocol::Ap242, Protocol::Ap214, Protocol::Ap239, Protocol::Ap239Arm] {
        let exported = Document::from(hinge_with(VALUES).export(protocol).unwrap().file);
        let read_back = Document::from(exported.export(Protocol::Armim).unwrap().file);
        assert_eq!(shown(&read_back), SHOWN, "{protocol}");
    }
}

#[test]
fn a_designated_material_changes_for_one_part_and_is_listed_when_lost() {
    let pin = "#20=PRODUCT('P','pin',$,(#2));\n#21=PRODUCT_DEFINITION_FORMATION('1',$,#20);\n\
               #22=PRODUCT_DEFINITION('design',$,#21,#3);\n#23=MATERIAL_DESIGNATION('Bronze',(#6,#22));\n";
    let mut document = open(&[HINGE, pin].concat());
    assert_eq!(shown(&document), ["Material: Bronze"]);
    let losses = document.export(Protocol::Ap239).unwrap().losses;
    assert!(losses.iter().any(|loss| loss.subject.contains("Bronze")), "{losses:?}");
    set(&mut document, "Material", "Steel");
    assert!(text(&document).contains("('Bronze',(#6))") && text(&document).contains("('Steel',(#22))"));
}

#[test]
fn what_is_not_compared_is_counted() {
    let not_compared = NotCompared::between(&hinge_with(&VALUES[..8]), &hinge_with(VALUES));
    assert_eq!(
        not_compared.to_string(),
        "Not compared, being outside the model: 1 instance of geometry (earlier 1) and 6 other instances (earlier 2)."
    );
}

#[test]
fn the_units_of_every_context_are_listed() {
    let context = |id, unit| format!("#{id}=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#{unit}));\n");
    let contexts: String = (100..1000).map(|id| context(id, if id == 999 { 13 } else { 8 })).collect();
    assert_eq!(
        armim_tools::inspect::units(open(&[HINGE, &contexts].concat()).file()),
        ["centimetre", "kilogram"]
    );
}
