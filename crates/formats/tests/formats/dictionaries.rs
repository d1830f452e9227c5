//! bSDD's JSON, and IFC classifications.

use armim_formats::{Value, bsdd};

use crate::{assert_noted, catalogue, refusal, text, tree};

const DICTIONARY: &str = r#"{
    "OrganizationCode": "shop", "DictionaryCode": "tools", "DictionaryVersion": "2.1", "DictionaryName": "Tools",
    "LanguageIsoCode": "en-GB",
    "Classes": [
        {"Code": "saw", "Name": "Saw", "Synonyms": ["blade"], "ClassProperties": [
            {"PropertyCode": "len"}, {"PropertyCode": "grip"}, {"PropertyUri": "https://example.org/prop/Mass", "Unit": "kg"}]},
        {"Code": "jig", "Name": "Jigsaw", "ParentClassCode": "saw", "ClassProperties": [
            {"PropertyCode": "len", "Unit": "cm", "MinExclusive": 5, "MaxInclusive": 15}]}],
    "Properties": [
        {"Code": "len", "Name": "Length", "DataType": "Real", "Units": ["mm"], "MaxInclusive": 900},
        {"Code": "grip", "Name": "Grip", "DataType": "String", "AllowedValues": [{"Value": "01"}, {"Value": "D; closed"}]},
        {"Code": "spare", "Name": "Spare"}]
}"#;

#[test]
fn a_class_has_its_own_limits_or_else_its_property_s() {
    // Some publishers' files have a byte order mark at each end.
    let read = catalogue(format!("\u{feff}{DICTIONARY}\u{feff}"));
    assert_eq!(tree(&read), "saw=Saw, jig=Jigsaw<saw");
    let attributes = read.classes.iter().flat_map(|class| &class.attributes);
    let attributes: Vec<_> =
        attributes.map(|own| (own.name.as_str(), own.unit.as_str(), own.allowed.clone())).collect();
    assert_eq!(
        attributes,
        [
            ("Length", "mm", vec![Value::Between(None, Some(900.0))]),
            ("Grip", "", vec![text("01"), text("D; closed")]),
            ("Mass", "kg", vec![]),
            ("Length", "cm", vec![Value::Between(Some(5.0), Some(15.0))]),
        ]
    );
    for note in ["Fields of classes left out: Synonyms.", "no class has them: spare.", "inclusive one: len."]
    {
        assert_noted(&read, note);
    }
}

#[test]
fn a_dictionary_is_written_as_it_was_read() {
    let read = catalogue(DICTIONARY);
    let (written, notes) = bsdd::write(&read);
    let again = catalogue(&written);
    assert_eq!((&again.systems, &again.classes, notes.len()), (&read.systems, &read.classes, 0));
    assert!(String::from_utf8(written).unwrap().contains("\"DictionaryVersion\": \"2.1\""));
}

#[test]
fn the_first_edition_of_the_model_is_read_and_faults_are_placed() {
    let old = r#"{"DomainCode": "t", "Classifications": [{"Code": "a"}, {"Code": "b", "ParentClassificationCode": "a"}]}"#;
    assert_eq!(tree(&catalogue(old)), "a=, b=<a");
    assert!(refusal(&DICTIONARY[..200]).contains("line 5"));
    assert_eq!(refusal(r#"{"Classes": [{"Name": "x"}]}"#), "Class 1 of the dictionary has no Code.");
}

fn ifc(schema: &str, data: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(),(),'','','');FILE_SCHEMA(('{schema}'));\
         ENDSEC;DATA;#1=IFCCLASSIFICATION('Shop','3',$,'Tools');{data}ENDSEC;END-ISO-10303-21;"
    )
}

#[test]
fn ifc_references_are_classes_of_their_system() {
    let read = catalogue(ifc(
        "IFC4",
        "#2=IFCCLASSIFICATIONREFERENCE($,'S','S\\X2\\00E4\\X0\\gen',#3,'toothed',$);\
         #3=IFCCLASSIFICATIONREFERENCE($,'T',' ',#1,$,$);#4=IFCCLASSIFICATIONREFERENCE($,'S','Shears',#3,$,$);#5=IFCWALL();",
    ));
    assert_eq!(tree(&read), "S=Sägen<T, T=, S [#2]=Shears<T");
    assert!(read.classes.iter().all(|class| class.system == "Tools"));
    assert_noted(&read, "Instances left out: 1 IFCWALL.");
    assert!(refusal(ifc("IFC4", "")).starts_with("This IFC file has no classification"));
}

#[test]
fn ifc2x3_has_its_tree_in_items_or_in_codes() {
    let items = "#2=IFCCLASSIFICATIONNOTATIONFACET('T');#3=IFCCLASSIFICATIONITEM(#2,#1,'Tools');\
        #4=IFCCLASSIFICATIONNOTATIONFACET('S');#5=IFCCLASSIFICATIONITEM(#4,#1,'Saws');\
        #6=IFCCLASSIFICATIONITEMRELATIONSHIP(#3,(#5));";
    assert_eq!(tree(&catalogue(ifc("IFC2X3", items))), "T=Tools, S=Saws<T");
    let flat =
        "#2=IFCCLASSIFICATIONREFERENCE($,'4','Tools',#1);#3=IFCCLASSIFICATIONREFERENCE($,'4.1','Saws',#1);";
    assert_eq!(tree(&catalogue(ifc("IFC2X3", flat))), "4=Tools, 4.1=Saws<4");
}
