//! Tables of classes.

use armim_formats::{Meaning, Options, read};

use crate::{assert_noted, catalogue, refusal, text, tree, typed, values};

#[test]
fn the_tree_is_found_however_it_is_given() {
    for (table, expected) in [
        ("Code,Title,Parent\nT,Tools,\nS,Saws,T", "T=Tools, S=Saws<T"),
        ("Code,Title,Parent name\nS,Saws,Tools\nT,Tools,", "S=Saws<T, T=Tools"),
        // The key 1 is also a code.
        ("id;parent_id;code;name\n1;0;7;Tools\n2;1;1;Saws", "7=Tools, 1=Saws<7"),
        (
            "Tools, May\n\nCode,Group,Sub group,Title\nTo_10,10,,Tools\nTo_10_05,10,05,Saws",
            "To_10=Tools, To_10_05=Saws<To_10",
        ),
        (
            "Seq. No.,2031 Trade Code,2031 Trade Title\n1,41,Tools\n2,411,Saws\n3,4115,Jigsaws",
            "41=Tools, 411=Saws<41, 4115=Jigsaws<411",
        ),
        ("Number,Level 1,Level 2 Title\n7,Tools,\n3,,Saws\n9,,Files", "7=Tools, 3=Saws<7, 9=Files<7"),
        (
            "Number,Level 1,Level 2\n7 00,Tools,\n7 10,,Saws\n7 10 20,,Jigsaws",
            "7 00=Tools, 7 10=Saws<7 00, 7 10 20=Jigsaws<7 10",
        ),
        (
            "Category,Subcategory\nTools,Other\nPaint,Other",
            "Tools=Tools, Tools > Other=Other<Tools, Paint=Paint, Paint > Other=Other<Paint",
        ),
        (
            "Segment,Segment Name,Family,Family Name\n2700,Tools,2711,Saws\n2700,Tools,2712,Files",
            "2700=Tools, 2711=Saws<2700, 2712=Files<2700",
        ),
        ("Path\nTools/Saws\nTools/Files", "Tools=Tools, Saws=Saws<Tools, Files=Files<Tools"),
        ("Class\nTools->Saws", "Tools=Tools, Saws=Saws<Tools"),
        ("Level,Code,Description\n1,K,Tools\n2,31,Saws\n2,32,Files", "K=Tools, 31=Saws<K, 32=Files<K"),
        ("ARTCLASSID;ARTGROUPID;ARTCLASSDESC\nEC1;EG9;Saw\nEC2;EG9;File", "EG9=, EC1=Saw<EG9, EC2=File<EG9"),
    ] {
        assert_eq!(tree(&catalogue(table)), expected, "{table}");
    }
}

#[test]
fn a_tree_needs_no_headings() {
    let paths = "# Version 3\n5 - Tools, new\n8 - Tools, new > Saws, files\n";
    assert_eq!(tree(&catalogue(paths)), "5=Tools, new, 8=Saws, files<5");
    assert_eq!(
        tree(&catalogue("09 00 00,Finishes\n09 91 00,Paint")),
        "09 00 00=Finishes, 09 91 00=Paint<09 00 00"
    );
    assert_eq!(
        tree(&catalogue("5,Tools,,\n8,Tools,Saws,\n2,Tools,Saws,Jigsaws")),
        "5=Tools, 8=Saws<5, 2=Jigsaws<8"
    );
    assert!(refusal("when,wind\n1,calm\n2,gale").starts_with("No column holds classes or parts"));
}

#[test]
fn names_with_a_slash_and_serial_ids_make_no_tree() {
    assert_eq!(tree(&catalogue("Class\nI/O cards\nCables")), "I/O cards=, Cables=");
    let serial: String = (1..=12).map(|number| format!("C{number},class {number}\n")).collect();
    assert!(!tree(&catalogue(format!("Class,Class name\n{serial}"))).contains('<'));
}

#[test]
fn what_is_left_out_is_named() {
    let read = catalogue("Edition 4\nCode,Title,Owner\nA,Saws,Stores\nA,Files,\nAll rights are reserved,,");
    assert_eq!(tree(&read), "A=Saws, A [#2]=Files");
    assert_eq!(read.title, "Edition 4");
    assert_eq!(read.recognised, ["Headings in row 2: Code as class, Title as class-name."]);
    for note in
        ["Columns left out: Owner.", "Title rows left out: 1.", "name no class: 5.", "each is kept: A."]
    {
        assert_noted(&read, note);
    }
}

#[test]
fn the_user_can_say_what_columns_hold() {
    let table = b"Kennung,Wort,Title\nA_1,Saws,x\nA_1_2,Jigsaws,y";
    let mut options = Options::default();
    options.columns = vec![("kennung".into(), Meaning::Class), ("B".into(), "title".parse().unwrap())];
    let corrected = read(table, &options).unwrap();
    assert_eq!(tree(&corrected), "A_1=Saws, A_1_2=Jigsaws<A_1");
    assert_noted(&corrected, "Columns left out: Title.");
    options.columns[0].1 = Meaning::FlatClass;
    assert_eq!(tree(&read(table, &options).unwrap()), "A_1=Saws, A_1_2=Jigsaws");
    options.columns[0].0 = "Nummer".into();
    assert!(read(table, &options).unwrap_err().to_string().starts_with("The table has no column \"Nummer\""));
}

#[test]
fn one_code_makes_its_column_text() {
    let read = catalogue("Class,Part,Case,Pitch (mm)\nR,R1,0805,02\nR,R2,2512,3");
    assert_eq!(values(&read, "Case"), [text("0805"), text("2512")]);
    assert_eq!(values(&read, "Pitch"), [typed("02"), typed("3")]);
    assert!(refusal("Class,Part\nR,4.00638E+12").starts_with("Cell B2: 4.00638E+12 is a code that"));
    assert!(refusal("Part;Mass\nA;1,5\nB;1.250").starts_with("Cell B3: 1.250 may mean 1250 or 1,250"));
}

#[test]
fn the_encoding_is_guessed_or_chosen() {
    let korean =
        [&b"Class\n"[..], &b"\xc0\xb0\xb0\xa2 \xba\xbc\xc6\xae \xb9\xd7 \xb3\xca\xc6\xae\n".repeat(20)]
            .concat();
    assert_eq!(catalogue(&korean).classes[0].code, "육각 볼트 및 너트");
    assert_noted(&catalogue(&korean), "EUC-KR, which is a guess");
    let mut options = Options::default();
    options.encoding = Some("koi8-r".into());
    let chosen = read(b"Class\n\xd7\xc1\xcc", &options).unwrap();
    assert_eq!((tree(&chosen).as_str(), chosen.notes.len()), ("вал=", 0));
}

#[test]
fn other_kinds_of_file_are_told_apart() {
    assert!(refusal("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('SHOP'));").starts_with("This is a STEP file"));
    assert!(refusal(r#"{"format": "armim-model", "objects": []}"#).starts_with("This JSON is not a bSDD"));
    assert!(refusal("<?xml version=\"1.0\"?>\n<a>Class</a>").starts_with("This file is not a table"));
    assert_eq!(refusal("\n,,\n"), "The table is empty.");
}

#[test]
fn a_table_past_a_limit_is_refused() {
    assert!(refusal(format!("Class\n{}", "a\n".repeat(250_000))).contains("more than 250,000 rows"));
    assert!(refusal(format!("Class{}", ",a".repeat(1024))).contains("more than 1,024 columns"));
    assert!(refusal(vec![b'a'; armim_formats::MAX_BYTES + 1]).contains("larger than 64 MiB"));
}
