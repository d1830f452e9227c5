//! Reading and writing UVL.

use armim_configurator::uvl;
use armim_core::arm::Specification;

use crate::support::{Range, bicycle};

const PHONE: &str = "namespace Phones

features
\tPhone {abstract true}
\t\tmandatory
\t\t\tScreen {price 3, tags ['a', 'b'], featureDescription__ 'Glass // or not'}
\t\t\t\talternative
\t\t\t\t\tBasic
\t\t\t\t\t\"High resolution\"
\t\toptional
\t\t\tGPS
\t\t\tMedia
\t\t\t\tor
\t\t\t\t\tCamera
\t\t\t\t\t\"Музыка\"
\t\t[0..1]
\t\t\tCase
\t\t\tStrap

constraints
\tCamera => \"High resolution\"
\t!(GPS & Basic)
";

#[test]
fn a_feature_model_comes_back_as_it_was() {
    let phone = Range::from_uvl(PHONE);
    assert_eq!(Range::open(phone.document.file().to_bytes()).to_uvl(), PHONE);
    assert_eq!(phone.count(), "30");
    let screen = phone.model().get::<Specification>(phone.key("Screen")).unwrap();
    assert_eq!(screen.description.as_deref(), Some("Glass // or not {price 3, tags ['a', 'b']}"));
    assert_eq!(phone.model().label(screen.category), "Phone (mandatory)");
}

#[test]
fn files_read_alike_however_they_were_saved() {
    let utf16 =
        |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for bytes in [
        format!("\u{FEFF}{PHONE}").into_bytes(),
        PHONE.replace('\n', " \r\n").into_bytes(),
        PHONE.replace('\n', "\r").into_bytes(),
        PHONE.replace('\t', "  ").trim_end().into(),
        format!("/* A\nphone */\n// indeed\n{}", PHONE.replace("GPS\n", "Boolean GPS // finds\n\n"))
            .into_bytes(),
        PHONE
            .replace("features", "include\n\tBoolean.*\nfeatures")
            .replace("(GPS &", "(\nGPS\n&")
            .into_bytes(),
        utf16(&format!("\u{FEFF}{PHONE}"), u16::to_le_bytes),
        utf16(PHONE, u16::to_be_bytes),
    ] {
        assert!(uvl::is_uvl(&bytes));
        assert_eq!(Range::from_uvl(&bytes).to_uvl(), PHONE);
    }
    assert!(!uvl::is_uvl(b"/* features */ ISO-10303-21;"));
}

#[test]
fn cardinalities_count_as_binomials() {
    for (cardinality, count) in [
        ("[2]", "10"),
        ("[2..3]", "20"),
        ("[3..*]", "16"),
        ("[0..2]", "16"),
        ("[5]", "1"),
        ("[6]", "0"),
        ("[0]", "1"),
    ] {
        let range = Range::from_uvl(format!("features\n r\n  {cardinality}\n   a\n   b\n   c\n   d\n   e"));
        assert_eq!(range.count(), count, "{cardinality}");
        assert_eq!(Range::from_uvl(range.to_uvl()).count(), count, "{cardinality}");
    }
}

#[test]
fn operators_bind_as_in_the_grammar() {
    for (constraint, count) in [
        ("a | b & c", "5"),
        ("!a & b", "2"),
        ("a => b => c", "5"),
        ("a => b <=> c", "4"),
        ("a <=> b | c", "4"),
        ("(a <=> a) & b", "4"),
        ("a & a", "4"),
        ("!(a => b)", "2"),
    ] {
        let tree = "features\n r\n  optional\n   a\n   b\n   c";
        assert_eq!(
            Range::from_uvl(format!("{tree}\nconstraints\n {constraint}")).count(),
            count,
            "{constraint}"
        );
        assert_eq!(
            Range::from_uvl(format!("{tree} {{constraints [{constraint}, r]}}")).count(),
            count,
            "{constraint}"
        );
    }
}

