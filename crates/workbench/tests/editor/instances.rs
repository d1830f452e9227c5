//! The Instances view.

use armim_messages::{Control, Input};

use crate::driver::Driver;

const DATA: &str = "#1=CARTESIAN_POINT('origin',(0.,0.,0.));
#2=CARTESIAN_POINT('=tip',(1.,2.,3.));
#3=DIRECTION('up',(0.,0.,1.));
#4=AXIS2_PLACEMENT_3D('frame',#1,#3,$);
#10=CARTESIAN_POINT('far',(9.,9.,9.));
";

fn file(data: &[u8]) -> Vec<u8> {
    let head = "ISO-10303-21;\nHEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'Maker 3','','');\
                FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;\nDATA;\n";
    [head.as_bytes(), data, b"ENDSEC;\nEND-ISO-10303-21;\n"].concat()
}

fn inspect(data: impl AsRef<[u8]>) -> Driver {
    let mut editor = Driver::open("axes.stp", file(data.as_ref()));
    editor.press("Instances");
    editor
}

fn numbers(editor: &Driver) -> Vec<String> {
    editor.rows("Instances").iter().map(|row| row.split(' ').next().unwrap().into()).collect()
}

#[test]
fn the_summary_has_the_header_and_the_counts() {
    let editor = inspect(DATA);
    assert!(editor.text().contains("Maker 3") && editor.text().contains("AUTOMOTIVE_DESIGN"));
    assert_eq!(editor.rows("Types"), ["3 | cartesian_point", "1 | axis2_placement_3d", "1 | direction"]);
}

#[test]
fn a_table_names_its_columns_sorts_filters_and_exports() {
    let mut editor = inspect(DATA);
    assert_eq!(numbers(editor.select("cartesian_point")), ["#1", "#2", "#10"]);
    let csv = String::from_utf8(editor.download("Export CSV")).unwrap();
    assert!(csv.contains("number,name,coordinates\r\n") && csv.contains("#2,'=tip,"), "{csv}");
    assert_eq!(numbers(editor.act(editor.grid("Instances").id, Input::Sort(1))), ["#2", "#10", "#1"]);
    assert_eq!(numbers(editor.fill("Filter", "FAR")), ["#10"]);
}

#[test]
fn search_takes_a_number_a_type_or_text() {
    let mut editor = inspect(DATA);
    editor.press("Search");
    for (query, first) in [("#10", "#10 = "), ("placement", "#4 = "), ("ORIGIN", "#1 = ")] {
        let rows = editor.fill("Search instances", query).wait().rows("Matches");
        assert!(rows.len() == 1 && rows[0].starts_with(first), "{query}: {rows:?}");
    }
}

#[test]
fn references_lead_both_ways_and_the_source_and_the_graph_follow() {
    let mut editor = inspect(DATA);
    editor.select("axis2_placement_3d").select("frame").press("#3");
    assert_eq!(editor.frame.details[0].title, "#3");
    assert_eq!(editor.frame.details[1].title, "Used by");
    let cursor = editor.press("Source").grid("Source").cursor.unwrap();
    assert_eq!(editor.rows("Source")[cursor], "6 | #3=DIRECTION('up',(0.,0.,1.));");
    let graph = &editor.press("Graph").svg;
    assert!(graph.contains(r##"data-key="#4""##) && !graph.contains(r##"data-key="#1""##));
}

#[test]
fn a_form_edits_one_instance_and_undo_gives_the_bytes_back() {
    let mut editor = inspect(DATA);
    editor.select("axis2_placement_3d").select("frame");
    assert_eq!(editor.suggestions("ref direction", "").len(), 1, "only directions fit");
    editor.fill("ref direction", "up").fill("name", "it's");
    assert_eq!(editor.download("Save"), file(DATA.replace("'frame',#1,#3,$", "'it''s',#1,#3,#3").as_bytes()));
    assert_eq!(editor.press("Undo").press("Undo").download("Save"), file(DATA.as_bytes()));
    assert!(
        editor
            .select("direction")
            .select("up")
            .fill("direction ratios", "(0.,")
            .notice()
            .contains("not valid")
    );
}

#[test]
fn a_damaged_instance_is_mended_as_text() {
    let mut editor = inspect("#1=DIRECTION('up',(0.,0.,1.);\n#2=DIRECTION('down',(0.,0.,-1.));\n");
    editor.select("direction").select("#1").fill("Text", "DIRECTION('up',(0.,0.,1.))");
    assert_eq!(editor.field("name").control, Control::Text("up".into()));
}

#[test]
fn the_guessed_encoding_is_shown_and_can_be_changed() {
    let mut editor = inspect(b"#1=DIRECTION('\xe2\xe2\xe5\xf0\xf5',(0.,0.,1.));\n");
    assert!(matches!(editor.field("Encoding").control, Control::Select(name, _) if name == "windows-1251"));
    assert!(
        editor.fill("Encoding", "windows-1252").select("direction").rows("Instances")[0].contains("ââåðõ")
    );
    assert!(editor.reloaded().press("Instances").select("direction").rows("Instances")[0].contains("ââåðõ"));
}
