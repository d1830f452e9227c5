//! The dialog that imports tables and dictionaries, and the exports that it reads back.

use armim_formats::sheet::Workbook;
use armim_messages::{Message, Upload};

use crate::driver::Driver;

fn attach(driver: &mut Driver, name: &str, bytes: impl Into<Vec<u8>>) {
    driver.send(Message::Attach(vec![Upload { name: name.into(), bytes: bytes.into() }]));
}

fn table(driver: &mut Driver) -> String {
    String::from_utf8(driver.download("Class table (CSV)")).unwrap()
}

#[test]
fn the_dialog_says_what_it_recognised_and_a_column_can_be_corrected() {
    let mut driver =
        Driver::open("tools.csv", "Tools, May\nCode,Title,Remark\nT_1,Tools,\nT_1_2,Saws,toothed");
    for line in [
        "2 new classes, 1 subclass link.",
        "The tree is taken from the codes in Code.",
        "Columns left out: Remark.",
    ] {
        assert!(driver.text().contains(line), "{}", driver.text());
    }
    driver.fill("C: Remark", "Description").fill("A: Code", "Class, with no tree in its code");
    assert!(driver.text().contains("2 new classes.") && !driver.text().contains("Columns left out"));
    assert!(table(driver.submit()).contains(",T_1_2,Saws,,toothed,"));
}

#[test]
fn the_encoding_can_be_chosen() {
    let mut driver = Driver::open("shafts.csv", &b"Class\n\xd7\xc1\xcc"[..]);
    assert!(driver.text().contains("which is a guess"));
    assert!(!driver.fill("Encoding", "KOI8-R").text().contains("which is a guess"));
    assert!(table(driver.submit()).contains(",вал,"));
}

#[test]
fn another_sheet_can_be_chosen() {
    // Choices with a comma go on a hidden sheet.
    let mut workbook = Workbook::default();
    workbook.name = "Stock".into();
    workbook.rows = vec![vec!["Class".into()], vec!["pins".into()]];
    workbook.drop_downs.push(Default::default());
    workbook.drop_downs[0].choices = vec!["Class".into(), "nuts, plain".into()];
    workbook.drop_downs[0].cells.push((1, 0));
    let mut driver = Driver::open("stock.xlsx", workbook.to_xlsx().unwrap());
    assert!(driver.text().contains("Sheets left out: Lists (hidden)."));
    let table = table(driver.fill("Sheet", "Lists").submit());
    assert!(table.contains("nuts, plain") && !table.contains("pins"), "{table}");
}

#[test]
fn a_parts_list_can_be_put_in_an_assembly() {
    let mut driver = Driver::open("board.csv", "Part,Qty\nR-1,2\nC-1,3");
    assert!(driver.text().contains("2 new parts, 2 values."));
    assert!(driver.fill("Assembly", "board").text().contains("2 components, 3 new parts."));
}

#[test]
fn each_export_imports_again_without_a_change() {
    let dictionary = r#"{"OrganizationCode": "shop", "DictionaryName": "Tools", "Properties": [{"Code": "l", "Units": ["mm"]}],
        "Classes": [{"Code": "saw", "ClassProperties": [{"PropertyCode": "l"}]}]}"#;
    let mut driver = Driver::open("tools.json", dictionary);
    assert_eq!(driver.submit().notice(), "1 new attribute, 1 new class.");
    for (export, name) in
        [("Class table (CSV)", "a.csv"), ("Class table (XLSX)", "a.xlsx"), ("bSDD dictionary", "a.json")]
    {
        let bytes = driver.download(export);
        attach(&mut driver, name, bytes);
        assert!(driver.submit().notice().starts_with("Nothing changes"), "{export}: {}", driver.notice());
    }
}

#[test]
fn an_ifc_classification_opens_as_it_is_and_can_become_a_model() {
    let file = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(),(),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;\
        DATA;#1=IFCCLASSIFICATION($,$,$,'Shop',$,$,$);#2=IFCCLASSIFICATIONREFERENCE($,'S','Saws',#1,$,$);ENDSEC;END-ISO-10303-21;";
    let mut driver = Driver::open("shop.ifc", file);
    driver.complete("Use its classes", &[]);
    assert_eq!((driver.frame.name.as_str(), driver.frame.is_modified), ("shop-classes.stp", true));
    assert!(table(&mut driver).contains("Shop,S,Saws"));
}

#[test]
fn a_step_file_is_not_read_as_a_table() {
    let mut driver = Driver::example("screws");
    let step = driver.download("Save");
    attach(&mut driver, "screws.csv", step);
    assert_eq!(driver.notice(), "This is a STEP file, not a table. Open it as a document instead.");
    assert!(driver.frame.dialog.is_none());
}
