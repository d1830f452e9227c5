//! The first example of the README and of the manual, on files. It changes the working folder, so it has a process of its own.

use armim::arm::ObjectType;
use armim::examples::Example;

mod example {
    include!("example.rs");

    pub(crate) fn run() -> Result<(), armim::Error> {
        main()
    }
}

#[test]
fn the_first_example_opens_edits_and_exports() {
    for page in [include_str!("../../README.md"), include_str!("../../../../docs/rust.md")] {
        assert!(page.contains(include_str!("example.rs")));
    }
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    assert!(example::run().unwrap_err().to_string().starts_with("pump.stp cannot be read"));

    let pump = Example::all()[0].document();
    armim::save(pump.file(), "pump.stp").unwrap();
    example::run().unwrap();
    let exported = armim::open("pump-ap242.stp").unwrap();
    assert!(exported.file().schemas()[0].starts_with("AP242"));
    assert_eq!(exported.model().count(ObjectType::Part), pump.model().count(ObjectType::Part) + 1);

    std::fs::write("shop.exp", "SCHEMA shop; ENTITY bolt; END_ENTITY; END_SCHEMA;").unwrap();
    assert!(armim::check_against(&exported, &["shop.exp"]).unwrap().has_errors());
    std::fs::write("shop.exp", "SCHEMA shop; ENTITY").unwrap();
    assert_eq!(armim::check_against(&exported, &["shop.exp"]).unwrap_err().finding().line, Some(1));
}
