//! Whether instances have the shape that their types declare.

use armim_express::CheckOptions;

use crate::{check, compile, errors, file};

const SCHEMA: &str = "
TYPE code = STRING(3) FIXED; END_TYPE;
TYPE hue = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
TYPE more_hue = ENUMERATION BASED_ON hue WITH (blue); END_TYPE;
TYPE pick = EXTENSIBLE SELECT (code); END_TYPE;
TYPE more_pick = SELECT BASED_ON pick WITH (left); END_TYPE;
ENTITY base ABSTRACT SUPERTYPE OF (ONEOF (left, right)); n : INTEGER; END_ENTITY;
ENTITY left SUBTYPE OF (base); END_ENTITY;
ENTITY right SUBTYPE OF (base); END_ENTITY;
ENTITY preset SUBTYPE OF (base); DERIVE SELF\\base.n : INTEGER := 1; END_ENTITY;
ENTITY extra SUBTYPE OF (base); END_ENTITY;
SUBTYPE_CONSTRAINT apart FOR base; ONEOF (right, extra); END_SUBTYPE_CONSTRAINT;
ENTITY both SUBTYPE OF (left, extra); END_ENTITY;
ENTITY link; target : base; END_ENTITY;
ENTITY left_link SUBTYPE OF (link); SELF\\link.target RENAMED side : left; END_ENTITY;
ENTITY row; cells : SET [1:2] OF INTEGER; END_ENTITY;
ENTITY tag; text : OPTIONAL code; colour : OPTIONAL hue; subject : OPTIONAL pick; END_ENTITY;";

fn errors_of(instance: &str) -> Vec<String> {
    errors(&check(SCHEMA, &format!("#1=LEFT(1);#2=RIGHT(2);#3={instance};")))
}

#[test]
fn sound_instances_have_no_error() {
    for instance in [
        "PRESET(*)",
        "BOTH(1)",
        "(BASE(1)EXTRA()LEFT())",
        "LINK(#2)",
        "LEFT_LINK(#1)",
        "ROW((1,2))",
        "TAG('ЖЖЖ',.BLUE.,#1)",
        "TAG($,.RED.,CODE('abc'))",
    ] {
        assert_eq!(errors_of(instance), [""; 0], "{instance}");
    }
}

#[test]
fn each_fault_is_one_error_on_its_instance() {
    for instance in [
        "NOTHING(1)",
        "LEFT()",
        "LEFT(1,2)",
        "LEFT('1')",
        "LEFT($)",
        "LEFT(*)",
        "BASE(1)",
        "(BASE(1)LEFT()RIGHT())",
        "(BASE(1)EXTRA()RIGHT())",
        "(EXTRA()LEFT())",
        "(BASE(1)EXTRA($)LEFT())",
        "LINK(#9)",
        "LINK(#3)",
        "LEFT_LINK(#2)",
        "ROW(())",
        "ROW((1,2,3))",
        "ROW((1,1))",
        "TAG('ab',$,$)",
        "TAG($,.PINK.,$)",
        "TAG($,$,#2)",
        "TAG($,$,HUE(.RED.))",
    ] {
        let errors = errors_of(instance);
        assert!(errors.len() == 1 && errors[0].starts_with("#3 "), "{instance}: {errors:?}");
    }
}

#[test]
fn a_partial_schema_leaves_other_types_unchecked() {
    let mut options = CheckOptions::default();
    options.partial_schema = Some("S");
    let report = compile(SCHEMA).check(&file("#1=WIDGET(1);#2=LINK(#1);#3=LEFT(1);#4=LEFT('1');"), options);
    assert_eq!(errors(&report), ["#4 base.n"]);
    assert_eq!(Vec::from_iter(report.not_checked), [("WIDGET".into(), 1)]);
}
