use std::io::Write;

use armim_part21::Patch;

use super::*;

#[test]
fn raw_text_is_detected_from_a_word_or_two() {
    let mut wrong = Vec::new();
    for (name, words) in [
        ("UTF-8", "Болт|é|零件"),
        ("windows-1251", "Болт|ГАЙКА|Вал|Корпус редуктора|Винт М6|Деталь1|Шайба|Сборка|Ось"),
        ("windows-1252", "Gehäuse|Größe|Pièce|Ø10|90°|Écrou|Conexão|Tornillo pequeño|µm"),
        ("windows-1250", "Śruba łącząca|Šroub hřídele|Podkładka"),
        ("windows-1253", "Βίδα μηχανής"),
        ("windows-1254", "Bağlantı parçası"),
        ("GBK", "零件|未知|螺栓|装配体|轴|凸台-拉伸3|任何|螺母|底座"),
        ("Shift_JIS", "ボルト|部品|表示|ソケット|六角ナット|軸"),
    ] {
        for word in words.split('|') {
            let text = format!("#1=A('{word}');");
            let file = read(wrap(encoding_rs::Encoding::for_label(name.as_bytes()).unwrap().encode(&text).0));
            if first_value(&file, 1) != word.into() {
                wrong.push((word, file.encoding()));
            }
        }
    }
    assert_eq!(wrong, []);
}

#[test]
fn the_encoding_can_be_chosen() {
    let options = ReadOptions::default().encoding("CP1251".parse().ok());
    let file = File::read(wrap(b"#1=A('a\xE4');"), options).unwrap();
    assert_eq!((first_value(&file, 1), file.encoding_is_guessed()), ("aд".into(), false));
}

#[test]
fn utf16_is_read_and_edited_as_utf16() {
    let wide = |data: &str| -> Vec<u8> {
        format!("\u{FEFF}{HEAD}{data}{TAIL}").encode_utf16().flat_map(u16::to_be_bytes).collect()
    };
    let mut file = read(wide("#1=A('Б🔩');\n"));
    assert_eq!(first_value(&file, 1), "Б🔩".into());
    file.apply(Patch::new().set(Id(2), instance("B()")).clone());
    assert_eq!(file.to_bytes(), wide("#1=A('Б🔩');\n#2=B();\n"));
}

#[test]
fn gzip_is_unpacked_and_checked() {
    let mut encoder =
        flate2::GzBuilder::new().filename("a.stp").write(Vec::new(), flate2::Compression::fast());
    encoder.write_all(&wrap("#1=A();")).unwrap();
    let packed = encoder.finish().unwrap();
    let file = read(packed.clone());
    assert_eq!(
        (file.to_bytes(), file.container().unwrap().member.as_deref()),
        (wrap("#1=A();"), Some("a.stp"))
    );
    assert!(
        messages(&read(&packed[..packed.len() - 4]))[0].contains("The gzip file is damaged or cut short")
    );
}

#[test]
fn a_zip_gives_its_first_step_member() {
    let file = read(*include_bytes!("members.zip"));
    let container = file.container().unwrap();
    assert_eq!(
        (container.member.as_deref(), &container.other_members[..]),
        (Some("a.stp"), &["b.stp".into()][..])
    );
    assert_eq!((file.get(Id(1)), container.damaged), (Some(instance("A()")), false));
}

#[test]
fn other_files_are_named_for_what_they_are() {
    for (text, message) in [
        (" \n", "The file is empty"),
        ("ISO-10", "cut short"),
        ("%PDF-1.7", "a PDF document"),
        ("<?xml?>", "XML"),
        ("solid cube", "an STL mesh"),
        ("(* ISO-10303-21; *)\nSCHEMA s;", "an EXPRESS schema"),
        ("Dear all", "starts with `Dear all`"),
    ] {
        assert!(refusal(text).contains(message), "{text}");
    }
}

#[test]
fn gzip_may_have_several_members_and_padding() {
    let pack = |text: &[u8]| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(text).unwrap();
        encoder.finish().unwrap()
    };
    let text = wrap("#1=A();");
    let members = [pack(&text[..50]), pack(&text[50..])].concat();
    let padded = read([&members[..], &[0; 512]].concat());
    assert_eq!((padded.to_bytes(), messages(&padded)), (text, vec![]));
    assert!(read([&members[..], b"\0\0rubbish at the end"].concat()).container().unwrap().damaged);
}
