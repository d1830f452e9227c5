//! What must hold for any bytes at all. The fuzz target runs this too.

use armim_part21::{File, Id, Instance, Patch, ReadOptions};

pub(crate) fn check(bytes: &[u8]) {
    let Ok(mut file) = File::read(bytes.to_vec(), ReadOptions::default()) else { return };
    let text = file.to_bytes();
    assert!(file.container().is_some() || text == bytes, "writing changed bytes");
    assert_eq!(file.types().map(|type_id| file.count_of(type_id)).sum::<usize>(), file.len());
    for id in file.ids() {
        check_instance(&file, id);
    }
    file.search("é", Id(0), usize::MAX);

    let mut patch = Patch::new();
    for id in file.ids().step_by(3) {
        patch.remove(id);
    }
    patch
        .set(file.next_id(), Instance::new("NEW", vec!["é".into()]))
        .set_schemas(["T"])
        .set_comment("a", Some("*/"));
    let undo = file.apply(patch);
    assert!(file.findings().len() < 2400 && !file.to_bytes().is_empty());
    for line in file.lines(1..50) {
        assert_eq!(line.tokens().into_iter().map(|piece| piece.1).collect::<String>(), line.text);
    }
    file.apply(undo);
    assert!(file.to_bytes() == text, "undoing changed bytes");
}

fn check_instance(file: &File, id: Id) {
    assert!(file.position(id).is_some() && file.source(id).is_some());
    let instance = file.get(id);
    assert_eq!(instance.is_none(), file.is_damaged(id), "{:?}", file.source(id));
    for target in instance.iter().flat_map(Instance::references) {
        assert!(file.used_by(target).any(|user| user == id) && target != file.next_id());
    }
}
