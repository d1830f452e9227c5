//! The official schemas, and IfcOpenShell's rule cases.

use std::fs;
use std::path::{Path, PathBuf};

use armim_express::{CheckOptions, Schemas, Source};
use armim_part21::{File, Kind, ReadOptions};

fn folder(name: &str) -> PathBuf {
    armim_reference::folder!().join(name)
}

fn compile(path: &Path) -> Schemas {
    Schemas::compile([Source::new(path.display().to_string(), fs::read(path).unwrap())])
}

fn schema_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| if path.is_dir() { schema_files(&path) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|extension| extension == "exp")).collect()
}

#[armim_reference::test]
fn the_long_forms_compile() {
    let long = folder("schemas/long");
    let paths = schema_files(&long);
    assert_eq!(paths.len(), 10);
    for path in paths {
        assert!(!compile(&path).has_errors(), "{}", path.display());
    }
}

#[armim_reference::test]
fn the_modules_and_resources_parse() {
    let schemas = folder("schemas");
    let paths = [schema_files(&schemas.join("modules")), schema_files(&schemas.join("resources"))].concat();
    assert!(!paths.is_empty());
    let faults = paths.iter().flat_map(|path| {
        let schemas = compile(path);
        let fault = schemas.findings().iter().find(|it| it.is_error() && it.kind == Kind::Syntax);
        fault.map(|fault| format!("{}:{}", path.file_name().unwrap().display(), fault.line.unwrap()))
    });
    // That line opens a string with two apostrophes.
    assert_eq!(faults.collect::<Vec<_>>(), ["10303-0439-mim-ap239_product_life_cycle_support.exp:21"]);
}

#[armim_reference::test]
fn the_rule_cases_get_their_verdicts() {
    let cases = folder("rule-cases");
    let long = folder("schemas/long");
    let (ifc2x3, ifc4) = (compile(&long.join("ifc2x3.exp")), compile(&long.join("ifc4.exp")));
    let expected = fs::read_to_string(cases.join("EXPECTED.tsv")).unwrap();
    assert!(expected.lines().count() > 1);
    let is_wrong = |line: &&str| {
        let columns: Vec<_> = line.split('\t').collect();
        let text = fs::read_to_string(cases.join(columns[0])).unwrap();
        let schemas = if text.contains("'IFC2X3'") { &ifc2x3 } else { &ifc4 };
        let file = File::read(text.into_bytes(), ReadOptions::default()).unwrap();
        let report = schemas.check(&file, CheckOptions::default());
        let fails =
            report.findings.iter().any(|it| it.is_error() && matches!(it.kind, Kind::Where | Kind::Global));
        fails != (columns[1] == "fail") || report.rules.not_evaluated > 0
    };
    assert_eq!(expected.lines().skip(1).filter(is_wrong).collect::<Vec<_>>(), [""; 0]);
}
