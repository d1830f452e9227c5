//! Industrial feature models beside their published figures, and the sofa sample.

use armim_configurator::State;

use crate::support::Range;

fn reference(path: &str) -> Vec<u8> {
    std::fs::read(armim_reference::folder!().join(path)).unwrap()
}

#[armim_reference::test]
fn the_sofa_has_24_configurations_and_no_linen() {
    let bytes = reference("samples/sofa.stp");
    let sofa = Range::open(bytes);
    let analysis = sofa.configurator().analyze().finish();
    assert_eq!(analysis.dead.iter().map(|dead| dead.object).collect::<Vec<_>>(), [sofa.key("linen")]);
    assert!(analysis.core.is_empty());
    assert_eq!(sofa.count(), "24");
    assert_eq!(Range::from_uvl(sofa.to_uvl()).count(), "24");
}

/// The numbers of features, of dead ones and of core ones.
fn figures(range: &Range) -> [String; 3] {
    let states = range.configurator().propagate(&[]).finish().unwrap();
    let count = |wanted| states.iter().filter(|&&state| state == wanted).count();
    [states.len(), count(State::Impossible), count(State::Forced)].map(|number| number.to_string())
}

fn check(file: &str) {
    let table = String::from_utf8(reference("uvl/SOURCES.tsv")).unwrap();
    let row: Vec<&str> = table.lines().find(|row| row.starts_with(file)).unwrap().split('\t').collect();
    let [.., features, _, dead, core, configurations] = row[..] else { panic!("{row:?}") };

    let imported = Range::from_uvl(reference(&format!("uvl/{file}")));
    let analysis = imported.configurator().analyze().finish();
    assert_eq!([analysis.dead.len(), analysis.core.len()].map(|number| number.to_string()), [dead, core]);

    let returned = Range::from_uvl(Range::open(imported.document.file().to_bytes()).to_uvl());
    for range in [imported, returned] {
        assert_eq!(figures(&range), [features, dead, core]);
        assert!(configurations.is_empty() || range.count() == configurations);
    }
}

#[armim_reference::test]
fn printer() {
    check("printer.uvl");
}

#[armim_reference::test]
fn pc_richmond() {
    check("pc-richmond.uvl");
}

#[armim_reference::test]
fn busybox() {
    check("busybox-2010-05-02.uvl");
}

#[armim_reference::test]
fn automotive01() {
    check("automotive01.uvl");
}

#[armim_reference::test]
fn automotive02() {
    check("automotive02-v4.uvl");
}
