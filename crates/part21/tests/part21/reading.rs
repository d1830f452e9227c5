use super::*;

#[test]
fn strings_are_decoded() {
    for (written, text) in [
        (r"it''s \\", r"it's \"),
        (r"\X\e9\X2\04110443\X0\\X4\0001F529\X0\\X2\D83DDD29\X0\", "éБу🔩🔩"),
        (r"\S\D\PE\\S\0", "ÄА"),
        (r"a\S\'", "a§"),
        (r"\S\' 5 \S\'' 6", "§ 5 § 6"),
        (r"\\S\\", r"\S\"),
        ("a\r\nb\\X2\\04\n11\\X\n0\\'\n'", "abБ'"),
        (r"C:\new\X2\parts\S\", r"C:\new\X2\parts\S\"),
        (r"\\server\share", r"\\server\share"),
        ("/* ; #2=", "/* ; #2="),
    ] {
        let file = read(wrap(format!("#1=A('{written}');\n#2=B('');")));
        assert_eq!((first_value(&file, 1), file.len()), (text.into(), 2), "{written}");
    }
}

#[test]
fn loose_text_reads_like_clean_text() {
    let file =
        read(wrap("#1 /*c*/ = a(.5,1e3,-1.D2,+7,.t.,\"0ff\",m(1.),12\n34.5,#1\n8);#2=(b()!c(@3,#pi));"));
    assert_eq!(file.get(Id(1)).unwrap().to_string(), "A(0.5,1000.,-100.,7,.T.,\"0FF\",M(1.),1234.5,#18)");
    assert_eq!(file.type_names(file.type_of(Id(2)).unwrap()), ["!C", "B"]);
    assert_eq!((messages(&file), file.next_id()), (vec![], Id(19)));
}

#[test]
fn damage_stays_in_its_instance() {
    for (damaged, message) in [
        ("#2=B(#1,'x);", "line 9, column 9: #2 is damaged: a string is not closed"),
        ("#2=B(#1,$$);", "line 9, column 10: #2 is damaged: expected `,` or `)`, found `$`"),
        ("#2=B(#1)", "line 9, column 9: #2 is damaged: `;` is missing"),
        ("#2=B(#1/*);", "line 9, column 8: #2 is damaged: a comment is not closed"),
    ] {
        let file = read(wrap(format!("#1=A();\n{damaged}\n#3=C('y');")));
        assert_eq!(messages(&file), [message]);
        assert!(file.is_damaged(Id(2)) && file.source(Id(2)).unwrap() == damaged);
        assert_eq!((first_value(&file, 3), numbers(file.used_by(Id(1)))), ("y".into(), vec![2]));
    }
}

#[test]
fn a_repeated_number_is_reported_with_both_places() {
    let file = read(wrap("#1=A(1);\n#1=A(2);"));
    assert!(messages(&file)[0].ends_with("at line 8, column 1 and again at line 9, column 1"));
    assert_eq!((file.len(), first_value(&file, 1)), (1, Value::Integer(1)));
}

#[test]
fn numbers_have_64_bits() {
    let file =
        read(wrap("#18446744073709551615=A(#5);#5=A(#18446744073709551615);#18446744073709551616=A();"));
    assert_eq!((numbers(file.ids()), file.next_id()), (vec![5, u64::MAX], Id(6)));
    assert_eq!(numbers(file.used_by(Id(u64::MAX))), [5]);
    assert!(messages(&file)[0].contains("does not fit in 64 bits"));
}

#[test]
fn edition_3_sections_and_scopes_are_read() {
    let sections = "ANCHOR;<a>=#1{k:'v'};ENDSEC;REFERENCE;#9=<b.stp#c>;ENDSEC;DATA('one',('S'));";
    let data = "#1=&SCOPE #2=B(#9); ENDSCOPE /#2/ A(#2);";
    let file = read(HEAD.replace("DATA;", sections) + data + TAIL + "SIGNATURE QU/+ ENDSEC;");
    assert_eq!(file.anchors()[0].tags, [("k".into(), "v".into())]);
    assert!(file.is_external(Id(9)) && file.external_references()[0].resource == "b.stp#c");
    assert_eq!(
        (file.data_sections()[0].schema.as_deref(), file.signatures()),
        (Some("S"), &["QU/+".to_owned()][..])
    );
    assert_eq!((file.get(Id(1)), file.source(Id(1)).unwrap()), (Some(instance("A(#2)")), data.into()));
    assert_eq!((file.len(), file.findings().len()), (2, 1));
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| wrap(format!("#1=A({}{});", "(".repeat(depth), ")".repeat(depth)));
    assert!(read(nested(256)).get(Id(1)).is_some());
    assert_eq!(refusal(nested(257)), "The file nests deeper than the limit of 256 levels");
}

#[test]
fn findings_are_bounded() {
    let file = read(wrap("#1=A(/*\n".repeat(3000)));
    assert_eq!(file.findings().len(), 2002);
    assert!(messages(&file).contains(&"More damaged instances are not listed: 3000 in all".into()));
}

#[test]
fn an_unclosed_comment_hides_no_instance() {
    let file = read(wrap("/* open\n#1=A();\n#2=B();"));
    assert_eq!((file.len(), messages(&file)), (2, vec!["line 8, column 1: A comment is not closed".into()]));
}

#[test]
fn highlighting_tells_strings_from_references() {
    use armim_part21::TokenKind::{Comment, Keyword, Plain, Reference, String};
    let pieces = [
        (Reference(Id(1)), "#1"),
        (Plain, "="),
        (Keyword, "A"),
        (Plain, "("),
        (String, "'#2'"),
        (Comment, "/*é*/"),
    ];
    assert_eq!(armim_part21::highlight("#1=A('#2'/*é*/"), pieces);
    let lines = read(wrap("#1=A('a\n#2'/* b\nc*/);")).lines(9..11);
    assert_eq!(lines[0].tokens(), [(String, "#2'"), (Comment, "/* b")]);
    assert_eq!(lines[1].tokens(), [(Comment, "c*/"), (Plain, ");")]);
}

#[test]
fn a_large_file_reads_the_same_whatever_stands_where_threads_split_it() {
    let part = |first: u64| {
        (first..first + 2100).map(|n| format!("#{n}=A(#1,'{:1000}');\n", "")).collect::<String>()
    };
    let file = read(wrap(part(1) + &part(1 << 40) + "#9999=B($$);"));
    assert_eq!((file.len(), file.used_by(Id(1)).count(), file.findings()[0].line), (4201, 4200, Some(4208)));
    assert!(file.get(Id((1 << 40) + 2099)).is_some());
    assert_eq!(read(wrap(format!("#1=A();/*{}{}*/", part(2), part(5000)))).len(), 1);
}

#[test]
fn search_sees_source_and_decoded_text_in_slices() {
    let file = read(wrap("#1=BOLT('x');#2=A('\\X2\\0411\\X0\\олт');#3=A('bo\nlt');#4=A('it''s');"));
    let found = |text| numbers(file.search(text, Id(0), 9).ids);
    assert_eq!((found("Bolt"), found("болТ"), found("it's")), (vec![1, 3], vec![2], vec![4]));
    assert_eq!(file.search("bolt", Id(2), 2).next, Some(Id(4)));
}

#[test]
fn each_kind_of_loose_text_is_noted_once() {
    let notes =
        |bytes: Vec<u8>| Vec::from_iter(read(bytes).strictness_notes().iter().map(ToString::to_string));
    assert_eq!(notes(wrap("#1=A(-1.E-5,2.,3,'text',.T.,M(\"0F\")); /* 1e5 */")), [""; 0]);
    for real in ["1e5", "1E5", "1.e5", "-.5", "1.D5"] {
        let [note] = &notes(wrap(format!("#1=A(1.);\n#2=A({real});\n#3=A({real});")))[..] else {
            panic!("{real}")
        };
        assert!(note.starts_with("line 9, column 6: A real"), "{note}");
    }
    for lower in ["#1=a();", "#1=(A()b());", "#1=A(m(1));", "#1=A(.t.);", "#1=A(\"0f\");", "endsec;DATA;"] {
        let [note] = &notes(wrap(lower))[..] else { panic!("{lower}") };
        assert!(note.starts_with("line 8") && note.ends_with("in lower case"), "{note}");
    }
    let marked = notes(["\u{FEFF}".as_bytes(), &wrap("")].concat());
    assert_eq!(marked, ["line 1, column 1: The file starts with a byte order mark"]);
}

#[test]
fn a_damaged_tagged_comment_is_reported() {
    let file = read(wrap("/* armim:sound 100%25 */\n/* armim:broken 100% */"));
    assert_eq!((file.comment("sound"), file.comment("broken")), (Some("100%"), None));
    assert_eq!(
        messages(&file),
        ["line 9, column 1: This `armim:` comment is damaged, so what it holds is not read"]
    );
}
