//! WHERE, UNIQUE, INVERSE and global rules, and what their findings say.

use crate::{check, errors};

const SCHEMA: &str = "
TYPE size = REAL; WHERE positive : SELF > 0; END_TYPE;
ENTITY bolt; id : STRING; length, thread : size;
  INVERSE boxes : SET [1:1] OF box FOR content;
  UNIQUE ur1 : id;
  WHERE fits : thread <= length;
END_ENTITY;
ENTITY box; content : SET OF bolt; END_ENTITY;
RULE short_bolts FOR (bolt); WHERE wr1 : SIZEOF(QUERY(b <* bolt | b.length > 100)) = 0; END_RULE;";

fn errors_of(second: &str, boxed: &str) -> Vec<String> {
    errors(&check(SCHEMA, &format!("#1=BOLT('a',20.,10.);#2=BOLT({second});#3=BOX(({boxed}));")))
}

#[test]
fn each_kind_of_rule_passes_and_fails() {
    assert_eq!(errors_of("'b',20.,10.", "#1,#2"), [""; 0]);
    assert_eq!(errors_of("'b',20.,-1.", "#1,#2"), ["#2 size.positive"]);
    assert_eq!(errors_of("'b',20.,30.", "#1,#2"), ["#2 bolt.fits"]);
    assert_eq!(errors_of("'a',20.,10.", "#1,#2"), ["#2 bolt.ur1"]);
    assert_eq!(errors_of("'b',20.,10.", "#1"), ["#2 bolt.boxes"]);
    assert_eq!(errors_of("'b',200.,10.", "#1,#2"), ["#2 short_bolts.wr1"]);
}

#[test]
fn a_finding_has_the_place_the_values_and_the_text_of_the_rule() {
    let report = check(SCHEMA, "#3=BOX((#1));\n#1=BOLT('a',20.,37.5);");
    let [finding] = &report.findings[..] else { panic!("{report:#?}") };
    assert_eq!(finding.line, Some(3));
    assert!(finding.message.contains("37.5") && finding.message.contains("20"), "{finding}");
    assert!(finding.rule_text.as_deref().unwrap().contains("thread <= length"));
}

#[test]
fn letter_case_counts_except_in_a_type_that_lists_its_words() {
    let schema = "TYPE side = STRING; WHERE wr1 : SELF IN ['left', 'right']; END_TYPE;
        ENTITY door; hinge : side; name : STRING; WHERE wr1 : name IN ['front']; END_ENTITY;";
    let report = check(schema, "#1=DOOR('LEFT','front');#2=DOOR('up','front');#3=DOOR('left','FRONT');");
    assert_eq!(errors(&report), ["#2 side.wr1", "#3 door.wr1"]);
}