#[test]
fn what_is_unsupported_or_wrong_is_refused_by_name_and_line() {
    let deep = format!("\t{}", "!".repeat(100_000));
    for (old, new, start) in [
        ("GPS\n", "Integer GPS\n", "line 11, column 4: The feature type Integer is not supported"),
        ("GPS\n", "GPS cardinality [1..3]\n", "line 11, column 8: Feature cardinality is not supported"),
        (
            "\nfeatures",
            "imports\n\tother as o\nfeatures",
            "line 3, column 2: Imports of other models are not supported",
        ),
        ("!(GPS & Basic)", "sum(price) < 3", "line 22, column 2: The function “sum” is not supported"),
        ("!(GPS & Basic)", "Screen.price > 1.5", "line 22, column 15: The comparison “>” is not supported"),
        ("& Basic)", "& Basik)", "line 22, column 10: There is no feature “Basik”."),
        ("& Basic)", "& Basic", "line 22, column 3: This “(” is never closed."),
        ("Strap", "Case", "line 18, column 4: There is already a feature “Case”."),
        ("\t\t\t\tor\n", "", "line 13, column 6: Expected a group"),
        ("\t\t\tCase\n\t\t\tStrap", "", "line 16, column 3: This group has no features."),
        ("\t\t\tStrap", "\tStrap", "line 18, column 2: “Strap” would be a second root."),
        ("\tCamera =>", &deep, "line 21, column 102: The constraint is nested more than 100"),
        (PHONE, "", "line 1, column 1: There are no features."),
    ] {
        let refusal = uvl::import(PHONE.replace(old, new).as_bytes()).unwrap_err().finding().to_string();
        assert!(refusal.starts_with(start), "{refusal}");
    }
    assert_eq!(
        uvl::import(b"features\n caf\xE9").unwrap_err().finding().to_string(),
        "line 2, column 5: This is not UTF-8 text."
    );
}

#[test]
fn categories_without_a_parent_become_abstract_features() {
    let text = bicycle().to_uvl();
    assert!(text.contains("\trange {abstract true}\n\t\tmandatory\n\t\t\tframe {abstract true}\n\t\t\t\talternative\n\t\t\t\t\tsteel\n"), "{text}");
    assert_eq!(Range::from_uvl(text).count(), "14");
}

#[test]
fn what_a_name_cannot_hold_is_kept_in_an_attribute() {
    let range = Range::from_uvl("namespace cars.\"new range\"\nfeatures\n r\n  or\n   \"1.6\"\n   \"2.0 l\"");
    let text = range.to_uvl();
    assert!(text.starts_with("namespace cars.\"new range\"\n"), "{text}");
    assert!(text.contains("\t\"2_0 l\" {originalId__ '2.0 l'}\n"), "{text}");
    let again = Range::from_uvl(&text);
    assert_eq!(again.model().get::<Specification>(again.key("1.6")).unwrap().description, None);
    assert_eq!(again.to_uvl(), text);
}

#[test]
fn only_what_the_grammar_accepts_is_written_as_attributes() {
    let written = |attributes: &str| Range::from_uvl(format!("features\n r {attributes}")).to_uvl();
    for sound in ["{abstract}", "{a -1.5, \"b c\" [0, 'x.y', true], d {e []}}"] {
        assert!(written(sound).ends_with(&format!("\tr {sound}\n")), "{sound}");
    }
    for loose in ["{see note 3}", "{a 01}", "{a 1e5}", "{or 1}", "{a [2]}", "{a \"b\"}", "{\"a.b\" 1}"] {
        assert!(written(loose).ends_with(&format!("\tr {{featureDescription__ '{loose}'}}\n")), "{loose}");
    }
}

#[test]
fn tabs_mixed_with_spaces_are_eight_wide_or_else_four() {
    for tree in ["    r\n\toptional\n\t    a\n\t    b", "\tr\n        optional\n\t\t\ta\n            b"] {
        assert_eq!(Range::from_uvl(format!("features\n{tree}")).count(), "4", "{tree}");
    }
}
