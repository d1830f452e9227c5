//! Catalogues in and out of a document.

use armim_core::arm::*;
use armim_core::examples::Example;
use armim_core::{Document, Model, Verdict};
use armim_formats::{Options, bsdd};
use armim_tools::compare::compare;
use armim_tools::editing::builder::Builder;
use armim_tools::formats::catalogue::{Import, export, import_into, plan};
use armim_tools::formats::class_table;
use armim_tools::modules::classification::catalogue::value_of;
use armim_tools::modules::measure::value::Value;
use armim_tools::modules::part::assembly::amount_in;

fn import(document: &mut Document, file: impl AsRef<[u8]>) -> Result<Import, String> {
    import_into(document, &armim_formats::read(file.as_ref(), &Options::default())?)
}

/// The document of a file, which importing the file again does not change.
pub(crate) fn imported(file: impl AsRef<[u8]>) -> Document {
    let mut document = Document::new();
    import(&mut document, &file).unwrap();
    assert_unchanged_by(document.model(), file.as_ref());
    document
}

#[track_caller]
fn assert_unchanged_by(model: &Model, file: &[u8]) {
    let again = plan(model, &armim_formats::read(file, &Options::default()).unwrap()).unwrap();
    assert!(again.transaction.is_empty(), "importing again: {}", again.summary);
}

#[track_caller]
pub(crate) fn assert_same(old: &Document, new: &Document) {
    assert_eq!(compare(old.model(), new.model()).to_string(), "No objects differ.\n");
}

/// The document's class table as CSV and as XLSX.
fn tables(document: &Document) -> [Vec<u8>; 2] {
    [class_table::export(document.model()), class_table::workbook(document.model()).to_xlsx().unwrap()]
}

fn labels(model: &Model, of_type: ObjectType) -> Vec<String> {
    model.keys(of_type).map(|key| model.label(key)).collect()
}

const DICTIONARY: &str = r#"{"OrganizationCode": "shop", "DictionaryCode": "p", "DictionaryName": "Pumps",
    "DictionaryVersion": "3", "LanguageIsoCode": "EN",
    "Classes": [
        {"Code": "P", "Name": "Pump", "Definition": "moves \"liquid\",\nmostly", "ClassProperties": [
            {"PropertyCode": "p"}, {"PropertyCode": "seal"}, {"PropertyUri": "https://example.org/prop/Low", "Unit": "°C"}]},
        {"Code": "G", "Name": "=Gear pump", "ParentClassCode": "P", "ClassProperties": [
            {"PropertyCode": "p", "Description": "at the outlet", "MinInclusive": 2, "MaxInclusive": 40},
            {"PropertyCode": "seal"}, {"PropertyCode": "ports"}]}],
    "Properties": [
        {"Code": "p", "Name": "Pressure", "Definition": "above the air's", "DataType": "Real", "Units": ["bar(g)"]},
        {"Code": "ports", "Name": "Ports", "DataType": "Integer", "AllowedValues": [{"Value": "2"}, {"Value": "4"}]},
        {"Code": "seal", "Name": "Seal", "AllowedValues": [{"Value": "007"}, {"Value": "lip; 1,200 \"x\""}, {"Value": "4-Mar"}]}]}"#;

#[test]
fn a_dictionary_goes_out_and_in_again_in_each_format() {
    let document = imported(DICTIONARY);
    let (written, notes) = bsdd::write(&export(document.model(), "pumps"));
    assert_eq!(notes, [""; 0]);
    for file in tables(&document).into_iter().chain([written]) {
        assert_same(&document, &imported(&file));
        assert_unchanged_by(document.model(), &file);
    }
}

#[test]
fn a_unit_without_limits_allows_any_number() {
    let document = imported("Class,Attribute,Unit,Part,Value\nA,offset,mm,,\nA,offset,,P,-2");
    let model = document.model();
    let (_, attribute) = model.all::<ClassificationAttribute>().next().unwrap();
    let value = value_of(model, model.keys(ObjectType::Part).next().unwrap(), attribute).unwrap();
    assert_eq!((model.label(value).as_str(), model.judge(value, attribute)), ("-2 mm", Verdict::Allowed));
    assert_eq!(labels(model, ObjectType::ValueLimit), ["any number in mm"]);
}

