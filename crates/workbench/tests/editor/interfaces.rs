//! The Interfaces view.

use armim_messages::Input;

use crate::driver::Driver;
use crate::structure::cart;

fn wired_cart() -> Driver {
    let mut editor = cart();
    editor.press("Interfaces");
    editor.complete("Add connector", &[("Name", "brake"), ("On", "axle")]);
    editor.complete("Add connector", &[("Name", "lever"), ("On", "cart")]);
    editor
        .complete("Connect", &[("From", "brake on axle"), ("To", "brake on axle (rear)"), ("Type", "cable")]);
    editor
}

#[test]
fn ports_are_connected_by_occurrence_and_to_the_assembly_hierarchically() {
    let mut editor = wired_cart();
    editor.complete("Connect", &[("From", "brake on axle"), ("To", "lever on cart")]);
    let rows = [
        "C1 | cable | brake on axle | brake on axle (rear) |  | ",
        "C2 | cable | lever on cart | brake on axle |  | ",
    ];
    assert_eq!(editor.press("Connections").rows("Connections"), rows);
    assert_eq!(
        editor.press("N² matrix").rows("N² matrix"),
        ["cart | ■ | cable | ", "axle |  | ■ | cable", "axle (rear) |  |  | ■"]
    );
    let saved = String::from_utf8(editor.download("Save")).unwrap();
    assert_eq!(saved.matches("=INTERFACE_CONNECTOR_OCCURRENCE(").count(), 2);
    assert_eq!(saved.matches("=HIERARCHICAL_INTERFACE_CONNECTION(").count(), 1);
    assert_eq!(editor.findings(), "Findings: none");
}

#[test]
fn unconnected_ports_and_differing_specifications_stand_out() {
    let mut editor = wired_cart();
    assert_eq!(editor.svg.matches("ag-port ag-warning").count(), 1, "the lever");
    let ends = ["data-from=\"", "data-to=\""]
        .map(|name| editor.svg.split(name).nth(1).unwrap().split('"').next().unwrap().to_string());
    for (end, specification) in ends.into_iter().zip(["Bowden", "hydraulic"]) {
        assert!(!editor.svg.contains("ag-line ag-warning"));
        editor
            .act(editor.picture().id, Input::Select(end))
            .complete("Attach specification", &[("Specification", specification)]);
    }
    assert!(editor.svg.contains("ag-line ag-warning"));
    assert!(editor.press("Connections").rows("Connections")[0].contains("Bowden / hydraulic"));
}

#[test]
fn deleting_a_part_takes_its_connectors_and_their_connections() {
    let mut editor = wired_cart();
    let saved = String::from_utf8(editor.select("axle").press("Delete").submit().download("Save")).unwrap();
    assert!(!saved.contains("brake") && !saved.contains("cable") && saved.contains("lever"), "{saved}");
}

#[test]
fn the_view_goes_into_an_assembly_and_up_again() {
    let mut editor = wired_cart();
    assert_eq!(editor.select("wheel").frame.main.title, "axle");
    assert_eq!(editor.press("Up a level").frame.main.title, "cart");
    assert_eq!(editor.press("Up a level").frame.main.title, "Top level");
}
