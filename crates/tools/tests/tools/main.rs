//! Class tables, reports and comparing.

#![allow(deprecated, reason = "class tables are tested here through their released API")]

mod catalogue;
mod outline;
mod reference;
mod released;
mod values;

use armim_core::Document;
use armim_core::examples::Example;
use armim_tools::class_table::{export, import, import_into, template};
use armim_tools::compare::compare;
use armim_tools::reports::Report;

fn imported(table: impl AsRef<[u8]>) -> Document {
    let mut document = Document::new();
    document.apply(&import(document.model(), table.as_ref()).unwrap().transaction).unwrap();
    let again = import(document.model(), table.as_ref()).unwrap();
    assert!(again.transaction.is_empty(), "importing again: {}", again.summary);
    document
}

fn differences(old: &Document, new: &Document) -> String {
    compare(old.model(), new.model()).to_string()
}

const SAME: &str = "No objects differ.\n";

#[test]
fn an_export_reads_back_to_the_same_model() {
    for table in [template(), b"Class,Part,Note\n=1+1,@p,\"\"\"4-Mar\"\"\"".to_vec()] {
        let document = imported(table);
        assert_eq!(differences(&document, &imported(export(document.model()))), SAME);
    }
    for example in Example::all() {
        let document = example.document();
        let again = import(document.model(), &export(document.model())).unwrap();
        assert!(again.transaction.is_empty(), "{}: {}", example.name, again.summary);
    }
}

#[test]
fn a_table_as_people_save_it_reads_like_a_clean_one() {
    let clean = imported("Class,Part,Length\nвал,P,1.5 mm");
    let messy = "Stock list\r\n\r\nCLASS;part no.;Length (mm)\r\n;;\r\n вал ;P;1,5\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{messy}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for table in [messy.as_bytes(), &utf16, b"Class\tPart\tLength [mm]\n\xe2\xe0\xeb\tP\t1,5"] {
        assert_eq!(differences(&clean, &imported(table)), SAME);
    }
}

#[test]
fn a_remark_on_a_class_is_left_out_with_a_note() {
    let table = "Class,Class name,Part,Remarks\nA,Bolts,,checked\nA,,P,rusty";
    assert_eq!(differences(&imported(table.replace("checked", "")), &imported(table)), SAME);
    let notes = import(Document::new().model(), table.as_bytes()).unwrap().notes;
    assert_eq!(notes, ["The column Remarks is left out in rows that have no part."]);
}

#[test]
fn a_legacy_encoding_is_guessed_and_the_guess_is_told() {
    for (bytes, name, encoding) in [
        (&b"T\xfcrgriff"[..], "Türgriff", "windows-1252"),
        (b"\xe1\xee\xeb\xf2", "болт", "windows-1251"),
        (b"\xc2\xdd\xcb\xa8", "螺栓", "GBK"),
        (b"\x83\x7b\x83\x8b\x83\x67", "ボルト", "Shift_JIS"),
    ] {
        let table = [b"Class\n", bytes].concat();
        assert_eq!(differences(&imported(format!("Class\n{name}")), &imported(&table)), SAME);
        assert!(import(Document::new().model(), &table).unwrap().notes[0].contains(encoding));
    }
    let damaged = ["Class\nвал\nось\n".as_bytes(), b"\xff"].concat();
    assert!(import(Document::new().model(), &damaged).unwrap_err().starts_with("Line 4 has a byte"));
}

#[test]
fn a_cell_in_doubt_is_named_with_the_cause() {
    for (table, message) in [
        ("Class;Part;Mass\n\nA;P;1,234", "Cell C3: 1,234 may mean 1234 or 1.234"),
        ("Class;Part;Size\nA;P;4-Mar", "Cell C2: 4-Mar looks like a size"),
        ("Class,Parent\nA,B\nB,A", "Cell B3: \"A\" would be below itself"),
        ("Class;Part;Mass\nA;P;1.200,25", "Cell C2: 1.200,25 has thousands"),
        ("Class;Part;Mass\nA;P;1 200 kg", "Cell C2: 1 200 kg has thousands"),
        ("Class,Name\nA,\"open\nB,b\n", "Row 2: a quote is not closed"),
        ("Class,Parent\nA,B", "Cell B2: no class"),
        ("Class,Part,Mass\nA,,5", "Cell B2: the part has no id"),
    ] {
        let refusal = import(Document::new().model(), table.as_bytes()).unwrap_err();
        assert!(refusal.starts_with(message), "{refusal}");
    }
}

#[test]
fn importing_again_updates_by_id_and_comparing_shows_it() {
    let old = imported("Class,Part,Name,Length\nA,P,pin,1 mm\nA,Q,rod,2 mm");
    let mut new = imported("Class,Part,Name,Length\nA,Q,rod,2 mm\nA,P,pin,1 mm");
    assert_eq!(differences(&old, &new), SAME);
    import_into(&mut new, b"Part,Name,Length\nP,peg,3 mm").unwrap();
    let text = differences(&old, &new);
    assert!(text.contains("name: \"pin\" -> \"peg\"") && text.contains("\"1 mm\" -> \"3 mm\""), "{text}");
    assert!(text.ends_with("0 added, 0 removed, 2 changed.\n"), "{text}");
}

#[test]
fn text_stays_text_in_a_report() {
    let (document, report) = (imported("Class,Class name\n=A,<script>"), Report::named("classes").unwrap());
    let page = report.html(&document, "<script>");
    assert!(page.contains("<td>&lt;script&gt;</td>") && page.contains("<svg") && !page.contains("<script>"));
    assert!(String::from_utf8(report.csv(document.model())).unwrap().contains("'=A,<script>"));
}
