//! Errors in schemas, and schemas that import from others.

use armim_express::{CheckOptions, Schemas, Source};

use crate::{errors, file};

fn error_lines(text: &str) -> Vec<u32> {
    let schemas = Schemas::compile([Source::new("s.exp", text)]);
    let errors = schemas.findings().iter().filter(|finding| finding.is_error());
    errors.map(|finding| finding.line.unwrap()).collect()
}

#[test]
fn the_parser_recovers_and_reports_each_error() {
    let text = "SCHEMA s;\nENTITY a; x INTEGER; END_ENTITY;\nENTITY b; END_ENTITY;\nTYPE t = ; END_TYPE;\nEND_SCHEMA;";
    assert_eq!(error_lines(text), [2, 4]);
}

#[test]
fn names_that_do_not_resolve_and_cycles_are_errors() {
    for declaration in [
        "ENTITY a; x : nothing; END_ENTITY;",
        "ENTITY a; WHERE wr1 : nothing > 0; END_ENTITY;",
        "ENTITY a SUBTYPE OF (a); END_ENTITY;",
        "TYPE t = t; END_TYPE;",
        "ENTITY a; END_ENTITY; ENTITY a; END_ENTITY;",
        "USE FROM nowhere;",
    ] {
        assert_eq!(error_lines(&format!("SCHEMA s;\n{declaration}\nEND_SCHEMA;")), [2], "{declaration}");
    }
}

#[test]
fn deep_nesting_and_every_truncation_end_in_an_error() {
    let deep =
        format!("SCHEMA s; CONSTANT c : INTEGER := {}1; END_CONSTANT; END_SCHEMA;", "(".repeat(100_000));
    assert!(!error_lines(&deep).is_empty());
    for end in 1..TOP.len() {
        assert!(
            Schemas::compile([Source::new("s.exp", &TOP[..end]), Source::new("b.exp", BASE)]).has_errors()
        );
    }
}

const BASE: &str = "SCHEMA base;
ENTITY thing; size : INTEGER; WHERE wr1 : is_small(size); END_ENTITY;
ENTITY unused; END_ENTITY;
FUNCTION is_small(n : INTEGER) : BOOLEAN; RETURN (n < 10); END_FUNCTION;
END_SCHEMA;";

const TOP: &str = "SCHEMA s; USE FROM base (thing AS part); REFERENCE FROM base (is_small AS is_few);
ENTITY kit; parts : SET OF part;
WHERE few : is_few(SIZEOF(parts));
  named : SIZEOF(QUERY(p <* parts | ('BASE.THING' IN TYPEOF(p)) AND (SELF IN USEDIN(p, 'S.KIT.PARTS')))) = 1;
END_ENTITY;
END_SCHEMA;";

#[test]
fn short_forms_import_and_rename_across_files() {
    let schemas = Schemas::compile([Source::new("s.exp", TOP), Source::new("base.exp", BASE)]);
    assert!(schemas.findings().is_empty(), "{:#?}", schemas.findings());
    let report = schemas.check(&file("#1=PART(12);#2=KIT((#1));"), CheckOptions::default());
    assert_eq!(errors(&report), ["#1 thing.wr1"]);
    assert_eq!(report.rules.passed, 2);
}

#[test]
fn a_long_form_has_the_constraints_of_its_own_schemas() {
    let text = "SCHEMA s; ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;
        SUBTYPE_CONSTRAINT covered FOR a; TOTAL_OVER (b); END_SUBTYPE_CONSTRAINT; END_SCHEMA;
        SCHEMA other; USE FROM s; SUBTYPE_CONSTRAINT vague FOR b; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;
        END_SCHEMA;";
    let short = Schemas::compile([Source::new("s.exp", text)]);
    let long = Schemas::compile([Source::new("long.exp", short.long_form(short.schema("s").unwrap()))]);
    assert_eq!(long.findings(), []);
    assert_eq!(errors(&long.check(&file("#1=A();#2=B();"), CheckOptions::default())), ["#1 covered.wr1"]);
}
