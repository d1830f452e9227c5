//! The built-in schemas on files that CAD and PDM systems wrote.

use std::path::PathBuf;

use armim_part21::{File, ReadOptions};
use armim_schemas::Level;

use crate::rules::miscounted;
use crate::{compile, file_name, files_in, reference};

#[armim_reference::test]
fn ordinary_files_have_attribute_names() {
    let schemas = compile(Level::Mim.sources());
    let files = ordinary_files();
    let (mut all, mut all_named) = (0, 0);
    for (name, file) in files {
        let known = file
            .types()
            .filter(|&kind| file.type_names(kind).iter().all(|name| schemas.entity(name).is_some()));
        let named: usize = known.map(|kind| file.count_of(kind)).sum();
        // The tiny files are tests of syntax, with made-up entities.
        assert!(file.len() < 20 || named * 100 >= file.len() * 99, "{name}: {named} of {}", file.len());
        all += file.len();
        all_named += named;
    }
    println!("{all_named} of {all} instances have attribute names");
    assert!(all > 0 && all_named * 1000 >= all * 999);
}

#[armim_reference::test]
fn ordinary_files_and_the_samples_have_the_values_that_we_declare() {
    let schemas = compile(Level::Mim.sources());
    let files = ordinary_files();
    let samples = reference("samples");
    for (name, file) in files.chain(files_in(&samples, ".stp").into_iter().map(read)) {
        let wrong: Vec<_> = miscounted(&file, &schemas).into_iter().map(|id| file.source(id)).collect();
        assert!(file.len() < 20 || wrong.is_empty(), "{name}: {wrong:?}");
    }
}

/// The AP203, AP214, AP242 and PDM files of the corpus, with their names.
fn ordinary_files() -> impl Iterator<Item = (String, File)> {
    let paths = files_in(&reference("corpus"), ".stp");
    paths.into_iter().map(read).filter(|(_, file)| {
        let schema = file.schemas().concat().to_uppercase();
        let protocols = ["AP203", "CONFIG_CONTROL_DESIGN", "AUTOMOTIVE_DESIGN", "AP242", "PDM_SCHEMA"];
        protocols.iter().any(|name| schema.starts_with(name))
    })
}

fn read(path: PathBuf) -> (String, File) {
    (file_name(&path).into(), File::read(std::fs::read(&path).unwrap(), ReadOptions::default()).unwrap())
}
