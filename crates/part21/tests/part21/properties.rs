use armim_part21::Patch;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn text() -> impl Strategy<Value = String> {
    vec(prop_oneof![any::<char>(), prop::sample::select(&['\\', '\'', 'S', '*', '/', '\n', ' '][..])], 0..12)
        .prop_map(String::from_iter)
}

fn any_instance() -> impl Strategy<Value = Instance> {
    let simple = prop_oneof![
        any::<i64>().prop_map(Value::Integer),
        any::<f64>().prop_map(Value::Real),
        text().prop_map(Value::String),
        (1..12u64).prop_map(|number| Id(number).into()),
    ];
    let value = simple.prop_recursive(3, 8, 3, |inner| {
        let typed = inner.clone().prop_map(|value| Value::Typed("T".into(), Box::new(value)));
        prop_oneof![vec(inner, 0..3).prop_map(Value::List), typed]
    });
    ("[ABC]", vec(value, 0..4)).prop_map(|(name, values)| Instance::new(name, values))
}

/// Everything that queries tell.
fn answers(file: &File) -> String {
    let about = |id| (file.get(id), file.position(id), numbers(file.used_by(id)));
    let mut types: Vec<_> =
        file.types().map(|id| (file.type_names(id), numbers(file.instances_of(id)))).collect();
    types.sort();
    let instances: Vec<_> = (1..12).map(Id).map(about).collect();
    format!("{:?}", (instances, types, file.len(), file.lines(1..99), file.comment("t"), messages(file)))
}

const PIECES: [&str; 26] = [
    "#1=",
    "\n#2=A(",
    "#3",
    "A(",
    "(",
    ")",
    ");",
    ",",
    "'",
    "\\S\\",
    "\\X2\\",
    "/*",
    "*/",
    "\r\n",
    "é",
    "1.E",
    "5",
    ".T.",
    "$",
    "&SCOPE",
    "ENDSCOPE",
    "ENDSEC;",
    "DATA;",
    "HEADER;",
    "ANCHOR;<a>=",
    "SIGNATURE",
];

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..Config::default() })]

    #[test]
    fn printed_instances_read_back(instance in any_instance()) {
        prop_assert_eq!(read(wrap(format!("#1={instance};"))).get(Id(1)), Some(instance));
    }

    #[test]
    fn an_edited_file_answers_like_its_saved_text_and_undoes_exactly(
        edits in vec((1..12u64, option::of(any_instance()), option::of(text())), 1..8)
    ) {
        let original = wrap("#4 = A(#2,#2);\n  #2=B('a',\n#9); #1=(A()B(#4)); /* c */\n#6=C($$,#1);");
        let mut file = read(original.clone());
        let mut undo = Vec::new();
        for (number, instance, comment) in edits {
            let mut patch = Patch::new();
            match instance {
                Some(instance) => patch.set(Id(number), instance),
                None => patch.remove(Id(number)),
            };
            patch.set_comment("t", comment.as_deref());
            undo.push(serde_json::to_string(&file.apply(patch)).unwrap());
            prop_assert_eq!(answers(&file), answers(&read(file.to_bytes())));
        }
        for json in undo.iter().rev() {
            file.apply(serde_json::from_str(json).unwrap());
        }
        prop_assert_eq!((file.to_bytes(), file.next_id()), (original, Id(10)));
    }

    #[test]
    fn any_text_keeps_the_invariants(pieces in vec(prop::sample::select(&PIECES[..]), 0..30)) {
        invariants::check(&wrap(pieces.concat()));
        invariants::check((HEAD.to_owned() + &pieces.concat()).as_bytes());
    }
}