#[test]
fn a_workbook_offers_the_allowed_values_where_a_value_belongs() {
    let document =
        imported("Class,Attribute,Allowed values,Part\nA,finish,matt; gloss,\nA,size,1 to 5,\nA,,,P");
    let workbook = class_table::workbook(document.model());
    let [drop_down] = &workbook.drop_downs[..] else { panic!("one list") };
    assert_eq!(drop_down.choices, ["matt", "gloss"]);
    let &(row, column) = drop_down.cells.last().unwrap();
    assert_eq!(workbook.rows[0][column as usize], "Value");
    assert_eq!(workbook.rows[row as usize].join(","), ",A,,,,finish,,,,P,,");
}

#[test]
fn an_export_of_each_example_changes_nothing() {
    for example in Example::all() {
        let document = example.document();
        tables(&document).iter().for_each(|file| assert_unchanged_by(document.model(), file));
    }
}

#[test]
fn things_of_one_id_stay_apart() {
    let mut document = imported("Class,Class name,Attribute\nR,Resistors,size\nR [#2],Relays,size");
    let model = document.model();
    let classes: Vec<Key> = model.keys(ObjectType::ClassWithAttributes).collect();
    let (property, _) = model.all::<IndependentProperty>().next().unwrap();
    let mut builder = Builder::new(model, "");
    for (id, name, class) in [("X", "first", 1), ("x", "second", 0), ("X", "third", 0), ("1E+5", "fourth", 0)]
    {
        let (part, view) = builder.part(id, name, "A");
        builder.classify(classes[class], &[part.key()], Logical::Unknown);
        let rep = builder.representation(&[Value::Text(name.into())]);
        let applied = AppliedIndependentProperty {
            described_element: view.cast(),
            base_independent_property: property,
            ..Default::default()
        };
        let property = builder.transaction.add(applied);
        builder.transaction.add(PropertyRepresentation { property, rep, ..Default::default() });
    }
    let transaction = builder.transaction;
    document.apply(&transaction).unwrap();
    let facts = |model: &Model| {
        let fact = |(key, part): (Ref<Part>, &Part)| {
            let class = model.classes_of(key.key())[0].1;
            let value = value_of(model, key.key(), model.attributes_of(class)[0].1).unwrap();
            format!("{} {} {} {}", part.id, model.label(key), model.label(class), model.label(value))
        };
        model.all::<Part>().map(fact).collect::<std::collections::BTreeSet<_>>()
    };
    for file in tables(&document) {
        assert_unchanged_by(document.model(), &file);
        assert_eq!(facts(imported(file).model()), facts(document.model()));
    }
}

#[test]
fn codes_stay_text_in_any_column() {
    let document = imported(
        "Class,Attribute,Allowed values,Part,Value\nA,case,0402; 1210,,\nA,case,,P,1210\nA,lot,,P,7E2",
    );
    assert_eq!(
        labels(document.model(), ObjectType::StringRepresentationItem),
        ["0402", "1210", "1210", "7E2"]
    );
}

#[test]
fn a_bill_makes_an_assembly_and_a_later_one_corrects_it() {
    let mut document = imported("Level,Part,Qty,Mass (kg)\n0,cart,1,\n1,wheel,4,2\n1,rope,2 m,");
    let amounts = |model: &Model| {
        let parts: Vec<Key> = model.keys(ObjectType::Part).collect();
        [1, 2].map(|component| amount_in(model, parts[0], parts[component]).to_string())
    };
    assert_eq!(amounts(document.model()), ["4", "2 m"]);
    assert_eq!(labels(document.model(), ObjectType::Representation), ["2 kg"]);
    assert_eq!(import(&mut document, "Assembly,Part,Qty\ncart,wheel,3").unwrap().summary, "1 change.");
    assert_eq!(amounts(document.model()), ["3", "2 m"]);
    let circle = import(&mut document, "Assembly,Part,Qty\nwheel,cart,1").unwrap_err();
    assert_eq!(circle, "Cell B2: \"cart\" would be inside itself.");
}

#[test]
fn a_parent_may_be_in_the_document() {
    let mut document = imported("Class,Class name\nT,Tools");
    assert_eq!(
        import(&mut document, "Class,Parent\nS,tools").unwrap().summary,
        "1 new class, 1 subclass link."
    );
    assert_eq!(
        import(&mut document, "Class,Parent\nT,S").unwrap_err(),
        "Cell B2: \"S\" would be below itself."
    );
}
