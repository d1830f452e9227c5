use armim_part21::{Patch, Record};

use super::*;

fn patch(json: &str) -> Patch {
    serde_json::from_str(json).unwrap()
}

#[test]
fn edits_keep_their_places_and_the_line_ends() {
    let windows = |data| String::from_utf8(wrap(data)).unwrap().replace('\n', "\r\n").into_bytes();
    let mut file = read(windows("#3 = A( 1. ); /* c */\n #1=B();\n#2=C();"));
    file.apply(patch(r##"{"instances":{"#1":null,"#3":"A(2.)","#4":"D('é')"}}"##));
    assert_eq!(file.to_bytes(), windows("#3=A(2.); /* c */\n#2=C();\n#4=D('\\X2\\00E9\\X0\\');"));
    file.apply(patch(r##"{"instances":{"#1":"B()","#3":"A(1.)","#4":null}}"##));
    assert!(!file.is_edited());
}

#[test]
fn the_stored_form_of_a_patch_is_stable() {
    let json = r##"{"instances":{"#7":"A('x')","#8":null,"#9":true},"header":{"FILE_SCHEMA":"FILE_SCHEMA(('S'))"},"comments":{"a":null}}"##;
    assert_eq!(serde_json::to_string(&patch(json)).unwrap(), json);
}

#[test]
fn a_new_instance_joins_the_section_of_what_it_refers_to() {
    let mut file = read(wrap("#1=A();\nENDSEC;\nDATA('b',('T'));\n#2=B();"));
    file.apply(patch(r##"{"instances":{"#3":"C(#2)","#4":"C()","#5":"B()"}}"##));
    let saved = read(file.to_bytes());
    assert_eq!([3, 4, 5].map(|number| saved.section_of(Id(number))), [Some(1), Some(0), Some(1)]);
}

#[test]
fn a_file_cut_anywhere_says_so_and_saves_readably() {
    let whole = wrap("#1=A('x*/y'); /* c */\n#2=B(#1);");
    for length in "ISO-10303-21".len()..whole.len() - 2 {
        let mut file = read(&whole[..length]);
        assert!(
            file.is_truncated() && messages(&file).iter().any(|text| text.contains("cut short")),
            "{length}"
        );
        let id = file.next_id();
        file.apply(Patch::new().set(id, instance("N()")).set_schemas(["T"]).clone());
        let saved = read(file.to_bytes());
        assert!(!saved.findings().iter().any(|found| found.is_error()), "{length}: {:?}", messages(&saved));
        assert_eq!((saved.get(id), saved.len()), (Some(instance("N()")), file.len()), "{length}");
        assert_eq!(saved.schemas(), ["T"], "{length}");
    }
}

#[test]
fn a_scope_survives_an_edit_of_its_owner_and_not_its_removal() {
    let mut file = read(wrap("#1=&SCOPE\n#2=B();\nENDSCOPE A(#2);"));
    file.apply(patch(r##"{"instances":{"#1":"C(#2)"}}"##));
    assert_eq!(file.to_bytes(), wrap("#1=&SCOPE\n#2=B();\nENDSCOPE C(#2);"));
    file.apply(patch(r##"{"instances":{"#1":null}}"##));
    assert_eq!(file.to_bytes(), wrap("#2=B();"));
}

#[test]
fn an_edit_warns_that_it_voids_a_signature() {
    let mut file = read([wrap("#1=A();"), b"SIGNATURE QUJD ENDSEC;".into()].concat());
    file.apply(patch(r##"{"instances":{"#2":"B()"}}"##));
    assert!(messages(&file)[0].ends_with("its signature is no longer valid"));
}

#[test]
fn header_entities_can_be_set() {
    let mut file = File::new("S");
    assert_eq!(messages(&file), [""; 0]);
    let description = Record::new("file_description", vec![Value::List(vec!["new".into()]), "2;1".into()]);
    let undo = file.apply(Patch::new().set_header(description).clone());
    assert_eq!(read(file.to_bytes()).header().description(), ["new"]);
    file.apply(undo);
    assert_eq!(file.to_bytes(), File::new("S").to_bytes());
}
