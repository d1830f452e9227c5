//! Class tables, reports and comparing.

use crate::driver::Driver;

#[test]
fn a_pasted_table_is_previewed_and_imported_as_one_step() {
    let mut editor = Driver::empty();
    editor.press("Paste a class table…").fill("Cells", "Class\tPart\tLength (mm)\nbolts\tB-1\t12,5").submit();
    assert!(editor.text().contains("1 new part"), "{}", editor.text());
    editor.submit();
    let table = |editor: &mut Driver| String::from_utf8(editor.download("Class table (CSV)")).unwrap();
    assert!(table(&mut editor).contains("B-1,,12.5 mm"));
    assert!(!table(editor.press("Undo")).contains("bolts"));
}
